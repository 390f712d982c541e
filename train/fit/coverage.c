#include "fit/coverage.h"

#include "base/text.h"
#include "signal/motion.h"

#include <math.h>

#define LOCKSTEP_CORRELATION 0.995

static void note(buffer *lines, const char *warning) {
    warn("%s", warning);
    buffer_print(lines, "Warning: %s.\n", warning);
}

static bool move_in_lockstep(const dataset *data, size_t first_axis, size_t second_axis) {
    double *first = motion_smooth_velocity(data, first_axis);
    double *second = motion_smooth_velocity(data, second_axis);
    double cross = 0;
    double first_squares = 0;
    double second_squares = 0;
    for (size_t r = 0; r < data->row_count; r++) {
        cross += first[r] * second[r];
        first_squares += first[r] * first[r];
        second_squares += second[r] * second[r];
    }
    release(first);
    release(second);
    return fabs(cross) > LOCKSTEP_CORRELATION * sqrt(first_squares * second_squares);
}

const char *coverage_warnings(const dataset *data) {
    const config *rules = data->layout->config;
    buffer lines = {0};
    for (size_t a = 0; a < rules->axis_count; a++) {
        if (motion_reversals(data, a).count == 0) {
            note(&lines, text_format("axis %s never reverses in the training cuts, so its friction "
                                     "at a reversal is unknown; add a circle",
                                     rules->axes[a].name));
        }
        for (size_t b = 0; b < a; b++) {
            if (move_in_lockstep(data, a, b)) {
                note(&lines,
                     text_format("axes %s and %s always move in the same ratio, so their "
                                 "effects cannot be told apart; add a cut in another direction",
                                 rules->axes[b].name, rules->axes[a].name));
            }
        }
    }
    return lines.bytes ? lines.bytes : "";
}
