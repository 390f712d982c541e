# shellcheck shell=bash
# Part of ./dev: the share of lines that the tests run.

# The suites left out link the runtime into programs of their own, or cap the size of every file,
# which would tear the counters'. What only they reach counts as not covered.
uncounted_suites='^(hosts|docs|dev)_|^cli_(writes|limits)$'

# require_coverage FOLDER PERCENT. Threads share the counters, so a branch's may come out negative.
require_coverage() {
    gcovr --root . --filter "$1/" --fail-under-line "$2" --gcov-ignore-parse-errors \
        --txt "build-coverage/${1%%/*}.txt" --print-summary build-coverage | sed -n "s|^lines|$1|p" ||
        fail "under $2 % of the lines in $1 are covered; see build-coverage/${1%%/*}.txt"
}

test_coverage() {
    need coverage
    if [[ -d build-coverage ]]; then find build-coverage -name '*.gcda' -delete; fi
    left_out=$uncounted_suites run_tests build-coverage -DKERF_COVERAGE=ON
    require_coverage infer/src 95
    require_coverage train 85
}
