#!/usr/bin/env bash
# Step times, against FANN, OpenBLAS, Eigen and fuzzylite. "Alone" includes one reading of the clock.
set -euo pipefail

mkdir -p data/speed
"$KERF" simulate configs/machines/horizontal.yaml --cut A -o data/speed/a.csv
cp nets/demo.kerf data/speed/
cd data/speed

# train NAME OUTPUTS MODEL. A step's time does not depend on how well the net is trained.
train() {
    printf 'train: a.csv\naxes: {x: {current: iq_x, velocity: v_x}, y: {current: iq_y, velocity: v_y}}\n' >"$1.yaml"
    printf 'outputs: [%s]\nmodel: {%s}\n' "$2" "$3" >>"$1.yaml"
    "$KERF" train "$1.yaml" -o "$1.kerf" >/dev/null
}

train pair "F_x, F_y" "kind: mlp, features: lagged, lags: 1, hidden: [9, 6]"
for width in 8 16 32 64; do
    train "width$width" "F_x, F_y" "kind: mlp, lags: 1, hidden: [$width, $width], trainer: backprop, epochs: 1"
done
for shape in gaussian bell; do
    train $shape F_x "kind: anfis, sets: 2, lags: 0, membership: $shape, steps: 2"
    "$KERF" export $shape.kerf --format fis -o $shape.fis 2>/dev/null
done
for net in pair gaussian bell demo; do
    "$KERF" export $net.kerf --format c -o $net.c
    cc -O3 -march=native -shared -fPIC $net.c -o $net.so
done
"$(dirname "$KERF")/tests/bench_speed"
