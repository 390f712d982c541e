/* Runs what the manual shows. Each page gets a folder of its own, and its blocks run in order. */
#include "docs/pages.h"

SUITE(docs_commands);

/* The starts of the commands that are not run here, and what covers them. */
static const char *const covered_elsewhere[] = {
    "./dev ",                                    /* but for the demo: tests/dev, and .ci/run */
    "kerf bench configs/vicomtech-turning.yaml", /* needs a download: ./dev bench lathe */
    "cmake --install ",                          /* hosts_package */
    "(cd build && cpack) ",                      /* hosts_package */
    "sudo halcompile ",                          /* hosts_linuxcnc */
    "cmake -S infer/hosts/cortex-m ",            /* hosts_cortex_m */
    "cmake --build build-m4",                    /* hosts_cortex_m */
    "infer/hosts/cortex-m/emulate.sh ",          /* hosts_cortex_m */
};

static bool is_covered_elsewhere(const char *line) {
    for (size_t i = 0; i < COUNT_OF(covered_elsewhere); i++) {
        if (starts_with(line, covered_elsewhere[i])) {
            return !starts_with(line, "./dev demo");
        }
    }
    return false;
}

typedef struct {
    buffer script;
    buffer shown_output;
    buffer last_commands;
} session;

static void add_commands(session *to, const code_block *block) {
    const bool is_shell =
        starts_with(block->language, "sh") || starts_with(block->language, "bash");
    const bool is_console = strcmp(block->language, "console") == 0;
    bool continues = false;
    char *rest = text_format("%s", block->text.bytes);
    for (const char *line; (line = strsep(&rest, "\n"));) {
        const bool has_prompt = starts_with(line, "$ ");
        const char *command = has_prompt ? line + 2 : line;
        const bool is_command =
            is_shell || has_prompt || continues || (!is_console && starts_with(line, "kerf "));
        if (is_command && !is_covered_elsewhere(command)) {
            buffer_print(&to->script, "%s\n", command);
        } else if (!is_command && is_console) {
            buffer_print(&to->shown_output, "%s\n", line);
        }
        continues = is_command && *line && line[strlen(line) - 1] == '\\';
    }
}

/* C is saved under the name that its first comment starts with, for the commands that follow.
 * It is checked last, since one of them may write its header. */
static void add_source(session *to, const code_block *block, size_t index) {
    char start[64] = "";
    const bool is_named =
        sscanf(block->text.bytes, "/* %63[a-z_.]", start) == 1 && strchr(start, '.');
    const char *name = is_named ? start : text_format("block%zu.c", index);
    buffer_print(&to->script, "cat >%s <<'END_OF_C'\n%sEND_OF_C\n", name, block->text.bytes);
    buffer_print(&to->last_commands,
                 "cc -std=c99 -Wall -Wextra -Werror -fsyntax-only -Iinfer/include %s\n", name);
}

static session plan_session(const page *from) {
    session made = {0};
    for (size_t b = 0; b < from->block_count; b++) {
        const code_block *block = &from->blocks[b];
        if (strcmp(block->language, "c") == 0) {
            add_source(&made, block, b);
        } else {
            add_commands(&made, block);
        }
    }
    return made;
}

/* A sanitized libkerf.a links only with the sanitizers. */
#ifdef __SANITIZE_ADDRESS__
static const char preamble[] = "cc() { command cc -fsanitize=address,undefined \"$@\"; }\n";
#else
static const char preamble[] = "";
#endif

static void run_session(const char *path, session plan) {
    write_text("page.sh", text_format("%s%s%s", preamble, plan.script.bytes,
                                      plan.last_commands.size ? plan.last_commands.bytes : ""));
    const outcome result = shell("rm -rf page && cp -a checkout page && cd page &&"
                                 "bash -e -o pipefail -x ../page.sh 2>&1");
    cr_expect_eq(result.status, 0, "%s: the last of these commands failed:\n%s", path, result.out);
    char *rest = plan.shown_output.bytes;
    for (const char *line; (line = strsep(&rest, "\n"));) {
        cr_expect(strstr(result.out, line), "%s shows\n%s\nbut the commands print\n%s", path, line,
                  result.out);
    }
}

static void make_checkout(void) {
    shell_ok("mkdir checkout && cd checkout && '%s' '%s' '%s'",
             source_file("tests/docs/readers_files.sh"), source_file("."), KERF_BUILD_DIR);
}

Test(docs_commands, each_page_runs_and_prints_what_it_shows) {
    make_checkout();
    size_t count = 0;
    size_t sessions = 0;
    const page *pages = read_manual(&count);
    for (const page *each = pages; each < pages + count; each++) {
        const session plan = plan_session(each);
        if (plan.script.size) {
            run_session(each->path, plan);
            sessions++;
        }
    }
    cr_assert_geq(sessions, 10);
}

/* Only training checks the keys under `model`. The pages above make the data of the rest. */
Test(docs_commands, each_example_model_for_data_at_hand_trains) {
    make_checkout();
    char *rest = text_format("%s", shell_ok("cd checkout && grep -lE "
                                            "'^(train|air): .(../data/demo|../datasets|tables)/' "
                                            "$(grep -l ^model: configs/*.yaml)"));
    for (const char *path; *(path = strsep(&rest, "\n"));) {
        shell_ok("cd checkout && kerf train %s -o example.kerf", path);
    }
}
