#include "fit/examples.h"

#include "freeze/runner.h"
#include "maths/statistics.h"

/* Slow filters need longer, but a controller starts them the same way, so that is learnt. */
enum { MOST_SKIPPED_ROWS = 64 };

static scaled_matrix standardise(float *cells, size_t width, size_t row_count, indices rows) {
    const scaled_matrix scaled = {cells, width, NEW(double, width), NEW(double, width)};
    moments *seen = NEW(moments, width);
    for (size_t i = 0; i < rows.count; i++) {
        for (size_t c = 0; c < width; c++) {
            moments_add(&seen[c], cells[rows.items[i] * width + c]);
        }
    }
    for (size_t c = 0; c < width; c++) {
        scaled.mean[c] = seen[c].mean;
        scaled.deviation[c] = seen[c].squares > 0 ? moments_deviation(seen[c]) : 1;
    }
    for (size_t r = 0; r < row_count; r++) {
        for (size_t c = 0; c < width; c++) {
            float *cell = &cells[r * width + c];
            *cell = (float)((*cell - scaled.mean[c]) / scaled.deviation[c]);
        }
    }
    return scaled;
}

/* The row at which each of the job's targets is estimated. */
static indices settled_rows(const fit_job *job) {
    const size_t skipped = MIN(builder_warm_up(job->net), (size_t)MOST_SKIPPED_ROWS) +
                           config_takes_position(job->data->layout->config);
    const row_range *stretch = job->data->stretches;
    indices settled = {0};
    for (size_t i = 0; i < job->rows.count; i++) {
        while (job->rows.items[i] >= stretch->first + stretch->count) {
            stretch++;
        }
        const size_t row = job->rows.items[i] + job->hindsight_steps;
        if (row >= stretch->first + skipped && row < stretch->first + stretch->count) {
            indices_add(&settled, row);
        }
    }
    return job->most_rows ? indices_thinned(settled, job->most_rows) : settled;
}

examples examples_of(const fit_job *job, indices features, indices targets) {
    const dataset *data = job->data;
    examples made = {.values = features, .rows = settled_rows(job)};
    float *cells = NEW(float, data->row_count *targets.count);
    for (size_t r = job->hindsight_steps; r < data->row_count; r++) {
        for (size_t j = 0; j < targets.count; j++) {
            cells[r * targets.count + j] =
                dataset_target(data, r - job->hindsight_steps, targets.items[j]);
        }
    }
    made.targets = standardise(cells, targets.count, data->row_count, made.rows);
    made.features = standardise(runner_probe(job->net, features, data).cells, features.count,
                                data->row_count, made.rows);
    return made;
}

void examples_require(const fit_job *job, const examples *from, size_t least) {
    if (from->rows.count < least) {
        fail("%s: too few rows: %zu can be used, and this model needs at least %zu; record more, "
             "or choose a smaller model",
             job->data->layout->config->path, from->rows.count, least);
    }
}

weighted_sum examples_unscale(const examples *from, size_t first, size_t count,
                              const double *weights) {
    weighted_sum sum = {.bias = weights[count], .weights = NEW(double, count)};
    for (size_t i = 0; i < count; i++) {
        indices_add(&sum.terms, from->values.items[first + i]);
        sum.weights[i] = weights[i] / from->features.deviation[first + i];
        sum.bias -= sum.weights[i] * from->features.mean[first + i];
    }
    return sum;
}

void examples_rescale(const examples *from, size_t target, weighted_sum *sum) {
    const double deviation = from->targets.deviation[target];
    sum->bias = sum->bias * deviation + from->targets.mean[target];
    for (size_t i = 0; i < sum->terms.count; i++) {
        sum->weights[i] *= deviation;
    }
}
