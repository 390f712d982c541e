#include "report/report.h"

#include "base/embedded.h"
#include "base/output.h"
#include "base/text.h"
#include "report/content.h"

#include <string.h>
#include <sys/stat.h>

extern const embedded_file report_page[];

void report_check(const char *path) {
    if (!embedded_text(report_page, "dygraphs.js")) {
        fail("%s: this kerf was built without dygraphs, which draws the report; install the "
             "package libjs-dygraphs, and build again",
             path);
    }
    const char *suffix = strrchr(path, '.');
    struct stat old;
    if (stat(path, &old) == 0 && S_ISREG(old.st_mode) && old.st_size > 0 &&
        !(suffix && (text_matches(suffix, ".html") || text_matches(suffix, ".htm")))) {
        fail("%s: is there already and is no report; give --report a name that ends in .html",
             path);
    }
    output_check_writable(path);
}

/* With no "<" in it, no name can end its script element. */
static int write_escaped(const char *json, size_t size, void *stream) {
    const char *end = json + size;
    for (const char *bracket; (bracket = memchr(json, '<', (size_t)(end - json)));) {
        fwrite(json, 1, (size_t)(bracket - json), stream);
        fputs("\\u003c", stream);
        json = bracket + 1;
    }
    fwrite(json, 1, (size_t)(end - json), stream);
    return 0;
}

/* In page.html, {{content}} stands for the JSON, and any other {{name}} for an embedded file. */
static void write_page(FILE *stream, const json_t *content) {
    const char *rest = embedded_text(report_page, "page.html");
    for (const char *mark; (mark = strstr(rest, "{{"));) {
        fwrite(rest, 1, (size_t)(mark - rest), stream);
        const char *name = text_copy(mark + 2, strcspn(mark + 2, "}"));
        if (strcmp(name, "content") == 0) {
            json_dump_callback(content, write_escaped, stream, JSON_COMPACT);
        } else {
            fputs(embedded_text(report_page, name), stream);
        }
        rest = mark + strlen("{{}}") + strlen(name);
    }
    fputs(rest, stream);
}

void report_write(const char *path, const char *title, const report_entry *entries, size_t count) {
    report_check(path);
    const scope begun = scope_begin();
    const json_t *content = json_owned(content_json(title, entries, count));
    output_file *to = output_open(path);
    write_page(output_stream(to), content);
    output_commit(to);
    scope_end(begun);
}
