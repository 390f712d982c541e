/* Export then import gives the same net. tests/exchange does the same with random models. */
#include "support/fixtures.h"

SUITE(properties_exchange);

/* An imported net takes the lags as inputs. */
static void check_same(const fixture *of, const frozen_net *again) {
    const kerf_net *net = &of->frozen.net;
    const size_t width = net->input_count;
    cr_assert_eq(again->net.output_count, net->output_count - net->band_count, "%s", of->name);
    cr_assert_eq(again->net.input_count % width, 0, "%s", of->name);
    kerf_state *state = runner_state(net);
    kerf_state *state_again = runner_state(&again->net);
    float *lagged = NEW(float, again->net.input_count);
    float *outputs = NEW(float, again->net.output_count);
    float *expected = NEW(float, net->output_count);
    generator random = {1};
    for (size_t r = 0; r < 200; r++) {
        memmove(lagged + width, lagged, (again->net.input_count - width) * sizeof(float));
        for (size_t i = 0; i < width; i++) {
            const kerf_channel input = kerf_net_input(net, i);
            lagged[i] =
                (float)random_uniform(&random, fmax(input.low, -500), fmin(input.high, 500));
        }
        kerf_step(state, lagged, expected);
        kerf_step(state_again, lagged, outputs);
        for (size_t j = 0; r >= net->warm_up_steps && j < again->net.output_count; j++) {
            cr_assert(fabsf(outputs[j] - expected[j]) <=
                          1e-5 * fmax(of->ranges[j], fabsf(expected[j])),
                      "%s: %g, not %g", of->name, outputs[j], expected[j]);
        }
    }
}

/* Returns the names of the nets that the format takes. The second round starts from an import. */
static const char *check_round_trips(const char *format) {
    buffer taken = {0};
    FOR_EACH_FIXTURE(each) {
        const outcome first =
            shell("kerf export '%s' --format %s -o once", each->frozen.path, format);
        if (first.status != 0) {
            cr_assert_eq(first.status, 1, "%s: %s", each->name, first.err);
            continue;
        }
        shell_ok("kerf import once -o once.kerf && kerf export once.kerf --format %s -o twice && "
                 "kerf import twice -o twice.kerf",
                 format);
        const frozen_net nets[] = {frozen_read("once.kerf"), frozen_read("twice.kerf")};
        check_same(each, &nets[0]);
        check_same(each, &nets[1]);
        buffer_print(&taken, "%s ", each->name);
    }
    return taken.bytes;
}

Test(properties_exchange, through_fann) {
    cr_assert_str_eq(check_round_trips("fann"), "mlp-1999 mlp-rprop auto imported-fann ");
}

Test(properties_exchange, through_fis) {
    cr_assert_str_eq(check_round_trips("fis"), "anfis-bell anfis-gaussian auto imported-fis ");
}
