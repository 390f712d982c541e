/* FANN's training algorithms, applied to a network of ours. */
#ifndef KERF_FIT_FANN_TRAINER_H
#define KERF_FIT_FANN_TRAINER_H

#include "fit/network.h"

typedef enum { RULE_BACKPROP, RULE_RPROP, RULE_QUICKPROP } learning_rule;

typedef struct {
    learning_rule rule;
    double learning_rate; /* RPROP has none */
    indices fit;          /* rows */
    indices check;        /* rows held out for early stopping; with none, every epoch is run */
    size_t most_epochs;
    uint64_t seed;
    const char *label; /* for the progress line and messages */
    bool is_resumed;   /* the weights are already trained */
} epoch_plan;

/* Improves the weights in place, and leaves those that did best. The bypass stays as it is: FANN
 * fits what that leaves. Returns the number of epochs that led to those weights. */
size_t fann_trainer_fit(const epoch_plan *plan, network *net);

#endif
