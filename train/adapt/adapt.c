#include "adapt/adapt.h"

#include "fit/phases.h"
#include "freeze/thaw.h"

#include <string.h>

/* Appends the current less the correction. */
static size_t add_corrected(const fit_job *job, size_t axis_index, size_t current, double top_speed,
                            const double *correction) {
    weighted_sum sum = {-correction[FRICTION_OFFSET], friction_terms(job, axis_index, top_speed),
                        NEW(double, FRICTION_TERM_COUNT + 1)};
    for (size_t t = 0; t < FRICTION_TERM_COUNT; t++) {
        sum.weights[t] = -correction[t];
    }
    indices_add(&sum.terms, current);
    sum.weights[FRICTION_TERM_COUNT] = 1;
    return builder_add_sums(job->net, &sum, 1).items[0];
}

static buffer freeze_corrected(const frozen_net *net, const dataset *air, drift *drifts) {
    const config *rules = net->layout->config;
    const fit_job job = {air, .net = thaw_inputs(&net->net)};
    const indices currents = phases_add(job.net, net->layout);
    json_t *corrections = json_owned(json_array());
    indices old = {0};
    indices new = {0};
    for (size_t a = 0; a < rules->axis_count; a++) {
        drift *found = &drifts[a];
        const size_t current = currents.items[rules->axes[a].current];
        double earlier[FRICTION_TERM_COUNT + 1];
        const bool was_corrected = friction_weights_from_json(
            json_array_get(json_object_get(net->notes, "corrections"), a), earlier);
        if (found->verdict == DRIFT_AT_REST) {
            memcpy(found->correction, earlier, sizeof earlier);
        }
        const bool is_corrected =
            found->verdict == DRIFT_CORRECTED || (found->verdict == DRIFT_AT_REST && was_corrected);
        /* Built again, the earlier correction is recognised as the net's own stage. */
        indices_add(&old, was_corrected ? add_corrected(&job, a, current, found->top_speed, earlier)
                                        : current);
        indices_add(&new, is_corrected
                              ? add_corrected(&job, a, current, found->top_speed, found->correction)
                              : current);
        json_array_append_new(corrections, is_corrected ? friction_weights_json(found->correction)
                                                        : json_null());
    }
    json_t *notes = json_owned(json_copy(net->notes));
    json_object_set(notes, "corrections", corrections);
    net_outputs outputs = thaw_stages(job.net, &net->net, old, new);
    outputs.notes = json_to_text(notes);
    return builder_freeze(job.net, outputs);
}

adaptation adapt_net(const frozen_net *net, source_list air_cuts) {
    const size_t axis_count = net->layout->config->axis_count;
    if (axis_count == 0) {
        fail("%s: has no axes, and so no friction to follow", net->path);
    }
    const dataset *air = dataset_for_scoring(net->layout, air_cuts);
    builder *front = thaw_inputs(&net->net);
    builder_redefine_inputs(front, phases_add(front, net->layout));
    const fit_job job = {phases_computed(front, air), .net = front};

    adaptation done = {.drifts = NEW(drift, axis_count)};
    size_t counts[DRIFT_CORRECTED + 1] = {0};
    for (size_t a = 0; a < axis_count; a++) {
        done.drifts[a] =
            drift_measure(&job, a, json_array_get(json_object_get(net->notes, "friction"), a));
        counts[done.drifts[a].verdict]++;
    }
    if (counts[DRIFT_UNKNOWN] == axis_count) {
        fail("%s: does not know its axes' friction, since no output lies along one; train it again "
             "with an air cut under `air`",
             net->path);
    }
    if (counts[DRIFT_SLIGHT] + counts[DRIFT_CORRECTED] == 0) {
        fail("%s: no axis moves for half a second at between a quarter and all of its feed in "
             "training, so the friction cannot be measured",
             air_cuts.items[0].path);
    }
    done.bytes = freeze_corrected(net, air, done.drifts);
    return done;
}
