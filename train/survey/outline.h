/* A signal of any length as a few points that keep its peaks, in constant memory. */
#ifndef KERF_SURVEY_OUTLINE_H
#define KERF_SURVEY_OUTLINE_H

#include <stdbool.h>
#include <stddef.h>

enum { OUTLINE_BINS = 256 };

typedef struct {
    double low;
    double high;
    bool is_filled;
} extent;

/* Starts as {0}. */
typedef struct {
    extent bins[OUTLINE_BINS];
    unsigned halvings; /* a bin holds 2 to this power of rows */
    double sum;
    size_t count;
} outline;

/* Rows count from 0, in order; some may be left out. */
void outline_add(outline *to, size_t row, double value);

/* Cuts the rows into `count` stretches: at most half of OUTLINE_BINS, and at most the rows. */
extent *outline_stretches(const outline *of, size_t row_count, size_t count);

/* The end of a filled stretch that lies further from the signal's mean. */
double outline_peak(const outline *of, extent stretch);

#endif
