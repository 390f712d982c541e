#!/usr/bin/env bash
# A whole step of the 1999 pair of networks, on each vector path, against FANN.
set -euo pipefail

mkdir -p data/demo
"$KERF" simulate configs/machines/horizontal.yaml --cut A -o data/demo/a.csv
"$KERF" train configs/demo-1999.yaml -o data/demo/demo-1999.kerf >&2
"$(dirname "$KERF")/tests/bench_speed" data/demo/demo-1999.kerf data/demo/a.csv
