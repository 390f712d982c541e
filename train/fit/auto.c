/* The default: tries models from simple to complex on held-out rows, and fits the best. */
#include "base/parallel.h"
#include "fit/coverage.h"
#include "fit/estimator.h"
#include "fit/folds.h"
#include "freeze/runner.h"
#include "maths/statistics.h"

#include <math.h>

enum {
    MOST_TABLE_FOLDS = 16,
    MOST_CUT_FOLDS = 3,
    TRIAL_ROW_BUDGET = 90000,
    MOST_TRIAL_ROWS = 30000
};

/* A more complex model must beat the simpler one by this share. */
#define WORTHWHILE_GAIN 0.04

typedef enum { ANY_DATA, WITH_AXES, WITHOUT_AXES } data_kind;

typedef struct {
    const char *name;
    data_kind applies_to;
    const char *model;
    const char *trial_effort; /* more settings, for the trials, */
    const char *full_effort;  /* for the final fit and for calibrating its band, */
    const char *ensemble;     /* and for the final fit alone */
} candidate;

/* From simple to complex. */
static const candidate candidates[] = {
    {"linear", ANY_DATA, "kind: linear", "", "", ""},
    {"Kalman observer", WITH_AXES, "kind: kalman", "", "", ""},
    {"ANFIS", WITHOUT_AXES, "kind: anfis, rules: 3", ", steps: 8", "", ""},
    {"small MLP", WITHOUT_AXES, "kind: mlp, features: lagged, hidden: [4], bypass: true",
     ", steps: 60", "", ""},
    {"larger MLP", WITHOUT_AXES, "kind: mlp, features: lagged, hidden: [12, 6], bypass: true",
     ", steps: 60", "", ""},
    {"short-memory MLP", WITH_AXES, "kind: mlp, features: local", ", steps: 24", ", steps: 100",
     ", ensemble: 2"},
    {"MLP with hindsight", WITH_AXES, "kind: hindsight", ", steps: 24", ", steps: 100",
     ", ensemble: 3"},
    {"long-memory MLP", WITH_AXES, "kind: mlp, features: slow", ", steps: 24", ", steps: 100",
     ", ensemble: 3"},
    {"all-axes MLP", WITH_AXES, "kind: mlp, features: physical, hidden: [12, 6]", ", steps: 24",
     ", steps: 100", ""},
};
enum { CANDIDATE_COUNT = COUNT_OF(candidates) };

typedef struct {
    const fit_job *job;
    fold_list folds;
    double *squares; /* for each candidate, fold and target; NAN where the fit failed */
    size_t *tried;   /* the candidates that apply */
    size_t tried_count;
} contest;

static const node *settings_of(const candidate *model, const char *effort) {
    return node_parse("the automatic choice", text_format("{%s%s}", model->model, effort));
}

static const char *final_effort(const candidate *model) {
    return text_format("%s%s", model->full_effort, model->ensemble);
}

static double *squares_of(const contest *self, size_t tried, size_t fold) {
    return &self->squares[(tried * self->folds.count + fold) * self->job->data->target_count];
}

typedef struct {
    const contest *of;
    size_t tried;
    size_t fold;
} attempt;

static void fit_and_check(void *context) {
    const attempt *self = context;
    const fit_job *whole = self->of->job;
    const candidate *model = &candidates[self->of->tried[self->tried]];
    const split *rows = &self->of->folds.items[self->fold];
    const size_t most_rows = MIN(TRIAL_ROW_BUDGET / self->of->folds.count, (size_t)MOST_TRIAL_ROWS);
    const fit_job job = {whole->data,
                         rows->fit,
                         settings_of(model, model->trial_effort),
                         whole->seed,
                         builder_like(whole->net),
                         .most_rows = most_rows};
    const indices estimates = estimator_for(job.settings)->fit(&job).estimates;
    const run_result run = runner_probe(job.net, estimates, job.data);
    double *squares = squares_of(self->of, self->tried, self->fold);
    for (size_t i = 0; i < rows->check.count * run.width; i++) {
        const size_t r = rows->check.items[i / run.width];
        const size_t j = i % run.width;
        squares[j] += pow(run.cells[r * run.width + j] - dataset_target(job.data, r, j), 2);
    }
}

static void run_attempt(void *context, size_t index) {
    const contest *self = context;
    attempt one = {self, index / self->folds.count, index % self->folds.count};
    if (job_try_quietly(fit_and_check, &one)) {
        *squares_of(self, one.tried, one.fold) = NAN;
    }
}

static fold_list choose_folds(const dataset *data) {
    if (data->layout->config->axis_count == 0) {
        return folds_by_group(data, data->row_count < MOST_TRIAL_ROWS ? MOST_TABLE_FOLDS
                                                                      : MOST_CUT_FOLDS);
    }
    const fold_list by_direction = folds_by_direction(data);
    if (by_direction.count == 0) {
        return folds_by_group(data, MOST_CUT_FOLDS);
    }
    if (data->file_count < 2 || data->files[1].is_air) {
        return by_direction;
    }
    const fold_list by_group = folds_by_group(data, 2);
    fold_list both = {
        .description = text_format("%s, and %s", by_group.description, by_direction.description)};
    for (size_t f = 0; f < by_group.count + by_direction.count; f++) {
        APPEND(both.items, both.count) =
            f < by_group.count ? by_group.items[f] : by_direction.items[f - by_group.count];
    }
    return both;
}

static double target_spread(const dataset *data, size_t target) {
    moments seen = {0};
    for (size_t r = 0; r < data->row_count; r++) {
        moments_add(&seen, dataset_target(data, r, target));
    }
    return moments_deviation(seen);
}

/* The RMSE over the folds but `skipped`, as a share of each target's spread; their mean. */
static double error_of(const contest *self, size_t tried, size_t skipped) {
    const dataset *data = self->job->data;
    double sum = 0;
    for (size_t j = 0; j < data->target_count; j++) {
        double squares = 0;
        double rows = 0;
        for (size_t f = 0; f < self->folds.count; f++) {
            squares += f == skipped ? 0 : squares_of(self, tried, f)[j];
            rows += f == skipped ? 0 : (double)self->folds.items[f].check.count;
        }
        sum += sqrt(squares / rows) / target_spread(data, j);
    }
    return sum / (double)data->target_count;
}

/* With many folds, the gain must also stand without any one of them: luck on one tool is none. */
static bool is_clearly_better(const contest *self, size_t tried, size_t best) {
    const size_t none = self->folds.count;
    for (size_t skipped = none > MOST_CUT_FOLDS + 1 ? 0 : none; skipped <= none; skipped++) {
        if (!(error_of(self, tried, skipped) <
              (1 - WORTHWHILE_GAIN) * error_of(self, best, skipped))) {
            return false;
        }
    }
    return true;
}

static size_t pick_winner(const contest *self) {
    size_t best = 0;
    for (size_t tried = 1; tried < self->tried_count; tried++) {
        best = is_clearly_better(self, tried, best) ? tried : best;
    }
    return best;
}

static const char *explain(const contest *self, size_t winner, json_t *figures) {
    const candidate *chosen = &candidates[self->tried[winner]];
    buffer lines = {0};
    buffer_print(&lines,
                 "Models were tried with %s held out.\nTheir errors there, as a share of "
                 "the force's spread:\n",
                 self->folds.description);
    json_t *errors = json_object();
    json_object_set_new(figures, "held_out_error", errors);
    for (size_t tried = 0; tried < self->tried_count; tried++) {
        const char *name = candidates[self->tried[tried]].name;
        const double error = error_of(self, tried, self->folds.count);
        json_object_set_new(errors, name, json_figure(error));
        buffer_print(&lines, "  %-20s %s%s\n", name,
                     isnan(error) ? "cannot be fitted" : text_format("%5.1f %%", 100 * error),
                     tried == winner ? "  chosen" : "");
    }
    const char *model = text_format("{%s%s}", chosen->model, final_effort(chosen));
    json_object_set_new(figures, "model", json_text(model));
    buffer_print(&lines, "%s To skip the search: `model: %s`.\n",
                 winner == 0 ? "Nothing was clearly better than a straight line."
                             : "No later, more complex one was clearly better.",
                 model);
    return lines.bytes;
}

static contest hold_contest(const fit_job *job) {
    const data_kind kind = job->data->layout->config->axis_count ? WITH_AXES : WITHOUT_AXES;
    contest self = {job, .folds = choose_folds(job->data)};
    for (size_t c = 0; c < CANDIDATE_COUNT; c++) {
        if (candidates[c].applies_to == ANY_DATA || candidates[c].applies_to == kind) {
            APPEND(self.tried, self.tried_count) = c;
        }
    }
    const size_t attempts = self.tried_count * self.folds.count;
    self.squares = NEW(double, attempts * job->data->target_count);
    parallel_for(attempts, run_attempt, &self);
    return self;
}

static fit_result fit(const fit_job *job) {
    const char *warnings = coverage_warnings(job->data);
    const contest held = hold_contest(job);
    const size_t winner = pick_winner(&held);
    const candidate *chosen = &candidates[held.tried[winner]];
    if (error_of(&held, winner, held.folds.count) >= 1) {
        warn("on held-out rows, no model does better than a constant; record more, and check that "
             "the force belongs to these inputs");
    }

    fit_job final = *job;
    final.settings = settings_of(chosen, final_effort(chosen));
    fit_result fitted = estimator_for(final.settings)->fit(&final);
    fitted.figures = fitted.figures ? fitted.figures : json_owned(json_object());
    fitted.details = text_format("%s%s%s", explain(&held, winner, fitted.figures), warnings,
                                 fitted.details ? fitted.details : "");
    fitted.quick_settings = settings_of(chosen, chosen->full_effort);
    return fitted;
}

const estimator auto_estimator = {"auto", NAMES("kind"), .fit = fit};
