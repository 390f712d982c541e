/* The MLP's settings, and its fit. */
#ifndef KERF_FIT_MLP_H
#define KERF_FIT_MLP_H

#include "fit/features.h"
#include "fit/network.h"

typedef enum { LEVENBERG, BACKPROP, RPROP, QUICKPROP } trainer_kind;

typedef struct {
    trainer_kind kind;
    size_t most_rounds; /* steps or epochs */
    double decay;
    double learning_rate;
    bool is_resumed;
} trainer;

typedef struct {
    const char *features_name;
    feature_set (*features)(const fit_job *job, size_t target);
    network shape; /* its hidden layers only */
    bool has_bypass;
    bool is_shared;  /* one network for all targets */
    size_t ensemble; /* networks from different starts, averaged */
    trainer by;
} mlp_design;

/* Reads the job's settings. `features` names the set to use where they name none. */
mlp_design mlp_design_of(const fit_job *job, const char *features);

const char *mlp_describe(const mlp_design *design, size_t feature_count, size_t target_count);

/* Appends the networks. Gives one value for each target. */
fit_result mlp_fit(const fit_job *job, const mlp_design *design);

#endif
