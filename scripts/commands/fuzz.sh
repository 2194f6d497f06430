# Fuzz the parsers with Jazzer

cd "$root"
targets=()
for file in nifi-cbor-asn1-codec/src/test/java/dev/cborasn1/codec/fuzz/*FuzzTest.java; do
  [ ! -f "$file" ] || targets+=("$(basename "$file" FuzzTest.java)")
done
[ ${#targets[@]} -gt 0 ] || fail "the codec has no fuzz targets"

usage() {
  echo "Usage: ./run fuzz [TARGET] [DURATION]"
  echo "TARGET is one of: ${targets[*]}. Without it, each is fuzzed in turn."
  echo "DURATION is the time for each target, such as 30s, 10m or 2h. The default is 1m."
}

lower() {
  echo "$1" | tr '[:upper:]' '[:lower:]'
}

chosen=("${targets[@]}")
duration=1m
for argument in "$@"; do
  if [[ $argument =~ ^[1-9][0-9]*[smh]$ ]]; then
    duration=$argument
    continue
  elif [ "$argument" = -h ] || [ "$argument" = --help ]; then
    usage
    exit
  fi
  for target in "${targets[@]}"; do
    if [ "$(lower "$target")" = "$(lower "${argument%FuzzTest}")" ]; then
      chosen=("$target")
      continue 2
    fi
  done
  echo "error: \"$argument\" is neither a target nor a duration" >&2
  usage >&2
  exit 2
done

# Jazzer fuzzes one target in a JVM. The heap is the one in which the parsers promise to survive any input.
for target in "${chosen[@]}"; do
  echo "Fuzzing $target for $duration" >&2
  JAZZER_FUZZ=1 maven --batch-mode --quiet test --projects nifi-cbor-asn1-codec --also-make \
    -Dtest="dev.cborasn1.codec.fuzz.${target}FuzzTest" -Dsurefire.failIfNoSpecifiedTests=false \
    -Dmaven.test.redirectTestOutputToFile=false -DargLine="-Xmx256m -Djazzer.max_duration=$duration"
done
