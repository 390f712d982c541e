#include "base/json.h"
#include "base/printable.h"
#include "base/table.h"
#include "base/text.h"
#include "cli/inspect.h"
#include "survey/survey.h"

#include <fnmatch.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { PLOT_WIDTH = 32, PLOT_LEVELS = 8 };

/* A stretch over this share of the range has its own mark: a level would hide one end. */
#define FULL_SWING 0.75

static bool terminal_is_utf8(void) {
    static const char *const settings[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        const char *locale = getenv(settings[i]);
        if (locale && *locale) {
            return fnmatch("*[Uu][Tt][Ff]*8*", locale, 0) == 0;
        }
    }
    return false;
}

static const char *plot_mark(const column_survey *of, extent stretch) {
    static const char *const blocks[] = {"▁", "▂", "▃", "▄", "▅", "▆", "▇", "█", "▒"};
    static const char *const letters[] = {"_", ".", ":", "-", "=", "+", "*", "#", "|"};
    const char *const *marks = terminal_is_utf8() ? blocks : letters;
    const double range = of->high - of->low;
    if (stretch.high - stretch.low > FULL_SWING * range) {
        return marks[PLOT_LEVELS];
    }
    /* fmax() turns the 0 / 0 of a constant into 0. */
    const double height = fmax((outline_peak(&of->shape, stretch) - of->low) / range, 0);
    return marks[lround(height * (PLOT_LEVELS - 1))];
}

static const char *plot(const column_survey *of, size_t row_count) {
    if (of->count == 0) {
        return "";
    }
    const size_t width = MIN(row_count, PLOT_WIDTH);
    const extent *stretches = outline_stretches(&of->shape, row_count, width);
    buffer line = {0};
    for (size_t i = 0; i < width; i++) {
        buffer_print(&line, "%s", stretches[i].is_filled ? plot_mark(of, stretches[i]) : " ");
    }
    return line.bytes;
}

/* Six digits, since a position may move by a thousandth of its size. */
static const char *figure(double value) {
    return isfinite(value) ? text_format("%g", value) : "-";
}

static void print_gap(time_step gap, double start_s) {
    if (isnan(gap.length_s)) {
        printf("  gap of unknown length after row %zu\n", gap.after_row);
        return;
    }
    printf("  %s %g s after row %zu, %g s from the start\n",
           gap.length_s < 0 ? "time runs back by" : "gap of", fabs(gap.length_s), gap.after_row,
           gap.from_s - start_s);
}

static void print_clock(const cadence *clock) {
    if (isfinite(cadence_rate_hz(clock))) {
        printf(", %g Hz, %g s", cadence_rate_hz(clock), cadence_duration_s(clock));
    } else {
        printf(", no %s", clock->stamp_count ? "rate" : "clock");
    }
    if (clock->stamp_count || clock->gap_count) {
        printf(", %s", inspect_counted(clock->gap_count, "gap"));
    }
    if (clock->repeat_count) {
        printf(", %s", inspect_counted(clock->repeat_count, "repeated stamp"));
    }
    putchar('\n');
    for (size_t i = 0; i < MIN(clock->gap_count, MOST_LISTED_GAPS); i++) {
        print_gap(clock->gaps[i], clock->first_s);
    }
    if (clock->gap_count > MOST_LISTED_GAPS) {
        printf("  and %zu more\n", clock->gap_count - MOST_LISTED_GAPS);
    }
}

static void print_text(const recording *file, const survey *seen) {
    printf("%s: %s, %s", printable(recording_path(file)), recording_format(file),
           inspect_counted(seen->row_count, "row"));
    print_clock(&seen->clock);
    text_table table = {0};
    table_row(&table, "\tname\tunit\tHz\tnumbers\ttexts\tlow\thigh");
    for (size_t c = 0; c < recording_column_count(file); c++) {
        const column *named = recording_column(file, c);
        const column_survey *found = &seen->columns[c];
        table_row(&table, "%zu\t%s\t%s\t%s\t%zu\t%zu\t%s\t%s\t%s", c + 1, printable(named->name),
                  printable(named->unit), figure(cadence_rate_hz(&found->clock)), found->count,
                  found->text_count, figure(found->low), figure(found->high),
                  plot(found, seen->row_count));
    }
    putchar('\n');
    table_print(&table, 3);
}

/* Adds the keys that the file and each channel share. */
static json_t *with_clock(json_t *object, const cadence *clock) {
    json_t *gaps = json_array();
    for (size_t i = 0; i < MIN(clock->gap_count, MOST_LISTED_GAPS); i++) {
        const time_step gap = clock->gaps[i];
        json_array_append_new(
            gaps, json_pack("{s:I, s:o, s:o}", "after_row", (json_int_t)gap.after_row, "from_s",
                            json_figure(gap.from_s), "length_s", json_figure(gap.length_s)));
    }
    json_object_set_new(object, "rate_hz", json_figure(cadence_rate_hz(clock)));
    json_object_set_new(object, "start_s", json_figure(clock->stamp_count ? clock->first_s : NAN));
    json_object_set_new(object, "duration_s", json_figure(cadence_duration_s(clock)));
    json_object_set_new(object, "repeated_stamps", json_integer((json_int_t)clock->repeat_count));
    json_object_set_new(object, "gaps", json_integer((json_int_t)clock->gap_count));
    json_object_set_new(object, "first_gaps", gaps);
    return object;
}

static json_t *channel_json(const column *named, const column_survey *found) {
    return with_clock(json_pack("{s:o, s:o, s:I, s:I, s:o, s:o, s:o, s:o}", "name",
                                json_text(named->name), "unit", json_text(named->unit), "count",
                                (json_int_t)found->count, "texts", (json_int_t)found->text_count,
                                "first", json_figure(found->first), "last",
                                json_figure(found->last), "low", json_figure(found->low), "high",
                                json_figure(found->high)),
                      &found->clock);
}

static void print_json(const recording *file, const survey *seen) {
    json_t *channels = json_array();
    for (size_t c = 0; c < recording_column_count(file); c++) {
        json_array_append_new(channels, channel_json(recording_column(file, c), &seen->columns[c]));
    }
    json_t *root = with_clock(json_pack("{s:s, s:I}", "format", recording_format(file), "rows",
                                        (json_int_t)seen->row_count),
                              &seen->clock);
    json_object_set_new(root, "channels", channels);
    json_print(root);
}

void inspect_recording(const char *path, const char *format_name, bool as_json) {
    recording *file = recording_open(path, format_name);
    const survey seen = survey_recording(file);
    (as_json ? print_json : print_text)(file, &seen);
}
