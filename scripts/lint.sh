# shellcheck shell=bash
# Part of ./dev: the linters. All of them run, so that one run shows every finding.

# Linted with the compile_flags.txt beside them.
firmware_files='^infer/hosts/cortex-m/(loaded|main|meter|semihost|startup)\.c$'

project_files() {
    find . \( -path './build*' -o -path ./data -o -path ./.git -o -name node_modules \) -prune \
        -o -type f -print | cut -c3- | sort
}

# on_each_core COMMAND...: runs it on each path from stdin, and shows the output of those that fail.
on_each_core() {
    # shellcheck disable=SC2016 # the inner shell expands these
    tr '\n' '\0' | xargs -0 -r -n 1 -P "${cores:?}" \
        bash -c 'output=$("$@" 2>&1) || { printf "%s\n" "$output"; exit 1; }' lint "$@"
}

# matching PATTERN FILE...
matching() {
    printf '%s\n' "${@:2}" | grep -E "$1" || true
}

# clang-tidy needs a file's flags, which only the files of this build have.
compiled_files() {
    local file
    while read -r file; do
        if grep -qF "\"$PWD/$file\"" build-lint/compile_commands.json; then
            echo "$file"
        else
            say "$file is not in this build, so clang-tidy leaves it out"
        fi
    done
}

lint_files() {
    local failed=()
    matching '\.(c|h|cpp|hpp|js|mjs)$' "$@" | on_each_core clang-format --dry-run --Werror ||
        failed+=(clang-format)
    matching '\.sh$|^dev$|^\.ci/run$' "$@" | on_each_core shellcheck --external-sources ||
        failed+=(shellcheck)
    if [[ $(matching '\.(js|ts)$' "$@") ]]; then
        # Only Debian's own Node.js looks there by itself.
        local -x NODE_PATH=/usr/share/nodejs
        matching '\.js$' "$@" | xargs -r eslint || failed+=(eslint)
        tsc --project . || failed+=(tsc)
    fi
    matching '\.(c|cpp)$' "$@" | { grep -vE "$firmware_files" || true; } | compiled_files |
        on_each_core clang-tidy -p build-lint --quiet || failed+=(clang-tidy)
    matching "$firmware_files" "$@" | on_each_core clang-tidy --quiet -p infer/hosts/cortex-m ||
        failed+=("clang-tidy, for Cortex-M")
    if ((${#failed[@]} > 0)); then
        say "findings from: ${failed[*]}"
        return 1
    fi
}

dev_lint() {
    local file files=() status=0
    for file; do
        [[ -f $(user_path "$file") ]] || fail "$file: there is no such file"
        files+=("$(realpath --relative-to=. "$(user_path "$file")")")
    done
    need compiler trainer report tests lint bench
    configure build-lint -DKERF_WERROR=ON
    if (($# == 0)); then
        mapfile -t files < <(project_files)
        compile build-lint all benchmarks || status=1
    fi
    if [[ $(matching '/exported\.c$' "${files[@]}") ]]; then
        compile build-lint linted_hosts || status=1 # makes the header that they include
    fi
    lint_files "${files[@]}" || status=1
    return "$status"
}
