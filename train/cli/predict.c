#include "base/json.h"
#include "base/number.h"
#include "base/table.h"
#include "base/text.h"
#include "cli/commands.h"
#include "store/database.h"
#include "store/law.h"

#include <math.h>
#include <string.h>

typedef struct {
    cut_pair pair;
    force_law law;
    double factors[FACTOR_COUNT];
    double limit, largest_feed; /* NAN without --limit */
    json_t *warnings;
} forecast;

/* NAN where it was not given. */
static double positive_option(const arguments *given, const char *name) {
    const double value = option_number(given, name, NAN);
    if (option_given(given, name) && !is_cut_value(value)) {
        fail_usage(given, "%s must be a positive number from 1e-9 to 1e9", name);
    }
    return value;
}

static force_law parse_coefficients(const arguments *given) {
    const word_list words = option_list(given, "--coefficients");
    double values[LAW_TERMS];
    for (size_t i = 0; i < LAW_TERMS; i++) {
        if (words.count != LAW_TERMS ||
            !number_parse(words.items[i], strlen(words.items[i]), '.', &values[i]) ||
            !(i ? fabs(values[i]) <= 5 : is_cut_value(values[i]))) {
            fail_usage(given, "--coefficients takes K,a,b,c, with K above 0 and each exponent "
                              "from -5 to 5, as in 2156,0.906,0.787,-0.04");
        }
    }
    return law_supplied(values);
}

static force_law find_law(const arguments *given, cut_pair pair) {
    const bool is_supplied = option_given(given, "--coefficients");
    const force_law supplied = is_supplied ? parse_coefficients(given) : (force_law){0};
    database *from = database_begin(given->operands[0], DATABASE_READ);
    const stored_cuts cuts = database_cuts(from, pair);
    if (!cuts.count && !is_supplied) {
        database_fail_unknown(from, pair);
    }
    database_commit(from);
    return cuts.count ? law_fit(cuts, is_supplied ? &supplied : NULL) : supplied;
}

static double find_largest_feed(const forecast *of) {
    if (of->law.cut_count && isnan(law_scatter(&of->law))) {
        fail("there are too few cuts to give a band, so no feed is known to be safe; learn more");
    }
    const double feed =
        law_largest_feed(&of->law, of->factors[CUT_DEPTH], of->factors[CUT_SPEED], of->limit);
    if (isnan(feed)) {
        fail("no feed from %g to %g mm/rev keeps the force and its band under %g N", LEAST_FEED,
             MOST_FEED, of->limit);
    }
    return feed;
}

static void caution(forecast *about, const char *message) {
    warn("%s", message);
    json_array_append_new(about->warnings, json_text(message));
}

static void check_range(forecast *of, size_t factor, double value) {
    if (law_extrapolates(&of->law, factor, value)) {
        caution(of,
                text_format("%s %g %s is outside the learnt range, %g to %g", cut_names[factor],
                            value, cut_units[factor], of->law.least[factor], of->law.most[factor]));
    }
}

static void add_cautions(forecast *to) {
    if (to->largest_feed == MOST_FEED) {
        caution(to, "the force stays under the limit at the largest feed that was tried");
    }
    if (!to->law.cut_count) {
        caution(to, "this material and tool have no cuts: the force comes from the supplied "
                    "coefficients, and has no band");
        return;
    }
    if (isnan(law_scatter(&to->law))) {
        caution(to, "there are too few cuts to tell their scatter, so the force has no band");
    }
    for (size_t i = 0; i < FACTOR_COUNT; i++) {
        check_range(to, i, to->factors[i]);
        const char *caveat = law_caveat(&to->law, i);
        if (caveat) {
            caution(to, caveat);
        }
    }
    if (to->largest_feed != to->factors[CUT_FEED]) {
        check_range(to, CUT_FEED, to->largest_feed);
    }
}

static void print_json(const forecast *of, banded force) {
    json_t *root =
        json_pack("{s:o,s:o,s:o,s:o,s:o,s:o,s:I}", "force", json_figure(force.value), "uncertainty",
                  json_figure(force.uncertainty), "low", json_figure(force.low), "high",
                  json_figure(force.high), "material", json_text(of->pair.material), "tool",
                  json_text(of->pair.tool), "cuts", (json_int_t)of->law.cut_count);
    for (size_t i = 0; i < FACTOR_COUNT; i++) {
        json_object_set_new(root, cut_names[i], json_figure(of->factors[i]));
    }
    if (!isnan(of->limit)) {
        json_object_set_new(root, "largest_feed", json_figure(of->largest_feed));
    }
    json_object_set(root, "warnings", of->warnings);
    json_print(root);
}

static void print_text(const forecast *of, banded force) {
    if (isnan(of->limit)) {
        fputs("force", stdout);
    } else {
        /* Rounded down, so that the printed feed is safe too. */
        printf("largest feed under %g N: %.4f mm/rev\n", of->limit,
               floor(of->largest_feed * 1e4) / 1e4);
        const double feed = of->factors[CUT_FEED];
        printf("force at %s",
               feed == of->largest_feed ? "that feed" : text_format("%g mm/rev", feed));
    }
    printf(": %s N", table_figure(force.value));
    if (!isnan(force.uncertainty)) {
        printf(" +/- %s N at k = 2 (%s to %s N), from %zu cuts", table_figure(force.uncertainty),
               table_figure(force.low), table_figure(force.high), of->law.cut_count);
    }
    putchar('\n');
}

static void run(const arguments *given) {
    forecast next = {.pair = {option_text(given, "--material"), option_text(given, "--tool")},
                     .limit = positive_option(given, "--limit"),
                     .warnings = json_owned(json_array())};
    for (size_t i = 0; i < FACTOR_COUNT; i++) {
        next.factors[i] = positive_option(given, text_format("--%s", cut_names[i]));
    }
    if (isnan(next.factors[CUT_FEED]) && isnan(next.limit)) {
        fail_usage(given, "--feed MM/REV or --limit FORCE is needed");
    }
    next.law = find_law(given, next.pair);
    next.largest_feed = isnan(next.limit) ? NAN : find_largest_feed(&next);
    if (isnan(next.factors[CUT_FEED])) {
        next.factors[CUT_FEED] = next.largest_feed;
    }
    add_cautions(&next);
    const banded force = law_force(&next.law, next.factors);
    (option_given(given, "--json") ? print_json : print_text)(&next, force);
}

const command predict_command = {
    .name = "predict",
    .summary = "the force of a cut before it is made, from a machine's database",
    .operands = "DB",
    .least_operands = 1,
    .most_operands = 1,
    .options = {{"--material", "NAME", "the workpiece's material", true},
                {"--tool", "NAME", "the tool or insert", true},
                {"--depth", "MM", "depth of cut", true},
                {"--feed", "MM/REV", "feed; needed unless --limit is given"},
                {"--speed", "M/MIN", "cutting speed", true},
                {"--limit", "FORCE", "find the largest feed whose band stays under this, in N"},
                {"--coefficients", "K,a,b,c", "for an unknown pair, or exponents the cuts lack"},
                JSON_OPTION},
    .details = "Gives the force in N, and the band at k = 2 in which about 95 % of such cuts lie.\n"
               "Warns outside the range that `kerf learn` has seen.",
    .example = "kerf predict lathe.db --material C45 --tool CNMG432 --depth 2 --feed 0.25 "
               "--speed 200",
    .run = run,
};
