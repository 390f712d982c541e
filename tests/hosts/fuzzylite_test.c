#include "support/models.h"

#include <stdlib.h>

SUITE(hosts_fuzzylite);

static void require_fuzzylite(void) {
    if (shell("command -v fuzzylite").status != 0) {
        skip_test("fuzzylite is not installed");
    }
}

/* Its outputs, row by row. */
static double *run_fuzzylite(const char *path, const float *rows, size_t row_count,
                             size_t input_count, size_t output_count) {
    buffer text = {0};
    for (size_t i = 0; i < row_count * input_count; i++) {
        buffer_print(&text, "%.9g%c", rows[i], (i + 1) % input_count ? ' ' : '\n');
    }
    const char *next = shell_ok("fuzzylite -i %s -if fis -o out.fld -of fld -d %s -decimals 9 "
                                "-dheader false -dinputs false && cat out.fld",
                                path, write_text("in.fld", text.bytes));
    double *outputs = NEW(double, row_count *output_count);
    for (size_t i = 0; i < row_count * output_count; i++) {
        char *end = NULL;
        outputs[i] = strtod(next, &end);
        cr_assert_neq(end, next, "fuzzylite said: %s", next);
        next = end;
    }
    return outputs;
}

static void check_agreement(const frozen_net *net, const char *path, generator *random) {
    enum { ROWS = 20 };
    const size_t width = net->net.input_count;
    const size_t count = net->net.output_count;
    const float *rows = model_random_inputs(random, ROWS * width, 1);
    const double *expected = run_fuzzylite(path, rows, ROWS, width, count);
    for (size_t i = 0; i < ROWS * count; i++) {
        assert_near(model_outputs(net, &rows[i / count * width])[i % count], expected[i], 2e-5);
    }
}

Test(hosts_fuzzylite, agrees_on_random_systems_as_given_exported_and_rewritten) {
    require_fuzzylite();
    for (uint64_t seed = 0; seed < 15; seed++) {
        generator random = {seed};
        const frozen_net net = model_import(write_random_fis("a.fis", &random));
        check_agreement(&net, "a.fis", &random);
        export_fis(&net, "out.fis");
        check_agreement(&net, "out.fis", &random);
        shell_ok("fuzzylite -i a.fis -if fis -o theirs.fis -of fis -decimals 6");
        const frozen_net theirs = model_import("theirs.fis");
        check_agreement(&theirs, "a.fis", &random);
    }
}

static void check_trained(const char *model, size_t input_count) {
    require_fuzzylite();
    float *rows = train_lagged(model);
    for (size_t i = 0; i < LAGGED_ROWS * input_count; i++) {
        rows[i] = rows[i / input_count * LAGGED_WIDTH + i % input_count];
    }
    shell_ok("kerf export lagged.kerf --format fis -o out.fis");
    /* fuzzylite drops rules weaker than 1e-6. One factor on all weights leaves the mean as it is,
     * and keeps them in. */
    shell_ok("sed -i 's/(1) : 1/(1000000000) : 1/' out.fis");
    assert_matches_lagged(run_fuzzylite("out.fis", rows, LAGGED_ROWS, input_count, 2));
}

Test(hosts_fuzzylite, runs_a_trained_anfis_on_its_lagged_inputs) {
    check_trained("{kind: anfis, sets: 2, membership: bell, lags: 1, steps: 5}", LAGGED_WIDTH);
    assert_contains(read_text("out.fis"), "[Input4]\nName='v_lag1'");
}

Test(hosts_fuzzylite, runs_a_linear_net) {
    check_trained("{kind: linear}", 2);
}
