/* The manual's Markdown, split into code and prose. */
#ifndef KERF_TESTS_DOCS_PAGES_H
#define KERF_TESTS_DOCS_PAGES_H

#include "support/support.h"

typedef struct {
    const char *language; /* "" where none is named, and "sh" for an indented block */
    buffer text;
} code_block;

typedef struct {
    const char *path; /* from the project's root */
    buffer prose;
    code_block *blocks;
    size_t block_count;
} page;

static inline bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* The files of the project that match shell patterns, one a line, for strsep(). */
static inline char *project_files(const char *patterns) {
    return text_format("%s", shell_ok("cd '%s' && ls -d %s", source_file(""), patterns));
}

static inline page read_page(const char *path) {
    page read = {.path = path};
    bool is_fenced = false;
    bool may_indent = false; /* further into a paragraph or a list, an indent is no code */
    char *rest = text_format("%s", read_text(source_file(path)));
    for (const char *line; (line = strsep(&rest, "\n"));) {
        const bool is_indented = !is_fenced && may_indent && starts_with(line, "    ");
        if (starts_with(line, "```")) {
            is_fenced = !is_fenced;
            if (is_fenced) {
                APPEND(read.blocks, read.block_count) = (code_block){.language = line + 3};
            }
        } else if (is_fenced || is_indented) {
            if (is_indented) {
                APPEND(read.blocks, read.block_count) = (code_block){.language = "sh"};
            }
            buffer_print(&read.blocks[read.block_count - 1].text, "%s\n",
                         is_indented ? line + 4 : line);
        } else {
            buffer_print(&read.prose, "%s\n", line);
        }
        may_indent = is_indented || !*line;
    }
    cr_assert(!is_fenced, "%s: a block of code is never closed", path);
    return read;
}

static inline page *read_manual(size_t *count) {
    page *pages = NULL;
    *count = 0;
    char *rest =
        project_files("README.md docs/*.md docs/reference/*.md datasets/README.md nets/README.md");
    for (const char *path; *(path = strsep(&rest, "\n"));) {
        APPEND(pages, *count) = read_page(path);
    }
    return pages;
}

#endif
