#!/usr/bin/env bash
# The 1999 paper's experiment and three more, on each simulated machine: train on circle A alone,
# and score on A again, on B, on A in the other direction, and on a polygon.
set -euo pipefail

for machine in horizontal compact; do
    work=data/simulated/$machine
    mkdir -p "$work"
    "$KERF" simulate "configs/machines/$machine.yaml" --cut A -o "$work/train.csv"
    seed=2
    for cut in A B reverse polygon; do
        "$KERF" simulate "configs/machines/$machine.yaml" --cut $cut --seed $((seed++)) -o "$work/$cut.csv"
    done
    cat >"$work/bench.yaml" <<'END'
train: [train.csv]
test: [A.csv, B.csv, reverse.csv, polygon.csv]
axes:
  x: {current: iq_x, velocity: v_x}
  y: {current: iq_y, velocity: v_y}
outputs: [F_x, F_y]
END
    "$KERF" bench "$work/bench.yaml" --json --report "$work/report.html" >"$work/ranking.json"
    printf '\nSimulated %s machine. RMSE in N over both axes, overall / near reversals (in band)\n' $machine
    jq -r '
        def mean(f): map(f) | add / length;
        def rmse(part): mean(part.rmse | . * .) | sqrt * 10 | round / 10;
        def cell: "\(rmse(.overall)) / \(rmse(.near_reversals)) (\(mean(.overall.band_coverage) * 1000 | round / 10) %)";
        ["model", "A again", "B", "reverse", "polygon", "training, s"],
        (.ranking[] | [.name, (.files[].outputs | cell), (.training_s * 10 | round / 10)]) | @tsv
    ' "$work/ranking.json" | column -ts $'\t'
done
