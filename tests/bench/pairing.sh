#!/usr/bin/env bash
# Splits a simulated cut into a drive file and a force file with another rate, clock and zero.
# Compares training on that pair with training on the merged file, on a repeat of the cut.
# The paired net is scored on the merged repeat, and on the repeat split in the same way.
set -euo pipefail

model=${MODEL:-'{kind: hindsight, steps: 30}'}

# The forces at 2.5 kHz, by cubic interpolation: 10 s ahead, 150 ppm fast, and drifting from 30 N.
split_force() {
    awk -F, '
        function cubic(f, i, u) {
            return f[i] + u / 2 * (f[i + 1] - f[i - 1] + u * (2 * f[i - 1] - 5 * f[i] \
                + 4 * f[i + 1] - f[i + 2] + u * (3 * (f[i] - f[i + 1]) + f[i + 2] - f[i - 1])))
        }
        NR > 1 { x[NR - 2] = $(NF - 1); y[NR - 2] = $NF }
        END {
            print "t [s],F_x [N],F_y [N]"
            for (t = 0.1234; (row = 1000 * t / 1.00015) < NR - 100; t += 0.0004) {
                i = int(row)
                zero = 30 + t / 2
                printf "%.4f,%.2f,%.2f\n", 10 + t, zero + cubic(x, i, row - i), zero + cubic(y, i, row - i)
            }
        }' "$1"
}

train_on() {
    cat >"$work/config.yaml" <<END
train: [$1]
axes:
  x: {current: iq_x, velocity: v_x}
  y: {current: iq_y, velocity: v_y}
outputs: [F_x, F_y]
model: $model
band: false
END
    "$KERF" train "$work/config.yaml" -o "$work/net.kerf" >/dev/null
}

rmse_on() {
    "$KERF" eval "$work/net.kerf" "$@" --json |
        jq '[.files[0].outputs[].overall.rmse | . * .] | add / length | sqrt'
}

for machine in horizontal compact; do
    work=data/pairing/$machine
    mkdir -p "$work"
    "$KERF" simulate "configs/machines/$machine.yaml" --cut A -o "$work/merged.csv"
    "$KERF" simulate "configs/machines/$machine.yaml" --cut A --seed 2 -o "$work/repeat.csv"
    cut -d, -f1-9 "$work/merged.csv" >"$work/drive.csv"
    split_force "$work/merged.csv" >"$work/force.csv"
    split_force "$work/repeat.csv" >"$work/repeat-force.csv"
    train_on merged.csv
    merged=$(rmse_on "$work/repeat.csv")
    train_on '{drive: drive.csv, force: force.csv}'
    on_merged=$(rmse_on "$work/repeat.csv")
    on_pair=$(rmse_on "$work/repeat.csv" --force "$work/repeat-force.csv")
    printf 'Simulated %s machine, RMSE in N: merged %.1f; paired %.1f on a merged file, %.1f on a pair\n' \
        $machine "$merged" "$on_merged" "$on_pair"
done
