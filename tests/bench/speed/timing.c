#include "timing.h"

#include "base/parallel.h"
#include "base/text.h"
#include "maths/statistics.h"

#include <stdio.h>

/* Rounds are short, so that most of them escape being interrupted. */
enum { ROUNDS = 801, ROUND_ROWS = 200, SINGLE_ROUNDS = 8, MOST_OUTPUTS = 16 };

static double back_to_back_ns(const entrant *timed, size_t first) {
    float outputs[MOST_OUTPUTS];
    const double started = clock_seconds();
    for (size_t r = first; r < first + ROUND_ROWS; r++) {
        timed->runs.step(timed->runs.self, &timed->rows[r * timed->width], outputs);
    }
    return 1e9 * (clock_seconds() - started) / ROUND_ROWS;
}

/* Each step between two readings of the clock, so that it cannot overlap with the next. */
static double *single_steps_ns(const entrant *timed) {
    double *times = NEW(double, (size_t)SINGLE_ROUNDS *RACE_ROWS);
    float outputs[MOST_OUTPUTS];
    for (size_t i = 0; i < (size_t)SINGLE_ROUNDS * RACE_ROWS; i++) {
        const double started = clock_seconds();
        timed->runs.step(timed->runs.self, &timed->rows[i % RACE_ROWS * timed->width], outputs);
        times[i] = 1e9 * (clock_seconds() - started);
    }
    return times;
}

static double *median_times_ns(const entrant *entrants, size_t count) {
    double *times = NEW(double, count *ROUNDS);
    for (size_t round = 0; round < ROUNDS; round++) {
        for (size_t e = 0; e < count; e++) {
            times[e * ROUNDS + round] =
                back_to_back_ns(&entrants[e], round * ROUND_ROWS % RACE_ROWS);
        }
    }
    double *medians = NEW(double, count);
    for (size_t e = 0; e < count; e++) {
        medians[e] = quantile(&times[e * ROUNDS], ROUNDS, 0.5);
    }
    return medians;
}

void race(const char *title, const entrant *entrants, size_t count, size_t peer_count) {
    const double *medians = median_times_ns(entrants, count);
    text_table table = {0};
    buffer row = {0};
    buffer_print(&row, "%s\tback to back, ns\talone: median\t99.9 %%", title);
    for (size_t p = 0; p < peer_count; p++) {
        buffer_print(&row, "\tx %s", entrants[p].name);
    }
    table_row(&table, "%s", row.bytes);
    for (size_t e = 0; e < count; e++) {
        double *single = single_steps_ns(&entrants[e]);
        const size_t steps = (size_t)SINGLE_ROUNDS * RACE_ROWS;
        row.size = 0;
        buffer_print(&row, "  %s\t%.1f\t%.0f", entrants[e].name, medians[e],
                     quantile(single, steps, 0.5));
        buffer_print(&row, "\t%.0f", quantile(single, steps, 0.999));
        for (size_t p = 0; e >= peer_count && p < peer_count; p++) {
            buffer_print(&row, "\t%.1f", medians[p] / medians[e]);
        }
        table_row(&table, "%s", row.bytes);
    }
    table_print(&table, 1);
    putchar('\n');
}
