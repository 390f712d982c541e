#!/usr/bin/env bash
# Simulated: 143 cuts with 5 % of noise from F = 2156 d^0.906 f^0.787 v^-0.04, over many seeds.
# How often does each coefficient's band hold the truth, and the force's band a new cut?
# `cut-law.sh table SEED COUNT` prints one such table.
set -euo pipefail

# Park and Miller's generator, so that every awk gives the same cuts.
table() {
    awk -v seed="$1" -v count="$2" '
        function uniform() { state = state * 48271 % 2147483647; return state / 2147483647 }
        function between(low, high, form) { return sprintf(form, low + (high - low) * uniform()) + 0 }
        BEGIN {
            state = 1 + int((sin(seed) + 1) * 1e9)
            print "depth [mm],feed [mm/rev],speed [m/min],force [N]"
            while (count-- > 0) {
                d = between(0.5, 4, "%.1f"); f = between(0.1, 0.5, "%.2f"); v = between(100, 350, "%.0f")
                radius = sqrt(-2 * log(uniform()))
                noise = 0.05 * radius * cos(6.283185307 * uniform())
                printf "%g,%g,%g,%.1f\n", d, f, v, 2156 * d ^ 0.906 * f ^ 0.787 * v ^ -0.04 * (1 + noise)
            }
        }'
}

if [[ ${1-} == table ]]; then
    table "$2" "$3"
    exit
fi

seeds=300
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for ((seed = 1; seed <= seeds; seed++)); do
    pair=("$work/$seed.db" --material steel --tool insert --json)
    table "$seed" 146 >"$work/cuts.csv"
    head -n 144 "$work/cuts.csv" | "$KERF" learn "${pair[@]}" -
    tail -n 3 "$work/cuts.csv" | while IFS=, read -r depth feed speed force; do
        printf '{"measured": %s, "predicted": %s}\n' "$force" \
            "$("$KERF" predict "${pair[@]}" --depth "$depth" --feed "$feed" --speed "$speed" 2>/dev/null)"
    done
done >"$work/results.json"

echo "simulated: $seeds seeds of 143 cuts, and 3 new cuts for each; the band should cover 92 to 98 %"
jq --slurp --raw-output '
    def mean(f): map(f) | add / length;
    def shown: . * 1000 | round / 1000;
    def covered(error): 100 * mean(if (error | fabs) <= .uncertainty then 1 else 0 end) | shown;
    ["what", "true", "mean found", "mean +/-", "covered %"],
    (map(.after // empty) as $laws | {K: 2156, a: 0.906, b: 0.787, c: -0.04} | to_entries[] as $term
        | $laws | map(.[$term.key])
        | [$term.key, $term.value, (mean(.value), mean(.uncertainty) | shown), covered(.value - $term.value)]),
    (map(select(.measured) | .predicted + {measured}) | ["new cut", "-", "-", "-", covered(.force - .measured)])
    | @tsv' "$work/results.json" | column -t -s $'\t'
