#include "rank/ranking.h"

#include "base/parallel.h"
#include "base/progress.h"
#include "base/table.h"
#include "fit/train.h"
#include "maths/statistics.h"
#include "signal/subset.h"

#include <math.h>
#include <string.h>

/* Rounds are short, so that most of them escape being interrupted. */
enum { TIMING_ROUNDS = 101, STEPS_PER_ROUND = 1000 };
#define SAME_SHARE 1e-3 /* closer than this, the simpler model stays ahead */
#define TIE_SHARE 0.05

static double time_step_ns(const kerf_net *net, const dataset *data) {
    kerf_state *state = runner_state(net);
    float *outputs = NEW(float, net->output_count);
    double rounds[TIMING_ROUNDS];
    size_t row = 0;
    for (size_t round = 0; round < TIMING_ROUNDS; round++) {
        const double started = clock_seconds();
        for (size_t step = 0; step < STEPS_PER_ROUND; step++) {
            kerf_step(state, &data->inputs[row * data->input_count], outputs);
            row = row + 1 < data->row_count ? row + 1 : 0;
        }
        rounds[round] = 1e9 * (clock_seconds() - started) / STEPS_PER_ROUND;
    }
    return quantile(rounds, TIMING_ROUNDS, 0.5);
}

static double relative_error(const trial *of) {
    const size_t output_count = of->data->layout->config->output_count;
    double sum = 0;
    for (size_t j = 0; j < output_count; j++) {
        moments measured = {0};
        for (size_t r = 0; r < of->data->row_count; r++) {
            moments_add(&measured, dataset_output(of->data, r, j));
        }
        const double rmse = trial_score(of, j, (row_range){0, of->data->row_count}).overall.rmse;
        sum += measured.squares > 0 ? rmse / moments_deviation(measured) : rmse;
    }
    return sum / (double)output_count;
}

typedef struct {
    const fold_plan *plan;
    const node *model;
    standing *result;
} attempt;

/* Keeps nothing of the fit but the net's bytes. */
static frozen_net fit_fold(const attempt *self, const fold *part) {
    const scope fitting = scope_begin();
    const dataset *seen = dataset_subset(self->plan->training, part->fitted);
    const double started = clock_seconds();
    const frozen_net net = train_net(seen, self->model);
    self->result->training_s += (clock_seconds() - started) / (double)self->plan->fold_count;
    buffer bytes = {0};
    buffer_append(&bytes, net.bytes.bytes, net.bytes.size);
    scope_keep(fitting, bytes.bytes);
    scope_end(fitting);
    return frozen_open(bytes, self->result->name);
}

/* The net runs over whole recordings, so that its filters have settled where a block starts. */
static void pool_fold(const trial *pooled, const frozen_net *net, indices held) {
    const scope running = scope_begin();
    const run_result run = runner_run(&net->net, pooled->data);
    const size_t width = pooled->run.width;
    for (size_t i = 0; i < held.count; i++) {
        const size_t row = held.items[i];
        pooled->run.flags[row] = run.flags[row];
        for (size_t c = 0; c < width; c++) { /* one fold's net may have no band */
            pooled->run.cells[row * width + c] =
                c < run.width ? run.cells[row * run.width + c] : NAN;
        }
    }
    scope_end(running);
}

static void compete(void *context) {
    const attempt *self = context;
    const fold_plan *plan = self->plan;
    standing *result = self->result;
    frozen_net *nets = NEW(frozen_net, plan->fold_count);
    frozen_net *largest = nets;
    for (size_t k = 0; k < plan->fold_count; k++) {
        progress_show("%s: fit %zu of %zu", result->name, k + 1, plan->fold_count);
        nets[k] = fit_fold(self, &plan->folds[k]);
        largest = nets[k].bytes.size > largest->bytes.size ? &nets[k] : largest;
    }
    result->held_out = trial_run(largest, plan->scored);
    if (plan->fold_count > 1) {
        for (size_t k = 0; k < plan->fold_count; k++) {
            pool_fold(&result->held_out, &nets[k], plan->folds[k].held);
        }
        /* No pooled estimate comes from a net that was trained on its row. */
        json_object_del(largest->notes, "trained_on");
    }
    result->relative_error = relative_error(&result->held_out);
    if (!isfinite(result->relative_error)) {
        fail("some of its estimates are not finite");
    }
    result->step_ns = time_step_ns(&largest->net, plan->scored);
}

static standing standing_of(const fold_plan *plan, const contender *entrant) {
    standing result = {.name = entrant->name};
    const char *failure = job_try_quietly(compete, &(attempt){plan, entrant->model, &result});
    progress_clear();
    return failure
               ? (standing){entrant->name, text_format("%s", failure), .relative_error = INFINITY}
               : result;
}

/* By insertion, which leaves the simpler contender ahead on a tie. */
static void sort_standings(standing *items, size_t count) {
    for (size_t i = 1; i < count; i++) {
        const standing moved = items[i];
        size_t place = i;
        for (;
             place > 0 && items[place - 1].relative_error > (1 + SAME_SHARE) * moved.relative_error;
             place--) {
            items[place] = items[place - 1];
        }
        items[place] = moved;
    }
}

ranking ranking_of(const fold_plan *plan, contender_list field) {
    ranking made = {NEW(standing, field.count), .count = field.count};
    for (size_t i = 0; i < field.count; i++) {
        size_t twin = 0;
        while (twin < i && !contenders_are_alike(&field.items[twin], &field.items[i])) {
            twin++;
        }
        made.items[i] = twin < i ? made.items[twin] : standing_of(plan, &field.items[i]);
        made.items[i].name = field.items[i].name;
        made.fitted_count += !made.items[i].failure;
    }
    sort_standings(made.items, made.count);
    return made;
}

static const standing *find_line(const ranking *of) {
    for (size_t i = 0; i < of->fitted_count; i++) {
        if (strcmp(of->items[i].name, LINEAR_CONTENDER) == 0) {
            return &of->items[i];
        }
    }
    return NULL;
}

bool ranking_favours_line(const ranking *of) {
    const standing *line = find_line(of);
    return line && of->fitted_count > 1 &&
           line->relative_error <= (1 + TIE_SHARE) * of->items[0].relative_error;
}

const char *ranking_verdict(const ranking *of) {
    const standing *best = &of->items[0];
    const standing *line = find_line(of);
    if (of->fitted_count == 1) {
        return text_format("Only %s was fitted, so there is nothing to compare.", best->name);
    }
    if (!line) {
        return text_format("The best is %s.", best->name);
    }
    if (line == best) {
        return "A straight line wins: nothing did better on these cuts. Use `model: {kind: "
               "linear}`.";
    }
    if (ranking_favours_line(of)) {
        return text_format("A straight line ties: its error is only %.1f %% above that of %s. Use "
                           "`model: {kind: linear}`.",
                           100 * (line->relative_error / best->relative_error - 1), best->name);
    }
    return text_format("The best is %s, with %s %% of a straight line's error.", best->name,
                       table_figure(100 * best->relative_error / line->relative_error));
}
