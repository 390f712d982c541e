#include "support/cuts.h"
#include "support/nets.h"

#include "export/c_code.h"

SUITE(export_c);

#define STRICT "cc -std=c99 -pedantic -Wall -Wextra -Wconversion -Wshadow -Werror"

static const char *const stream_program =
    "#include \"net.h\"\n#include <stdio.h>\n"
    "int main(void) {\n"
    "    static net_state state;\n"
    "    float in[NET_INPUT_COUNT], out[NET_OUTPUT_COUNT];\n"
    "    if (net_self_test(&state)) return 3;\n"
    "    puts(\"F,band,flags\");\n"
    "    while (scanf(\"%*f,%f,%f,%*f,%*f\", &in[0], &in[1]) == 2) {\n"
    "        unsigned flags = net_step(&state, in, out);\n"
    "        printf(\"%.9g,%.9g,%u\\n\", out[0], out[1], flags);\n"
    "    }\n"
    "}\n";

Test(export_c, each_estimator_gives_what_run_gives_and_needs_no_library) {
    const char *const cases[][2] = {
        {"{kind: linear}", "-O0"},
        {"{kind: mlp, features: lagged, lags: 30, hidden: [3], steps: 3}", "-O3"},
        {"{kind: hindsight, hidden: [3, 2], steps: 3}", "-O2 -march=native"},
        {"{kind: anfis, sets: 2, lags: 0, steps: 2}", "-Os -DKERF_PORTABLE"},
        {"{kind: kalman}", "-O2"},
    };
    write_text("main.c", stream_program);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        train_swing(cases[i][0]);
        shell_ok("sed -i '500s/,[^,]*,/,nan,/; 600s/,[^,]*,/,1e30,/' b.csv");
        shell_ok("kerf export swing.kerf --format c -o net.c && " STRICT
                 " %s -fno-stack-protector -c net.c && cc main.c net.o -o main",
                 cases[i][1]);
        cr_assert_str_empty(shell_ok("nm -u net.o"), "%s", cases[i][0]);
        const char *exported = shell_ok("tail -n +2 b.csv | ./main");
        const char *run = shell_ok("kerf run swing.kerf b.csv");
        for (size_t c = 0; c < 3; c++) {
            size_t count = 0;
            const double *expected = csv_column(run, c + 1, &count);
            const double *actual = csv_column(exported, c, &count);
            cr_assert_eq(count, 2000);
            for (size_t r = 0; r < count; r++) {
                assert_near(actual[r], expected[r], 1e-4 * fmax(400, fabs(expected[r])));
            }
        }
    }
}

Test(export_c, every_kind_of_stage_compiles_alone_and_passes_its_self_test) {
    const buffer bytes = net_with_every_stage();
    export_c(&(frozen_net){.bytes = bytes, .net = runner_open(bytes, "net")}, "all.c");
    write_text("main.c",
               "#include \"all.h\"\nint main(void) { return all_self_test(&(all_state){0}); }\n");
    shell_ok(STRICT " -O3 -fno-stack-protector -c all.c && cc main.c all.o -o main && ./main");
    cr_assert_str_empty(shell_ok("nm -u all.o"));
}

Test(export_c, two_nets_with_odd_names_link_into_one_program) {
    write_text("cuts.csv",
               "\"a */ #error \\\",b?\?/,F$x$/*\n1,0,3\n0,1,4\n2,2,14\n3,1,13\n1,3,15\n");
    write_text("c.yaml",
               "train: cuts.csv\ninputs: ['a */ #error \\', 'b?\?/']\noutputs: ['F$x$/*']\n"
               "model: {kind: linear}");
    shell_ok("kerf train c.yaml -o n.kerf && kerf export n.kerf --format c -o 2nd-net.c && "
             "kerf export n.kerf --format c -o kerf.c && mv kerf.h one.h && sed -i "
             "1s/kerf.h/one.h/ kerf.c");
    write_text("main.c", "#include \"2nd-net.h\"\n#include \"one.h\"\n#include <kerf.h>\n"
                         "int main(void) { return net_2nd_net_self_test(&(net_2nd_net_state){0}) + "
                         "net_kerf_self_test(&(net_kerf_state){0}); }\n");
    shell_ok(STRICT " -I'%s' main.c 2nd-net.c kerf.c -o main && ./main",
             source_file("infer/include"));
}

Test(export_c, the_self_test_notices_a_changed_weight) {
    train_swing("{kind: linear}");
    write_text(
        "main.c",
        "#include \"net.h\"\nint main(void) { return net_self_test(&(net_state){0}) ? 7 : 0; }\n");
    shell_ok("kerf export swing.kerf --format c -o net.c");
    shell_ok("sed -i '/^static const float parameters_of_net/,/^}/s/f,/f * 1.01f,/g' net.c");
    cr_assert_eq(shell("cc main.c net.c -o main && ./main").status, 7);
}

Test(export_c, a_wrong_name_or_format_is_refused) {
    train_swing("{kind: linear}");
    assert_refused("kerf export swing.kerf --format c -o net.txt", "must end in .c");
    cr_assert_eq(shell("kerf export swing.kerf --format cc -o net.c").status, 2);
}

Test(export_c, a_header_of_the_users_own_is_not_replaced) {
    write_text("mine.h", "mine");
    const char *net = source_file("nets/demo-linear.kerf");
    assert_refused(text_format("kerf export '%s' --format c -o mine.c", net),
                   "mine.h: is there already");
    cr_assert_str_eq(read_text("mine.h"), "mine");
}
