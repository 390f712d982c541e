#!/usr/bin/env bash
# usage: run_suite.sh PROGRAM SUITE
# Runs one Criterion suite for CTest. Criterion's own status is not enough: it is 0 when a test
# leaks, and when no test has run.
set -uo pipefail

readonly all_skipped=77

output=$("$1" --jobs 1 --verbose --color=never --filter "$2/*" 2>&1)
status=$?

has_line() {
    grep -aqE "$1" <<<"$output"
}

# Criterion lists every test of the other suites as disabled.
grep -avE '^\[====\] Running |^\[SKIP\] .* is disabled$' <<<"$output"

if ((status != 0)) || has_line 'ERROR: [A-Za-z]+Sanitizer|: runtime error: '; then
    exit 1
elif ! has_line "^\[RUN \] $2::"; then
    echo "no test ran: tests/FOLDER/NAME_test.c must hold the suite FOLDER_NAME, here $2"
    exit 1
elif ! has_line "^\[PASS\] $2::"; then
    exit "$all_skipped"
fi
