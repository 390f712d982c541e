/* How far a net's estimates are from the measured force. */
#ifndef KERF_SCORE_SCORE_H
#define KERF_SCORE_SCORE_H

#include "freeze/frozen.h"
#include "score/reach.h"

/* Each figure is NAN where there is no row to take it from. */
typedef struct {
    size_t rows;
    double rmse;
    double mae;
    double max_error;
    double r2;
    double band_coverage; /* the share of rows whose error is within the band */
    double mean_band;
} errors;

typedef struct {
    errors overall;
    errors near_reversals;
} output_score;

/* A net, run over recordings. */
typedef struct {
    const frozen_net *net;
    const dataset *data;
    run_result run;
    const bool **is_near_reversal; /* for each output and row */
} trial;

trial trial_run(const frozen_net *net, const dataset *data);

double trial_estimate(const trial *of, size_t row, size_t output);

/* Half the width of the 95 % band; NAN for a net without one. */
double trial_band(const trial *of, size_t row, size_t output);

/* Every row counts, flagged or not. */
output_score trial_score(const trial *of, size_t output, row_range rows);

size_t trial_flagged_rows(const trial *of, kerf_flags flags);
net_reach trial_reach(const trial *of);

#endif
