/* A cycle of cuts, long rests and bad samples, and one state's way through it again and again.
 * The benchmark and its short test share this. */
#ifndef KERF_TESTS_BENCH_DRIFT_H
#define KERF_TESTS_BENCH_DRIFT_H

#include "base/random.h"
#include "freeze/frozen.h"
#include "signal/stream.h"

#include <fenv.h>
#include <float.h>
#include <math.h>
#include <string.h>
#include <time.h>

typedef enum { CUT, STILL, SECOND_CUT, SWITCHED_OFF, SPOILT_CUT, LOST, PART_COUNT } cycle_part;

typedef struct {
    const kerf_net *net;
    size_t part_steps;
    float *inputs; /* of the whole cycle, row by row */
} cycle;

typedef struct {
    double largest_change; /* from the early cycle to the last, as a share of the output's range */
    size_t changed_flags;
    size_t steps;
    size_t overflows;              /* each starts the state anew, and so would hide a drift */
    bool rest_underflows;          /* a denormal was made */
    double fastest_ns[PART_COUNT]; /* for a step, in the part's fastest turn */
} drift_result;

static float cycle_input(const float *cut, cycle_part part, size_t at, generator *random) {
    static const float faults[] = {NAN, INFINITY, -INFINITY, FLT_MAX, -1e30F, 1e6F, 1e-42F};
    if (part == SPOILT_CUT && random_below(random, 50) == 0) {
        return faults[random_below(random, COUNT_OF(faults))];
    }
    return part == SWITCHED_OFF ? 0 : part == LOST ? NAN : cut[at];
}

/* The cut is the recording up to its first bad sample, repeated; at its first row, the machine
 * stands still. A part lasts at least `least_steps`. */
static cycle cycle_new(const frozen_net *frozen, const char *path, size_t least_steps) {
    const size_t width = frozen->net.input_count;
    buffer cut = {0};
    stream *rows = stream_open(frozen->layout, &(source){.path = path});
    for (sample next; stream_next(rows, &next) && !isnan(next.inputs[0]);) {
        buffer_append(&cut, next.inputs, width * sizeof(float));
    }
    const size_t cut_size = cut.size / sizeof(float);
    if (cut_size == 0) {
        fail("%s: starts with a bad sample", path);
    }
    /* A range counts in blocks, and each cycle must meet them alike. */
    const kerf_header *file = frozen->net.bytes;
    size_t block = 1;
    for (const kerf_stage *stage = kerf_stages(file); stage < kerf_stages(file) + file->stage_count;
         stage++) {
        block *= stage->kind == KERF_RANGE ? stage->size : 1;
    }
    cycle made = {&frozen->net, (least_steps + block - 1) / block * block, NULL};
    const size_t part_size = made.part_steps * width;
    made.inputs = NEW(float, PART_COUNT *part_size);
    generator random = {1};
    for (size_t i = 0; i < PART_COUNT * part_size; i++) {
        const cycle_part part = (cycle_part)(i / part_size);
        const size_t at = i % (part == STILL ? width : cut_size);
        made.inputs[i] = cycle_input((const float *)cut.bytes, part, at, &random);
    }
    return made;
}

static double cpu_ns(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return 1e9 * (double)now.tv_sec + (double)now.tv_nsec;
}

static void cycle_run(const cycle *of, kerf_state *state, run_result to, drift_result *result) {
    for (size_t part = 0, r = 0; part < PART_COUNT; part++) {
        feclearexcept(FE_UNDERFLOW);
        const double start_ns = cpu_ns();
        for (const size_t end = r + of->part_steps; r < end; r++) {
            to.flags[r] =
                kerf_step(state, &of->inputs[r * of->net->input_count], &to.cells[r * to.width]);
            result->overflows += (to.flags[r] & KERF_OVERFLOW) != 0;
        }
        result->rest_underflows |=
            (part == STILL || part == SWITCHED_OFF || part == LOST) && fetestexcept(FE_UNDERFLOW);
        const double step_ns = (cpu_ns() - start_ns) / (double)of->part_steps;
        result->fastest_ns[part] =
            result->steps ? fmin(result->fastest_ns[part], step_ns) : step_ns;
    }
    result->steps += PART_COUNT * of->part_steps;
}

/* The early cycle is the second, since the first starts from a new state. */
static drift_result drift_measure(const cycle *of, size_t least_steps) {
    const size_t width = of->net->output_count;
    const size_t rows = PART_COUNT * of->part_steps;
    const run_result early = {NEW(float, rows *width), width, NEW(kerf_flags, rows)};
    const run_result late = {NEW(float, rows *width), width, NEW(kerf_flags, rows)};
    kerf_state *state = runner_state(of->net);
    drift_result result = {0};
    for (size_t turn = 0; turn < 3 || result.steps < least_steps; turn++) {
        cycle_run(of, state, turn == 1 ? early : late, &result);
    }
    for (size_t i = 0; i < rows * width; i++) {
        const kerf_channel output = kerf_net_output(of->net, i % width);
        const double change = fabsf(late.cells[i] - early.cells[i]) / (output.high - output.low);
        result.largest_change = fmax(result.largest_change, change);
        result.changed_flags += i < rows && late.flags[i] != early.flags[i];
    }
    return result;
}

static bool drift_is_absent(drift_result result) {
    return result.largest_change <= 1e-5 && result.changed_flags == 0 && result.overflows == 0;
}

#endif
