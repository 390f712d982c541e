/* Steps one state through cuts, rests and bad samples. Fails if it drifts or makes a denormal. */
#include "drift.h"

#include "base/file.h"

#include <stdlib.h>

/* A minute at 500 Hz: the slowest filter then falls far below the least float. */
enum { PART_STEPS = 30000 };

int main(int count, char **arguments) {
    if (count != 4) {
        fail("usage: bench_drift NET FILE STEPS");
    }
    const frozen_net net = frozen_read(arguments[1]);
    const cycle repeated = cycle_new(&net, arguments[2], PART_STEPS);
    const drift_result result = drift_measure(&repeated, strtoul(arguments[3], NULL, 10));
    const double *ns = result.fastest_ns;
    const double cut_ns = fmin(ns[CUT], ns[SECOND_CUT]);
    printf("%-18s %9zu steps: largest change %.2g of the range, %zu changed flags, %zu overflows; "
           "a rest takes %.2f of a cut's %.0f ns, with %s denormals\n",
           path_name(net.path), result.steps, result.largest_change, result.changed_flags,
           result.overflows, fmax(ns[STILL], ns[SWITCHED_OFF]) / cut_ns, cut_ns,
           result.rest_underflows ? "some" : "no");
    return !drift_is_absent(result) || result.rest_underflows;
}
