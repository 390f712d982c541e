/* The short run of tests/bench/drift.sh, on every net and path. */
#include "bench/drift.h"
#include "support/fixtures.h"

SUITE(properties_drift);

enum { PART_STEPS = 4000, STEPS = 100000 };

Test(properties_drift, a_later_cycle_equals_an_early_one_and_a_rest_makes_no_denormal) {
    FOR_EACH_FIXTURE(each) {
        frozen_net net = each->frozen;
        const cycle repeated = cycle_new(&net, each->input, PART_STEPS);
        for (int path = KERF_PATH_PORTABLE; path <= KERF_PATH_NEON; path++) {
            if (kerf_net_use_path(&net.net, (kerf_path)path) == KERF_OK) {
                const scope trial = scope_begin();
                const drift_result result = drift_measure(&repeated, STEPS);
                cr_expect(
                    drift_is_absent(result) && !result.rest_underflows,
                    "%s, path %d: a change of %g, %zu changed flags, %zu overflows, underflow %d",
                    each->name, path, result.largest_change, result.changed_flags, result.overflows,
                    result.rest_underflows);
                scope_end(trial);
            }
        }
    }
}
