#include "fit/filters.h"

#include "signal/motion.h"

#include <math.h>

/* A feed drive passes nothing faster, so finer differences would be noise. */
#define SHORTEST_CHANGE_S 0.001

indices filter_lags(const fit_job *job, indices values, size_t lags) {
    if (lags == 0) {
        return (indices){0};
    }
    builder_need_warm_up(job->net, lags);
    return builder_add(job->net, values, (stage_plan){KERF_LAG, .out_count = lags * values.count});
}

size_t filter_delay(const fit_job *job, size_t value, size_t steps) {
    return steps ? filter_lags(job, indices_range(value, 1), steps).items[steps - 1] : value;
}

indices filter_highpasses(const fit_job *job, size_t value, number_list time_constants_s) {
    double *decays = NEW(double, time_constants_s.count);
    for (size_t i = 0; i < time_constants_s.count; i++) {
        const double steps = time_constants_s.items[i] * job->data->layout->rate_hz;
        decays[i] = steps > 0 ? exp(-1 / steps) : 0;
        builder_need_warm_up(job->net, (size_t)ceil(steps) + 2);
    }
    return builder_add(
        job->net, indices_range(value, 1),
        (stage_plan){KERF_HIGHPASS, .out_count = time_constants_s.count, .parameters = decays});
}

size_t filter_change_steps(const fit_job *job) {
    return (size_t)fmax(1, round(SHORTEST_CHANGE_S * job->data->layout->rate_hz));
}

indices filter_changes(const fit_job *job, size_t value, size_t count) {
    const size_t steps = filter_change_steps(job);
    indices changes = filter_highpasses(job, value, NUMBERS(steps > 1 ? SHORTEST_CHANGE_S : 0));
    const indices earlier = filter_lags(job, changes, (count - 1) * steps);
    for (size_t i = steps - 1; i < earlier.count; i += steps) {
        indices_add(&changes, earlier.items[i]);
    }
    builder_need_warm_up(job->net, count * steps + 1);
    return changes;
}

motion filter_motion(const fit_job *job, size_t axis_index) {
    const double speed = motion_top_speed(job->data, axis_index);
    /* For an axis that only twitches, any scale will do. */
    return (motion){job->data->layout->config->axes[axis_index].velocity, speed > 0 ? speed : 1};
}

indices filter_directions(const fit_job *job, motion of, number_list shares) {
    double *parameters = NEW(double, 2 * shares.count);
    for (size_t i = 0; i < shares.count; i++) {
        parameters[shares.count + i] = 1 / (shares.items[i] * of.top_speed);
    }
    return builder_add(job->net, indices_range(of.velocity, 1),
                       (stage_plan){KERF_DENSE, KERF_TANH, 1, shares.count, parameters});
}

indices filter_presliding(const fit_job *job, motion of, number_list times_s) {
    double *gains = NEW(double, times_s.count);
    for (size_t i = 0; i < times_s.count; i++) {
        gains[i] = 1 / (job->data->layout->rate_hz * times_s.items[i] * of.top_speed);
    }
    return builder_add(
        job->net, indices_range(of.velocity, 1),
        (stage_plan){KERF_PRESLIDING, .out_count = times_s.count, .parameters = gains});
}
