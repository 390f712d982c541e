#include "fit/features.h"

#include "signal/motion.h"

#include <math.h>

enum { DIFFERENCE_COUNT = 4 };

/* Where the direction of motion is taken to flip, as a share of the usual top speed. */
#define COULOMB_SHARE 0.02
#define ACCELERATION_SMOOTHING_S 0.004

typedef struct {
    const double *items;
    size_t count;
} numbers;

#define NUMBERS(...)                                                                               \
    ((numbers){(const double[]){__VA_ARGS__}, sizeof((double[]){__VA_ARGS__}) / sizeof(double)})

static indices add_lags(builder *net, indices in, size_t lags) {
    builder_need_warm_up(net, lags);
    return builder_add(net, in, (stage_plan){KERF_LAG, .out_count = lags * in.count});
}

/* A time constant of 0 gives the one-step difference. */
static indices add_highpasses(const fit_job *job, size_t input, numbers time_constants_s) {
    double *decays = NEW(double, time_constants_s.count);
    for (size_t i = 0; i < time_constants_s.count; i++) {
        const double steps = time_constants_s.items[i] * job->data->layout->rate_hz;
        decays[i] = steps > 0 ? exp(-1 / steps) : 0;
        builder_need_warm_up(job->net, (size_t)ceil(steps) + 2);
    }
    return builder_add(
        job->net, indices_range(input, 1),
        (stage_plan){KERF_HIGHPASS, .out_count = time_constants_s.count, .parameters = decays});
}

static indices add_differences(const fit_job *job, size_t input) {
    indices differences = add_highpasses(job, input, NUMBERS(0));
    indices_add_all(&differences, add_lags(job->net, differences, DIFFERENCE_COUNT - 1));
    builder_need_warm_up(job->net, DIFFERENCE_COUNT + 1);
    return differences;
}

/* tanh(v / s), with each s a share of the top speed. */
static indices add_directions(builder *net, size_t velocity, double top_speed, numbers shares) {
    double *parameters = NEW(double, 2 * shares.count);
    for (size_t i = 0; i < shares.count; i++) {
        parameters[shares.count + i] = 1 / (shares.items[i] * top_speed);
    }
    return builder_add(net, indices_range(velocity, 1),
                       (stage_plan){KERF_DENSE, KERF_TANH, 1, shares.count, parameters});
}

/* Each length is the travel in that time at the top speed. */
static indices add_presliding(const fit_job *job, size_t velocity, double top_speed,
                              numbers times_s) {
    double *gains = NEW(double, times_s.count);
    for (size_t i = 0; i < times_s.count; i++) {
        gains[i] = 1 / (job->data->layout->rate_hz * times_s.items[i] * top_speed);
    }
    return builder_add(
        job->net, indices_range(velocity, 1),
        (stage_plan){KERF_PRESLIDING, .out_count = times_s.count, .parameters = gains});
}

static double top_speed_of(const fit_job *job, size_t axis_index) {
    const double speed = motion_top_speed(job->data, axis_index);
    return speed > 0 ? speed : 1; /* an axis that only twitches: any scale will do */
}

size_t features_lag_setting(const fit_job *job) {
    const bool is_table = job->data->layout->rate_hz == 0;
    const size_t lags = node_whole_or(job->settings, "lags", is_table ? 0 : 1, 0, MOST_LAGS);
    if (lags > 0 && is_table) {
        node_fail(node_get(job->settings, "lags"),
                  "a table of cuts has no earlier samples; give `time` or `rate` if it is none");
    }
    return lags;
}

indices features_lagged(const fit_job *job, size_t lags) {
    indices features = indices_range(0, job->data->input_count);
    if (lags > 0) {
        indices_add_all(&features, add_lags(job->net, features, lags));
    }
    return features;
}

indices features_rigid_body(const fit_job *job) {
    const config *rules = job->data->layout->config;
    indices features = indices_range(0, rules->input_count);
    for (size_t a = 0; a < rules->axis_count; a++) {
        const size_t velocity = rules->axes[a].velocity;
        indices_add_all(&features, add_directions(job->net, velocity, top_speed_of(job, a),
                                                  NUMBERS(COULOMB_SHARE)));
        indices_add_all(&features,
                        add_highpasses(job, velocity, NUMBERS(0, ACCELERATION_SMOOTHING_S)));
    }
    return features;
}

physical_features features_physical(const fit_job *job) {
    const config *rules = job->data->layout->config;
    physical_features made = {0};
    for (size_t a = 0; a < rules->axis_count; a++) {
        const size_t current = rules->axes[a].current;
        const size_t velocity = rules->axes[a].velocity;
        const double top_speed = top_speed_of(job, a);
        indices_add(&made.hidden, current);
        indices_add_all(&made.hidden,
                        add_highpasses(job, current, NUMBERS(0.004, 0.016, 0.064, 0.256)));
        indices_add_all(&made.hidden, add_differences(job, current));
        indices_add_all(&made.hidden, add_differences(job, velocity));
        indices_add_all(&made.hidden,
                        add_directions(job->net, velocity, top_speed, NUMBERS(0.015, 0.06, 0.25)));
        indices_add_all(&made.hidden, add_presliding(job, velocity, top_speed,
                                                     NUMBERS(0.0005, 0.002, 0.008, 0.04)));
        indices_add(&made.linear, velocity);
    }
    const size_t first_plain = 2 * rules->axis_count;
    indices_add_all(&made.hidden, indices_range(first_plain, rules->input_count - first_plain));
    return made;
}
