#include "support/nets.h"

SUITE(hosts_minimal);

typedef struct {
    kerf_channel input;
    kerf_channel output;
    double rate_hz;
    double gain;
    size_t warm_up_steps;
} gain_net;

static const gain_net doubler = {{"iq", "A", -10, 10}, {"F", "N", -99, 99}, 1000, 2, 0};

/* Its output is its input times the gain, which shows at each sample which net answered. */
static buffer write_net(const char *name, gain_net plan) {
    builder *net = builder_new(&plan.input, 1, plan.rate_hz);
    builder_need_warm_up(net, plan.warm_up_steps);
    const weighted_sum sum = {0, indices_range(0, 1), &plan.gain};
    const buffer bytes = builder_freeze(
        net, (net_outputs){.values = builder_add_sums(net, &sum, 1), .channels = &plan.output});
    write_bytes(name, bytes.bytes, bytes.size);
    return bytes;
}

static void write_slow_net(const char *name, double gain) {
    write_net(name, (gain_net){doubler.input, doubler.output, doubler.rate_hz, gain, 2});
}

static outcome feed(const char *lines) {
    if (shell("command -v cc").status != 0) {
        skip_test("cc is absent");
    }
    shell_ok("test -x minimal || cc -std=c11 -Wall -Wextra -Wconversion -Wpedantic -Werror "
             "-fsanitize=address,undefined -I'%s' '%s'/*.c '%s/libkerf.a' -o minimal",
             source_file("infer/include"), source_file("infer/hosts/minimal"), KERF_BUILD_DIR);
    write_net("old.kerf", doubler);
    return shell("./minimal old.kerf <%s", write_text("lines", lines));
}

Test(hosts_minimal, the_old_net_answers_until_the_new_one_is_warm) {
    write_slow_net("ten.kerf", 10);
    write_slow_net("five.kerf", 5);
    const outcome result = feed("1\nload ten.kerf\n2\n3\n4\nload five.kerf\n5\n6\n7\n8\n");
    cr_assert_str_eq(result.out, "2 0\n4 0\n6 0\n40 0\n50 0\n60 0\n35 0\n40 0\n");
    cr_assert_str_empty(result.err);
    cr_assert_eq(result.status, 0);
}

Test(hosts_minimal, a_net_that_is_warming_up_is_not_overwritten) {
    write_slow_net("ten.kerf", 10);
    const outcome result = feed("load ten.kerf\n1\nload old.kerf\n2\n3\n");
    cr_assert_str_eq(result.out, "2 0\n4 0\n30 0\n");
    assert_contains(result.err, "old.kerf: refused: another net is still warming up");
}

Test(hosts_minimal, a_net_that_overflows_never_takes_over) {
    write_slow_net("wild.kerf", 3e38);
    write_slow_net("ten.kerf", 10);
    const outcome result = feed("load wild.kerf\n2\n2\n2\nload ten.kerf\n3\n3\n3\n");
    cr_assert_str_eq(result.out, "4 0\n4 0\n4 0\n6 0\n6 0\n30 0\n");
}

static void assert_load_refused(const char *name, const char *cause) {
    const outcome result = feed(text_format("1\nload %s\n2\n3\n", name));
    cr_assert_str_eq(result.out, "2 0\n4 0\n6 0\n", "%s", name);
    assert_contains(result.err, text_format("%s: refused: %s", name, cause));
    cr_assert_eq(result.status, 0);
}

Test(hosts_minimal, a_damaged_net_is_refused) {
    const buffer bytes = write_net("whole.kerf", doubler);
    assert_load_refused(write_bytes("short.kerf", bytes.bytes, bytes.size - 8),
                        kerf_status_text(KERF_TRUNCATED));
    bytes.bytes[bytes.size / 2] ^= 1;
    assert_load_refused(write_bytes("flipped.kerf", bytes.bytes, bytes.size),
                        kerf_status_text(KERF_DAMAGED));
    assert_load_refused(write_bytes("huge.kerf", NEW(char, 1 << 21), 1 << 21),
                        "it is unreadable, or too large");
    assert_load_refused("absent.kerf", "No such file");
}

Test(hosts_minimal, a_net_for_other_signals_is_refused) {
    gain_net others[] = {doubler, doubler, doubler, doubler};
    others[0].input.name = "iq_y";
    others[1].input.unit = "mA";
    others[2].output.unit = "kN";
    others[3].rate_hz = 500;
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        write_net("other.kerf", others[i]);
        assert_load_refused("other.kerf", "its columns, units or sample rate differ");
    }
    const buffer wide = net_with_every_stage();
    assert_load_refused(write_bytes("wide.kerf", wide.bytes, wide.size), "its columns");
}

Test(hosts_minimal, a_bad_sample_is_named_by_its_line) {
    const char *const inputs[] = {"1\nn/a\n", "1\n2 3\n"};
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        const outcome result = feed(inputs[i]);
        cr_assert_eq(result.status, 1);
        assert_contains(result.err, "stdin:2: expected one number for each input");
    }
}
