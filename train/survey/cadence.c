#include "survey/cadence.h"

#include "base/job.h"
#include "maths/statistics.h"
#include "maths/tick.h"

#include <math.h>

enum { STEPS_THAT_SHOW_THE_RATE = 1000 };

static void judge(cadence *to, time_step step) {
    if (!step.is_marked && step.length_s > 0 && !tick_is_gap(step.length_s / to->usual_s)) {
        to->steady_s += step.length_s;
        to->steady_count++;
        return;
    }
    if (to->gap_count < MOST_LISTED_GAPS) {
        to->gaps[to->gap_count] = step;
    }
    to->gap_count++;
}

void cadence_settle(cadence *of) {
    if (of->waiting_count == 0) {
        return;
    }
    double lengths[STEPS_THAT_SHOW_THE_RATE];
    for (size_t i = 0; i < of->waiting_count; i++) {
        lengths[i] = fabs(of->waiting[i].length_s);
    }
    of->usual_s = quantile(lengths, of->waiting_count, 0.5);
    for (size_t i = 0; i < of->waiting_count; i++) {
        judge(of, of->waiting[i]);
    }
    release(of->waiting);
    of->waiting = NULL;
    of->waiting_count = 0;
}

void cadence_add(cadence *to, size_t row, double time_s) {
    const time_step step = {to->last_row, to->last_s, time_s - to->last_s, to->is_broken};
    to->is_broken = false;
    to->last_row = row;
    to->last_s = time_s;
    if (to->stamp_count++ == 0) {
        to->first_s = time_s;
    } else if (step.length_s == 0 && !step.is_marked) {
        to->repeat_count++;
    } else if (to->usual_s > 0) {
        judge(to, step);
    } else {
        APPEND(to->waiting, to->waiting_count) = step;
        if (to->waiting_count == STEPS_THAT_SHOW_THE_RATE) {
            cadence_settle(to);
        }
    }
}

void cadence_break(cadence *to, size_t after_row) {
    to->is_broken = to->stamp_count > 0;
    if (!to->is_broken && after_row > 0) {
        judge(to, (time_step){after_row, NAN, NAN, true});
    }
}

double cadence_rate_hz(const cadence *of) {
    return of->steady_count ? (double)(of->steady_count + of->repeat_count) / of->steady_s : NAN;
}

double cadence_duration_s(const cadence *of) {
    return of->stamp_count ? of->last_s - of->first_s : NAN;
}
