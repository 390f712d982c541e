#!/usr/bin/env bash
# The time to reach the error of 2,000 epochs of FANN's RPROP. The target is 30 times less.
set -euo pipefail

mkdir -p data/demo
"$KERF" simulate configs/machines/horizontal.yaml --cut A -o data/demo/a.csv
echo "Training the 1999 network on simulated cut A"
"$(dirname "$KERF")/tests/bench_training_speed" configs/demo-1999.yaml
