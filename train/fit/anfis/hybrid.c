#include "fit/anfis/hybrid.h"

#include "base/progress.h"

#include <math.h>
#include <string.h>

enum { PATIENCE_STEPS = 15 };

/* The dampings are shares of the cost, so that they suit a close fit and a noisy one alike. */
#define FIRST_DAMPING 0.1
#define LEAST_DAMPING 1e-4
#define MOST_DAMPING 1e3
#define WORTHWHILE_GAIN 0.005

/* Covers the rounding of the sums, where the decay is too small to. */
#define RIDGE 1e-13

/* Keeps widths and slopes within a factor of 55 of their start, and so everything finite. */
#define MOST_SET_WEIGHT 4.0

typedef struct {
    const anfis *model;
    levenberg_problem problem;
    double cost;
    double damping;
} search;

typedef struct {
    size_t steps;
    double cost;
} milestone;

/* Adds the equation unknown = value, as heavy as `strength` of the rows. */
static void add_pull(least_squares *to, size_t count, size_t unknown, double strength,
                     double value) {
    double *cells = memset(least_squares_row(to), 0, count * sizeof(double));
    cells[unknown] = sqrt(strength);
    cells[count] = sqrt(strength) * value;
}

/* Returns the cost. */
static double solve_consequents(const search *self) {
    const levenberg_problem *problem = &self->problem;
    const size_t count = anfis_consequent_count(&self->model->design);
    float *weights = self->model->weights;
    const scope solving = scope_begin();
    least_squares *system = least_squares_new(count);
    anfis_terms(self->model, problem->fit, system);
    for (size_t w = 0; w < count; w++) {
        add_pull(system, count, w, problem->decay[w] * (double)problem->fit.count, 0);
    }
    const double *solution = least_squares_solve(system, RIDGE);
    double cost = 0;
    for (size_t w = 0; w < problem->weight_count; w++) {
        weights[w] = w < count ? (float)solution[w] : weights[w];
        cost += problem->decay[w] * weights[w] * weights[w];
    }
    scope_end(solving);
    return cost + levenberg_error(problem, weights, problem->fit, NULL);
}

/* The equations of a step to subtract. The consequents are among its unknowns, undamped, so that
 * the sets' step allows for how they will follow. */
static least_squares *linearise(const search *self) {
    const levenberg_problem *problem = &self->problem;
    const size_t count = problem->weight_count;
    least_squares *system = least_squares_new(count);
    batch rows = {.errors = NEW(float, BATCH_SIZE), .jacobian = NEW(float, count *BATCH_SIZE)};
    for (size_t first = 0; first < problem->fit.count; first += rows.count) {
        rows.examples = &problem->fit.items[first];
        rows.count = MIN(problem->fit.count - first, (size_t)BATCH_SIZE);
        problem->evaluate(self->model, self->model->weights, &rows);
        for (size_t e = 0; e < rows.count; e++) {
            double *cells = least_squares_row(system);
            for (size_t w = 0; w < count; w++) {
                cells[w] = rows.jacobian[w * BATCH_SIZE + e];
            }
            cells[count] = rows.errors[e];
        }
    }
    for (size_t w = 0; w < count; w++) {
        add_pull(system, count, w, problem->decay[w] * (double)problem->fit.count,
                 self->model->weights[w]);
    }
    return system;
}

/* Returns false where no step, however short, lowers the cost. */
static bool advance(search *self) {
    const size_t count = self->problem.weight_count;
    const size_t first = anfis_consequent_count(&self->model->design);
    float *weights = self->model->weights;
    const float *before = memcpy(NEW(float, count), weights, count * sizeof(float));
    least_squares *system = linearise(self);
    double added = 0;
    while (self->damping < MOST_DAMPING) {
        const double more = (self->damping - added) * self->cost * (double)self->problem.fit.count;
        for (size_t w = first; w < count; w++) {
            add_pull(system, count, w, more, 0);
        }
        added = self->damping;
        const double *step = least_squares_solve(system, RIDGE);
        for (size_t w = first; w < count; w++) {
            weights[w] = (float)fmax(-MOST_SET_WEIGHT, fmin(MOST_SET_WEIGHT, before[w] - step[w]));
        }
        const double cost = solve_consequents(self);
        if (cost < self->cost) {
            self->cost = cost;
            self->damping = fmax(self->damping / 3, LEAST_DAMPING);
            return true;
        }
        self->damping *= 5;
    }
    memcpy(weights, before, count * sizeof(float));
    return false;
}

static double judge(const search *self, indices check) {
    return check.count ? levenberg_error(&self->problem, self->model->weights, check, NULL)
                       : self->cost;
}

size_t anfis_hybrid(const anfis *model, split parts, size_t most_steps) {
    const scope learning = scope_begin();
    search self = {model, anfis_problem(model), .damping = FIRST_DAMPING};
    self.problem.fit = parts.fit;
    self.cost = solve_consequents(&self);
    const size_t size = self.problem.weight_count * sizeof(float);
    float *kept = memcpy(allocate(size, 1), model->weights, size);
    milestone best = {0, judge(&self, parts.check)};
    milestone last_gain = best;
    bool has_moved = model->design.premise_count > 0;
    for (size_t step = 1;
         has_moved && step <= most_steps && step <= last_gain.steps + PATIENCE_STEPS; step++) {
        const scope stepping = scope_begin();
        has_moved = advance(&self);
        scope_end(stepping);
        const double cost = judge(&self, parts.check);
        if (cost < best.cost) {
            best = (milestone){step, cost};
            memcpy(kept, model->weights, size);
        }
        last_gain = cost < last_gain.cost * (1 - WORTHWHILE_GAIN) ? best : last_gain;
        progress_show("ANFIS, %zu rules: step %zu, error %.1f %% of the spread",
                      model->design.rule_count, step, 100 * sqrt(best.cost));
    }
    memcpy(model->weights, kept, size);
    scope_end(learning);
    return best.steps;
}
