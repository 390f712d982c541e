/* The entries under `columns` that compute a current from phase currents. */
#include "config/phases.h"

static const char *const kind_names[] = {
    [PHASES_D] = "d", [PHASES_Q] = "q", [PHASES_RMS] = "rms", [PHASES_RANGE] = "range"};

const node *phases_listed(const node *entry) {
    for (size_t kind = 0; entry && entry->kind == NODE_MAP && kind < COUNT_OF(kind_names); kind++) {
        if (node_get(entry, kind_names[kind])) {
            return node_get(entry, kind_names[kind]);
        }
    }
    return NULL;
}

phase_rule phases_read(const node *entry) {
    const node *phases = phases_listed(entry);
    phase_rule rule = {.named = entry};
    while (node_get(entry, kind_names[rule.kind]) != phases) {
        rule.kind++;
    }
    const size_t count = node_length(phases);
    if (rule.kind == PHASES_RANGE ? count != 1 : count < 2 || count > 3) {
        node_fail(phases, "%s takes %s", phases->key,
                  rule.kind == PHASES_RANGE ? "one phase" : "two or three phases");
    }
    if (rule.kind == PHASES_RANGE) {
        node_allow(entry, NAMES("range", "window", "smoothing"));
        rule.window_s = node_positive(node_require(entry, "window"));
        rule.smoothing_s = node_positive_or(entry, "smoothing", 0);
    } else if (rule.kind == PHASES_RMS) {
        node_allow(entry, NAMES("rms"));
    } else {
        node_allow(entry, NAMES(kind_names[rule.kind], "angle", "pole_pairs", "angle_offset"));
        node_require(entry, "angle");
        rule.pole_pairs = (double)node_whole_or(entry, "pole_pairs", 1, 1, 1000);
        rule.angle_offset_deg = node_number_or(entry, "angle_offset", 0);
    }
    return rule;
}
