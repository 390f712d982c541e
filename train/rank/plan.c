#include "rank/plan.h"

#include "base/text.h"
#include "signal/subset.h"

/* A fold costs a whole fit: seconds to a minute on recordings, and far less on a table. */
enum { MOST_RECORDING_FOLDS = 5, MOST_TABLE_FOLDS = 40, TABLE_BLOCKS = 10 };

/* Samples beside a held-out block are near copies of its ends, so they are not fitted either. */
#define GUARD_S 0.25
#define MOST_GUARD_SHARE 0.05 /* of a block */

/* Rows that are held out together. */
typedef struct {
    const char *method;
    const char *noun;
    size_t count;
    size_t *of_row;
    size_t guard_rows;
} units;

static units by_group(const dataset *cuts) {
    const units made = {"groups", text_format("`%s`", cuts->layout->config->group->name),
                        cuts->group_count, .of_row = NEW(size_t, cuts->row_count)};
    for (size_t r = 0; r < cuts->row_count; r++) {
        made.of_row[r] = cuts->groups[r];
    }
    return made;
}

/* The first file with the same samples, or NULL. */
static const dataset_file *find_copy(const dataset *among, const dataset_file *file) {
    for (size_t f = 0; f < among->file_count; f++) {
        if (among->files[f].fingerprint == file->fingerprint) {
            return &among->files[f];
        }
    }
    return NULL;
}

static units by_recording(const dataset *cuts) {
    units made = {"recordings", "recording", .of_row = NEW(size_t, cuts->row_count)};
    for (size_t f = 0; f < cuts->file_count; f++) {
        const dataset_file *file = &cuts->files[f];
        const dataset_file *original = find_copy(cuts, file);
        const size_t unit = original == file ? made.count++ : made.of_row[original->rows.first];
        for (size_t r = 0; r < file->rows.count; r++) {
            made.of_row[file->rows.first + r] = unit;
        }
    }
    return made;
}

/* For a single recording, which may be listed more than once. */
static units by_block(const dataset *cuts) {
    const size_t length = cuts->files[0].rows.count;
    const double rate_hz = cuts->layout->rate_hz;
    units made = {"blocks", "long block", MOST_RECORDING_FOLDS,
                  .of_row = NEW(size_t, cuts->row_count)};
    if (rate_hz == 0 && length <= MOST_TABLE_FOLDS) {
        made = (units){"rows", "row", length, .of_row = made.of_row};
    } else if (rate_hz == 0) {
        made.count = TABLE_BLOCKS;
    }
    made.count = MIN(made.count, length);
    made.guard_rows =
        (size_t)MIN(GUARD_S * rate_hz, MOST_GUARD_SHARE * (double)length / (double)made.count);
    for (size_t r = 0; r < cuts->row_count; r++) {
        made.of_row[r] = r % length * made.count / length;
    }
    return made;
}

static units choose_units(const dataset *cuts) {
    const config *rules = cuts->layout->config;
    if (rules->group && cuts->group_count > 1) {
        return by_group(cuts);
    }
    if (rules->group) {
        warn("%s: `%s` has one value only, so no group can be held out", rules->path,
             rules->group->name);
    }
    const units recordings = by_recording(cuts);
    return recordings.count > 1 ? recordings : by_block(cuts);
}

/* Units are dealt to the folds in turn. Air cuts come last, so a cut's row has the same number in
 * both datasets. */
static fold make_fold(const fold_plan *plan, const units *parts, size_t index) {
    const size_t last = plan->scored->row_count - 1;
    fold made = {0};
    for (size_t r = 0; r <= last; r++) {
        const size_t before = r - MIN(r, parts->guard_rows);
        const size_t after = MIN(r + parts->guard_rows, last);
        if (parts->of_row[r] % plan->fold_count == index) {
            indices_add(&made.held, r);
        } else if (parts->of_row[before] % plan->fold_count != index &&
                   parts->of_row[after] % plan->fold_count != index) {
            indices_add(&made.fitted, r);
        }
    }
    indices_add_all(&made.fitted, indices_range(last + 1, plan->training->row_count - last - 1));
    return made;
}

static fold_plan cross_validation(const dataset *training) {
    const indices cuts = dataset_cut_rows(training, indices_range(0, training->row_count));
    fold_plan plan = {training, .scored = dataset_subset(training, cuts)};
    if (plan.scored->row_count < 2) {
        fail("%s: there is no measured cut to hold out; list some under `test`",
             training->layout->config->path);
    }
    const units parts = choose_units(plan.scored);
    const size_t most = training->layout->rate_hz > 0 ? MOST_RECORDING_FOLDS : MOST_TABLE_FOLDS;
    plan.fold_count = MIN(parts.count, most);
    plan.folds = NEW(fold, plan.fold_count);
    for (size_t k = 0; k < plan.fold_count; k++) {
        plan.folds[k] = make_fold(&plan, &parts, k);
    }
    plan.method = parts.method;
    plan.description =
        parts.count == plan.fold_count
            ? text_format("one %s at a time, in %zu folds", parts.noun, plan.fold_count)
            : text_format("each %s once, %zu of them dealt to %zu folds", parts.noun, parts.count,
                          plan.fold_count);
    return plan;
}

fold_plan plan_folds(const dataset *training, const dataset *test) {
    if (test->file_count == 0) {
        return cross_validation(training);
    }
    for (size_t f = 0; f < test->file_count; f++) {
        const dataset_file *copy = find_copy(training, &test->files[f]);
        if (copy) {
            warn("the test recording %s holds the same samples as the training recording %s, so "
                 "its scores reward memorising",
                 test->files[f].path, copy->path);
        }
    }
    fold *only = NEW(fold, 1);
    *only = (fold){indices_range(0, training->row_count), indices_range(0, test->row_count)};
    return (fold_plan){training,
                       test,
                       only,
                       1,
                       "test",
                       test->file_count == 1
                           ? "the test recording"
                           : text_format("the %zu test recordings", test->file_count)};
}
