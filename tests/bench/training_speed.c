/* Times FANN's RPROP against Levenberg-Marquardt, on the same 8-9-6-1 network, start weights and
 * rows: 2,000 epochs of the first, and as many steps of the second as reach the same error. */
#include "base/parallel.h"
#include "base/table.h"
#include "fit/fann_trainer.h"
#include "fit/features.h"
#include "fit/train.h"

#include <math.h>
#include <string.h>
#include <time.h>

enum { EPOCHS = 2000, MOST_STEPS = 1024 };

typedef struct {
    size_t rounds;
    double rmse; /* over the target's standard deviation */
    double wall_s;
    double cpu_s; /* of all threads */
} timing;

typedef void trainer(network *net, size_t rounds);

static levenberg_problem whole_problem(const network *net) {
    levenberg_problem problem = network_problem(net);
    problem.decay = NEW(double, problem.weight_count);
    problem.fit = net->seen->rows;
    problem.label = "Levenberg-Marquardt";
    return problem;
}

static void by_levenberg(network *net, size_t steps) {
    levenberg_problem problem = whole_problem(net);
    problem.most_steps = steps;
    levenberg_fit(&problem, net->weights);
}

/* Leaves the best epoch's weights, which need not be the last. */
static void by_rprop(network *net, size_t epochs) {
    const epoch_plan plan = {RULE_RPROP, .fit = net->seen->rows, .most_epochs = epochs,
                             .label = "RPROP"};
    fann_trainer_fit(&plan, net);
}

static timing measure(trainer *train, const network *start, size_t rounds) {
    const size_t size = network_weight_count(start) * sizeof(float);
    network net = *start;
    net.weights = memcpy(allocate(size, 1), start->weights, size);
    const double wall_s = clock_seconds();
    const clock_t ticks = clock();
    train(&net, rounds);
    timing taken = {rounds, .wall_s = clock_seconds() - wall_s,
                    .cpu_s = (double)(clock() - ticks) / CLOCKS_PER_SEC};
    const levenberg_problem judge = whole_problem(&net);
    taken.rmse = sqrt(levenberg_error(&judge, net.weights, judge.fit, NULL));
    return taken;
}

/* The shortest run that reaches the error, by doubling and then halving. Runs are deterministic. */
static timing race_to(const network *start, double rmse) {
    size_t too_few = 0;
    timing enough = measure(by_levenberg, start, 1);
    while (enough.rmse > rmse) {
        if (enough.rounds >= MOST_STEPS) {
            fail("Levenberg-Marquardt stopped at %g, short of RPROP's %g", enough.rmse, rmse);
        }
        too_few = enough.rounds;
        enough = measure(by_levenberg, start, 2 * too_few);
    }
    while (too_few + 1 < enough.rounds) {
        const timing tried = measure(by_levenberg, start, (too_few + enough.rounds) / 2);
        if (tried.rmse > rmse) {
            too_few = tried.rounds;
        } else {
            enough = tried;
        }
    }
    return enough;
}

static void add_timing(text_table *table, const char *labels, timing of) {
    table_row(table, "%s\t%zu\t%.3f\t%.3f\t%.3f", labels, of.rounds, 100 * of.rmse, of.wall_s,
              of.cpu_s);
}

static fit_job whole_job(const dataset *data) {
    kerf_channel *inputs = NEW(kerf_channel, data->input_count);
    for (size_t i = 0; i < data->input_count; i++) {
        inputs[i] = (kerf_channel){layout_name(data->layout, i), "", -1, 1};
    }
    return (fit_job){data, indices_range(0, data->row_count),
                     .net = builder_new(inputs, data->input_count, data->layout->rate_hz)};
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fail("usage: training_speed CONFIG");
    }
    const config *rules = config_read(argv[1]);
    const fit_job job = whole_job(train_load(rules));
    const indices features = features_lagged(&job, 1);
    generator random = {rules->seed};
    text_table table = {0};
    table_row(&table, "output\ttrainer\trounds\terror, %% of spread\twall, s\tCPU, s");
    for (size_t j = 0; j < rules->target_count; j++) {
        const examples seen = examples_of(&job, features, indices_range(j, 1));
        network start = {&seen, {features.count, 9, 6}, 2, .bypass_first = features.count};
        network_initialise(&start, &random);
        const timing theirs = measure(by_rprop, &start, EPOCHS);
        const timing ours = race_to(&start, theirs.rmse);
        add_timing(&table, text_format("%s\tFANN's RPROP", config_target(rules, j)->name), theirs);
        add_timing(&table, "\tLevenberg-Marquardt", ours);
        table_row(&table, "\tratio\t\t\t%.1f\t%.1f", theirs.wall_s / ours.wall_s,
                  theirs.cpu_s / ours.cpu_s);
    }
    table_print(&table, 2);
    return 0;
}
