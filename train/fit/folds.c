#include "fit/folds.h"

#include "base/text.h"
#include "signal/motion.h"

enum { BLOCKS_PER_FOLD = 3, NEVER_HELD_OUT = UINT8_MAX };
#define LEAST_FOLD_SHARE 0.2

/* The rows of the cuts; all rows where there are only air cuts. The air cuts come last. */
static size_t cut_row_count(const dataset *data) {
    for (size_t f = 1; f < data->file_count; f++) {
        if (data->files[f].is_air && !data->files[0].is_air) {
            return data->files[f].rows.first;
        }
    }
    return data->row_count;
}

static fold_list make_folds(const dataset *data, const uint8_t *fold_of_row, size_t count) {
    const size_t cut_rows = cut_row_count(data);
    const fold_list folds = {.items = NEW(split, count), .count = count};
    for (size_t f = 0; f < count; f++) {
        for (size_t r = 0; r < data->row_count; r++) {
            const bool is_held_out = r < cut_rows && fold_of_row[r] == f;
            indices_add(is_held_out ? &folds.items[f].check : &folds.items[f].fit, r);
        }
    }
    return folds;
}

fold_list folds_by_group(const dataset *data, size_t most) {
    const size_t rows = cut_row_count(data);
    size_t group_count = 0;
    for (size_t r = 0; r < rows; r++) {
        group_count = MAX(group_count, (size_t)data->groups[r] + 1);
    }
    const size_t possible = MIN(most, group_count > 1 ? group_count : rows);
    const size_t count = possible > 0 ? possible : 1;
    uint8_t *fold_of_row = NEW(uint8_t, rows);
    for (size_t r = 0; r < rows; r++) {
        const size_t block = r * MIN(BLOCKS_PER_FOLD * count, rows) / rows;
        /* Shifted on each round, so that a regular order of the files does not fill one fold. */
        const size_t group = data->groups[r] + data->groups[r] / count;
        fold_of_row[r] = (uint8_t)((group_count > 1 ? group : block) % count);
    }
    fold_list folds = make_folds(data, fold_of_row, count);
    const signal_rule *group = data->layout->config->group;
    folds.description = group_count < 2 ? "blocks of rows"
                        : group         ? text_format("whole values of %s", group->name)
                                        : "whole recordings";
    return folds;
}

fold_list folds_by_direction(const dataset *data) {
    const config *rules = data->layout->config;
    if (rules->axis_count < 2) {
        return (fold_list){0};
    }
    const size_t rows = cut_row_count(data);
    const double *first = motion_smooth_velocity(data, 0);
    const double *second = motion_smooth_velocity(data, 1);
    uint8_t *fold_of_row = NEW(uint8_t, rows);
    size_t counts[2] = {0};
    for (size_t r = 0; r < rows; r++) {
        const double product = first[r] * second[r];
        fold_of_row[r] = product == 0 ? NEVER_HELD_OUT : product > 0;
        counts[product > 0] += product != 0;
    }
    if ((double)MIN(counts[0], counts[1]) < LEAST_FOLD_SHARE * (double)rows) {
        return (fold_list){0};
    }
    fold_list folds = make_folds(data, fold_of_row, 2);
    folds.description = text_format("each pairing of the directions of %s and %s",
                                    rules->axes[0].name, rules->axes[1].name);
    return folds;
}
