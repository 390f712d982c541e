#include "fit/levenberg.h"

#include "base/parallel.h"
#include "base/progress.h"
#include "base/random.h"
#include "maths/least_squares.h"

#include <cblas.h>
#include <math.h>
#include <string.h>

enum {
    PART_COUNT = 4, /* fixed, so that sums do not depend on the number of cores */
    LEAST_CURVATURE_ROWS = 2048,
    CURVATURE_ROWS_PER_WEIGHT = 8,
    PATIENCE_STEPS = 40
};
#define FIRST_DAMPING 0.1
#define LEAST_DAMPING 1e-9
#define MOST_DAMPING 1e6
#define CURVATURE_MEMORY 0.6
#define WORTHWHILE_GAIN 0.002

/* One pass over some examples. Each part adds to sums of its own. */
typedef struct {
    const levenberg_problem *problem;
    const float *weights;
    indices examples;
    double squares[PART_COUNT];
    double *gradients; /* NULL where not wanted */
    float *curvatures; /* likewise */
} pass;

static void add_batch(pass *self, size_t part, const batch *rows) {
    const int weight_count = (int)self->problem->weight_count;
    const size_t n = self->problem->weight_count;
    self->squares[part] += cblas_dsdot((int)rows->count, rows->errors, 1, rows->errors, 1);
    for (size_t w = 0; self->gradients && w < n; w++) {
        self->gradients[part * n + w] +=
            cblas_sdot((int)rows->count, &rows->jacobian[w * BATCH_SIZE], 1, rows->errors, 1);
    }
    if (self->curvatures) {
        cblas_ssyrk(CblasRowMajor, CblasUpper, CblasNoTrans, weight_count, (int)rows->count, 1,
                    rows->jacobian, BATCH_SIZE, 1, &self->curvatures[part * n * n], weight_count);
    }
}

static void run_part(void *context, size_t part) {
    pass *self = context;
    const levenberg_problem *problem = self->problem;
    const bool needs_jacobian = self->gradients || self->curvatures;
    batch rows = {.errors = NEW(float, BATCH_SIZE),
                  .jacobian = needs_jacobian ? NEW(float, problem->weight_count *BATCH_SIZE) : NULL,
                  .scratch = NEW(float, problem->scratch_count)};
    const size_t end = self->examples.count * (part + 1) / PART_COUNT;
    for (size_t i = self->examples.count * part / PART_COUNT; i < end; i += rows.count) {
        rows.examples = &self->examples.items[i];
        rows.count = MIN(end - i, (size_t)BATCH_SIZE);
        problem->evaluate(problem->model, self->weights, &rows);
        add_batch(self, part, &rows);
    }
}

double levenberg_error(const levenberg_problem *problem, const float *weights, indices examples,
                       double *gradient) {
    const size_t n = problem->weight_count;
    pass over = {problem, weights, examples,
                 .gradients = gradient ? NEW(double, PART_COUNT *n) : NULL};
    parallel_for(PART_COUNT, run_part, &over);
    for (size_t w = 0; gradient && w < n; w++) {
        gradient[w] = cblas_dsum(PART_COUNT, &over.gradients[w], (int)n) / (double)examples.count;
    }
    release(over.gradients);
    return cblas_dsum(PART_COUNT, over.squares, 1) / (double)examples.count;
}

typedef struct {
    const levenberg_problem *problem;
    float *weights;
    double cost;
    double damping;
    double *gradient;
    double *curvature; /* the upper triangle */
    bool has_curvature;
    generator sampling;
} search;

/* J'J costs a weight count's worth more than the gradient, and only shapes the step. So it comes
 * from a fresh sample of the rows, blended with the last ones; the gradient comes from all. */
static void update_curvature(search *self) {
    const levenberg_problem *problem = self->problem;
    const size_t n = problem->weight_count;
    const size_t wanted = MAX((size_t)LEAST_CURVATURE_ROWS, CURVATURE_ROWS_PER_WEIGHT * n);
    const bool is_sampled = problem->fit.count > 2 * wanted;
    pass over = {problem, self->weights, is_sampled ? (indices){0} : problem->fit,
                 .curvatures = NEW(float, PART_COUNT *n *n)};
    for (size_t i = 0; is_sampled && i < wanted; i++) {
        const size_t stride = problem->fit.count / wanted + 1;
        const size_t at = problem->fit.count * i / wanted + random_below(&self->sampling, stride);
        indices_add(&over.examples, problem->fit.items[MIN(at, problem->fit.count - 1)]);
    }
    parallel_for(PART_COUNT, run_part, &over);

    const double kept = is_sampled && self->has_curvature ? CURVATURE_MEMORY : 0;
    const double share = (1 - kept) / (double)over.examples.count;
    for (size_t i = 0; i < n * n; i++) {
        double sum = 0;
        for (size_t part = 0; part < PART_COUNT; part++) {
            sum += over.curvatures[part * n * n + i];
        }
        self->curvature[i] = kept * self->curvature[i] + share * sum;
    }
    self->has_curvature = true;
}

static double decay_cost(const levenberg_problem *problem, const float *weights) {
    double cost = 0;
    for (size_t w = 0; w < problem->weight_count; w++) {
        cost += problem->decay[w] * weights[w] * weights[w];
    }
    return cost;
}

/* Takes the step that the present damping gives, if it lowers the cost. Returns the share of the
 * foreseen gain that came true. */
static double try_step(search *self) {
    const levenberg_problem *problem = self->problem;
    const size_t n = problem->weight_count;
    double *system = memcpy(NEW(double, n *n), self->curvature, n * n * sizeof(double));
    double *step = memcpy(NEW(double, n), self->gradient, n * sizeof(double));
    for (size_t w = 0; w < n; w++) {
        system[w * n + w] += problem->decay[w] + self->damping;
    }
    if (!solve_positive_definite(system, step, n)) {
        return 0;
    }
    float *tried = NEW(float, n);
    double foreseen = 0;
    for (size_t w = 0; w < n; w++) {
        tried[w] = (float)(self->weights[w] - step[w]);
        foreseen += step[w] * (self->gradient[w] + self->damping * step[w]);
    }
    const double cost =
        levenberg_error(problem, tried, problem->fit, NULL) + decay_cost(problem, tried);
    if (!(cost < self->cost)) {
        return 0;
    }
    memcpy(self->weights, tried, n * sizeof(float));
    return (self->cost - cost) / foreseen;
}

/* Returns false where no step, however short, lowers the cost. */
static bool advance(search *self) {
    const levenberg_problem *problem = self->problem;
    self->cost = levenberg_error(problem, self->weights, problem->fit, self->gradient) +
                 decay_cost(problem, self->weights);
    if (!isfinite(self->cost)) {
        fail("the fit diverged: the error of %s is not finite", problem->label);
    }
    for (size_t w = 0; w < problem->weight_count; w++) {
        self->gradient[w] += problem->decay[w] * self->weights[w];
    }
    update_curvature(self);
    while (self->damping < MOST_DAMPING) {
        const double gain = try_step(self);
        if (gain > 0) { /* Nielsen's rule */
            self->damping *= fmax(1.0 / 3, 1 - pow(2 * gain - 1, 3));
            self->damping = fmax(self->damping, LEAST_DAMPING);
            return true;
        }
        self->damping *= 4;
    }
    return false;
}

levenberg_outcome levenberg_fit(const levenberg_problem *problem, float *weights) {
    const size_t n = problem->weight_count;
    const indices judged = problem->check.count ? problem->check : problem->fit;
    const scope fitting = scope_begin();
    search self = {problem,
                   memcpy(NEW(float, n), weights, n * sizeof(float)),
                   .damping = FIRST_DAMPING,
                   .gradient = NEW(double, n),
                   .curvature = NEW(double, n *n),
                   .sampling = {problem->seed}};
    levenberg_outcome best = {0, sqrt(levenberg_error(problem, weights, judged, NULL))};
    levenberg_outcome last_gain = best;
    bool has_moved = true;
    for (size_t step = 1;
         has_moved && step <= problem->most_steps && step <= last_gain.steps + PATIENCE_STEPS;
         step++) {
        const scope stepping = scope_begin();
        has_moved = advance(&self);
        scope_end(stepping);
        const double rmse = sqrt(levenberg_error(problem, self.weights, judged, NULL));
        if (rmse < best.check_rmse) {
            best = (levenberg_outcome){step, rmse};
            memcpy(weights, self.weights, n * sizeof(float));
        }
        if (rmse < last_gain.check_rmse * (1 - WORTHWHILE_GAIN)) {
            last_gain = best;
        }
        progress_show("%s: step %zu, error %.1f %% of the spread", problem->label, step,
                      100 * best.check_rmse);
    }
    scope_end(fitting);
    return best;
}
