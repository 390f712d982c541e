/* Times a whole kerf_step() of the 1999 pair against FANN running two 8-9-6-1 nets. */
#include "base/parallel.h"
#include "base/table.h"
#include "freeze/frozen.h"
#include "signal/statistics.h"

#include <floatfann.h>

enum { ROUNDS = 41, SIGNAL_COUNT = 4, LAGGED_COUNT = 8 };

static double time_kerf(kerf_state *state, const dataset *cut) {
    float outputs[MOST_SIGNALS];
    const double started = clock_seconds();
    for (size_t r = 0; r < cut->row_count; r++) {
        kerf_step(state, &cut->inputs[r * SIGNAL_COUNT], outputs);
    }
    return (clock_seconds() - started) / (double)cut->row_count;
}

/* FANN gets its inputs already lagged and scaled. */
static double time_fann(struct fann *const *pair, float *scaled, size_t row_count) {
    const double started = clock_seconds();
    for (size_t r = 0; r + 1 < row_count; r++) {
        fann_run(pair[0], &scaled[r * SIGNAL_COUNT]);
        fann_run(pair[1], &scaled[r * SIGNAL_COUNT]);
    }
    return (clock_seconds() - started) / (double)row_count;
}

static struct fann *new_fann(void) {
    struct fann *net = fann_create_standard(4, LAGGED_COUNT, 9, 6, 1);
    fann_set_activation_function_hidden(net, FANN_SIGMOID_SYMMETRIC);
    fann_set_activation_function_output(net, FANN_LINEAR);
    fann_randomize_weights(net, -1, 1);
    return net;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fail("usage: speed NET RECORDING");
    }
    const frozen_net frozen = frozen_read(argv[1]);
    const dataset *cut =
        dataset_for_scoring(frozen.layout, (source_list){&(source){.path = argv[2]}, 1});
    float *scaled = NEW(float, cut->row_count *SIGNAL_COUNT);
    for (size_t i = 0; i < cut->row_count * SIGNAL_COUNT; i++) {
        scaled[i] = cut->inputs[i] / kerf_net_input(&frozen.net, i % SIGNAL_COUNT).high;
    }
    struct fann *const pair[] = {new_fann(), new_fann()};
    text_table table = {0};
    table_row(&table, "path\tkerf, ns\tFANN, ns\tratio");
    for (int path = KERF_PATH_PORTABLE; path <= KERF_PATH_NEON; path++) {
        kerf_net net = frozen.net;
        if (kerf_net_use_path(&net, (kerf_path)path) != KERF_OK) {
            continue;
        }
        double ours[ROUNDS];
        double theirs[ROUNDS];
        for (size_t round = 0; round < ROUNDS; round++) {
            ours[round] = 1e9 * time_kerf(runner_state(&net), cut);
            theirs[round] = 1e9 * time_fann(pair, scaled, cut->row_count);
        }
        const double our_ns = quantile(ours, ROUNDS, 0.5);
        const double their_ns = quantile(theirs, ROUNDS, 0.5);
        table_row(&table, "%s\t%.1f\t%.1f\t%.1f", kerf_path_name(net.path), our_ns, their_ns,
                  their_ns / our_ns);
    }
    table_print(&table, 1);
    return 0;
}
