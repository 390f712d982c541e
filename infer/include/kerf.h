/* libkerf: evaluates a frozen net, one sample at a time.
 *
 *     kerf_net net;
 *     kerf_state *state;
 *     kerf_net_open(&net, bytes, size);
 *     kerf_state_init(&state, &net, memory, kerf_state_size(&net));
 *     kerf_flags flags = kerf_step(state, inputs, outputs);      once in each sample period
 *
 * The caller owns all memory. Nothing here allocates, locks, blocks or keeps a global.
 * A net is read-only, so any number of states and threads may share one. */
#ifndef KERF_H
#define KERF_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define KERF_VERSION "1.0.0"

/* What a net's bytes and a state's memory must be aligned to. malloc() always is. */
#define KERF_ALIGNMENT 8

typedef enum {
    KERF_OK = 0,
    KERF_NULL_ARGUMENT = 1,
    KERF_MISALIGNED = 2,
    KERF_NOT_A_NET = 3,
    KERF_TRUNCATED = 4,
    KERF_DAMAGED = 5,   /* the checksum does not match */
    KERF_TOO_NEW = 6,   /* written by a later kerf */
    KERF_MALFORMED = 7, /* whole, but against the format's rules */
    KERF_MEMORY_TOO_SMALL = 8,
    KERF_UNSUPPORTED_CPU = 9
} kerf_status;

/* Why a sample should not be trusted; KERF_OK when nothing speaks against it. */
typedef uint32_t kerf_flags;
enum {
    KERF_WARMING_UP = 1,       /* lags and filters are filling, or still hold a bad sample */
    KERF_OUT_OF_RANGE = 2,     /* an input is outside the range seen in training */
    KERF_INPUT_NOT_FINITE = 4, /* its last finite value was used in its place */
    KERF_OVERFLOW = 8,         /* the net overflowed: outputs are 0, and the state starts anew */
    KERF_AT_REST = 16          /* the drive stands still, so its current does not show the force */
};

/* The instruction set that steps run on. */
typedef enum {
    KERF_PATH_PORTABLE = 0,
    KERF_PATH_SSE2 = 1,
    KERF_PATH_AVX2 = 2,
    KERF_PATH_AVX512 = 3,
    KERF_PATH_NEON = 4
} kerf_path;

/* Filled in by kerf_net_open(); for reading only. */
typedef struct {
    uint32_t input_count;
    uint32_t output_count;  /* all that kerf_step() writes: the estimates, then their bands */
    uint32_t band_count;    /* 0, or half of output_count */
    uint32_t warm_up_steps; /* how many steps report KERF_WARMING_UP */
    float sample_rate_hz;   /* 0 for a net without memory, such as one fitted to a table of cuts */
    kerf_path path;
    const void *bytes;
} kerf_net;

typedef struct {
    const char *name; /* UTF-8 */
    const char *unit; /* "" where unknown */
    float low;        /* the range seen in training, with a margin */
    float high;
} kerf_channel;

typedef struct kerf_state kerf_state;

/* Checks everything, once, and picks the CPU's fastest path. Copies nothing: `bytes` must stay
 * unchanged while the net or any of its states is in use. On failure, `net` is left as it was. */
kerf_status kerf_net_open(kerf_net *net, const void *bytes, size_t size);

/* Picks another path for the states that are initialised from now on. */
kerf_status kerf_net_use_path(kerf_net *net, kerf_path path);

/* Past the last index, the name is NULL. */
kerf_channel kerf_net_input(const kerf_net *net, size_t index);
kerf_channel kerf_net_output(const kerf_net *net, size_t index);

/* How the net was made, as JSON. */
const char *kerf_net_notes(const kerf_net *net);

/* The exact number of bytes that kerf_state_init() needs. */
size_t kerf_state_size(const kerf_net *net);

/* Places a state in `memory`. On failure, `*state` is left as it was. */
kerf_status kerf_state_init(kerf_state **state, const kerf_net *net, void *memory, size_t size);

/* Forgets all past samples. Call it after a gap in time. */
void kerf_state_reset(kerf_state *state);

/* Reads input_count values in the net's units, and writes output_count values, always finite.
 * The work is bounded by the net's shape, whatever the inputs are. */
kerf_flags kerf_step(kerf_state *state, const float *inputs, float *outputs);

const char *kerf_status_text(kerf_status status);
const char *kerf_path_name(kerf_path path);

#ifdef __cplusplus
}
#endif

#endif
