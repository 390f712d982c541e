#!/usr/bin/env bash
# ANFIS on the Mackey-Glass series, set up as by Jang (1993): x at t-18, -12, -6 and 0 predicts
# t+6, with 16 rules; 500 rows from t = 118 are fitted, and the next 500 scored.
set -euo pipefail

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# dx/dt = 0.2 x(t-17) / (1 + x(t-17)^10) - 0.1 x, by fourth-order Runge-Kutta.
write_series() { # steps for each unit of time, x(0), x before that
    LC_ALL=C awk -v steps="$1" -v start="$2" -v history="$3" -v folder="$work" '
        function past(i) { return i < 0 ? history : x[i] }
        function rate(now, then) { return 0.2 * then / (1 + then ^ 10) - 0.1 * now }
        function at(t) { return x[t * steps] }
        BEGIN {
            h = 1 / steps
            x[0] = start
            for (i = 0; i < 1124 * steps; i++) {
                early = past(i - 17 * steps)
                late = past(i + 1 - 17 * steps)
                a = rate(x[i], early)
                b = rate(x[i] + h * a / 2, (early + late) / 2)
                c = rate(x[i] + h * b / 2, (early + late) / 2)
                d = rate(x[i] + h * c, late)
                x[i + 1] = x[i] + h * (a + 2 * b + 2 * c + d) / 6
            }
            for (t = 118; t < 1118; t++) {
                file = folder (t < 618 ? "/fit.csv" : "/check.csv")
                if (t == 118 || t == 618) print "x18,x12,x6,x0,ahead" > file
                printf "%.9f,%.9f,%.9f,%.9f,%.9f\n",
                    at(t - 18), at(t - 12), at(t - 6), at(t), at(t + 6) > file
            }
        }'
}

cat >"$work/series.yaml" <<'END'
train: [fit.csv]
inputs: [x18, x12, x6, x0]
outputs: [ahead]
model: {kind: anfis, sets: 2, membership: bell}
END

# The first is Jang's series. The others show how much the figure owes to it.
for variant in "10 1.2 0" "1 1.2 0" "100 1.2 0" "10 1.2 1.2" "1 1.2 1.2" "10 0.9 0.9" "10 0.5 0"; do
    read -r steps start history <<<"$variant"
    write_series "$steps" "$start" "$history"
    "$KERF" train "$work/series.yaml" -o "$work/series.kerf" >/dev/null
    rmse=$("$KERF" eval "$work/series.kerf" "$work/check.csv" --json |
        awk -F '"rmse": *' 'NF > 1 && !found++ { printf "%.5f", $2 + 0 }')
    echo "Mackey-Glass, step 1/$steps, x(0) = $start, history $history: RMSE $rmse"
done
