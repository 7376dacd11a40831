#!/usr/bin/env bash
# Times a Monte-Carlo study of 1,000 runs and one of 10,000, in the same heap.
set -euo pipefail
cd "$(dirname "$0")/.."
out=$(mktemp -d)
trap 'rm -rf "$out"' EXIT
./ddmpc list >/dev/null
for runs in 1000 10000; do
  TIMEFORMAT="$runs runs: %1R s"
  time JAVA_OPTS=-Xmx128m ./ddmpc run benchmarks/throughput.yaml --set "simulation.repeats=$runs" \
    --out "$out/$runs" >/dev/null 2>&1
  echo "  $(grep -c ,completed, "$out/$runs/summary.csv") completed; report of $(wc -c <"$out/$runs/report.html") bytes"
done
