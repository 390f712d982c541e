/* Whole steps of kerf, with lags, guards and band, against other runtimes' bare forward passes.
 * speed.sh makes the files that this reads from its working folder. */
#include "base/random.h"
#include "freeze/frozen.h"
#include "timing.h"

#include <dlfcn.h>
#include <math.h>

enum { SIGNALS = 4, LAGGED = 8, MOST_ENTRANTS = 16, EXPORTED_STATE_BYTES = 1 << 16 };

typedef struct {
    entrant items[MOST_ENTRANTS];
    size_t count;
    const float *rows; /* of the cut's four signals */
    const float *lagged;
} field;

static void step_kerf(void *state, const float *inputs, float *outputs) {
    kerf_step(state, inputs, outputs);
}

static void add_loaded(field *to, kerf_net net, bool on_every_path) {
    const kerf_path best = net.path;
    for (int path = KERF_PATH_NEON; path >= KERF_PATH_PORTABLE; path--) {
        if (kerf_net_use_path(&net, (kerf_path)path) == KERF_OK &&
            (on_every_path || net.path == best)) {
            to->items[to->count++] = (entrant){text_format("kerf, %s%s", kerf_path_name(net.path),
                                                           net.path == best ? " (default)" : ""),
                                               {step_kerf, runner_state(&net)},
                                               to->rows,
                                               SIGNALS};
        }
    }
}

typedef struct {
    uint32_t (*step)(void *state, const float *inputs, float *outputs);
    float state[EXPORTED_STATE_BYTES / sizeof(float)];
} exported_net;

static void step_exported(void *self, const float *inputs, float *outputs) {
    exported_net *net = self;
    net->step(net->state, inputs, outputs);
}

static void add_exported(field *to, const char *name) {
    void *library = dlopen(text_format("./%s.so", name), RTLD_NOW);
    if (!library) {
        fail("%s", dlerror());
    }
    exported_net *net = NEW(exported_net, 1);
    void (*init)(void *state) = NULL;
    *(void **)&init = dlsym(library, text_format("%s_init", name));
    *(void **)&net->step = dlsym(library, text_format("%s_step", name));
    init(net->state);
    to->items[to->count++] = (entrant){"kerf, exported", {step_exported, net}, to->rows, SIGNALS};
}

static network_pair *random_pair(size_t first, size_t second) {
    network_pair *pair = NEW(network_pair, 1);
    *pair = (network_pair){.sizes = {LAGGED, first, second}};
    const size_t count = (LAGGED + 1) * first + (first + 1) * second + second + 1;
    generator random = {1};
    for (size_t n = 0; n < 2; n++) {
        float *weights = NEW(float, count);
        for (size_t w = 0; w < count; w++) {
            weights[w] = (float)(random_normal(&random) / sqrt((double)first));
        }
        pair->weights[n] = weights;
    }
    return pair;
}

/* A peer that skipped some of the work would look fast. */
static void require_agreement(const entrant *a, const entrant *b, double tolerance) {
    for (size_t r = 0; r < RACE_ROWS; r++) {
        float first[4];
        float second[4];
        a->runs.step(a->runs.self, &a->rows[r * a->width], first);
        b->runs.step(b->runs.self, &b->rows[r * b->width], second);
        if (!(fabsf(first[0] - second[0]) <= tolerance)) {
            fail("%s gives %g where %s gives %g", a->name, (double)first[0], b->name,
                 (double)second[0]);
        }
    }
}

static void add_peer(field *to, const char *name, stepper peer) {
    to->items[to->count++] = (entrant){name, peer, to->lagged, LAGGED};
}

static void race_pair(field all) {
    const network_pair *pair = random_pair(9, 6);
    add_peer(&all, "FANN", fann_peer(pair));
    add_peer(&all, "Eigen", eigen_peer(pair));
    add_peer(&all, "OpenBLAS", openblas_peer(pair));
    add_peer(&all, "FANN stepwise", fann_stepwise_peer(pair));
    require_agreement(&all.items[0], &all.items[1], 1e-5);
    require_agreement(&all.items[0], &all.items[2], 1e-5);
    add_loaded(&all, frozen_read("pair.kerf").net, true);
    add_exported(&all, "pair");
    race("the 1999 pair", all.items, all.count, 4);
}

static void race_anfis(field all, const char *name) {
    const kerf_net net = frozen_read(text_format("%s.kerf", name)).net;
    all.items[all.count++] =
        (entrant){"fuzzylite", fuzzylite_peer(text_format("%s.fis", name)), all.rows, SIGNALS};
    add_loaded(&all, net, false);
    require_agreement(&all.items[0], &all.items[1], 1e-2 * kerf_net_output(&net, 0).high);
    add_exported(&all, name);
    race(text_format("ANFIS, 16 rules, %s", name), all.items, all.count, 1);
}

static void race_default(field all) {
    add_loaded(&all, frozen_read("demo.kerf").net, false);
    add_exported(&all, "demo");
    race("the demo's default net", all.items, all.count, 0);
}

static void race_width(field all, size_t width) {
    add_peer(&all, "FANN", fann_peer(random_pair(width, width)));
    add_peer(&all, "OpenBLAS", openblas_peer(random_pair(width, width)));
    add_loaded(&all, frozen_read(text_format("width%zu.kerf", width)).net, false);
    race(text_format("a pair of 8-%zu-%zu-1", width, width), all.items, all.count, 2);
}

int main(void) {
    const frozen_net pair = frozen_read("pair.kerf");
    const dataset *cut =
        dataset_for_scoring(pair.layout, (source_list){&(source){.path = "a.csv"}, 1});
    const float *rows = &cut->inputs[(cut->row_count - RACE_ROWS) / 2 * SIGNALS];
    float *lagged = NEW(float, (size_t)RACE_ROWS *LAGGED);
    for (size_t i = 0; i < (size_t)RACE_ROWS * LAGGED; i++) {
        lagged[i] =
            rows[i / LAGGED * SIGNALS + i % LAGGED] / kerf_net_input(&pair.net, i % SIGNALS).high;
    }
    const field empty = {.rows = rows, .lagged = lagged};
    race_pair(empty);
    race_anfis(empty, "gaussian");
    race_anfis(empty, "bell");
    race_default(empty);
    for (size_t width = 8; width <= 64; width *= 2) {
        race_width(empty, width);
    }
    return 0;
}
