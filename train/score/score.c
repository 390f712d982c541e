#include "score/score.h"

#include "maths/statistics.h"
#include "signal/motion.h"

#include <math.h>

trial trial_run(const frozen_net *net, const dataset *data) {
    const size_t output_count = data->layout->config->output_count;
    trial done = {net, data, .is_near_reversal = NEW(const bool *, output_count)};
    for (size_t j = 0; j < output_count; j++) {
        done.is_near_reversal[j] = motion_near_reversals(data, j);
    }
    done.run = runner_run(&net->net, data);
    return done;
}

double trial_estimate(const trial *of, size_t row, size_t output) {
    return of->run.cells[row * of->run.width + output];
}

double trial_band(const trial *of, size_t row, size_t output) {
    const size_t band_count = of->net->net.band_count;
    return band_count ? trial_estimate(of, row, band_count + output) : NAN;
}

/* `is_counted` is NULL for all the rows. */
static errors measure(const trial *of, size_t output, row_range rows, const bool *is_counted) {
    moments measured = {0};
    double squares = 0;
    double sizes = 0;
    double covered = 0;
    double bands = 0;
    double largest = NAN;
    for (size_t r = rows.first; r < rows.first + rows.count; r++) {
        if (is_counted && !is_counted[r]) {
            continue;
        }
        const double target = dataset_output(of->data, r, output);
        const double size = fabs(trial_estimate(of, r, output) - target);
        covered += size <= trial_band(of, r, output);
        bands += trial_band(of, r, output);
        moments_add(&measured, target);
        squares += size * size;
        sizes += size;
        largest = fmax(largest, size);
    }
    return (errors){(size_t)measured.count,
                    sqrt(squares / measured.count),
                    sizes / measured.count,
                    largest,
                    measured.squares > 0 ? 1 - squares / measured.squares : NAN,
                    isnan(bands) ? NAN : covered / measured.count,
                    bands / measured.count};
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

net_reach trial_reach(const trial *of) {
    net_reach seen = reach_new(&of->net->net);
    for (size_t r = 0; r < of->data->row_count; r++) {
        reach_add(&seen, &of->data->inputs[r * of->data->input_count], of->run.flags[r]);
    }
    return seen;
}
