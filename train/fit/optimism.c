/* How much better a fit looks on its own rows than on held-out ones. */
#include "base/parallel.h"
#include "fit/band.h"
#include "fit/folds.h"
#include "freeze/runner.h"
#include "maths/statistics.h"

#include <math.h>

enum { FOLD_COUNT = 4, LONG_ROWS = 5000, MOST_ROWS = 16000 };
#define TAIL_SHARE 0.95

typedef struct {
    const fit_job *job;
    fold_list folds;
    double *tails; /* for each fold and target: of the held-out errors, then of the fitted ones */
} refits;

typedef struct {
    const refits *of;
    size_t fold;
} refit;

/* The tail of many errors, or the RMS of too few to have one. */
static double error_level(const dataset *data, run_result run, indices rows, size_t target,
                          bool is_long) {
    double *sizes = NEW(double, rows.count);
    double squares = 0;
    for (size_t i = 0; i < rows.count; i++) {
        const size_t r = rows.items[i];
        sizes[i] = fabsf(run.cells[r * run.width + target] - dataset_target(data, r, target));
        squares += sizes[i] * sizes[i];
    }
    return is_long ? quantile(sizes, rows.count, TAIL_SHARE) : sqrt(squares / (double)rows.count);
}

static void fit_fold(void *context) {
    const refit *self = context;
    const split *rows = &self->of->folds.items[self->fold];
    fit_job job = *self->of->job;
    job.rows = rows->fit;
    job.most_rows = MOST_ROWS;
    job.net = builder_like(job.net);
    const indices estimates = estimator_for(job.settings)->fit(&job).estimates;
    const run_result run = runner_probe(job.net, estimates, job.data);
    const bool is_long = job.data->row_count > LONG_ROWS;
    for (size_t j = 0; j < run.width; j++) {
        double *tails = &self->of->tails[2 * (self->fold * run.width + j)];
        tails[0] = error_level(job.data, run, rows->check, j, is_long);
        tails[1] = error_level(job.data, run, rows->fit, j, is_long);
    }
}

/* A fold may be too small to fit; the others then decide. */
static void try_fold(void *context, size_t fold) {
    job_try_quietly(fit_fold, &(refit){context, fold});
}

double *band_optimism(const fit_job *job) {
    const size_t count = job->data->target_count;
    double *optimism = NEW(double, count);
    const scope refitting = scope_begin();
    refits all = {job, .folds = folds_by_group(job->data, FOLD_COUNT)};

    all.tails = NEW(double, 2 * count * all.folds.count);
    parallel_for(all.folds.count, try_fold, &all);
    for (size_t j = 0; j < count; j++) {
        /* The geometric mean, since one fold may hold all of some extreme. */
        moments logs = {0};
        for (size_t f = 0; f < all.folds.count; f++) {
            const double *tails = &all.tails[2 * (f * count + j)];
            if (tails[0] > 0 && tails[1] > 0) {
                moments_add(&logs, log(tails[0] / tails[1]));
            }
        }
        optimism[j] = fmax(1, exp(logs.mean));
    }
    scope_end(refitting);
    return optimism;
}
