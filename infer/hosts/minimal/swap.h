/* Changes nets while the servo loop runs. One thread may load while another steps; neither waits.
 */
#ifndef SWAP_H
#define SWAP_H

#include <kerf.h>
#include <stdio.h>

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

/* Returns NULL, or why the net is refused. Load the first net before the first step. */
const char *swap_load(swapper *nets, FILE *file);

/* As kerf_step(). A new net runs beside the old one until it is warm, and then takes over.
 * One that overflows before then is dropped. */
kerf_flags swap_step(swapper *nets, const float *inputs, float *outputs);

#endif
