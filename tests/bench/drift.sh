#!/usr/bin/env bash
# One state for 100 million steps, through a cycle of simulated cuts, rests of a minute, and lost,
# infinite and wild samples. The last cycle must equal the second. Between them, these nets have
# every stage with memory.
set -euo pipefail

fixtures=tests/fixtures/v1
for pair in hindsight:mill kalman-1999:mill kalman:mill offset:lathe phases-range:lathe; do
    "$(dirname "$KERF")/tests/bench_drift" \
        "$fixtures/nets/${pair%:*}.kerf" "$fixtures/inputs/${pair#*:}.csv" 100000000
done
