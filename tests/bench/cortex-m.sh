#!/usr/bin/env bash
# Flash, RAM, instructions and stack on an emulated Cortex-M4F, and the stack on this computer.
set -euo pipefail

for tool in arm-none-eabi-gcc qemu-system-arm; do
    if ! command -v $tool >/dev/null; then
        echo "Skipped: $tool is absent; ./dev test hosts installs it."
        exit 0
    fi
done

root=$PWD
example=$root/infer/hosts/cortex-m
mkdir -p data/demo data/cortex-m/{pair,hindsight}
cd data/cortex-m

# build FOLDER PROJECT OPTION...: GCC leaves each function's -fstack-usage and calls in .ci files.
build() {
    CFLAGS=-fcallgraph-info=su cmake -G Ninja -B "$1" -S "${@:2}" >/dev/null
    cmake --build "$1" >/dev/null
}

flash_bytes() {
    arm-none-eabi-size -t "$1" | awk 'END { print $1 + $2 }'
}

# stack_bound FOLDER FUNCTION: the frames along its deepest chain of calls.
stack_bound() {
    find "$1" -name '*.ci' -exec cat {} + | awk -F'"' -v start="$2" '
        function depth(name,    callees, i, most, below) {
            for (i = split(calls[name], callees, "\n"); i > 1; i--) {
                below = depth(callees[i])
                if (below > most) most = below
            }
            return frame[name] + most
        }
        /^node/ && match($4, /[0-9]+ bytes/) { frame[$2] = substr($4, RSTART) + 0 }
        /^edge/ { calls[$2] = calls[$2] "\n" $4 }
        END { print depth(start) }'
}

# row NET FIRMWARE BUILD_TYPE
row() {
    local flash step report
    if [[ $2 == loaded ]]; then
        flash="$(flash_bytes "$1/$3/kerf/libkerf.a") + $(wc -c <"$1/net.kerf")"
        step=kerf_step_portable
    else
        flash=$(flash_bytes "$1/$3/libforce.a")
        step=force_step
    fi
    report=$(cd "$1" && "$example/emulate.sh" "$3/$2.elf") || { echo "$report" >&2 && exit 1; }
    figure() { awk -v name="$1" '$1 == name { print $2 }' <<<"$report"; }
    printf '%s\t' "$1, $2" "${flags[$3]}" "$flash" "$(figure state_bytes)" \
        "$(figure most_instructions)" "$(figure most_stack_bytes)"
    stack_bound "$1/$3" $step
}

"$KERF" simulate "$root/configs/machines/horizontal.yaml" --cut A -o ../demo/a.csv
"$KERF" simulate "$root/configs/machines/horizontal.yaml" --cut B -o ../demo/b.csv
"$KERF" train "$root/configs/demo-1999.yaml" -o pair/net.kerf >&2
sed 's/^model:.*/model: {kind: hindsight, ensemble: 3, steps: 2}/; s|\.\./data/|../|' \
    "$root/configs/demo-1999.yaml" >hindsight.yaml
"$KERF" train hindsight.yaml -o hindsight/net.kerf >&2

declare -A flags=([MinSizeRel]=-Os [RelWithDebInfo]=-O2)
for net in pair hindsight; do
    perl -F, -ane 'print pack "f<*", @F[1, 2, 5, 6] if $. > 1' ../demo/b.csv >$net/inputs.f32
    "$KERF" export $net/net.kerf --format c -o $net/force.c >&2
    for type in "${!flags[@]}"; do
        build "$net/$type" "$example" --toolchain "$example/toolchain.cmake" \
            -DCMAKE_BUILD_TYPE="$type" -DFORCE_DIR="$PWD/$net"
    done
done

runtime=$(flash_bytes pair/MinSizeRel/kerf/libkerf.a)
cat <<END

Cortex-M4F, emulated: instructions, not time, for the worst step of simulated cut B. Sizes in bytes.
The runtime's code at -Os is $runtime, which leaves $((8192 - runtime)) of its 8192.
The exported 1999 pair may take 4096 of flash, 256 of RAM and 3000 instructions.
Flash is the runtime + the net's file, or all of force.c, self-test included. Every net has its band.
RAM is all that lasts between steps: the state. A step also borrows the stack shown.

END
{
    printf 'net\tbuild\tflash\tRAM\tinstructions\tstack, painted\tstack, by GCC\n'
    for net in pair hindsight; do
        for firmware in exported loaded; do
            row $net $firmware MinSizeRel
            row $net $firmware RelWithDebInfo
        done
    done
} | column -ts $'\t'

printf "\nThe stack of the loaded hindsight net's step on this %s, in bytes\n" "$(uname -m)"
build native "$root" -DKERF_RUNTIME_ONLY=ON
{
    printf 'path\tpainted\tby GCC, less any red zone\n'
    "$(dirname "$KERF")/tests/bench_stack" hindsight/net.kerf ../demo/b.csv | while read -r path bytes; do
        name=${path,,}
        printf '%s\t%s\t%s\n' "$path" "$bytes" "$(stack_bound native "kerf_step_${name//-/}")"
    done
} | column -ts $'\t'
