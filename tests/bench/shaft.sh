#!/usr/bin/env bash
# The simulated shaft at three depths, without and with the correction. Training holds neither
# those depths nor that speed. The force scatters from pass to pass, so 20 shafts are turned.
set -euo pipefail

machine=configs/machines/lathe.yaml
work=data/shaft
mkdir -p $work
"$KERF" simulate $machine --cut correction -o $work/correction.csv
"$KERF" train configs/part-correction.yaml -o $work/shaft.kerf >$work/training.txt
for seed in {2..21}; do
    "$KERF" simulate $machine --cut shaft --seed "$seed" --correct $work/shaft.kerf --json
done | jq -rs '
    def mean(f): map(f) | add / length;
    def tenths: . * 10 | round / 10;
    mean(.spread_without) as $without | mean(.spread_with) as $with |
    "Simulated lathe, \(length) shafts. Mean spread of diameters: \($without * 1000 | tenths) um without, \($with * 1000 | tenths) um with",
    "Down \(100 - 100 * $with / $without | tenths) % (target: 75 %)",
    "Worst shaft \(map(.reduction) | min * 100 | tenths) %, best \(map(.reduction) | max * 100 | tenths) %; \(map(select(.reduction >= 0.75)) | length) reach the target"
'
