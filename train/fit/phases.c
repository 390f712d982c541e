#include "fit/phases.h"

#include "freeze/formula.h"
#include "freeze/runner.h"
#include "signal/units.h"
#include "stages/range.h"

#include <math.h>

static size_t add_dq(builder *net, const layout *recordings, const phase_rule *rule) {
    const size_t angle = rule->parts.items[rule->parts.count - 1];
    const double parameters[] = {rule->pole_pairs *
                                     unit_factor(layout_unit(recordings, angle), "rev"),
                                 rule->angle_offset_deg / 360};
    return builder_add(net, rule->parts, (stage_plan){KERF_PARK, 0, 0, 2, parameters})
        .items[rule->kind == PHASES_Q];
}

static size_t add_rms(builder *net, const phase_rule *rule) {
    const double share = 1 / sqrt(3);
    size_t *phases = rule->parts.items;
    const weighted_sum scaled[] = {
        {0, {&phases[0], 1}, (double[]){share}},
        {0, {&phases[1], 1}, (double[]){share}},
        /* Without a sensor on it, the third phase is what the other two leave. */
        {0, rule->parts.count == 3 ? (indices){&phases[2], 1} : rule->parts,
         (double[]){share, share}}};
    return formula_norm(net, builder_add_sums(net, scaled, 3).items, 3);
}

/* The input less its high-pass. */
static indices add_smoothing(builder *net, indices phase, double steps) {
    const double decay = exp(-1 / steps);
    const indices ripple = builder_add(net, phase, (stage_plan){KERF_HIGHPASS, 0, 0, 1, &decay});
    return indices_range(FORMULA_SUM(net, 0, {-decay, ripple.items[0]}, {1, phase.items[0]}), 1);
}

static size_t add_range(builder *net, double rate_hz, const phase_rule *rule) {
    const double block = ceil(rule->window_s * rate_hz / RANGE_BLOCKS);
    if (block < 1 || block > KERF_MOST_VALUES) {
        node_fail(rule->named,
                  "the range of a phase needs a sample rate, and a window of at most %d samples",
                  RANGE_BLOCKS * KERF_MOST_VALUES);
    }
    builder_need_warm_up(net, (size_t)block * RANGE_BLOCKS);
    const indices phase = rule->smoothing_s > 0
                              ? add_smoothing(net, rule->parts, rule->smoothing_s * rate_hz)
                              : rule->parts;
    return builder_add(net, phase, (stage_plan){KERF_RANGE, .size = (size_t)block, .out_count = 1})
        .items[0];
}

indices phases_add(builder *net, const layout *recordings) {
    const config *rules = recordings->config;
    indices meant = indices_range(0, rules->input_count);
    for (size_t p = 0; p < rules->phase_count; p++) {
        const phase_rule *rule = &rules->phases[p];
        const bool has_angle = rule->kind == PHASES_D || rule->kind == PHASES_Q;
        const indices phases = {rule->parts.items, rule->parts.count - has_angle};
        layout_require_one_unit(recordings, 0, phases, "a current from its phases");
        meant.items[rule->parts.items[0]] =
            rule->kind == PHASES_RANGE ? add_range(net, recordings->rate_hz, rule)
            : rule->kind == PHASES_RMS ? add_rms(net, rule)
                                       : add_dq(net, recordings, rule);
    }
    return meant;
}

const dataset *phases_computed(const builder *net, const dataset *data) {
    if (data->layout->config->phase_count == 0) {
        return data;
    }
    dataset *computed = NEW(dataset, 1);
    *computed = *data;
    computed->computed_inputs = runner_probe(net, indices_range(0, data->input_count), data).cells;
    return computed;
}
