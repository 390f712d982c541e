#include "fit/calibration/roles.h"

#include "signal/units.h"

#include <math.h>
#include <string.h>

#define REST_SHARE 0.01

static role role_of_signal(const dataset *data, size_t signal, const char *unit, const node *at) {
    const char *name = layout_name(data->layout, signal);
    const char *given = layout_unit(data->layout, signal);
    const double factor = unit_factor(given, unit);
    if (isnan(factor)) {
        node_fail(at,
                  "%s is in %s, which cannot be converted to %s; name another column, or give "
                  "it a `scale` and a `unit` under `columns`",
                  name, given, unit);
    }
    return (role){name, unit[0] ? unit : given, signal, factor, data};
}

role role_required(const fit_job *job, const char *key, const char *unit) {
    const node *named = node_require(job->settings, key);
    const size_t count = config_feature_count(job->data->layout->config);
    const char **names = NEW(const char *, count);
    for (size_t i = 0; i < count; i++) {
        names[i] = layout_name(job->data->layout, i);
        if (strcmp(names[i], node_text(named)) == 0) {
            return role_of_signal(job->data, i, unit, named);
        }
    }
    node_fail(named, "%s names \"%s\", which is not among the `inputs`; %s", key, node_text(named),
              text_suggest(node_text(named), names, count));
}

role role_optional(const fit_job *job, const char *key, const char *unit) {
    return node_get(job->settings, key) ? role_required(job, key, unit) : (role){.unit = unit};
}

role role_force(const fit_job *job) {
    const dataset *data = job->data;
    if (data->target_count != 1 || data->layout->config->axis_count > 0) {
        node_fail(job->settings, "a calibration takes plain `inputs`, no `axes`, and one force "
                                 "under `outputs`; write a config for each drive");
    }
    return role_of_signal(data, data->input_count, "N", job->settings);
}

double role_at(role of, size_t row) {
    return of.name ? of.factor * dataset_signal(of.data, row, of.signal) : 0;
}

double role_peak(role of, indices rows) {
    double peak = 0;
    for (size_t i = 0; i < rows.count; i++) {
        peak = fmax(peak, fabs(role_at(of, rows.items[i])));
    }
    return peak;
}

double role_rest_speed(const fit_job *job, role speed) {
    const indices cuts = dataset_cut_rows(job->data, job->rows); /* air moves may be rapids */
    const double peak = role_peak(speed, cuts.count ? cuts : job->rows);
    return node_positive_or(job->settings, "rest_speed", REST_SHARE * peak);
}

size_t role_input(builder *net, role of) {
    return of.factor == 1 ? of.signal : FORMULA_SUM(net, 0, {of.factor, of.signal});
}

indices role_estimate(const fit_job *job, size_t newtons, role speed) {
    size_t force = FORMULA_SUM(job->net, 0, {1 / role_force(job).factor, newtons});
    if (speed.name) {
        force = formula_guard(job->net, force, speed.signal,
                              role_rest_speed(job, speed) / speed.factor);
    }
    return indices_range(force, 1);
}

indices rows_in_motion(const fit_job *job, indices rows, role speed) {
    const double rest = role_rest_speed(job, speed);
    indices moving = {0};
    for (size_t i = 0; i < rows.count; i++) {
        if (!speed.name || fabs(role_at(speed, rows.items[i])) > rest) {
            indices_add(&moving, rows.items[i]);
        }
    }
    return moving;
}

indices rows_positive(indices rows, role of) {
    indices kept = {0};
    for (size_t i = 0; i < rows.count; i++) {
        if (role_at(of, rows.items[i]) > 0) {
            indices_add(&kept, rows.items[i]);
        }
    }
    return kept;
}

void rows_require(const fit_job *job, indices rows, size_t least, const char *condition) {
    const char *path = job->data->layout->config->path;
    if (rows.count < least) {
        fail("%s: this calibration needs at least %zu cuts in which %s, and has %zu", path, least,
             condition, rows.count);
    }
    const size_t offered = dataset_cut_rows(job->data, job->rows).count;
    if (rows.count < offered) {
        warn("%s: only the %zu of %zu cuts in which %s are fitted", path, rows.count, offered,
             condition);
    }
}
