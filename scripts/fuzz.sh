# shellcheck shell=bash
# Part of ./dev: libFuzzer on each parser. A target is a folder of seeds in tests/fuzz/seeds.

fuzz_targets() {
    basename -a tests/fuzz/seeds/*
}

build_fuzzer() {
    need compiler trainer fuzz
    configure build-fuzz -DKERF_FUZZ=ON -DCMAKE_C_COMPILER=clang -DCMAKE_BUILD_TYPE=None \
        -DKERF_SHARED=OFF
    compile build-fuzz fuzzer
}

# The short strings in a target's source, which hold its keywords.
fuzz_words() {
    local folders
    case $1 in
    net) folders=(train/freeze train/config) ;;
    config) folders=(train/config train/cuts) ;;
    machine) folders=(train/simulate) ;;
    fann | fis) folders=(train/exchange) ;;
    cuts) folders=(train/store) ;;
    *) folders=(train/recording) ;;
    esac
    grep -rh --include='*.c' -v '^#' "${folders[@]}" | grep -oE '"[^"\\]*"' |
        LC_ALL=C grep -xE '"[ !#$&-~]{2,30}"' | LC_ALL=C sort -u
}

# run_fuzzer TARGET FOLDER [OPTION...]. The folder gets the inputs that reach new code, the log, and
# any finding.
run_fuzzer() {
    local target=$1 folder=$2 root=$PWD
    mkdir -p "$folder/corpus"
    # ASan, and not kerf's own guard, is to report a crash.
    local -x KERF_FUZZ=$target OPENBLAS_NUM_THREADS=1 ASAN_OPTIONS=allow_user_segv_handler=0
    if [[ $target == matlab ]]; then # matio leaks, and asks for what a damaged size says
        ASAN_OPTIONS+=:detect_leaks=0:allocator_may_return_null=1:max_allocation_size_mb=64
    fi
    fuzz_words "$target" >"$folder/words"
    if (cd "$folder" && "$root/build-fuzz/tests/fuzzer" \
        -dict=words -max_len=8192 -timeout=20 -rss_limit_mb=4096 -close_fd_mask=1 "${@:3}" \
        corpus "$root/tests/fuzz/seeds/$target" >log 2>&1); then
        printf '%-16s %s\n' "$target" "$(tail -n 1 "$folder/log")"
    else
        tail -n 60 "$folder/log" >&2
        fail "$target: a finding is in $folder; replay it with KERF_FUZZ=$target" \
            "build-fuzz/tests/fuzzer FILE"
    fi
}

# A seed that is refused would leave most of its parser untried.
check_seeds() {
    local root=$PWD
    if (cd build-fuzz/short && KERF_FUZZ=$1 "$root/build-fuzz/tests/fuzzer" \
        "$root/tests/fuzz/seeds/$1"/* 2>/dev/null) | grep '^refused: ' >&2; then
        fail "$1: a file in tests/fuzz/seeds/$1 is refused"
    fi
}

# The same inputs on every run, but for what the machine's addresses change.
test_fuzz() {
    local target
    build_fuzzer
    rm -rf build-fuzz/short
    for target in $(fuzz_targets); do
        run_fuzzer "$target" "build-fuzz/short/$target" -seed=1 -runs=3000
        check_seeds "$target"
    done
}

dev_fuzz() {
    local target seconds=${2:-300}
    [[ $# -le 2 && $seconds =~ ^[1-9][0-9]*$ ]] || fail_usage "fuzz takes a target and whole seconds"
    [[ ${1:-all} == all || -d tests/fuzz/seeds/$1 ]] ||
        fail_usage "there is no target \"$1\", only: all $(fuzz_targets | xargs)"
    build_fuzzer
    for target in $(fuzz_targets); do
        if [[ ${1:-all} == all || $1 == "$target" ]]; then
            run_fuzzer "$target" "build-fuzz/long/$target" -max_total_time="$seconds"
        fi
    done
}
