/* The ANFIS estimator: one first-order Sugeno system for each output. */
#include "fit/anfis/choose.h"
#include "fit/anfis/describe.h"
#include "fit/anfis/learn.h"
#include "fit/features.h"

#include <math.h>
#include <string.h>

enum { LEAST_ROWS = 8 };

static size_t freeze(builder *net, const anfis *model) {
    indices values = {0};
    for (size_t i = 0; i < model->design.inputs.count; i++) {
        indices_add(&values, model->seen->values.items[model->design.inputs.items[i]]);
    }
    const sugeno_system system = anfis_system(model);
    return sugeno_add(net, values, &system);
}

/* Lags square the size of a grid, so it gets them unasked only where there is room. */
static size_t choose_lags(const fit_job *job) {
    const double sets = node_number_or(job->settings, "sets", 1);
    const bool has_room =
        pow(sets, 2 * (double)config_feature_count(job->data->layout->config)) <= MOST_ANFIS_RULES;
    return has_room || node_get(job->settings, "lags") ? features_lag_setting(job) : 0;
}

static fit_result fit(const fit_job *job) {
    const config *rules = job->data->layout->config;
    const indices features = features_lagged(job, choose_lags(job));
    if (features.count > MOST_ANFIS_INPUTS) {
        fail("%s: ANFIS takes at most %d inputs, and with their lags there are %zu; use fewer "
             "inputs or lags",
             rules->path, MOST_ANFIS_INPUTS, features.count);
    }
    indices estimates = {0};
    buffer details = {0};
    const char *outline = "";
    for (size_t j = 0; j < job->data->target_count; j++) {
        const examples seen = examples_of(job, features, indices_range(j, 1));
        examples_require(job, &seen, MAX((size_t)LEAST_ROWS, features.count + 2));
        const anfis model = anfis_learn(job, &seen, anfis_choose(job, &seen));
        indices_add(&estimates, freeze(job->net, &model));
        anfis_describe(&details, job, &model, j);
        const char *own = anfis_outline(&model.design);
        outline = j == 0 || strcmp(own, outline) == 0 ? own : "rules of its own";
        release(seen.features.cells);
    }
    return (fit_result){estimates, text_format("ANFIS with, for each output, %s", outline),
                        .details = details.bytes};
}

const estimator anfis_estimator = {
    "anfis", NAMES("kind", "sets", "rules", "membership", "lags", "search", "decay", "steps"),
    .fit = fit};
