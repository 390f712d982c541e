/* One self-contained HTML page of scores and plots. */
#ifndef KERF_REPORT_REPORT_H
#define KERF_REPORT_REPORT_H

#include "score/score.h"

typedef struct {
    const char *name;
    const trial *trial;
    double step_ns;    /* NAN where not measured */
    double training_s; /* NAN where not measured */
} report_entry;

/* Fails now if report_write() could not write there: a long job calls it first. */
void report_check(const char *path);

/* At least one entry, best first, and all over the same dataset. */
void report_write(const char *path, const char *title, const report_entry *entries, size_t count);

#endif
