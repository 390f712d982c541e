/* A Kalman disturbance observer for each force's axis. See docs/reference/observer.md. */
#include "base/progress.h"
#include "fit/kalman/identify.h"
#include "fit/kalman/observer.h"

#include <math.h>

static fit_result fit(const fit_job *job) {
    const dataset *data = job->data;
    if (data->layout->config->axis_count == 0 || data->layout->rate_hz == 0) {
        fail("%s: the observer needs `axes`, recorded against time", data->layout->config->path);
    }
    const bool has_profile =
        node_choice_or_first(job->settings, "friction", NAMES("model", "profile")) == 1;
    double *reach = NEW(double, data->input_count + data->target_count);
    fit_result result = {.figures = json_owned(json_pack("{s:[]}", "axes")), .reach = reach};
    buffer details = {0};
    bool has_servo = false;
    for (size_t t = 0; t < data->target_count; t++) {
        drive axis = drive_read(job, t);
        progress_show("identifying axis %s", axis.axis->name);
        identify_mechanics(&axis);
        has_servo = axis.has_servo;
        if (has_servo) {
            identify_servo(&axis);
        }
        observer_tune(&axis);
        const size_t load =
            has_profile ? observer_add_with_profile(&axis) : observer_add(&axis, true);
        indices_add(&result.estimates, observer_equalise(&axis, load));
        reach[axis.axis->current] = axis.value[DRIVE_MAX_CURRENT];
        reach[data->input_count + t] = fabs(axis.value[DRIVE_MAX_CURRENT] *
                                            axis.value[DRIVE_FORCE_CONSTANT] / axis.force_scale);
        json_array_append_new(json_object_get(result.figures, "axes"),
                              drive_describe(&axis, &details));
        if (!axis.has_force) {
            buffer_print(&details,
                         "  No force was measured, so its band is too narrow for a cut.\n");
        }
    }
    result.details = details.bytes;
    result.summary =
        text_format("Kalman observer of %s, less %s", has_servo ? "the full servo" : "a rigid axis",
                    has_profile ? "an air cut's friction profile" : "modelled friction");
    return result;
}

const estimator kalman_estimator = {"kalman",
                                    NAMES("kind", "friction", "servo", "equalise", DRIVE_KEYS),
                                    .fit = fit, .needs_no_force = true};
