/* The steady-state Kalman filter of a small linear system. */
#ifndef KERF_FIT_KALMAN_FILTER_H
#define KERF_FIT_KALMAN_FILTER_H

#include "freeze/builder.h"

enum { MATRIX_SIZE = 10, MOST_MEASUREMENTS = 2 };

/* Unused rows and columns are 0. */
typedef struct {
    double at[MATRIX_SIZE][MATRIX_SIZE];
} matrix;

/* One state, seen through noise. */
typedef struct {
    size_t state;
    size_t input; /* where the reading comes in */
    double variance;
    /* The reading is the state's change over the period, as a position's is; the state then counts
     * from the sum of the readings, and so stays small. */
    bool is_change;
} measurement;

typedef struct {
    size_t state_count;
    size_t input_count;
    /* Each state's rate of change, with time in samples: a column for each state, then one for each
     * input. An input holds over the period that ends at its sample. */
    matrix rates;
    double drift[MATRIX_SIZE]; /* the variance that each state gains in a period */
    measurement measurements[MOST_MEASUREMENTS];
    size_t measurement_count;
} plant;

/* A state-space stage whose one output is the estimate of the first state. */
stage_plan filter_design(const plant *of);

#endif
