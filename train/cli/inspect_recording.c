#include "base/json.h"
#include "base/table.h"
#include "base/text.h"
#include "cli/inspect.h"
#include "signal/survey.h"

#include <math.h>
#include <stdio.h>

static void print_text(const recording *file, const survey *seen) {
    printf("%s: %s, %zu rows", recording_path(file), recording_format(file), seen->row_count);
    if (isfinite(seen->rate_hz)) {
        printf(", %g Hz, %g s, %zu gap%s\n\n", seen->rate_hz, seen->duration_s, seen->gap_count,
               seen->gap_count == 1 ? "" : "s");
    } else {
        puts(", no clock\n");
    }
    text_table table = {0};
    table_row(&table, "\tname\tunit\tnumbers\ttexts\tlow\thigh");
    for (size_t c = 0; c < recording_column_count(file); c++) {
        const column *named = recording_column(file, c);
        const column_survey *found = &seen->columns[c];
        table_row(&table, "%zu\t%s\t%s\t%zu\t%zu\t%s\t%s", c + 1, named->name, named->unit,
                  found->count, found->text_count, table_figure(found->low),
                  table_figure(found->high));
    }
    table_print(&table, 3);
}

static void print_json(const recording *file, const survey *seen) {
    json_t *channels = json_array();
    for (size_t c = 0; c < recording_column_count(file); c++) {
        const column *named = recording_column(file, c);
        const column_survey *found = &seen->columns[c];
        json_array_append_new(
            channels,
            json_pack("{s:o, s:o, s:I, s:I, s:o, s:o, s:o, s:o}", "name", json_text(named->name),
                      "unit", json_text(named->unit), "count", (json_int_t)found->count, "texts",
                      (json_int_t)found->text_count, "first", json_figure(found->first), "last",
                      json_figure(found->last), "low", json_figure(found->low), "high",
                      json_figure(found->high)));
    }
    json_print(json_pack("{s:s, s:I, s:o, s:o, s:I, s:o}", "format", recording_format(file), "rows",
                         (json_int_t)seen->row_count, "rate_hz", json_figure(seen->rate_hz),
                         "duration_s", json_figure(seen->duration_s), "gaps",
                         (json_int_t)seen->gap_count, "channels", channels));
}

void inspect_recording(const char *path, bool as_json) {
    recording *file = recording_open(path);
    const survey seen = survey_recording(file);
    (as_json ? print_json : print_text)(file, &seen);
}
