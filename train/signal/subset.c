#include "signal/subset.h"

#include <string.h>

static void *picked_rows(const void *cells, size_t row_size, indices rows) {
    char *picked = allocate(rows.count, row_size);
    for (size_t i = 0; i < rows.count; i++) {
        memcpy(picked + i * row_size, (const char *)cells + rows.items[i] * row_size, row_size);
    }
    return picked;
}

static bool is_past(row_range range, size_t row) {
    return row >= range.first + range.count;
}

static void add_files(dataset *part, const dataset *whole, indices rows) {
    size_t i = 0;
    for (size_t f = 0; f < whole->file_count; f++) {
        dataset_file file = whole->files[f];
        const size_t first = i;
        while (i < rows.count && !is_past(file.rows, rows.items[i])) {
            i++;
        }
        if (i > first) {
            file.rows = (row_range){first, i - first};
            APPEND(part->files, part->file_count) = file;
        }
    }
}

static void add_stretches(dataset *part, const dataset *whole, indices rows) {
    const row_range *stretch = whole->stretches;
    for (size_t i = 0; i < rows.count; i++) {
        const size_t row = rows.items[i];
        while (is_past(*stretch, row)) {
            stretch++;
        }
        if (i == 0 || row == stretch->first || row != rows.items[i - 1] + 1) {
            APPEND(part->stretches, part->stretch_count) = (row_range){i, 0};
        }
        part->stretches[part->stretch_count - 1].count++;
    }
}

static void add_groups(dataset *part, const dataset *whole, indices rows) {
    uint32_t *numbers = NEW(uint32_t, whole->group_count); /* from 1; 0 until the group is met */
    part->groups = NEW(uint32_t, rows.count);
    for (size_t i = 0; i < rows.count; i++) {
        uint32_t *number = &numbers[whole->groups[rows.items[i]]];
        if (*number == 0) {
            *number = (uint32_t)++part->group_count;
        }
        part->groups[i] = *number - 1;
    }
    release(numbers);
}

const dataset *dataset_subset(const dataset *whole, indices rows) {
    dataset *part = NEW(dataset, 1);
    part->layout = whole->layout;
    part->input_count = whole->input_count;
    part->target_count = whole->target_count;
    part->row_count = rows.count;
    part->inputs = picked_rows(whole->inputs, whole->input_count * sizeof(float), rows);
    part->targets = picked_rows(whole->targets, whole->target_count * sizeof(float), rows);
    part->time_s = picked_rows(whole->time_s, sizeof(double), rows);
    add_groups(part, whole, rows);
    add_files(part, whole, rows);
    add_stretches(part, whole, rows);
    return part;
}
