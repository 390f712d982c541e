/* A config's recordings as a table, with one row for each steady cut. */
#ifndef KERF_CUTS_SUMMARY_H
#define KERF_CUTS_SUMMARY_H

#include "cuts/find.h"

typedef struct {
    const char *name;
    const char *unit;
    double value; /* NAN for a force that was not measured */
} cut_figure;

/* All the rows of a table have the same figures. */
typedef struct {
    const char *path;
    size_t number; /* from 1 in each file */
    cut_figure *figures;
    size_t figure_count;
} cut_row;

typedef struct {
    const char *path;
    double start_s;
    double end_s;
    skip_reason reason;
} cut_skip;

typedef struct {
    cut_row *rows;
    size_t row_count;
    cut_skip *skips;
    size_t skip_count;
} cut_table;

cut_table cuts_summarise(const config *rules, source_list sources);

#endif
