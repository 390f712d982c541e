/* Fits each contender, and ranks them on what was held out. */
#ifndef KERF_RANK_RANKING_H
#define KERF_RANK_RANKING_H

#include "rank/contenders.h"
#include "rank/plan.h"
#include "score/score.h"

typedef struct {
    const char *name;
    const char *failure; /* NULL, or why there are no figures */
    trial held_out; /* each row's estimate is from the fold that held it out; `net` is the largest
                       of the folds' nets */
    double relative_error; /* RMSE over the measured standard deviation; the mean over outputs */
    double step_ns;
    double training_s; /* of one fit */
} standing;

typedef struct {
    standing *items; /* best first, and the failed ones last */
    size_t count;
    size_t fitted_count;
} ranking;

ranking ranking_of(const fold_plan *plan, contender_list field);

/* Whether the linear model won, or came within 5 % of the winner's error. */
bool ranking_favours_line(const ranking *of);

/* The outcome, in a plain sentence or two. At least one contender must have been fitted. */
const char *ranking_verdict(const ranking *of);

#endif
