#include "cli/learn_print.h"

#include "base/json.h"
#include "base/printable.h"
#include "base/table.h"
#include "base/text.h"

#include <inttypes.h>
#include <math.h>

static bool is_fitted(const force_law *law, size_t term) {
    return law->cut_count && (term == 0 || law->origins[term - 1] == EXPONENT_FITTED);
}

static json_t *law_json(const force_law *law) {
    if (!law->cut_count) {
        return json_null();
    }
    json_t *root = json_pack("{s:I,s:o}", "cuts", (json_int_t)law->cut_count, "scatter",
                             json_figure(law_scatter(law)));
    for (size_t i = 0; i < LAW_TERMS; i++) {
        const banded term = law_coefficient(law, i);
        json_object_set_new(root, law_term_names[i],
                            json_pack("{s:o,s:o,s:b}", "value", json_figure(term.value),
                                      "uncertainty", json_figure(term.uncertainty), "fitted",
                                      is_fitted(law, i)));
    }
    return root;
}

static json_t *lesson_json(const lesson *learnt) {
    json_t *warnings = json_array();
    for (size_t i = 0; i < FACTOR_COUNT; i++) {
        const char *caveat = law_caveat(&learnt->after, i);
        if (caveat) {
            json_array_append_new(warnings, json_text(caveat));
        }
    }
    return json_pack(
        "{s:o,s:o,s:I,s:I,s:I,s:I,s:o,s:o,s:o}", "material", json_text(learnt->pair.material),
        "tool", json_text(learnt->pair.tool), "added", (json_int_t)learnt->added, "already_known",
        (json_int_t)learnt->already_known, "removed", (json_int_t)learnt->removed, "cuts",
        (json_int_t)learnt->after.cut_count, "before", law_json(&learnt->before), "after",
        law_json(&learnt->after), "warnings", warnings);
}

static const char *term_figure(double value, size_t term) {
    return term && isfinite(value) ? text_format("%.3f", value) : table_figure(value);
}

/* Two cells: the value and its uncertainty. */
static const char *term_cells(const force_law *law, size_t term) {
    if (!is_fitted(law, term)) {
        return law->cut_count ? "assumed\t" : "-\t";
    }
    const banded found = law_coefficient(law, term);
    return text_format("%s\t%s", term_figure(found.value, term),
                       term_figure(found.uncertainty, term));
}

static void print_movement(const force_law *before, const force_law *after) {
    puts("F = K d^a f^b v^c, in N, mm, mm/rev and m/min; +/- at k = 2\n");
    text_table table = {0};
    table_row(&table, "\tbefore\t+/-\tafter\t+/-\tmoved");
    for (size_t i = 0; i < LAW_TERMS; i++) {
        const double moved = law_coefficient(after, i).value - law_coefficient(before, i).value;
        table_row(&table, "%s\t%s\t%s\t%s", law_term_names[i], term_cells(before, i),
                  term_cells(after, i),
                  term_figure(is_fitted(before, i) && is_fitted(after, i) ? moved : NAN, i));
    }
    table_print(&table, 1);
    if (isnan(law_scatter(after))) {
        puts("\nThere are too few cuts to tell their scatter, so no uncertainty is known yet.");
    } else {
        printf("\nOne cut scatters about the law by +/- %.1f %%.\n", 100 * law_scatter(after));
    }
    for (size_t i = 0; i < FACTOR_COUNT; i++) {
        const char *caveat = law_caveat(after, i);
        if (caveat) {
            printf("The %s.\n", caveat);
        }
    }
}

void print_lesson(const lesson *learnt, bool as_json) {
    if (as_json) {
        json_print(lesson_json(learnt));
        return;
    }
    printf("%s with %s: %s, %zu in all\n", printable(learnt->pair.material),
           printable(learnt->pair.tool),
           learnt->removed
               ? text_format("%zu removed", learnt->removed)
               : text_format("%zu added, %zu already known", learnt->added, learnt->already_known),
           learnt->after.cut_count);
    if (learnt->after.cut_count) {
        print_movement(&learnt->before, &learnt->after);
    }
}

static json_t *cut_json(const stored_cut *cut) {
    json_t *root =
        json_pack("{s:I,s:o,s:o,s:s,s:o,s:o}", "id", (json_int_t)cut->id, "material",
                  json_text(cut->pair.material), "tool", json_text(cut->pair.tool), "source",
                  cut_source(cut), "file", json_text(cut->file), "learnt", json_text(cut->learnt));
    for (size_t i = 0; i < CUT_VALUE_COUNT; i++) {
        json_object_set_new(root, cut_names[i], json_figure(cut->values[i]));
    }
    json_object_set_new(root, "uncertainty", json_figure(cut->uncertainty));
    return root;
}

void print_stored_cuts(stored_cuts cuts, bool as_json) {
    if (as_json) {
        json_t *list = json_array();
        for (size_t i = 0; i < cuts.count; i++) {
            json_array_append_new(list, cut_json(&cuts.items[i]));
        }
        json_print(json_pack("{s:o}", "cuts", list));
        return;
    }
    text_table table = {0};
    table_row(&table, "id\tmaterial\ttool\tfile\tsource\tdepth\tfeed\tspeed\tforce\t+/-");
    table_row(&table, "\t\t\t\t\tmm\tmm/rev\tm/min\tN\tN");
    for (size_t i = 0; i < cuts.count; i++) {
        const stored_cut *cut = &cuts.items[i];
        table_row(&table, "%" PRId64 "\t%s\t%s\t%s\t%s\t%g\t%g\t%g\t%s\t%s", cut->id,
                  printable(cut->pair.material), printable(cut->pair.tool), printable(cut->file),
                  cut_source(cut), cut->values[CUT_DEPTH], cut->values[CUT_FEED],
                  cut->values[CUT_SPEED], table_figure(cut->values[CUT_FORCE]),
                  table_figure(cut->uncertainty));
    }
    table_print(&table, 5);
}
