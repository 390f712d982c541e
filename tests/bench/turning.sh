#!/usr/bin/env bash
# The simulated lathe, end to end: raw phase currents, tables of cuts, and each model's score on the
# unseen job. No model is given the depth or the feed.
set -euo pipefail

work=data/turning
mkdir -p $work
"$KERF" simulate configs/machines/lathe.yaml --cut calibration -o $work/calibration.csv
"$KERF" simulate configs/machines/lathe.yaml --cut unseen --seed 2 -o $work/unseen.csv
"$KERF" cuts configs/turning-cuts.yaml --only train -o $work/calibration-cuts.csv
"$KERF" cuts configs/turning-cuts.yaml --only test -o $work/unseen-cuts.csv

# The calibration reads only the sign of the feedrate. The others would see its size, so they go without.
cat >$work/feed.yaml <<'END'
train: [calibration-cuts.csv]
test: [unseen-cuts.csv]
inputs: [i_z_rise, i_s_rise, rpm, diameter]
outputs: [F_f]
END

rows() { # force, config, models
    "$KERF" bench "$2" --only "$3" --json | jq -r --arg force "$1" '
        .ranking[] | .name as $name | .files[0].outputs[0].overall
        | [$force, $name, (.r2 * 10000 | round / 10000), (.rmse * 10 | round / 10)] | @tsv'
}

printf '\nSimulated turning, on the unseen cuts\n'
{
    printf 'force\tmodel\tR2\tRMSE, N\n'
    rows tangential configs/turning-tangential.yaml spindle-current,linear,anfis,mlp
    rows feed configs/turning-feed.yaml feed-current
    rows feed $work/feed.yaml linear,anfis,mlp
} | column -ts $'\t'
