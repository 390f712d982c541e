/* The NEON kernels, on an emulated 64-bit Arm. */
#include "freeze/sugeno.h"
#include "support/nets.h"
#include "support/replay.h"

SUITE(hosts_neon);

#define CROSS_GCC "aarch64-linux-gnu-gcc"

static void build_loaded(void) {
    need_program(CROSS_GCC);
    need_program("qemu-aarch64");
    shell_ok("cmake -S '%s' -B arm -G Ninja -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_C_COMPILER=" CROSS_GCC
             " -DKERF_RUNTIME_ONLY=ON -DKERF_WERROR=ON >&2 && cmake --build arm >&2",
             source_file("."));
    shell_ok(CROSS_GCC " -static -I'%s' '%s' arm/libkerf.a -o loaded", source_file("infer/include"),
             source_file("tests/hosts/neon/loaded.c"));
}

static void run_loaded(void) {
    cr_assert_str_eq(shell_ok("qemu-aarch64 ./loaded <net.kerf"), "NEON\n");
}

static void run_exported(void) {
    shell_ok("kerf export net.kerf --format c -o force.c");
    assert_contains(shell_ok(CROSS_GCC " -E -dM force.c | grep KERF_"), "KERF_NEON");
    shell_ok(CROSS_GCC " -O2 -static -Wall -Wextra -Werror -I. force.c '%s' -o exported",
             source_file("tests/hosts/neon/exported.c"));
    shell_ok("qemu-aarch64 ./exported");
}

#define TEST_ESTIMATOR(name, model)                                                                \
    Test(hosts_neon, name##_matches_kerf_run_loaded_and_exported) {                                \
        build_loaded();                                                                            \
        replay_prepare(model);                                                                     \
        run_loaded();                                                                              \
        replay_check();                                                                            \
        run_exported();                                                                            \
        replay_check();                                                                            \
    }
EACH_ESTIMATOR(TEST_ESTIMATOR)

/* On random samples, against this computer's portable path. */
static void assert_matches_portable(buffer bytes, generator *random) {
    enum { STEPS = 40 };
    const kerf_net net = runner_open(bytes, "test net");
    const size_t count = (size_t)STEPS * net.input_count;
    float *inputs = NEW(float, count);
    for (size_t i = 0; i < count; i++) {
        inputs[i] = (float)random_uniform(random, -2, 2);
    }
    write_bytes("inputs.f32", inputs, count * sizeof(float));
    write_bytes("net.kerf", bytes.bytes, bytes.size);
    run_loaded();

    const size_t width = net.output_count + 1;
    const buffer outputs = file_read("outputs.f32", SIZE_MAX);
    cr_assert_eq(outputs.size, STEPS * width * sizeof(float));
    kerf_state *state = state_on_path(bytes, KERF_PATH_PORTABLE);
    float *expected = NEW(float, width);
    for (size_t t = 0; t < STEPS; t++) {
        expected[width - 1] = (float)kerf_step(state, inputs + t * net.input_count, expected);
        for (size_t j = 0; j < width; j++) {
            assert_near(((const float *)outputs.bytes)[t * width + j], expected[j], 2e-5);
        }
    }
}

static buffer dense_net(size_t width, generator *random) {
    const size_t groups = 1 + random_below(random, 3);
    const size_t rows = 1 + random_below(random, 11);
    builder *net = net_with_inputs(groups * rows);
    const stage_plan plan = {KERF_DENSE, (unsigned)random_below(random, 2), groups, groups * width,
                             random_weights(random, groups * (rows + 1) * width, 1)};
    return net_bytes(net, builder_add(net, indices_range(0, groups * rows), plan));
}

static buffer sugeno_net(size_t rule_count, generator *random) {
    enum { INPUTS = 3 };
    sugeno_system fuzzy = sugeno_new(INPUTS, rule_count);
    for (size_t r = 0; r < rule_count; r++) {
        for (size_t i = 0; i < INPUTS; i++) {
            fuzzy.rules[r].sets[i] =
                (fuzzy_set){i == 0 ? SET_BELL : SET_GAUSSIAN, random_uniform(random, -2, 2),
                            random_uniform(random, 1, 2), random_uniform(random, 1, 3)};
        }
        fuzzy.rules[r].gains = random_weights(random, INPUTS, 1);
    }
    builder *net = net_with_inputs(INPUTS);
    return net_bytes(net, indices_range(sugeno_add(net, indices_range(0, INPUTS), &fuzzy), 1));
}

Test(hosts_neon, kernels_match_the_portable_path_at_every_width) {
    build_loaded();
    generator random = {1};
    assert_matches_portable(net_with_every_stage(), &random);
    for (size_t width = 1; width <= 37; width++) {
        assert_matches_portable(dense_net(width, &random), &random);
        assert_matches_portable(sugeno_net(width, &random), &random);
    }
}
