#!/usr/bin/env bash
# Reading 100 MB of CSV, against an fgets and strtod loop. The target is 2 times faster.
set -euo pipefail

mkdir -p data/reading
cd data/reading
trap 'rm -f large.csv' EXIT
echo "CPU time to read 100 MB of random numbers; the values are checked to be the same"
bench=$(dirname "$KERF")/tests/bench_reading
"$bench" large.csv g 17
"$bench" large.csv e 6
"$bench" large.csv f 6

head -n 2000 large.csv >small.csv
printf 'train: small.csv\ninputs: [iq_x, iq_y]\noutputs: [F_x]\nmodel: {kind: linear}\n' >net.yaml
"$KERF" train net.yaml -o net.kerf >/dev/null

peak_kib() {
    command time --format %M --output peak.txt "$KERF" eval net.kerf "$1" >/dev/null
    cat peak.txt
}

rows=$(($(wc -l <large.csv) - 1))
small=$(peak_kib small.csv)
large=$(peak_kib large.csv)
echo "Peak memory of kerf eval: $((large / 1024)) MiB, against $((small / 1024)) MiB on a small file"
echo "The 4 columns kept (time, 2 inputs, 1 output), as doubles: $((rows * 4 * 8 / 1024 / 1024)) MiB"
