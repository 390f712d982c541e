/* Builds a net stage by stage. Values are named by their places in the net's vector; the inputs
 * come first. */
#ifndef KERF_FREEZE_BUILDER_H
#define KERF_FREEZE_BUILDER_H

#include "base/indices.h"
#include "base/text.h"
#include "format.h"
#include "kerf.h"

/* As the stage's file and functions are named: "dense". */
const char *stage_name(size_t kind);

typedef struct builder builder;

builder *builder_new(const kerf_channel *inputs, size_t input_count, double rate_hz);

/* A new one, with the same inputs and only the stages that redefine them. */
builder *builder_like(const builder *model);

/* From now on, input i stands for the value meant.items[i], such as a current from its phases. */
void builder_redefine_inputs(builder *to, indices meant);

typedef struct {
    kerf_stage_kind kind;
    unsigned option;
    size_t size;
    size_t out_count;
    const double *parameters; /* as many as the stage's shape takes */
} stage_plan;

/* Appends a stage and returns its values. Inputs that are not side by side are gathered first.
 * Where the net already has the very same stage, that one serves. */
indices builder_add(builder *to, indices in, stage_plan plan);

typedef struct {
    double bias;
    indices terms;
    double *weights;
} weighted_sum;

/* Appends one value for each sum. */
indices builder_add_sums(builder *to, const weighted_sum *sums, size_t count);

/* The same values, side by side. */
indices builder_gather(builder *to, indices scattered);

/* Makes the net's warm-up at least this long. */
void builder_need_warm_up(builder *to, size_t steps);
size_t builder_warm_up(const builder *of);

typedef struct {
    indices values;               /* the estimates, then any bands */
    const kerf_channel *channels; /* one for each value; NULL for nameless ones */
    size_t band_count;
    const char *notes;
} net_outputs;

/* The net as it stands, as a file's bytes, without the stages that no output needs. */
buffer builder_freeze(const builder *from, net_outputs outputs);

#endif
