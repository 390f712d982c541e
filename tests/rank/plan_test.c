#include "fit/train.h"
#include "rank/plan.h"
#include "support/cuts.h"

SUITE(rank_plan);

/* Asserts what every cross-validation promises, and returns the plan. */
static fold_plan checked_plan(const char *sources, const char *method, size_t fold_count) {
    const dataset *training =
        train_load(config_parse("c.yaml", text_format("%s\ninputs: [iq]\noutputs: [F]", sources)));
    const fold_plan plan = plan_folds(training, train_load_test(training));
    cr_assert_str_eq(plan.method, method);
    cr_assert_eq(plan.fold_count, fold_count);
    size_t *held_by = NEW(size_t, training->row_count);
    size_t held_count = 0;
    for (size_t k = 0; k < fold_count; k++) {
        const fold *part = &plan.folds[k];
        for (size_t i = 0; i < part->held.count; i++, held_count++) {
            cr_assert_eq(held_by[part->held.items[i]], 0);
            held_by[part->held.items[i]] = k + 1;
        }
        for (size_t i = 0; i < part->fitted.count; i++) {
            cr_assert_neq(held_by[part->fitted.items[i]], k + 1);
        }
    }
    cr_assert_eq(held_count, plan.scored->row_count);
    return plan;
}

static void write_table(size_t row_count) {
    buffer text = {0};
    buffer_print(&text, "tool,iq,F\n");
    for (size_t r = 0; r < row_count; r++) {
        buffer_print(&text, "T%zu,%zu,%zu\n", r % 3, r, r * r);
    }
    write_text("table.csv", text.bytes);
}

Test(rank_plan, a_table_is_held_out_by_group_row_or_block) {
    write_table(12);
    const fold_plan plan = checked_plan("train: [table.csv]\ngroup: tool", "groups", 3);
    cr_assert(indices_equal(plan.folds[1].held, (indices){(size_t[]){1, 4, 7, 10}, 4}));
    checked_plan("train: [table.csv]", "rows", 12);
    write_table(41);
    checked_plan("train: [table.csv]", "blocks", 10);
}

Test(rank_plan, a_block_s_neighbours_are_not_fitted) {
    write_swing("a.csv", 1000, 5000, 13.3);
    const fold middle = checked_plan("train: [a.csv]", "blocks", 5).folds[2];
    cr_assert(indices_equal(middle.held, indices_range(2000, 1000)));
    indices apart = indices_range(0, 1950);
    indices_add_all(&apart, indices_range(3050, 1950));
    cr_assert(indices_equal(middle.fitted, apart));
}

Test(rank_plan, recordings_are_dealt_to_five_folds_at_most) {
    for (size_t f = 0; f < 7; f++) {
        write_swing(text_format("%zu.csv", f), 1000, 100, 10 + (double)f);
    }
    cr_assert_eq(checked_plan("train: ['*.csv']", "recordings", 5).folds[1].held.count, 200);
}

Test(rank_plan, a_copy_is_held_out_with_its_original_and_air_cuts_never) {
    write_swing("a.csv", 1000, 100, 13.3);
    write_swing("b.csv", 1000, 200, 11.7);
    write_swing("copy.csv", 1000, 100, 13.3);
    write_swing("air.csv", 1000, 50, 9);
    const fold_plan plan =
        checked_plan("train: [a.csv, b.csv, copy.csv]\nair: [air.csv]", "recordings", 2);
    cr_assert_eq(plan.scored->row_count, 400);
    cr_assert_eq(plan.folds[0].fitted.count, 250);
}
