#include "report/profile.h"

#include <math.h>
#include <stdlib.h>

enum { POINTS_A_SIDE = 64 };

static int by_row(const void *a, const void *b) {
    const size_t row_a = ((const reversal *)a)->first_new;
    const size_t row_b = ((const reversal *)b)->first_new;
    return (row_a > row_b) - (row_a < row_b);
}

reversal_list profile_reversals(const dataset *data, size_t output) {
    const config *rules = data->layout->config;
    const size_t own = motion_axis_of_output(rules, output);
    reversal_list all = {0};
    for (size_t a = 0; a < rules->axis_count; a++) {
        if (own == NO_AXIS || own == a) {
            const reversal_list found = motion_reversals(data, a);
            for (size_t i = 0; i < found.count; i++) {
                APPEND(all.items, all.count) = found.items[i];
            }
        }
    }
    if (all.count) {
        qsort(all.items, all.count, sizeof *all.items, by_row);
    }
    return all;
}

/* Midway through the turn. After a dwell it is near the dwell's end, where friction changes. */
static size_t centre_of(const reversal *turn, size_t margin) {
    return turn->first_new - MIN((turn->first_new - turn->last_old) / 2, margin / 2);
}

/* Sums over reversals, for each row from a margin before the centre to a margin after it. */
typedef struct {
    double weight;
    double error;
    double square;
} tally;

static void add_reversal(tally *sums, size_t margin, const reversal *turn,
                         const double *near_errors) {
    const size_t centre = centre_of(turn, margin);
    const size_t first = MAX(turn->near.first + margin, centre) - margin;
    const size_t end = MIN(turn->near.first + turn->near.count, centre + margin + 1);
    for (size_t r = first; r < end; r++) {
        const double error = near_errors[r - turn->near.first];
        tally *sum = &sums[r + margin - centre];
        *sum = (tally){sum->weight + 1, sum->error + turn->direction * error,
                       sum->square + error * error};
    }
}

static tally total_of(const tally *sums, size_t count) {
    tally total = {0};
    for (size_t i = 0; i < count; i++) {
        total.weight += sums[i].weight;
        total.error += sums[i].error;
        total.square += sums[i].square;
    }
    return total;
}

static profile profile_of(const tally *sums, size_t margin, double rate_hz, double tooth_hz) {
    const size_t step = margin / POINTS_A_SIDE + 1;
    const double tooth_rows = rate_hz / tooth_hz;
    const size_t width =
        tooth_rows < (double)margin / 2 ? MAX(step, (size_t)lround(tooth_rows)) : step;
    const size_t side = (margin - width / 2) / step;
    const size_t count = 2 * side + 1;
    const profile found = {count, (double)step / rate_hz, NEW(double, count), NEW(double, count),
                           0};
    for (size_t p = 0; p < count; p++) {
        const tally total = total_of(&sums[margin - side * step + p * step - width / 2], width);
        found.mean[p] = total.error / total.weight;
        found.rms[p] = sqrt(total.square / total.weight);
    }
    return found;
}

profile profile_average(const double *errors, row_range rows, reversal_list all, double rate_hz,
                        double tooth_hz) {
    const size_t margin = MIN((size_t)lround(REVERSAL_MARGIN_S * rate_hz), rows.count);
    tally *sums = NEW(tally, 2 * margin + 1);
    size_t reversal_count = 0;
    size_t next_row = rows.first;
    for (size_t i = 0; i < all.count; i++) {
        const reversal *turn = &all.items[i];
        if (turn->first_new >= next_row && turn->first_new < rows.first + rows.count) {
            add_reversal(sums, margin, turn, &errors[turn->near.first - rows.first]);
            reversal_count++;
            /* An axis that dithers counts once in a while, which also bounds the work. */
            next_row = turn->first_new + margin / 4;
        }
    }
    profile found = profile_of(sums, margin, rate_hz, tooth_hz);
    found.reversal_count = reversal_count;
    return found;
}
