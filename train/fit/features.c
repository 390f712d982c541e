#include "fit/features.h"

#include "fit/filters.h"
#include "fit/linear.h"
#include "freeze/formula.h"
#include "signal/motion.h"

enum { PHYSICAL_CHANGES = 4, LOCAL_CHANGES = 5 };

/* Where the direction of motion is taken to flip, as a share of the usual top speed. */
#define COULOMB_SHARE 0.02
#define ACCELERATION_SMOOTHING_S 0.004
#define DIRECTION_SHARES NUMBERS(0.015, 0.06, 0.25)

static const config *rules_of(const fit_job *job) {
    return job->data->layout->config;
}

static indices measured_inputs(const fit_job *job) {
    return indices_range(0, config_feature_count(rules_of(job)));
}

static indices plain_inputs(const fit_job *job) {
    const size_t first = 2 * rules_of(job)->axis_count;
    return indices_range(first, measured_inputs(job).count - first);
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
    indices features = measured_inputs(job);
    indices_add_all(&features, filter_lags(job, features, lags));
    return features;
}

indices features_rigid_body(const fit_job *job) {
    indices features = measured_inputs(job);
    for (size_t a = 0; a < rules_of(job)->axis_count; a++) {
        const motion moving = filter_motion(job, a);
        indices_add_all(&features, filter_directions(job, moving, NUMBERS(COULOMB_SHARE)));
        indices_add_all(&features, filter_highpasses(job, moving.velocity,
                                                     NUMBERS(0, ACCELERATION_SMOOTHING_S)));
    }
    return features;
}

static void add_physical(const fit_job *job, size_t axis_index, feature_set *to) {
    const size_t current = rules_of(job)->axes[axis_index].current;
    const motion moving = filter_motion(job, axis_index);
    indices *hidden = &to->hidden;
    indices_add(hidden, current);
    indices_add_all(hidden, filter_highpasses(job, current, NUMBERS(0.004, 0.016, 0.064, 0.256)));
    indices_add_all(hidden, filter_changes(job, current, PHYSICAL_CHANGES));
    indices_add_all(hidden, filter_changes(job, moving.velocity, PHYSICAL_CHANGES));
    indices_add_all(hidden, filter_directions(job, moving, DIRECTION_SHARES));
    indices_add_all(hidden, filter_presliding(job, moving, NUMBERS(0.0005, 0.002, 0.008, 0.04)));
    indices_add(&to->linear, moving.velocity);
}

static void add_slow(const fit_job *job, size_t axis_index, feature_set *to) {
    const size_t current = rules_of(job)->axes[axis_index].current;
    const motion moving = filter_motion(job, axis_index);
    indices *hidden = &to->hidden;
    indices_add(hidden, current);
    indices_add_all(hidden,
                    filter_highpasses(job, current, NUMBERS(0, 0.004, 0.016, 0.064, 0.256, 1.024)));
    indices_add_all(hidden,
                    filter_highpasses(job, moving.velocity, NUMBERS(0, 0.004, 0.016, 0.064)));
    indices_add_all(hidden, filter_directions(job, moving, DIRECTION_SHARES));
    indices_add_all(
        hidden, filter_presliding(job, moving, NUMBERS(0.0005, 0.002, 0.008, 0.04, 0.16, 0.64)));
    indices_add(&to->linear, moving.velocity);
}

static motion delayed_motion(const fit_job *job, size_t axis_index) {
    motion moving = filter_motion(job, axis_index);
    moving.velocity = filter_delay(job, moving.velocity, job->hindsight_steps);
    return moving;
}

static void add_local(const fit_job *job, size_t axis_index, feature_set *to) {
    const axis_rule *rule = &rules_of(job)->axes[axis_index];
    const size_t changes = LOCAL_CHANGES + job->hindsight_steps / filter_change_steps(job);
    const motion then = delayed_motion(job, axis_index);
    indices *hidden = &to->hidden;
    indices_add(hidden, filter_delay(job, rule->current, job->hindsight_steps));
    indices_add_all(hidden, filter_changes(job, rule->current, changes));
    indices_add_all(hidden, filter_changes(job, rule->velocity, changes));
    indices_add_all(hidden, filter_directions(job, then, DIRECTION_SHARES));
    indices_add_all(hidden, filter_presliding(job, then, NUMBERS(0.0005, 0.002, 0.008)));
    indices_add(&to->linear, then.velocity);
}

/* Of one axis, or of each for NO_AXIS; then the plain inputs. */
static feature_set of_axes(const fit_job *job, size_t axis_index,
                           void (*add)(const fit_job *, size_t, feature_set *)) {
    feature_set made = {0};
    for (size_t a = 0; a < rules_of(job)->axis_count; a++) {
        if (axis_index == NO_AXIS || axis_index == a) {
            add(job, a, &made);
        }
    }
    indices_add_all(&made.hidden, plain_inputs(job));
    return made;
}

/* The friction that another force adds: the size of its linear estimate, times this direction. */
static size_t add_load_friction(const fit_job *job, size_t own_axis, size_t other_target) {
    feature_set other = of_axes(job, motion_axis_of_target(rules_of(job), other_target), add_local);
    indices_add_all(&other.hidden, other.linear);
    const size_t force = linear_fit(job, other.hidden, indices_range(other_target, 1)).items[0];
    const size_t load = formula_magnitude(job->net, force);
    const indices direction = filter_presliding(job, delayed_motion(job, own_axis), NUMBERS(0.002));
    return formula_product(job->net, load, direction.items[0]);
}

feature_set features_physical(const fit_job *job, size_t target) {
    (void)target;
    return of_axes(job, NO_AXIS, add_physical);
}

feature_set features_local(const fit_job *job, size_t target) {
    const size_t own_axis = motion_axis_of_target(rules_of(job), target);
    feature_set made = of_axes(job, own_axis, add_local);
    for (size_t other = 0; own_axis != NO_AXIS && other < job->data->target_count; other++) {
        const size_t other_axis = motion_axis_of_target(rules_of(job), other);
        if (other_axis != NO_AXIS && other_axis != own_axis) {
            indices_add(&made.linear, add_load_friction(job, own_axis, other));
        }
    }
    return made;
}

feature_set features_slow(const fit_job *job, size_t target) {
    return of_axes(job, motion_axis_of_target(rules_of(job), target), add_slow);
}
