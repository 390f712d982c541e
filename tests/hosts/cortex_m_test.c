/* The bare-metal example, on an emulated Cortex-M4F. */
#include "support/nets.h"
#include "support/replay.h"

#include <stdlib.h>

SUITE(hosts_cortex_m);

static void cross_build(const char *project, const char *options) {
    shell_ok("cmake -S '%s' -B m4 -G Ninja --toolchain '%s' -DKERF_WERROR=ON %s >&2 && "
             "cmake --build m4 >&2",
             source_file(project), source_file("infer/hosts/cortex-m/toolchain.cmake"), options);
}

static void need_tools(void) {
    need_program("arm-none-eabi-gcc");
    need_program("qemu-system-arm");
}

static void build_both_firmwares(const char *model) {
    need_tools();
    replay_prepare(model);
    shell_ok("kerf export net.kerf --format c -o force.c");
    cross_build("infer/hosts/cortex-m", "-DFORCE_DIR=\"$PWD\"");
}

static outcome emulate(const char *firmware) {
    return shell("timeout 300 '%s' m4/%s.elf", source_file("infer/hosts/cortex-m/emulate.sh"),
                 firmware);
}

/* Returns the firmware's report. */
static const char *replay(const char *firmware) {
    const outcome result = emulate(firmware);
    cr_assert_eq(result.status, 0, "%s: %s%s", firmware, result.out, result.err);
    replay_check();
    return result.out;
}

static void assert_at_most(const char *report, const char *name, long most) {
    assert_contains(report, name);
    const long figure = strtol(strstr(report, name) + strlen(name), NULL, 10);
    cr_assert(figure > 0 && figure <= most, "%s is %ld, not 1 to %ld", name, figure, most);
}

/* A library that needs no symbol from outside, no RAM of its own and at most so much flash. */
static void assert_stands_alone(const char *library, long most_flash_bytes) {
    shell_ok("arm-none-eabi-gcc -nostdlib -Wl,--entry=0,--whole-archive %s -o whole.elf", library);
    const char *sizes = shell_ok("arm-none-eabi-size -t %s | "
                                 "awk 'END { print \"flash\", $1, \"globals\", $2 + $3 }'",
                                 library);
    assert_at_most(sizes, "flash", most_flash_bytes);
    assert_contains(sizes, "globals 0\n");
}

#define TEST_ESTIMATOR(name, model)                                                                \
    Test(hosts_cortex_m, name##_matches_kerf_run_loaded_and_exported) {                            \
        build_both_firmwares(model);                                                               \
        assert_at_most(replay("loaded"), "most_stack_bytes", 512);                                 \
        assert_at_most(replay("exported"), "most_stack_bytes", 2048);                              \
    }
EACH_ESTIMATOR(TEST_ESTIMATOR)

Test(hosts_cortex_m, the_runtime_stands_alone_in_8_kb) {
    need_program("arm-none-eabi-gcc");
    cross_build(".", "-DKERF_RUNTIME_ONLY=ON");
    assert_stands_alone("m4/libkerf.a", 8192);
}

Test(hosts_cortex_m, the_runtime_needs_no_library_when_built_for_speed) {
    need_program("arm-none-eabi-gcc");
    cross_build(".", "-DKERF_RUNTIME_ONLY=ON -DCMAKE_BUILD_TYPE=Release");
    assert_stands_alone("m4/libkerf.a", 32768);
}

Test(hosts_cortex_m, the_exported_1999_pair_fits_its_budget) {
    build_both_firmwares("{kind: mlp, features: lagged, lags: 1, hidden: [9, 6], steps: 5}");
    assert_stands_alone("m4/libforce.a", 4096);
    const char *report = replay("exported");
    assert_at_most(report, "state_bytes", 256);
    assert_at_most(report, "most_instructions", 3000);
}

Test(hosts_cortex_m, the_firmware_names_a_bad_file) {
    need_tools();
    cross_build("infer/hosts/cortex-m", "");
    assert_contains(emulate("loaded").out, "net.kerf: cannot be opened");

    const buffer net = net_with_every_stage();
    write_bytes("net.kerf", net.bytes, net.size);
    write_bytes("inputs.f32", (float[]){1, 2, 3}, 3 * sizeof(float));
    assert_contains(emulate("loaded").out, "inputs.f32: ends within a sample");

    net.bytes[net.size / 2] ^= 1;
    write_bytes("net.kerf", net.bytes, net.size);
    const outcome damaged = emulate("loaded");
    cr_assert_eq(damaged.status, 1);
    assert_contains(damaged.out, kerf_status_text(KERF_DAMAGED));
}
