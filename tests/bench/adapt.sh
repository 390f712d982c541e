#!/usr/bin/env bash
# The demo's net on the simulated machine with other friction: adapted by one air circle, and scored
# on the polygon. The net was trained with no air cut.
set -euo pipefail

work=data/adapt
mkdir -p $work

simulate() {
    "$KERF" simulate configs/machines/horizontal.yaml "${@:2}" -o "$work/$1.csv"
}

rmse() {
    "$KERF" eval "$1" "$work/$2.csv" --json | jq '.outputs | map(.overall.rmse | . * .) | add / length | sqrt'
}

simulate cold --cut polygon --seed 2
cold=$(rmse nets/demo.kerf cold)
for friction in 0.7 1 1.3; do
    simulate air --cut A --air --friction $friction --seed 3
    simulate warm --cut polygon --friction $friction --seed 2
    "$KERF" adapt nets/demo.kerf $work/air.csv -o $work/adapted.kerf
    awk -v friction=$friction -v cold="$cold" -v before="$(rmse nets/demo.kerf warm)" \
        -v after="$(rmse $work/adapted.kerf warm)" 'BEGIN {
            printf "Simulated friction x %s: RMSE %.1f N as trained, %.1f N drifted, %.1f N adapted", friction, cold, before, after
            if (friction != 1) printf "; %.0f %% of the added error removed", 100 * (before - after) / (before - cold)
            print "\n"
        }'
done
