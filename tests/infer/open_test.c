#include "support/nets.h"

SUITE(infer_open);

static kerf_status status_of(buffer bytes, size_t size) {
    kerf_net net;
    void *exact = memcpy(allocate(size, 1), bytes.bytes, size);
    const kerf_status status = kerf_net_open(&net, exact, size);
    release(exact);
    return status;
}

Test(infer_open, a_net_describes_itself) {
    const kerf_net net = runner_open(net_with_every_stage(), "net");
    cr_assert(net.input_count == 2 && net.sample_rate_hz == 1000 && net.warm_up_steps == 3);
    cr_assert_str_eq(kerf_net_input(&net, 1).name, "in1");
    cr_assert_str_eq(kerf_net_input(&net, 1).unit, "A");
    cr_assert_eq(kerf_net_input(&net, 1).high, 10);
    cr_assert_null(kerf_net_input(&net, 2).name);
    cr_assert_null(kerf_net_output(&net, net.output_count).name);
    cr_assert_str_eq(kerf_net_notes(&net), "{}");
}

Test(infer_open, every_shorter_length_is_truncated) {
    const buffer bytes = net_with_every_stage();
    for (size_t size = 0; size < bytes.size; size++) {
        assert_near(status_of(bytes, size), KERF_TRUNCATED, 0);
    }
}

Test(infer_open, every_flipped_bit_is_noticed) {
    const buffer bytes = net_with_every_stage();
    for (size_t i = 0; i < bytes.size; i++) {
        bytes.bytes[i] = (char)(bytes.bytes[i] ^ 1 << i % 8);
        const kerf_status status = status_of(bytes, bytes.size);
        bytes.bytes[i] = (char)(bytes.bytes[i] ^ 1 << i % 8);
        const bool is_size = i >= 4 && i < 8;
        const bool is_right = status == (i < 4 ? KERF_NOT_A_NET : KERF_DAMAGED) ||
                              (is_size && status == KERF_TRUNCATED);
        assert_near(is_right, true, 0);
    }
}

Test(infer_open, the_checksum_is_the_crc_that_gzip_writes) {
    const buffer bytes = net_with_every_stage();
    write_bytes("net.kerf", bytes.bytes, bytes.size);
    assert_contains(shell_ok("tail -c +13 net.kerf | gzip | tail -c 8 | od -An -N4 -tx4"),
                    text_format("%08x", ((kerf_header *)bytes.bytes)->checksum));
}

Test(infer_open, a_later_version_is_too_new) {
    const buffer bytes = net_with_every_stage();
    ((kerf_header *)bytes.bytes)->version++;
    net_reseal(bytes);
    cr_assert_eq(status_of(bytes, bytes.size), KERF_TOO_NEW);
}

Test(infer_open, whatever_opens_after_a_resealed_change_steps_safely) {
    const buffer whole = net_with_every_stage();
    generator random = {3};
    size_t refused = 0;
    for (int trial = 0; trial < 4000; trial++) {
        const scope trying = scope_begin();
        const buffer bytes = {text_copy(whole.bytes, whole.size), whole.size, 0};
        bytes.bytes[16 + random_below(&random, bytes.size - 16)] = (char)random_bits(&random);
        net_reseal(bytes);
        if (status_of(bytes, bytes.size) != KERF_OK) {
            assert_near(status_of(bytes, bytes.size), KERF_MALFORMED, 0);
            refused++;
        } else {
            kerf_state *state = state_on_path(bytes, runner_open(bytes, "net").path);
            float out[16];
            kerf_step(state, (float[]){1, -2}, out);
            assert_near(isfinite(out[0]) && isfinite(out[1]), true, 0);
        }
        scope_end(trying);
    }
    cr_assert(refused > 400 && refused < 3600, "%zu", refused);
}

Test(infer_open, wrong_arguments_get_a_status) {
    const buffer bytes = net_with_every_stage();
    kerf_net net;
    kerf_state *state = NULL;
    cr_assert_eq(kerf_net_open(&net, NULL, 9), KERF_NULL_ARGUMENT);
    cr_assert_eq(kerf_net_open(&net, bytes.bytes + 1, bytes.size - 1), KERF_MISALIGNED);
    cr_assert_eq(kerf_net_open(&net, bytes.bytes, bytes.size), KERF_OK);
    const size_t size = kerf_state_size(&net);
    char *memory = allocate(size + 1, 1);
    cr_assert_eq(kerf_state_init(&state, &net, NULL, size), KERF_NULL_ARGUMENT);
    cr_assert_eq(kerf_state_init(&state, &net, memory + 1, size), KERF_MISALIGNED);
    cr_assert_eq(kerf_state_init(&state, &net, memory, size - 1), KERF_MEMORY_TOO_SMALL);
    cr_assert_null(state);
    cr_assert_eq(kerf_net_use_path(&net, (kerf_path)7), KERF_UNSUPPORTED_CPU);
    for (int status = KERF_OK; status <= KERF_UNSUPPORTED_CPU; status++) {
        cr_assert_str_neq(kerf_status_text((kerf_status)status), kerf_status_text((kerf_status)15));
    }
}

#ifdef __x86_64__
Test(infer_open, the_default_path_is_the_best_that_the_cpu_has) {
    const char *expected = __builtin_cpu_supports("avx512vl") ? "AVX-512"
                           : __builtin_cpu_supports("avx2")   ? "AVX2"
                                                              : "SSE2";
    cr_assert_str_eq(kerf_path_name(runner_open(net_with_every_stage(), "net").path), expected);
}
#endif

Test(infer_open, the_library_needs_no_outside_symbol_and_has_no_mutable_global) {
#ifdef IS_INSTRUMENTED
    skip_test("an instrumented build has symbols of its own");
#endif
    shell_ok("ld -r --whole-archive '%s/libkerf.a' -o all.o", KERF_BUILD_DIR);
    assert_contains(shell_ok("nm all.o"), " T kerf_step\n");
    cr_assert_str_empty(shell("nm all.o | grep -v _GLOBAL_OFFSET_TABLE_ | grep -v ' [TtRr] '").out);
    cr_assert_str_empty(shell("nm -g --defined-only all.o | grep -v ' kerf_'").out);
}
