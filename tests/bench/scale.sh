#!/usr/bin/env bash
# Time and memory at the usual size and at ten times it, on simulated circles of two sizes.
set -euo pipefail

mkdir -p data/scale
cat configs/machines/horizontal.yaml - >data/scale/machine.yaml <<'END'
  usual: {circle: {radius: 190}, feed: 300, depth: 2, width: 10, spindle_speed: 600}
  tenfold: {circle: {radius: 1909}, feed: 300, depth: 2, width: 10, spindle_speed: 600}
END
cd data/scale
trap 'rm -f ./*.csv ./*.html' EXIT

# measure JOB ARGUMENT...: appends the CPU seconds, the seconds and the peak kB to JOB.txt.
measure() {
    command time --format '%U %S %e %M' --append --output "$1.txt" "$KERF" "${@:2}" >/dev/null 2>&1
}

rm -f ./*.txt
for size in usual tenfold; do
    "$KERF" simulate machine.yaml --cut $size -o $size.csv
    printf 'train: %s.csv\noutputs: [F_x, F_y]\n' $size >$size.yaml
    printf 'axes: {x: {current: iq_x, velocity: v_x}, y: {current: iq_y, velocity: v_y}}\n' >>$size.yaml
    measure train train $size.yaml -o $size.kerf
    measure run run usual.kerf $size.csv
    measure eval eval usual.kerf $size.csv
    measure report eval usual.kerf $size.csv --report $size.html
done

{
    printf 'job\t%d rows\t%d rows\tCPU time grows\tmemory grows\n' \
        $(($(wc -l <usual.csv) - 1)) $(($(wc -l <tenfold.csv) - 1))
    for job in train run eval report; do
        xargs <$job.txt | LC_ALL=C awk -v job=$job '{
            printf "%s\t%.1f s, %.0f MB\t%.1f s, %.0f MB\t%.1f times\t%.1f times\n",
                job, $3, $4 / 1000, $7, $8 / 1000, ($5 + $6) / ($1 + $2), $8 / $4
        }'
    done
} | column -ts $'\t'
du -h usual.html tenfold.html
