#include "fit/anfis/learn.h"

#include "fit/anfis/hybrid.h"
#include "fit/anfis/partition.h"

#include <math.h>

enum {
    MOST_FIT_ROWS = 8000,
    MOST_TRIAL_ROWS = 2400,
    FOLD_COUNT = 5,
    BLOCK_COUNT = 50,
    CLUSTERINGS = 5,
    MOST_STARTING_ROWS = 600,
    TRIAL_STEPS = 8,
    STEPS_FOR_FEW_ROWS = 100,
    STEPS_FOR_MANY_ROWS = 20
};

/* Not of squares: those would let the few rows that lie beyond the others settle every choice. */
static double total_error(const anfis *model, indices rows) {
    const levenberg_problem problem = anfis_problem(model);
    float errors[BATCH_SIZE];
    double total = 0;
    for (size_t first = 0; first < rows.count; first += BATCH_SIZE) {
        const batch some = {&rows.items[first], MIN(rows.count - first, (size_t)BATCH_SIZE),
                            .errors = errors};
        problem.evaluate(model, model->weights, &some);
        for (size_t e = 0; e < some.count; e++) {
            total += fabsf(errors[e]);
        }
    }
    return total;
}

/* Clustering is blind to the force, and may part the rows where no rule is needed. So several
 * clusterings compete. */
static anfis start(const examples *seen, anfis_design design, indices rows, uint64_t seed) {
    if (design.grid_sets || design.rule_count == 1) {
        return anfis_partition(seen, design, rows, seed);
    }
    const indices few = indices_thinned(rows, MOST_STARTING_ROWS);
    anfis best = {0};
    double least = INFINITY;
    for (size_t c = 0; c < CLUSTERINGS; c++) {
        const anfis model = anfis_partition(seen, design, few, seed + c);
        anfis_hybrid(&model, (split){.fit = few}, 0);
        const double error = total_error(&model, few);
        if (c == 0 || error < least) {
            best = model;
            least = error;
        }
    }
    return best;
}

double anfis_trial(const fit_job *job, const examples *seen, anfis_design design) {
    const scope trying = scope_begin();
    const indices rows = indices_thinned(seen->rows, MOST_TRIAL_ROWS);
    const bool is_folded = rows.count <= FEW_ANFIS_ROWS;
    double total = 0;
    size_t count = 0;
    for (size_t fold = 0; fold < (is_folded ? FOLD_COUNT : 1); fold++) {
        const split_rule rule = {BLOCK_COUNT, FOLD_COUNT, fold};
        const split parts =
            is_folded ? split_rows(job->data, rows, rule) : split_for_stopping(job->data, rows);
        if (parts.check.count > 0) {
            const anfis model = start(seen, design, parts.fit, job->seed);
            anfis_hybrid(&model, (split){.fit = parts.fit}, TRIAL_STEPS);
            total += total_error(&model, parts.check);
            count += parts.check.count;
        }
    }
    scope_end(trying);
    return total / (double)count;
}

anfis anfis_learn(const fit_job *job, const examples *seen, anfis_design design) {
    const indices rows = indices_thinned(seen->rows, MOST_FIT_ROWS);
    const size_t usual = rows.count <= FEW_ANFIS_ROWS ? STEPS_FOR_FEW_ROWS : STEPS_FOR_MANY_ROWS;
    const size_t most_steps = node_whole_or(job->settings, "steps", usual, 0, 1000000);
    const anfis scout = start(seen, design, rows, job->seed);
    const size_t steps = anfis_hybrid(&scout, split_for_stopping(job->data, rows), most_steps);

    /* A held-out block may hold the only reversal, so the fit is made anew on every row. With more
     * to learn from, it may go on for longer. */
    const anfis model = start(seen, design, rows, job->seed);
    anfis_hybrid(&model, (split){.fit = rows}, MIN(most_steps, steps + most_steps / 2));
    return model;
}
