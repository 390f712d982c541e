/* What the manual and the examples name must exist. */
#include "config/config.h"
#include "docs/pages.h"
#include "simulate/machine.h"

#include <ctype.h>
#include <unistd.h>

SUITE(docs_text);

/* The next text between two marks, or NULL. Moves `at` past it. */
static char *next_between(const char **at, const char *opening, const char *closing) {
    const char *start = strstr(*at, opening);
    const char *end = start ? strstr(start + strlen(opening), closing) : NULL;
    if (!end) {
        return NULL;
    }
    start += strlen(opening);
    *at = end + strlen(closing);
    return text_copy(start, (size_t)(end - start));
}

/* "## The 95 % band" is "the-95--band", as on GitHub. */
static const char *anchor_of(const char *heading) {
    buffer anchor = {0};
    for (const char *at = heading + strspn(heading, "# "); *at; at++) {
        if (isalnum((unsigned char)*at) || strchr(" -_", *at)) {
            buffer_print(&anchor, "%c", *at == ' ' ? '-' : tolower((unsigned char)*at));
        }
    }
    return anchor.size ? anchor.bytes : "";
}

static bool has_anchor(const char *path, const char *anchor) {
    char *rest = read_page(path).prose.bytes;
    for (const char *line; (line = strsep(&rest, "\n"));) {
        if (*line == '#' && strcmp(anchor_of(line), anchor) == 0) {
            return true;
        }
    }
    return false;
}

static void check_link(const char *from, char *target) {
    const char *file = strsep(&target, "#");
    const char *path = *file ? path_beside(from, file) : from;
    if (access(source_file(path), F_OK) != 0) {
        cr_expect_fail("%s links to %s, which is not there", from, path);
    } else if (target) {
        cr_expect(has_anchor(path, target), "%s: %s has no heading #%s", from, path, target);
    }
}

Test(docs_text, links_lead_to_files_and_headings) {
    size_t count = 0;
    const page *pages = read_manual(&count);
    for (const page *each = pages; each < pages + count; each++) {
        const char *at = each->prose.bytes;
        for (char *target; (target = next_between(&at, "](", ")"));) {
            if (!strstr(target, "://")) {
                check_link(each->path, target);
            }
        }
    }
}

Test(docs_text, the_readme_lists_every_page) {
    const char *readme = read_text(source_file("README.md"));
    char *rest = project_files("docs/*.md docs/reference/*.md");
    for (const char *path; *(path = strsep(&rest, "\n"));) {
        cr_expect(strstr(readme, text_format("](%s)", path)), "README.md has no link to %s", path);
    }
}

Test(docs_text, comments_name_pages_that_exist) {
    shell_ok("cd '%s' && ls $(grep -rhoE 'docs/[a-z/-]+[.]md' configs infer scripts tests train)",
             source_file(""));
}

static void check_synopsis(const char *path, char *words) {
    const char *name = strsep(&words, " \n");
    if (!islower((unsigned char)*name)) {
        return;
    }
    const outcome help = shell("kerf %s --help", name);
    cr_expect_eq(help.status, 0, "%s: there is no kerf %s", path, name);
    for (const char *word; (word = strsep(&words, " \n[]"));) {
        cr_expect(!starts_with(word, "--") || strstr(help.out, text_format("%s ", word)),
                  "%s: kerf %s has no %s", path, name, word);
    }
}

Test(docs_text, commands_within_a_sentence_have_their_options) {
    size_t count = 0;
    const page *pages = read_manual(&count);
    for (const page *each = pages; each < pages + count; each++) {
        const char *at = each->prose.bytes;
        for (char *words; (words = next_between(&at, "`kerf ", "`"));) {
            check_synopsis(each->path, words);
        }
    }
}

/* A page may show only a part of a config. */
static void parse_part(const char *path, const char *text) {
    const node *root = node_parse(path, text);
    const bool has_inputs = node_get(root, "axes") || node_get(root, "inputs");
    config_parse(path, text_format("%s%s%s", text, has_inputs ? "" : "inputs: [an_input]\n",
                                   node_get(root, "outputs") ? "" : "outputs: [an_output]\n"));
}

Test(docs_text, shown_configs_parse) {
    size_t count = 0;
    size_t parsed = 0;
    const page *pages = read_manual(&count);
    for (const page *each = pages; each < pages + count; each++) {
        for (size_t b = 0; b < each->block_count; b++) {
            if (strcmp(each->blocks[b].language, "yaml") == 0) {
                parse_part(each->path, each->blocks[b].text.bytes);
                parsed++;
            }
        }
    }
    cr_assert_gt(parsed, 0);
}

Test(docs_text, example_configs_and_machines_parse) {
    char *rest = project_files("configs/*.yaml configs/machines/*.yaml");
    for (const char *path; *(path = strsep(&rest, "\n"));) {
        if (!strstr(path, "/machines/")) {
            cr_assert_gt(config_read(source_file(path))->output_count, 0);
            continue;
        }
        const node *machine = machine_read(source_file(path));
        cr_assert(machine_is_lathe(machine) ? machine_lathe(machine, NULL, 1).pass_count > 0
                                            : machine_mill(machine, NULL, 1).path.length > 0);
    }
}
