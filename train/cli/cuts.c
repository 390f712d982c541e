#include "base/csv_out.h"
#include "base/file.h"
#include "base/json.h"
#include "base/notice.h"
#include "base/output.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cuts/summary.h"

#include <math.h>
#include <string.h>

enum { MOST_PLACES_SHOWN = 3 };

static source_list chosen_sources(const config *rules, const char *only) {
    source_list sources = {0};
    config_add_sources(rules, only ? only : "train", &sources);
    if (!only) {
        config_add_sources(rules, "test", &sources);
    }
    if (sources.count == 0) {
        fail("%s: lists no recording under `%s`", rules->path, only ? only : "train");
    }
    return sources;
}

typedef struct {
    const config *rules;
    const char *key;
} listing;

static void protect_listed(void *context) {
    const listing *of = context;
    source_list sources = {0};
    config_add_sources(of->rules, of->key, &sources);
    for (size_t i = 0; i < sources.count; i++) {
        const source *each = &sources.items[i];
        file_protect(each->path);
        if (each->force) {
            file_protect(each->force->path);
        }
    }
}

/* The table must not replace a recording that this run leaves unread. Those need not exist yet. */
static void protect_recordings(const config *rules) {
    for (const char *const *key = NAMES("train", "air", "test"); *key; key++) {
        job_try_quietly(protect_listed, &(listing){rules, *key});
    }
}

/* One line for each reason that applies to these skips, which are all of one file. */
static void tell_file_skips(const cut_skip *skips, size_t count) {
    for (skip_reason reason = 0; reason < SKIP_REASON_COUNT; reason++) {
        buffer places = {0};
        size_t seen = 0;
        for (size_t i = 0; i < count; i++) {
            if (skips[i].reason == reason && seen++ < MOST_PLACES_SHOWN) {
                buffer_print(&places, "%s%.2f to %.2f s", seen > 1 ? ", " : "", skips[i].start_s,
                             skips[i].end_s);
            }
        }
        if (seen > MOST_PLACES_SHOWN) {
            buffer_print(&places, " and %zu more", seen - MOST_PLACES_SHOWN);
        }
        if (seen) {
            notice("%s: skipped %s: %s", skips->path, places.bytes, skip_reason_text(reason));
        }
    }
}

static void tell_skips(const cut_table *table) {
    for (size_t first = 0, i = 1; i <= table->skip_count; i++) {
        if (i == table->skip_count || table->skips[i].path != table->skips[first].path) {
            tell_file_skips(&table->skips[first], i - first);
            first = i;
        }
    }
}

/* A row that has the figure, and so knows its unit; NULL for a force that no file holds. */
static const cut_figure *first_known(const cut_table *table, size_t figure) {
    for (size_t r = 0; r < table->row_count; r++) {
        if (!isnan(table->rows[r].figures[figure].value)) {
            return &table->rows[r].figures[figure];
        }
    }
    return NULL;
}

static void write_csv(const cut_table *table, FILE *to) {
    indices known = {0};
    fputs("file,cut", to);
    for (size_t i = 0; i < table->rows->figure_count; i++) {
        const cut_figure *heading = first_known(table, i);
        if (heading) {
            indices_add(&known, i);
            fputc(',', to);
            csv_write_heading(to, heading->name, heading->unit);
        }
    }
    for (const cut_row *row = table->rows; row < table->rows + table->row_count; row++) {
        fputc('\n', to);
        csv_write_text(to, row->path);
        fprintf(to, ",%zu", row->number);
        for (size_t i = 0; i < known.count; i++) {
            const double value = row->figures[known.items[i]].value;
            /* The start and the end come first, and a clock may need more digits than a mean. */
            fprintf(to, ",%s", isnan(value) ? "" : text_format("%.*g", i < 2 ? 14 : 6, value));
        }
    }
    fputc('\n', to);
}

static json_t *table_json(const cut_table *table) {
    json_t *units = json_object();
    json_t *cuts = json_array();
    for (const cut_row *row = table->rows; row < table->rows + table->row_count; row++) {
        json_t *cut =
            json_pack("{so sI}", "file", json_text(row->path), "cut", (json_int_t)row->number);
        for (const cut_figure *each = row->figures; each < row->figures + row->figure_count;
             each++) {
            json_object_set_new(cut, each->name, json_figure(each->value));
            json_object_set_new(units, each->name, json_text(each->unit));
        }
        json_array_append_new(cuts, cut);
    }
    json_t *skipped = json_array();
    for (size_t i = 0; i < table->skip_count; i++) {
        const cut_skip *each = &table->skips[i];
        json_array_append_new(skipped, json_pack("{so sf sf ss}", "file", json_text(each->path),
                                                 "start", each->start_s, "end", each->end_s,
                                                 "reason", skip_reason_text(each->reason)));
    }
    return json_pack("{so so so}", "cuts", cuts, "units", units, "skipped", skipped);
}

static void run(const arguments *given) {
    const char *only = option_text(given, "--only");
    if (only && strcmp(only, "train") != 0 && strcmp(only, "test") != 0) {
        fail_usage(given, "--only takes train or test");
    }
    const bool as_json = option_given(given, "--json");
    const char *path = (as_json ? option_file : option_text)(given, "--output");
    const config *rules = config_read_with_optional_outputs(given->operands[0]);
    protect_recordings(rules);
    const cut_table table = cuts_summarise(rules, chosen_sources(rules, only));
    tell_skips(&table);
    if (table.row_count == 0) {
        fail("%s: found no cut, for the reasons above; a cut needs air cutting and then a steady "
             "load, both at the same speeds",
             rules->path);
    }
    notice("found %zu cut%s", table.row_count, table.row_count == 1 ? "" : "s");
    if (path || !as_json) {
        output_file *to = output_open(path);
        write_csv(&table, output_stream(to));
        output_commit(to);
    }
    if (as_json) {
        json_print(table_json(&table));
    }
}

const command cuts_command = {
    .name = "cuts",
    .summary = "turn recordings into a table, with one row for each steady cut",
    .operands = "CONFIG",
    .least_operands = 1,
    .most_operands = 1,
    .options = {{"--output", "OUT.csv", "write there in place of stdout"},
                {"--only", "train|test", "read only these recordings; by default, both"},
                JSON_OPTION},
    .details = "Cuts are found from currents and speeds alone. Each current gets its mean, its\n"
               "mean in the air cutting before the cut (_air), and the difference (_rise).\n"
               "The table trains any estimator, and feeds `kerf learn`.",
    .example = "kerf cuts turning.yaml --only train -o cuts.csv",
    .run = run,
};
