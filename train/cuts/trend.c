#include "cuts/trend.h"

#include "maths/statistics.h"

#include <math.h>

/* 40 % of the differences between two normal values are within 0.742 standard deviations. */
#define QUIET_SHARE 0.4
#define QUIET_DEVIATIONS 0.742

trend trend_of(const dataset *data, row_range rows, double window_s) {
    const double step = fmax(1, round(window_s * data->layout->rate_hz / POINTS_PER_WINDOW));
    if (step * POINTS_PER_WINDOW > (double)rows.count) {
        return (trend){0};
    }
    trend made = {.width = data->input_count, .step = (size_t)step};
    const size_t window = made.step * POINTS_PER_WINDOW;
    made.count = (rows.count - window) / made.step + 1;
    made.first_row = rows.first + window / 2;
    made.points = NEW(double, made.count *made.width);
    for (size_t k = 0; k < window; k++) {
        /* A Hann window: it leaves under 3 % of any ripple with two periods or more in it. */
        const double weight = (1 - cos(2 * M_PI * (double)k / (double)window)) / (double)window;
        for (size_t p = 0; p < made.count; p++) {
            for (size_t i = 0; i < made.width; i++) {
                made.points[p * made.width + i] +=
                    weight * dataset_input(data, rows.first + p * made.step + k, i);
            }
        }
    }
    return made;
}

row_range trend_rows(const trend *of, span points) {
    return (row_range){of->first_row + points.first * of->step - of->step / 2,
                       (points.end - points.first) * of->step};
}

void trend_extend(const trend *of, span *points, double *mean) {
    const double *next = trend_at(of, points->end++);
    for (size_t i = 0; i < of->width; i++) {
        mean[i] += (next[i] - mean[i]) / (double)(points->end - points->first);
    }
}

double *trend_level(const trend *of, span points) {
    double *level = NEW(double, of->width);
    double *values = NEW(double, points.end - points.first);
    for (size_t i = 0; i < of->width; i++) {
        for (size_t p = points.first; p < points.end; p++) {
            values[p - points.first] = trend_at(of, p)[i];
        }
        level[i] = quantile(values, points.end - points.first, 0.5);
    }
    release(values);
    return level;
}

double trend_noise(const trend *of, span points, size_t input) {
    double *changes = NEW(double, points.end - points.first);
    size_t count = 0;
    for (size_t p = points.first; p + POINTS_PER_WINDOW < points.end; p++) {
        changes[count++] =
            fabs(trend_at(of, p + POINTS_PER_WINDOW)[input] - trend_at(of, p)[input]);
    }
    const double noise = count ? quantile(changes, count, QUIET_SHARE) / QUIET_DEVIATIONS : 0;
    release(changes);
    return noise;
}
