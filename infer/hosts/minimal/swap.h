/* Changes nets while the servo loop runs. One thread offers and another steps; neither waits. */
#ifndef SWAP_H
#define SWAP_H

#include <kerf.h>

typedef struct {
    _Alignas(KERF_ALIGNMENT) char bytes[1 << 20];
    _Alignas(KERF_ALIGNMENT) char memory[1 << 18];
    kerf_net net;
    kerf_state *state;
} slot;

/* Starts as zeros. */
typedef struct {
    slot slots[2];
    slot *_Atomic live;
    slot *_Atomic warming;
} swapper;

/* The slot to load the next net into, or NULL while one is still warming up. */
slot *swap_spare(swapper *nets);

/* Takes the spare slot, with its net open and its state set up. The net must have the live one's
 * channels and rate, as main.c checks. Offer the first net before the first step. */
void swap_offer(swapper *nets, slot *ready);

/* As kerf_step(). A new net runs beside the old one until it is warm, and then takes over.
 * One that overflows before then is dropped. */
kerf_flags swap_step(swapper *nets, const float *inputs, float *outputs);

#endif
