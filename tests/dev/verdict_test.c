/* tests/run_suite.sh, on real Criterion suites that are built with the sanitizers. */
#include "support/support.h"

SUITE(dev_verdict);

static const char suites[] = "#include <criterion/criterion.h>\n"
                             "#include <stdlib.h>\n"
                             "char *volatile block;\n"
                             "volatile int most = 2147483647;\n"
                             "Test(passes, a) { cr_assert(1); }\n"
                             "Test(skips, a) { cr_skip_test(\"absent\"); }\n"
                             "Test(fails, a) { cr_assert(1); }\n"
                             "Test(fails, b) { cr_assert(0); }\n"
                             "Test(leaks, a) { for (int i = 0; i < 9; i++) block = malloc(9); }\n"
                             "Test(overruns, a) { block = malloc(3); block[3] = 1; }\n"
                             "Test(overflows, a) { most++; }\n"
                             "Test(ends_badly, a, .fini = abort) {}\n";

/* A Criterion program that inherits this variable takes itself for a worker of this one. */
#define OUTSIDE_CRITERION "env -u BXFI_MAP "

static int verdict(const char *suite) {
    return shell(OUTSIDE_CRITERION "'%s' ./suites %s", source_file("tests/run_suite.sh"), suite)
        .status;
}

Test(dev_verdict, only_a_clean_suite_passes) {
    if (shell("echo 'int main(void) {}' | cc -fsanitize=address,undefined -x c -").status != 0) {
        skip_test("the compiler has no sanitizers");
    }
    shell_ok("cc -fsanitize=address,undefined %s -o suites $(pkg-config --cflags --libs criterion)",
             write_text("suites.c", suites));
    cr_assert_eq(verdict("passes"), 0);
    cr_assert_eq(verdict("skips"), 77);
    const char *const bad[] = {"fails", "leaks", "overruns", "overflows", "ends_badly", "absent"};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        cr_assert_eq(verdict(bad[i]), 1, "%s", bad[i]);
    }
}

/* CTest runs suites by their files' names, so any other suite would never run. */
Test(dev_verdict, every_suite_is_named_after_a_file) {
    shell_ok("(cd '%s' && ls */*_test.c) | sed 's,/,_,; s,_test.c$,,' | sort >files",
             source_file("tests"));
    shell_ok(OUTSIDE_CRITERION "'%s/tests/kerf_tests' --list | "
                               "sed -n 's/: [0-9]* tests*$//p' | sort >suites",
             KERF_BUILD_DIR);
    shell_ok("diff files suites >&2");
}
