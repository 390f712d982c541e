#include "base/random.h"
#include "fit/train.h"
#include "signal/subset.h"
#include "support/cuts.h"

SUITE(signal_subset);

static const dataset *three_files(void) {
    write_swing("a.csv", 100, 60, 13.3);
    write_swing("b.csv", 100, 50, 11.7);
    write_swing("c.csv", 100, 40, 9.1);
    return train_load(
        config_parse("c.yaml", "train: [a.csv, b.csv, c.csv]\ninputs: [iq, v]\noutputs: [F]"));
}

Test(signal_subset, drops_empty_files_and_numbers_groups_anew) {
    indices rows = indices_range(10, 5);
    indices_add_all(&rows, indices_range(110, 40));
    const dataset *part = dataset_subset(three_files(), rows);
    cr_assert_eq(part->file_count, 2);
    cr_assert_str_eq(path_name(part->files[1].path), "c.csv");
    cr_assert_eq(part->files[1].rows.first, 5);
    cr_assert_eq(part->files[1].rows.count, 40);
    cr_assert_eq(part->group_count, 2);
    cr_assert_eq(part->groups[5], 1);
}

Test(signal_subset, a_stretch_is_a_longest_run_of_consecutive_samples) {
    const dataset *whole = three_files();
    generator random = {3};
    for (size_t round = 0; round < 50; round++) {
        indices rows = indices_range(round, 1);
        for (size_t r = round + 1; r < whole->row_count; r++) {
            if (random_below(&random, 5)) {
                indices_add(&rows, r);
            }
        }
        const dataset *part = dataset_subset(whole, rows);
        size_t row = 0;
        for (size_t s = 0; s < part->stretch_count; s++) {
            cr_assert_eq(part->stretches[s].first, row);
            for (size_t i = 0; i < part->stretches[s].count; i++, row++) {
                const bool follows =
                    row && fabs(part->time_s[row] - part->time_s[row - 1] - 0.01) < 1e-6;
                cr_assert_eq(follows, i > 0);
                cr_assert_eq(dataset_input(part, row, 1), dataset_input(whole, rows.items[row], 1));
                cr_assert_eq(dataset_target(part, row, 0),
                             dataset_target(whole, rows.items[row], 0));
            }
        }
        cr_assert_eq(row, rows.count);
    }
}
