/* A command that fails or is stopped changes no file, and none replaces its own input. */
#include "support/jobs.h"

#include <signal.h>
#include <unistd.h>

SUITE(cli_writes);

/* The limit on a file's size stands in for a full disk. It must not cut a coverage count short. */
#define FULL_DISK "GCOV_PREFIX=/dev/null prlimit --fsize=50 "

static bool starts_with(const job *of, const char *words) {
    return strncmp(of->words, words, strlen(words)) == 0;
}

static bool changes_database(const job *of) {
    return strstr(of->words, "--repeats") || strstr(of->words, "--remove");
}

/* The code is named after its file. */
static bool needs_name(const job *of) {
    return strstr(of->words, "--format c") || strstr(of->words, "--format linuxcnc");
}

/* `kerf init` alone never replaces a file. */
static void write_old_outputs(const job *all) {
    for (const job *each = all; each->words; each++) {
        if (each->output && !starts_with(each, "init")) {
            write_text(each->output, "old\n");
        }
    }
    write_text("out.h", "old\n");
}

static void assert_unchanged(const char *fingerprint, const char *command) {
    const char *now = folder_fingerprint();
    cr_assert_str_eq(now, fingerprint, "%s\nbefore:\n%safter:\n%s", command, fingerprint, now);
}

static void assert_refused_cleanly(const char *command, const char *message) {
    const char *before = folder_fingerprint();
    assert_refused(command, message);
    assert_unchanged(before, command);
}

Test(cli_writes, a_full_disk_changes_no_file) {
    const job *all = jobs_prepare();
    write_old_outputs(all);
    for (const job *each = all; each->words; each++) {
        if (each->output || changes_database(each)) {
            /* The message goes through a pipe, which has no size. */
            assert_refused_cleanly(
                text_format("said=$(" FULL_DISK
                            "%s 2>&1); status=$?; echo \"$said\" >&2; exit $status",
                            job_command(each, NULL)),
                each->output ? "cannot write it: File too large" : "nothing was changed");
        }
    }
    shell(FULL_DISK "kerf learn new.db table.csv --material C45 --tool T1");
    assert_refused("kerf learn new.db --list", "is empty");
    shell_ok("kerf learn new.db table.csv --material C45 --tool T1");
    /* Here the header fits, and the source does not. */
    assert_refused_cleanly("GCOV_PREFIX=/dev/null prlimit --fsize=4000 kerf export swing.kerf "
                           "--format c -o out.c",
                           "out.c: cannot write it");
}

Test(cli_writes, a_stdout_that_is_full_or_closed_fails_and_changes_no_file) {
    const job *all = jobs_prepare();
    write_old_outputs(all);
    int ends[2];
    cr_assert(pipe(ends) == 0 && close(ends[0]) == 0 && dup2(ends[1], 9) == 9);
    const char *const ways[][2] = {
        {">/dev/full", "No space left"}, {">&9", "Broken pipe"}, {">&-", "Bad file descriptor"}};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        for (const job *each = all; each->words; each++) {
            if (each->prints || !needs_name(each)) {
                const char *command = job_command(each, each->prints ? NULL : "-");
                assert_refused_cleanly(text_format("%s %s", command, ways[i][0]), ways[i][1]);
            }
        }
        assert_refused(text_format("kerf --help %s", ways[i][0]), ways[i][1]);
    }
}

/* Sends the signal when the new bytes are written, and are to be made to last. */
static const char *const interrupter =
    "#include <signal.h>\n#include <stdlib.h>\n"
    "static int calls;\n"
    "int fsync(int file) {\n"
    "    return ++calls == atoi(getenv(\"CALL\")) ? raise(atoi(getenv(\"SIGNAL\"))) : 0;\n"
    "}\n"
    "int fdatasync(int file) { return fsync(file); }\n";

Test(cli_writes, a_signal_in_a_write_changes_no_file) {
    const job *all = jobs_prepare();
    write_old_outputs(all);
    shell_ok("cc -shared -fPIC %s -o interrupt.so", write_text("interrupt.c", interrupter));
    const char *before = folder_fingerprint();
    const int signals[] = {SIGINT, SIGTERM, SIGKILL};
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        for (const job *each = all; each->words; each++) {
            if (!each->output && !changes_database(each)) {
                continue;
            }
            const char *command = text_format(
                "env --default-signal LD_PRELOAD=./interrupt.so SIGNAL=%d CALL=%d "
                "ASAN_OPTIONS=verify_asan_link_order=0 %s; exit $?",
                signals[i], strstr(each->words, "--format c") ? 2 : 1, job_command(each, NULL));
            cr_assert_eq(shell("%s", command).status, 128 + signals[i], "%s", command);
            if (changes_database(each)) {
                shell_ok("kerf learn cuts.db --list && rm -f cuts.db-journal");
            } else if (signals[i] == SIGKILL) {
                shell_ok("rm *.part-*");
            }
            assert_unchanged(before, command);
        }
    }
}

Test(cli_writes, no_name_for_an_input_is_taken_as_an_output) {
    for (const job *each = jobs_prepare(); each->words; each++) {
        char *rest = text_format("%s", each->inputs);
        for (const char *input; each->output && (input = strsep(&rest, " "));) {
            int (*const links[])(const char *, const char *) = {link, symlink};
            for (size_t i = 0; i < COUNT_OF(links); i++) {
                cr_assert_eq(links[i](input, each->output), 0);
                assert_refused_cleanly(job_command(each, NULL), starts_with(each, "init")
                                                                    ? "exists already"
                                                                    : "is an input");
                unlink(each->output);
            }
        }
        const char *first = text_copy(each->inputs, strcspn(each->inputs, " "));
        assert_refused_cleanly(text_format("%s >>%s", job_command(each, NULL), first),
                               "its standard output too");
    }
}

Test(cli_writes, two_outputs_cannot_share_a_file) {
    const job *all = jobs_prepare();
    shell_ok("echo old >out.c && ln -s out.c out.h");
    assert_refused_cleanly("kerf export swing.kerf --format c -o out.c", "is another output");
    for (const job *each = all; each->words; each++) {
        if (each->output && each->prints) {
            cr_assert_eq(shell("%s", job_command(each, "-")).status, 2, "%s", each->words);
            cr_assert_eq(shell("%s", job_command(each, "/dev/stdout")).status, 2, "%s",
                         each->words);
        }
    }
}

Test(cli_writes, a_pipe_or_a_link_stays_one_and_passes_the_bytes_on) {
    for (const job *each = jobs_prepare(); each->words; each++) {
        if (each->output) {
            const char *name = each->output;
            const char *command = job_command(each, NULL);
            shell_ok("mkfifo %s && { timeout 60 cat %s >piped & timeout 60 %s && wait $!; } && "
                     "test -p %s && test -s piped && rm %s",
                     name, name, command, name, name);
            shell_ok("ln -s linked %s && %s && test -L %s && test -s linked", name, command, name);
            /* The ranking's page holds times. */
            shell_ok("%s && rm %s linked", starts_with(each, "bench") ? "true" : "cmp piped linked",
                     name);
        }
    }
}

Test(cli_writes, a_file_keeps_its_mode_and_an_open_one_its_earlier_lines) {
    write_text("a.csv", "a\n1\n");
    cr_assert_str_eq(
        shell_ok("umask 027 && kerf convert a.csv -o b.csv && stat -c %%a b.csv && "
                 "chmod 604 b.csv && kerf convert a.csv -o b.csv && stat -c %%a b.csv"),
        "640\n604\n");
    shell_ok(
        "kerf convert a.csv -o /dev/stdout >>b.csv && kerf convert a.csv -o /dev/fd/7 7>>b.csv");
    cr_assert_str_eq(read_text("b.csv"), "a\n1\na\n1\na\n1\n");
    shell_ok("kerf convert a.csv -o /dev/null >/dev/null && kerf convert a.csv -o %0255d", 0);
    assert_refused(text_format("kerf convert a.csv -o %0256d", 0), "too long");
    assert_refused("ln -s loop loop && kerf convert a.csv -o loop", "symbolic links");
    assert_refused("mkdir folder && kerf convert a.csv -o folder", "Is a directory");
    if (geteuid() != 0) {
        assert_refused("chmod a-w b.csv && kerf convert a.csv -o b.csv", "Permission denied");
    }
}

Test(cli_writes, a_message_for_a_closed_stderr_lands_in_no_file) {
    jobs_prepare();
    shell_ok("sed '100s/,[^,]*,/,nan,/' a.csv >bad.csv");
    const outcome plain = shell("kerf run swing.kerf - <bad.csv");
    cr_assert_str_not_empty(plain.err);
    shell_ok("kerf run swing.kerf - -o out.csv <bad.csv 2>&-");
    cr_assert_str_eq(read_text("out.csv"), plain.out);
}
