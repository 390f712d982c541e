#!/usr/bin/env bash
# usage: readers_files.sh SOURCE_FOLDER BUILD_FOLDER
# Fills the working folder as a checkout stands after ./dev demo, with shorter cuts, and adds the
# files that the manual takes its reader to have.
set -euo pipefail

mkdir -p build data/demo
cp -r "$1"/{configs,datasets,nets,infer} .
ln -s "$2/kerf" "$2/libkerf.a" build/

# ./dev demo, without its build.
{
    echo 'set -e; dev_build() { :; }'
    sed -n '/^dev_demo()/,/^}/p' "$1/dev"
    echo dev_demo
} >dev
chmod +x dev

# The README trains the default model; once is enough.
echo 'model: {kind: linear}' >>configs/demo.yaml

sed '/^cuts:/q' configs/machines/horizontal.yaml >short.yaml
echo '  A: {circle: {radius: 3}, feed: 600, depth: 1, width: 10, spindle_speed: 600, entry: 1}' >>short.yaml
kerf simulate short.yaml -o data/demo/a.csv
kerf simulate short.yaml --seed 2 -o data/demo/b.csv
kerf simulate short.yaml --air -o data/demo/air.csv

# split_cut CUT DRIVE FORCE: as two instruments would write it, with their own names and clocks.
split_cut() {
    awk -F, -v OFS=';' '
        NR == 1 { print "Time (ms)", "X Current (A)", "X Position (mm)", "Y Current (A)", "Y Position (mm)" }
        NR > 1 { print 1000 * $1 + 52000, $2, $4, $6, $8 }' "$1" >"$2"
    awk -F, -v OFS='\t' '
        NR == 1 { print "Time [s]", "Fx [kN]", "Fy [kN]" }
        NR > 1 { print $1 + 1.5, $10 / 1000, $11 / 1000 }' "$1" >"$3"
}
split_cut data/demo/a.csv drive.csv force.csv
split_cut data/demo/b.csv drive2.csv force2.csv

cp data/demo/b.csv cut.csv
cp nets/demo-1999.kerf mill.kerf
kerf train configs/anfis.yaml -o anfis.kerf
echo '{train: [cut.csv], inputs: [iq_x, v_x], outputs: [F_x], model: {kind: linear}}' >old.yaml
kerf train old.yaml -o old-line.kerf
kerf export old-line.kerf --format fann -o old.net
