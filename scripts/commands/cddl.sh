# Print the CDDL for the CBOR of an ASN.1 type

build_if_stale "runner codec"
launch_runner -- cddl "$@"
