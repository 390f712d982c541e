#include "swap.h"

slot *swap_spare(swapper *nets) {
    return nets->warming ? NULL : &nets->slots[nets->live == &nets->slots[0]];
}

void swap_offer(swapper *nets, slot *ready) {
    *(nets->live ? &nets->warming : &nets->live) = ready;
}

kerf_flags swap_step(swapper *nets, const float *inputs, float *outputs) {
    slot *next = nets->warming;
    if (next) {
        const kerf_flags flags = kerf_step(next->state, inputs, outputs);
        if (flags & KERF_OVERFLOW) {
            nets->warming = NULL;
        } else if (!(flags & KERF_WARMING_UP)) {
            nets->live = next;
            nets->warming = NULL; /* last, since it hands the old slot to swap_spare() */
            return flags;
        }
    }
    return kerf_step(nets->live->state, inputs, outputs);
}
