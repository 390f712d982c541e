#include "signal/motion.h"

#include "base/text.h"
#include "maths/statistics.h"

#include <math.h>
#include <string.h>

#define SMOOTHING_S 0.2
#define REST_SHARE 0.02
#define TOP_SHARE 0.95

/* A centred mean, over fewer rows near the stretch's ends. */
static void smooth_stretch(const dataset *data, size_t input, row_range rows, double *smooth) {
    const size_t reach = (size_t)lround(SMOOTHING_S / 2 * data->layout->rate_hz);
    const size_t end = rows.first + rows.count;
    size_t low = rows.first;
    size_t high = rows.first;
    double sum = 0;
    for (size_t r = rows.first; r < end; r++) {
        for (; high < end && high <= r + reach; high++) {
            sum += dataset_input(data, high, input);
        }
        for (; low + reach < r; low++) {
            sum -= dataset_input(data, low, input);
        }
        smooth[r] = sum / (double)(high - low);
    }
}

double *motion_smooth_velocity(const dataset *data, size_t axis_index) {
    double *smooth = NEW(double, data->row_count);
    for (size_t s = 0; s < data->stretch_count; s++) {
        smooth_stretch(data, data->layout->config->axes[axis_index].velocity, data->stretches[s],
                       smooth);
    }
    return smooth;
}

/* Of the speeds from `least` up. */
static double top_speed_of(const double *smooth, row_range rows, double least) {
    double *speeds = NEW(double, rows.count);
    size_t count = 0;
    for (size_t r = rows.first; r < rows.first + rows.count; r++) {
        if (fabs(smooth[r]) >= least) {
            speeds[count++] = fabs(smooth[r]);
        }
    }
    const double top = quantile(speeds, count, TOP_SHARE);
    release(speeds);
    return top;
}

double motion_top_speed(const dataset *data, size_t axis_index) {
    double *smooth = motion_smooth_velocity(data, axis_index);
    const row_range all = {0, data->row_count};
    const double top = top_speed_of(smooth, all, REST_SHARE * top_speed_of(smooth, all, 0));
    release(smooth);
    return top;
}

static void find_in_stretch(reversal_list *found, const double *smooth, row_range rows,
                            double rest_speed, size_t margin) {
    const size_t end = rows.first + rows.count;
    int direction = 0;
    size_t last_moving = 0;
    for (size_t r = rows.first; r < end; r++) {
        if (fabs(smooth[r]) < rest_speed || smooth[r] == 0) {
            continue;
        }
        const int now = smooth[r] > 0 ? 1 : -1;
        if (now == -direction) {
            const size_t first = last_moving - MIN(margin, last_moving - rows.first);
            const row_range near = {first, MIN(r + margin + 1, end) - first};
            APPEND(found->items, found->count) = (reversal){last_moving, r, near, now};
        }
        direction = now;
        last_moving = r;
    }
}

reversal_list motion_reversals(const dataset *data, size_t axis_index) {
    double *smooth = motion_smooth_velocity(data, axis_index);
    const size_t margin = (size_t)lround(REVERSAL_MARGIN_S * data->layout->rate_hz);
    reversal_list found = {0};
    size_t s = 0;
    for (size_t f = 0; f < data->file_count; f++) {
        const row_range rows = data->files[f].rows;
        const double rest_speed = REST_SHARE * top_speed_of(smooth, rows, 0);
        for (; s < data->stretch_count && data->stretches[s].first < rows.first + rows.count; s++) {
            find_in_stretch(&found, smooth, data->stretches[s], rest_speed, margin);
        }
    }
    release(smooth);
    return found;
}

const bool *motion_near_reversals(const dataset *data, size_t output) {
    const config *rules = data->layout->config;
    const size_t own_axis = motion_axis_of_output(rules, output);
    bool *is_near = NEW(bool, data->row_count);
    for (size_t a = 0; a < rules->axis_count; a++) {
        if (own_axis != NO_AXIS && own_axis != a) {
            continue;
        }
        const reversal_list found = motion_reversals(data, a);
        for (size_t i = 0; i < found.count; i++) {
            memset(&is_near[found.items[i].near.first], true, found.items[i].near.count);
        }
    }
    return is_near;
}

static size_t axis_in_name(const config *rules, const char *name) {
    const size_t length = strlen(name);
    for (size_t a = 0; a < rules->axis_count; a++) {
        const size_t axis_length = strlen(rules->axes[a].name);
        if (axis_length < length &&
            text_matches(name + length - axis_length, rules->axes[a].name)) {
            return a;
        }
    }
    return NO_AXIS;
}

size_t motion_axis_of_target(const config *rules, size_t target) {
    if (rules->axis_count == 1) {
        return 0;
    }
    bool any_is_named = false;
    for (size_t j = 0; j < rules->target_count; j++) {
        any_is_named |= axis_in_name(rules, config_target(rules, j)->name) != NO_AXIS;
    }
    if (any_is_named) {
        return axis_in_name(rules, config_target(rules, target)->name);
    }
    return rules->target_count == rules->axis_count ? target : NO_AXIS;
}

size_t motion_axis_of_output(const config *rules, size_t output) {
    const indices parts = rules->outputs[output].targets;
    return parts.count == 1 ? motion_axis_of_target(rules, parts.items[0]) : NO_AXIS;
}
