#include "support/models.h"

frozen_net model_import(const char *path) {
    return import_net(path, (import_settings){0});
}

const float *model_outputs(const frozen_net *net, const float *inputs) {
    float *outputs = NEW(float, net->net.output_count);
    cr_assert_eq(kerf_step(runner_state(&net->net), inputs, outputs), KERF_OK);
    return outputs;
}

float *model_random_inputs(generator *random, size_t count, double size) {
    float *inputs = NEW(float, count);
    for (size_t i = 0; i < count; i++) {
        inputs[i] = (float)random_uniform(random, -size, size);
    }
    return inputs;
}

static void print_numbers(buffer *to, generator *random, size_t count) {
    for (size_t i = 0; i < count; i++) {
        buffer_print(to, "%s%.6f", i ? " " : "", random_uniform(random, -1, 1));
    }
    buffer_print(to, "]\n");
}

const char *write_random_fis(const char *name, generator *random) {
    const size_t inputs = 1 + random_below(random, 3);
    const size_t outputs = 1 + random_below(random, 3);
    const size_t rules = 2 + random_below(random, 20);
    buffer text = {0};
    buffer_print(&text,
                 "[System]\nName='s'\nType='sugeno'\nNumInputs=%zu\nNumOutputs=%zu\nNumRules=%zu\n"
                 "AndMethod='prod'\nOrMethod='probor'\nDefuzzMethod='wtaver'\n",
                 inputs, outputs, rules);
    for (size_t i = 1; i <= inputs; i++) {
        buffer_print(&text, "[Input%zu]\nName='x%zu'\nRange=[-1 1]\nNumMFs=3\n", i, i);
        buffer_print(&text, "MF1='a':'gaussmf',[3 0]\nMF2='b':'gaussmf',[0.7 ");
        print_numbers(&text, random, 1);
        buffer_print(&text, "MF3='c':'gbellmf',[0.6 %.3f ", random_uniform(random, 1, 3));
        print_numbers(&text, random, 1);
    }
    for (size_t j = 1; j <= outputs; j++) {
        buffer_print(&text, "[Output%zu]\nName='y%zu'\nRange=[-4 4]\nNumMFs=3\n", j, j);
        for (size_t t = 1; t <= 3; t++) {
            buffer_print(&text, "MF%zu='t%zu':'%s',[", t, t, t == 1 ? "constant" : "linear");
            print_numbers(&text, random, t == 1 ? 1 : inputs + 1);
        }
    }
    buffer_print(&text, "[Rules]\n");
    for (size_t r = 0; r < rules; r++) {
        for (size_t v = 0; v < inputs + outputs; v++) {
            const size_t least = v == 0 || v == inputs;
            buffer_print(&text, "%s%zu ", v == inputs ? ", " : "",
                         r == 0 ? 1 : least + random_below(random, 4 - least));
        }
        buffer_print(&text, "(%.2f) : 1\n", random_uniform(random, 0.5, 1));
    }
    return write_text(name, text.bytes);
}

float *train_lagged(const char *model) {
    write_swing("a.csv", 200, 600, 7);
    const char *cut = read_text(write_swing("b.csv", 200, LAGGED_ROWS, 7));
    write_text("lagged.yaml",
               text_format("train: a.csv\ninputs: [iq, v]\noutputs: [F, x]\nmodel: %s\n", model));
    shell_ok("kerf train lagged.yaml -o lagged.kerf");
    float *rows = NEW(float, (size_t)LAGGED_ROWS *LAGGED_WIDTH);
    for (size_t i = 0; i < 2; i++) {
        size_t count = 0;
        const double *cells = csv_column(cut, 1 + i, &count);
        for (size_t r = 0; r < count; r++) {
            rows[r * LAGGED_WIDTH + i] = (float)cells[r];
            rows[r * LAGGED_WIDTH + 2 + i] = (float)cells[r ? r - 1 : 0];
        }
    }
    return rows;
}

void assert_matches_lagged(const double *outputs) {
    const frozen_net net = frozen_read("lagged.kerf");
    const char *results = shell_ok("kerf run lagged.kerf b.csv");
    for (size_t j = 0; j < 2; j++) {
        const kerf_channel channel = kerf_net_output(&net.net, j);
        size_t count = 0;
        const double *expected = csv_column(results, 1 + j, &count);
        cr_assert_eq(count, LAGGED_ROWS);
        for (size_t r = 0; r < count; r++) {
            assert_near(outputs[2 * r + j], expected[r], 1e-4 * (channel.high - channel.low));
        }
    }
}
