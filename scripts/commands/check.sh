# Compile a schema, list its likely root types, and find those that decode a file

build_if_stale "runner codec"
launch_runner -- check "$@"
