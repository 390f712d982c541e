#include "base/output.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/learn_print.h"
#include "config/node.h"
#include "store/cut_file.h"
#include "store/database.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static void name_column(const arguments *given, cut_reading *how, const char *item) {
    const char *equals = strchr(item, '=');
    const char *role = text_copy(item, strcspn(item, "="));
    const char **name = text_matches(role, "uncertainty") ? &how->uncertainty_column : NULL;
    for (size_t i = 0; i < CUT_VALUE_COUNT; i++) {
        name = text_matches(role, cut_names[i]) ? &how->columns[i] : name;
    }
    if (!name || *name || !equals || !equals[1]) {
        fail_usage(given,
                   "--columns holds \"%s\"; give each of depth, feed, speed, force and "
                   "uncertainty once at most, as in force=Fc",
                   item);
    }
    *name = equals + 1;
}

static cut_reading parse_reading(const arguments *given) {
    cut_reading how = {.percent = option_number(given, "--uncertainty", 0),
                       .is_from_current = option_given(given, "--from-current")};
    if (option_given(given, "--uncertainty") && !is_cut_value(how.percent)) {
        fail_usage(given, "--uncertainty must be a percentage above 0");
    }
    const word_list columns = option_list(given, "--columns");
    for (size_t i = 0; i < columns.count; i++) {
        name_column(given, &how, columns.items[i]);
    }
    return how;
}

static force_law current_law(database *in, cut_pair of) {
    const stored_cuts cuts = database_cuts(in, of);
    return cuts.count ? law_fit(cuts, NULL) : (force_law){0};
}

/* The commit comes last, so that a learn that fails has changed nothing and can be run again. */
static void conclude(const arguments *given, database *in, lesson learnt) {
    learnt.after = current_law(in, learnt.pair);
    database_flush(in);
    print_lesson(&learnt, option_given(given, "--json"));
    output_flush_stdout();
    database_commit(in);
}

static void add_cuts(const arguments *given, cut_pair pair) {
    const cut_reading how = parse_reading(given);
    /* Read first: a bad row then creates no database, and a slow pipe locks none. */
    const stored_cuts cuts =
        cut_file_read(recording_open(given->operands[1], option_text(given, "--format")), &how);
    database *to = database_begin(given->operands[0], DATABASE_CREATE);
    const stored_cuts fresh =
        option_given(given, "--repeats") ? cuts : database_unknown_among(to, pair, cuts);
    const lesson learnt = {.pair = pair,
                           .added = fresh.count,
                           .already_known = cuts.count - fresh.count,
                           .before = current_law(to, pair)};
    database_add(to, pair, fresh);
    conclude(given, to, learnt);
}

static int64_t take_id(const arguments *given, const char **at) {
    char *end = NULL;
    const int64_t id = strtoll(*at, &end, 10);
    if (!isdigit((unsigned char)**at) || !strchr(",-", *end)) {
        fail_usage(given, "--remove takes \"all\", or ids from --list such as 3,7-9");
    }
    *at = end;
    return id;
}

static size_t remove_ids(const arguments *given, database *from, cut_pair pair) {
    const char *at = option_text(given, "--remove");
    if (strcmp(at, "all") == 0) {
        return database_remove(from, pair, INT64_MIN, INT64_MAX);
    }
    size_t removed = 0;
    for (; *at; at += *at == ',') {
        const char *start = at;
        const int64_t first = take_id(given, &at);
        int64_t last = first;
        if (*at == '-') {
            at++;
            last = take_id(given, &at);
        }
        const size_t count = database_remove(from, pair, first, last);
        if (!count) {
            fail("%s: this material and tool have no cut %.*s; nothing was removed",
                 given->operands[0], (int)(at - start), start);
        }
        removed += count;
    }
    return removed;
}

static void remove_cuts(const arguments *given, cut_pair pair) {
    database *from = database_begin(given->operands[0], DATABASE_CHANGE);
    lesson learnt = {.pair = pair, .before = current_law(from, pair)};
    if (!learnt.before.cut_count) {
        database_fail_unknown(from, pair);
    }
    learnt.removed = remove_ids(given, from, pair);
    conclude(given, from, learnt);
}

static void show_cuts(const arguments *given, cut_pair pair) {
    database *from = database_begin(given->operands[0], DATABASE_READ);
    const stored_cuts cuts = database_cuts(from, pair);
    if (!cuts.count && (pair.material || pair.tool)) {
        database_fail_unknown(from, pair);
    }
    database_commit(from); /* a pager must not hold up a writer */
    if (option_given(given, "--list")) {
        print_stored_cuts(cuts, option_given(given, "--json"));
        return;
    }
    output_file *to = output_open(option_text(given, "--export"));
    cut_file_write(output_stream(to), cuts);
    output_commit(to);
}

static void run(const arguments *given) {
    const cut_pair pair = {option_text(given, "--material"), option_text(given, "--tool")};
    const bool adds = given->operand_count == 2;
    const bool removes = option_given(given, "--remove");
    if (adds + removes + option_given(given, "--list") + option_given(given, "--export") != 1) {
        fail_usage(given, "expected one of CUTS.csv, --list, --export and --remove after DB");
    }
    for (const char *const *name =
             NAMES("--from-current", "--uncertainty", "--columns", "--repeats", "--format");
         *name; name++) {
        if (!adds && option_given(given, *name)) {
            fail_usage(given, "%s needs CUTS.csv", *name);
        }
    }
    if (option_given(given, "--export") && option_given(given, "--json")) {
        fail_usage(given, "--export writes CSV; --list --json gives the same cuts as JSON");
    }
    if (!adds && !removes) {
        show_cuts(given, pair);
    } else if (!pair.material || !pair.tool) {
        fail_usage(given, "--material NAME and --tool NAME are needed");
    } else if (adds) {
        add_cuts(given, pair);
    } else {
        remove_cuts(given, pair);
    }
}

const command learn_command = {
    .name = "learn",
    .summary = "add cuts to a machine's database, and refit its force law",
    .operands = "DB [CUTS.csv]",
    .least_operands = 1,
    .most_operands = 2,
    .options = {{"--material", "NAME", "the workpiece's material"},
                {"--tool", "NAME", "the tool or insert"},
                {"--from-current", NULL, "the forces were estimated from current"},
                {"--uncertainty", "PERCENT", "of cuts that state none (1; from current, 20)"},
                {"--columns", "ROLE=NAME", "other columns, as in depth=ap,force=Fc"},
                {"--repeats", NULL, "add even the cuts that equal stored ones"},
                FORMAT_OPTION,
                {"--list", NULL, "list the stored cuts"},
                {"--export", "OUT.csv", "write the stored cuts as CSV; - is stdout"},
                {"--remove", "IDS", "remove cuts: 3,7-9 or all"},
                JSON_OPTION},
    .details = "Fits F = K d^a f^b v^c to all cuts of one material and tool. The table has the\n"
               "columns depth, feed, speed and force: in mm, mm/rev, m/min and N, unless it names\n"
               "other units. A column `uncertainty` or `force_band` (k = 2) weights each cut.\n"
               "Rows whose `flags` are not 0 are left out. Learning a file twice adds nothing.",
    .example = "kerf learn lathe.db cuts.csv --material C45 --tool CNMG432",
    .run = run,
};
