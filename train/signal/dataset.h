/* Recordings as a net sees them, one after another. */
#ifndef KERF_SIGNAL_DATASET_H
#define KERF_SIGNAL_DATASET_H

#include "signal/picker.h"

typedef struct {
    size_t first;
    size_t count;
} row_range;

typedef struct {
    const char *path;
    row_range rows;
    bool is_air;          /* its targets are all 0 */
    uint64_t fingerprint; /* of its samples, so that a copy under another name is known too */
} dataset_file;

typedef struct {
    const layout *layout;
    size_t input_count;
    size_t target_count;
    size_t row_count;
    float *inputs;          /* row by row */
    float *computed_inputs; /* the same with currents from phases; NULL until a fit needs them */
    float *targets;         /* row by row */
    double *time_s;         /* the row's number in a table of cuts */
    uint32_t *groups; /* each row's value of the `group` column, as a number; else its file's */
    size_t group_count;
    dataset_file *files;
    size_t file_count;
    row_range *stretches; /* runs of rows with no gap or file's end in them */
    size_t stretch_count;
} dataset;

/* For training: reads the `group` column too. */
const dataset *dataset_for_training(layout *shared, source_list sources);
const dataset *dataset_for_scoring(layout *shared, source_list sources);

/* What was measured for one of the net's outputs: a target, or the resultant of several. */
double dataset_output(const dataset *data, size_t row, size_t output);

/* Of rising rows, those that come from air cuts, and those that do not. */
indices dataset_air_rows(const dataset *data, indices among);
indices dataset_cut_rows(const dataset *data, indices among);

static inline float dataset_input(const dataset *data, size_t row, size_t input) {
    return (data->computed_inputs ? data->computed_inputs
                                  : data->inputs)[row * data->input_count + input];
}

static inline float dataset_target(const dataset *data, size_t row, size_t target) {
    return data->targets[row * data->target_count + target];
}

/* A signal by its index in the config: an input, or after those a target. */
static inline float dataset_signal(const dataset *data, size_t row, size_t signal) {
    return signal < data->input_count ? dataset_input(data, row, signal)
                                      : dataset_target(data, row, signal - data->input_count);
}

#endif
