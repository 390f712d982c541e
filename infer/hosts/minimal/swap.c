#include "swap.h"

#include <stdbool.h>
#include <string.h>

static bool same_channel(kerf_channel a, kerf_channel b) {
    return strcmp(a.name, b.name) == 0 && strcmp(a.unit, b.unit) == 0;
}

static bool interchangeable(const kerf_net *a, const kerf_net *b) {
    bool same = a->input_count == b->input_count && a->output_count == b->output_count &&
                a->sample_rate_hz == b->sample_rate_hz;
    for (size_t i = 0; same && i < a->input_count; i++) {
        same = same_channel(kerf_net_input(a, i), kerf_net_input(b, i));
    }
    for (size_t i = 0; same && i < a->output_count; i++) {
        same = same_channel(kerf_net_output(a, i), kerf_net_output(b, i));
    }
    return same;
}

const char *swap_load(swapper *nets, FILE *file) {
    if (nets->warming) {
        return "another net is still warming up";
    }
    slot *spare = &nets->slots[nets->live == &nets->slots[0]];
    const size_t size = fread(spare->bytes, 1, sizeof spare->bytes, file);
    if (!feof(file)) {
        return "it is unreadable, or too large for a slot";
    }
    kerf_status status = kerf_net_open(&spare->net, spare->bytes, size);
    if (status == KERF_OK) {
        status = kerf_state_init(&spare->state, &spare->net, spare->memory, sizeof spare->memory);
    }
    if (status != KERF_OK) {
        return kerf_status_text(status);
    }
    if (nets->live && !interchangeable(&nets->live->net, &spare->net)) {
        return "its columns, units or sample rate differ from the running net's";
    }
    *(nets->live ? &nets->warming : &nets->live) = spare;
    return NULL;
}

kerf_flags swap_step(swapper *nets, const float *inputs, float *outputs) {
    slot *next = nets->warming;
    if (next) {
        const kerf_flags flags = kerf_step(next->state, inputs, outputs);
        if (flags & KERF_OVERFLOW) {
            nets->warming = NULL;
        } else if (!(flags & KERF_WARMING_UP)) {
            nets->live = next;
            nets->warming = NULL; /* last, since it hands the old slot to swap_load() */
            return flags;
        }
    }
    return kerf_step(nets->live->state, inputs, outputs);
}
