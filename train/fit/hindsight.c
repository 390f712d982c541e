/* Two MLPs for each force: one estimates it now, and one as it was a few milliseconds ago, which is
 * far easier. The echo stage carries that hindsight forward by a tooth period. */
#include "fit/filters.h"
#include "fit/mlp.h"
#include "freeze/runner.h"
#include "stages/echo.h"

#include <math.h>

/* Long enough for a step of force to cross the screw and its backlash. */
#define HINDSIGHT_S 0.007
/* A spindle turn at 240 rpm. */
#define LONGEST_PERIOD_S 0.256
#define LOSS_MEMORY_S 0.05
/* Against a period that predicts just as well, which weighs 1. */
#define WEIGHT_OF_NO_CORRECTION 10
#define NOISE_DEVIATIONS 3
enum { MOST_PERIODS = 1024 };

/* How far the estimates of now are from their own hindsight, as an RMS for each target. */
static void measure_noise(const fit_job *job, indices both, size_t delay, double *noise) {
    const size_t count = both.count / 2;
    const run_result run = runner_probe(job->net, both, job->data);
    for (size_t j = 0; j < count; j++) {
        double squares = 0;
        for (size_t i = 0; i < job->rows.count; i++) {
            const size_t r = MAX(job->rows.items[i], delay);
            const double miss =
                run.cells[r * run.width + count + j] - run.cells[(r - delay) * run.width + j];
            squares += miss * miss;
        }
        noise[j] = NOISE_DEVIATIONS * sqrt(squares / (double)job->rows.count);
    }
    release(run.cells);
    release(run.flags);
}

static indices add_echo(const fit_job *job, indices both, size_t delay) {
    const double rate_hz = job->data->layout->rate_hz;
    const size_t blocks = (size_t)ceil(LONGEST_PERIOD_S * rate_hz / ECHO_PERIOD_MULTIPLE);
    double parameters[2 + ECHO_MOST_OUTPUTS] = {-expm1(-1 / (LOSS_MEMORY_S * rate_hz)),
                                                WEIGHT_OF_NO_CORRECTION};
    measure_noise(job, both, delay, parameters + 2);
    const size_t periods = MIN(blocks * ECHO_PERIOD_MULTIPLE, (size_t)MOST_PERIODS);
    builder_need_warm_up(job->net, periods);
    return builder_add(
        job->net, both,
        (stage_plan){KERF_ECHO, (unsigned)delay, periods, both.count / 2, parameters});
}

static fit_result fit(const fit_job *job) {
    const dataset *data = job->data;
    if (data->layout->config->axis_count == 0 || data->target_count > ECHO_MOST_OUTPUTS) {
        fail("%s: the hindsight model needs `axes`, and at most %d forces",
             data->layout->config->path, ECHO_MOST_OUTPUTS);
    }
    const size_t change_steps = filter_change_steps(job);
    const double changes = HINDSIGHT_S * data->layout->rate_hz / (double)change_steps;
    fit_job later = *job;
    later.hindsight_steps = change_steps * (size_t)fmax(2, round(changes));

    /* Most of the result comes from hindsight, so that is where the settings go. */
    const mlp_design for_hindsight = mlp_design_of(&later, "local");
    mlp_design for_now = for_hindsight;
    for_now.ensemble = 1;
    for_now.by.most_rounds = (for_now.by.most_rounds + 1) / 2;
    const indices seen = mlp_fit(&later, &for_hindsight).estimates;
    indices both = mlp_fit(job, &for_now).estimates;
    indices_add_all(&both, seen);
    return (fit_result){.estimates = add_echo(job, both, later.hindsight_steps),
                        .summary = text_format(
                            "MLPs on each force's own axis, corrected by %g ms of hindsight from "
                            "the last tooth periods",
                            1e3 * (double)later.hindsight_steps / data->layout->rate_hz)};
}

const estimator hindsight_estimator = {
    "hindsight", NAMES("kind", "hidden", "ensemble", "decay", "steps"), .fit = fit};
