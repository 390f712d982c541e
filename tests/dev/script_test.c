/* ./dev, copied to a scratch project. Stand-ins for the system's tools keep it from installing. */
#include "support/support.h"

/* The example of FIPS 180-2: the SHA-256 of "abc". */
#define ABC_SHA256 "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
#define DEV "PATH=$PWD/bin:$PATH project/dev "

static void stand_in(const char *name, const char *script) {
    shell_ok("chmod +x %s",
             write_text(text_format("bin/%s", name), text_format("#!/bin/sh\n%s\n", script)));
}

static void make_project(void) {
    enter_scratch_folder();
    shell_ok("mkdir -p bin origin project/datasets && cp -r '%s' '%s' project", source_file("dev"),
             source_file("scripts"));
    stand_in("dpkg-query", "grep -qsx \"$3\" ../missing || echo installed");
    stand_in("apt-get", "echo \"$DEBIAN_FRONTEND $*\" >>../log");
    stand_in("sudo", "printf 'sudo ' >>../log; exec \"$@\"");
    stand_in("id", "echo 0");
    stand_in("cmake", "true");
    write_text("origin/a.csv", "abc");
    write_text("project/datasets/toy.yaml",
               text_format("download: file://%s/origin\nfiles:\n  a.csv: " ABC_SHA256 "\n",
                           shell_ok("printf %%s \"$PWD\"")));
}

TestSuite(dev_script, .init = make_project, .fini = leave_scratch_folder);

Test(dev_script, installs_only_what_is_needed_and_missing) {
    shell_ok(DEV "build && test ! -e log");
    write_text("missing", "cmake\nlibyaml-dev\nshellcheck\nlibcriterion-dev\n");
    shell_ok(DEV "build");
    cr_assert_str_eq(read_text("log"),
                     "noninteractive -q update\n"
                     "noninteractive -q install -y --no-install-recommends cmake libyaml-dev\n");
}

Test(dev_script, uses_sudo_when_not_root) {
    stand_in("id", "echo 1000");
    write_text("missing", "gcc\n");
    shell_ok(DEV "build");
    assert_contains(read_text("log"), "sudo noninteractive -q install");
}

Test(dev_script, stops_when_the_install_fails) {
    stand_in("apt-get", "exit 100");
    write_text("missing", "gcc\n");
    assert_refused(DEV "build", "apt-get install gcc");
}

Test(dev_script, names_the_packages_on_another_system) {
    shell_ok("rm bin/apt-get bin/cmake; for tool in bash dirname readlink getconf; do "
             "ln -s \"$(command -v $tool)\" bin; done");
    const outcome result = shell("PATH=$PWD/bin project/dev build");
    cr_assert_neq(result.status, 0);
    assert_contains(result.err, "this is not Debian");
    assert_contains(result.err, "libfann-dev");
}

Test(dev_script, bad_usage_has_status_2) {
    const char *const uses[] = {"",     "biuld",    "build x",         "test x",
                                "data", "data tyo", "data toy --from", "bench x"};
    shell_ok("mkdir -p project/tests/bench && touch project/tests/bench/speed.sh");
    for (size_t i = 0; i < COUNT_OF(uses); i++) {
        cr_assert_eq(shell(DEV "%s", uses[i]).status, 2, "%s", uses[i]);
    }
}

Test(dev_script, bench_runs_the_chosen_parts_and_passes_on_a_failure) {
    shell_ok("mkdir -p project/tests/bench");
    write_text("project/tests/bench/a.sh", "test -f dev && echo \"$KERF\"");
    write_text("project/tests/bench/b.sh", "echo broken >&2; exit 1");
    assert_contains(shell_ok(DEV "bench a"), "/project/build/kerf\n");
    assert_refused(DEV "bench", "broken");
}

Test(dev_script, data_downloads_once) {
    shell_ok(DEV "data toy && rm origin/a.csv");
    assert_contains(shell(DEV "data toy").err, "up to date");
    cr_assert_str_eq(read_text("project/data/toy/a.csv"), "abc");
}

Test(dev_script, data_prefers_the_given_folder_and_then_the_shared_one) {
    shell_ok("mkdir -p shared/datasets/toy 'my copy' && cp origin/a.csv shared/datasets/toy && "
             "cp origin/a.csv 'my copy'");
    assert_contains(shell(DEV "data toy --from 'my copy'").err, "/my copy\n");
    write_text("project/data/toy/a.csv", "damaged");
    assert_contains(shell(DEV "data toy").err, "/shared/datasets/toy\n");
    cr_assert_str_eq(read_text("project/data/toy/a.csv"), "abc");
}

Test(dev_script, data_keeps_nothing_of_a_wrong_or_absent_file) {
    write_text("origin/a.csv", "ab");
    assert_refused(DEV "data toy", "but the manifest has " ABC_SHA256);
    assert_refused("rm origin/a.csv; " DEV "data toy", "a.csv could not be fetched");
    assert_refused(DEV "data toy --from nowhere", "nowhere: there is no such folder");
    cr_assert_str_empty(shell_ok("ls -A project/data/toy"));
}

Test(dev_script, data_keeps_nothing_when_it_is_stopped) {
    stand_in("curl", "printf a; kill -TERM $PPID");
    cr_assert_neq(shell(DEV "data toy").status, 0);
    cr_assert_str_empty(shell_ok("ls -A project/data/toy"));
}

Test(dev_script, data_says_where_to_get_an_unverified_set) {
    shell_ok("cp '%s' project/datasets", source_file("datasets/kit-milling.yaml"));
    assert_refused(DEV "data kit-milling", "by hand from https://doi.org/10.35097/");
}

Test(dev_script, the_manifests_match_the_real_files) {
    const char *const sets[] = {"umn-servo-rig", "vicomtech-turning", "emps", "ubc-air-cut"};
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        const char *folder = shared_file(text_format("datasets/%s", sets[i]));
        shell_ok("cp '%s/%s.yaml' project/datasets", source_file("datasets"), sets[i]);
        shell_ok(DEV "data %s --from '%s'", sets[i], folder);
    }
    cr_assert_str_eq(shell_ok("ls project/data/umn-servo-rig | grep -c TXT"), "18\n");
}
