#include "score/score.h"

#include "signal/motion.h"
#include "signal/statistics.h"

#include <math.h>

trial trial_run(const frozen_net *net, const dataset *data) {
    const trial done = {net, data, runner_run(&net->net, data),
                        NEW(const bool *, data->output_count)};
    for (size_t j = 0; j < data->output_count; j++) {
        done.is_near_reversal[j] = motion_near_reversals(data, j);
    }
    return done;
}

/* `is_counted` is NULL for all the rows. */
static errors measure(const trial *of, size_t output, row_range rows, const bool *is_counted) {
    moments measured = {0};
    double squares = 0;
    double sizes = 0;
    double largest = NAN;
    for (size_t r = rows.first; r < rows.first + rows.count; r++) {
        if (is_counted && !is_counted[r]) {
            continue;
        }
        const double target = dataset_target(of->data, r, output);
        const double size = fabs(of->run.cells[r * of->run.width + output] - target);
        moments_add(&measured, target);
        squares += size * size;
        sizes += size;
        largest = fmax(largest, size);
    }
    return (errors){(size_t)measured.count, sqrt(squares / measured.count), sizes / measured.count,
                    largest, measured.squares > 0 ? 1 - squares / measured.squares : NAN};
}

output_score trial_score(const trial *of, size_t output, row_range rows) {
    return (output_score){measure(of, output, rows, NULL),
                          measure(of, output, rows, of->is_near_reversal[output])};
}

size_t trial_flagged_rows(const trial *of, kerf_flags flags) {
    size_t count = 0;
    for (size_t r = 0; r < of->data->row_count; r++) {
        count += (of->run.flags[r] & flags) != 0;
    }
    return count;
}
