#include "recording/arrays.h"

#include "base/text.h"
#include "recording/heading.h"

#include <math.h>
#include <string.h>
#include <strings.h>

/* A shorter array that fits no clock is a setting, and is left out without a word. */
enum { LEAST_SIGNAL_SAMPLES = 17, MOST_NAMES_SHOWN = 5 };

/* Clocks that part by less than this share of a step are the same. */
#define SAME_CLOCK 0.01

typedef struct series {
    channel data;
    double step_s;
    double start_s;
    bool is_time;
    const struct series *clock;
} series;

typedef struct {
    const array_list *from;
    series *items;
    size_t count;
} series_list;

void arrays_count(array_list *list, const char *name, uint64_t rows, uint64_t columns) {
    if (columns && rows > (MOST_SAMPLES - list->sample_count) / columns) {
        fail("%s: with \"%s\" it holds more than the limit of %u samples", list->path, name,
             MOST_SAMPLES);
    }
    list->sample_count += rows * columns;
}

bool arrays_shape(const array_list *list, named_array *array, const uint64_t *sizes, size_t rank) {
    size_t kept[] = {1, 1};
    size_t count = 0;
    for (size_t i = 0; i < rank; i++) {
        if (sizes[i] == 0) {
            return false;
        }
        if (sizes[i] > 1 && count == COUNT_OF(kept)) {
            warn("%s: \"%s\" is left out: it has over two dimensions", list->path,
                 array->named.name);
            return false;
        }
        if (sizes[i] > 1) {
            kept[count++] = sizes[i];
        }
    }
    array->rows = kept[0];
    array->columns = kept[1];
    return true;
}

static void check_count(const array_list *list, size_t count) {
    if (count >= MOST_ARRAYS) {
        fail("%s: holds more than the limit of %d arrays or columns", list->path, MOST_ARRAYS);
    }
}

void arrays_add(array_list *list, named_array array) {
    check_count(list, list->count);
    APPEND(list->items, list->count) = array;
}

/* A plain name is enough. One such as `t_in`, `tout` or `time_sensor` must also never fall. */
static bool is_time_vector(const named_array *array) {
    const column own = {name_last_part(array->named.name), array->named.unit};
    if (array->columns > 1 || array->rows < 2) {
        return false;
    }
    if (heading_time_likeness(&own, false) >= NAMED_TIME) {
        return true;
    }
    const char *ending = strrchr(own.name, '_');
    const bool is_hinted = strncmp(own.name, "t_", 2) == 0 || strcmp(own.name, "tout") == 0 ||
                           strncasecmp(own.name, "time", 4) == 0 ||
                           (ending && text_matches(ending, "_time"));
    bool is_time = *own.unit ? heading_time_likeness(&own, true) != UNLIKE_TIME : is_hinted;
    for (size_t i = 1; is_time && i < array->rows; i++) {
        is_time = array->values[i] >= array->values[i - 1];
    }
    return is_time && array->values[array->rows - 1] > array->values[0];
}

/* Samples run along the side that is as long as a time vector in reach, or else the longer. */
static bool runs_down(const array_list *list, const named_array *array) {
    bool fits_rows = false;
    bool fits_columns = false;
    for (size_t i = 0; array->columns > 1 && i < list->count; i++) {
        const named_array *each = &list->items[i];
        if (name_reaches(array->named.name, each->named.name) && is_time_vector(each)) {
            fits_rows |= each->rows == array->rows;
            fits_columns |= each->rows == array->columns;
        }
    }
    return fits_rows != fits_columns ? fits_rows : array->rows >= array->columns;
}

static void add_series(series_list *to, const named_array *array) {
    const bool is_down = runs_down(to->from, array);
    const size_t length = is_down ? array->rows : array->columns;
    const size_t width = is_down ? array->columns : array->rows;
    for (size_t c = 0; c < width; c++) {
        channel data = {array->named, array->values + c * length, length, NULL};
        if (width > 1) {
            data.named.name = text_format("%s_%zu", array->named.name, c + 1);
        }
        if (width > 1 && is_down != array->is_by_columns) {
            double *values = NEW(double, length);
            for (size_t i = 0; i < length; i++) {
                values[i] = array->values[i * width + c];
            }
            data.values = values;
        }
        check_count(to->from, to->count);
        APPEND(to->items, to->count) =
            (series){data, array->step_s, array->start_s, is_time_vector(array), NULL};
    }
}

static bool keep_same_time(const channel *a, const channel *b) {
    const size_t last = a->count - 1;
    const double slack = SAME_CLOCK * fabs(a->values[last] - a->values[0]) / (double)last;
    return fabs(a->values[0] - b->values[0]) <= slack &&
           fabs(a->values[last] - b->values[last]) <= slack;
}

static const series *nearest_time_vector(const series_list *all, const channel *of) {
    const series *best = NULL;
    const series *rival = NULL;
    size_t most = 0;
    for (const series *each = all->items; each < all->items + all->count; each++) {
        if (!each->is_time || each->data.count != of->count) {
            continue;
        }
        const size_t near = name_nearness(of->named.name, each->data.named.name);
        if (near > most) {
            most = near;
            best = each;
            rival = NULL;
        } else if (best && near == most && !keep_same_time(&best->data, &each->data)) {
            rival = each;
        }
    }
    if (rival) {
        warn("%s: \"%s\" is timed by \"%s\", though \"%s\" would fit too", all->from->path,
             of->named.name, best->data.named.name, rival->data.named.name);
    }
    return best;
}

/* From the innermost scalar such as `Fs` beside or above the series. */
static double step_beside(const array_list *list, const char *name) {
    double step_s = 0;
    size_t deepest = 0;
    for (const named_array *each = list->items; each < list->items + list->count; each++) {
        const char *own = name_last_part(each->named.name);
        const size_t depth = (size_t)(own - each->named.name);
        if (each->rows == 1 && depth >= deepest && name_reaches(name, each->named.name) &&
            name_step_s(own, each->values[0]) > 0) {
            step_s = name_step_s(own, each->values[0]);
            deepest = depth;
        }
    }
    return step_s;
}

/* Whether no series in the same group is longer. One scalar cannot time two lengths. */
static bool is_longest_in_group(const series_list *all, const channel *of) {
    for (size_t i = 0; i < all->count; i++) {
        const channel *each = &all->items[i].data;
        if (each->count > of->count && name_reaches(each->named.name, of->named.name)) {
            return false;
        }
    }
    return true;
}

static void find_clock(const series_list *all, series *of) {
    of->clock = of->is_time ? NULL : nearest_time_vector(all, &of->data);
    if (of->clock && of->step_s > 0 &&
        !name_reaches(of->data.named.name, of->clock->data.named.name)) {
        of->clock = NULL;
    }
    if (!of->clock && of->step_s == 0 && of->data.count >= LEAST_SIGNAL_SAMPLES &&
        is_longest_in_group(all, &of->data)) {
        of->step_s = step_beside(all->from, of->data.named.name);
    }
}

static bool is_timed(const series *each) {
    return !each->is_time && (each->clock || each->step_s > 0);
}

/* Series on one clock share its stamps. */
static const double *stamps_s(const series_list *all, const series *of) {
    for (const series *each = all->items; each < of; each++) {
        if (each->data.time_s && each->clock == of->clock && each->step_s == of->step_s &&
            each->start_s == of->start_s && each->data.count >= of->data.count) {
            return each->data.time_s;
        }
    }
    double *time_s = NEW(double, of->data.count);
    const double ticks = of->clock ? name_ticks_per_second(of->clock->data.named) : 1;
    for (size_t i = 0; i < of->data.count; i++) {
        time_s[i] = of->clock ? of->clock->data.values[i] / ticks
                              : of->start_s + (double)i / (1 / of->step_s);
    }
    return time_s;
}

typedef struct {
    channel *kept;
    size_t kept_count;
    const char **left_out;
    size_t left_out_count;
} choice;

static void choose(choice *to, const channel *each, bool is_kept) {
    if (is_kept) {
        APPEND(to->kept, to->kept_count) = *each;
    } else if (each->count >= LEAST_SIGNAL_SAMPLES) {
        APPEND(to->left_out, to->left_out_count) =
            text_format("\"%s\" (%zu values)", each->named.name, each->count);
    }
}

static choice by_clocks(const series_list *all) {
    choice made = {0};
    for (series *each = all->items; each < all->items + all->count; each++) {
        if (is_timed(each)) {
            each->data.time_s = stamps_s(all, each);
        }
        if (!each->is_time) {
            choose(&made, &each->data, is_timed(each));
        }
    }
    return made;
}

/* A plain table. Its time vector, if it has one, comes first and keeps its name and values. */
static choice by_length(const series_list *all, size_t length, const series *clock) {
    choice made = {0};
    if (clock) {
        channel time = clock->data;
        if (!*time.named.unit && heading_time_likeness(&time.named, true) == UNLIKE_TIME) {
            const double ticks = name_ticks_per_second(time.named);
            time.named.unit = ticks == 1 ? "s" : strrchr(time.named.name, '_') + 1;
        }
        choose(&made, &time, true);
    }
    for (const series *each = all->items; each < all->items + all->count; each++) {
        if (each != clock) {
            choose(&made, &each->data,
                   each->data.count == length || (all->from->may_be_ragged && !clock));
        }
    }
    return made;
}

static choice choose_channels(const series_list *all) {
    const series *first = NULL;
    bool has_one_vector = true;
    size_t longest = 0;
    size_t longest_timed = 0;
    for (series *each = all->items; each < all->items + all->count; each++) {
        find_clock(all, each);
        longest = MAX(longest, each->data.count);
        if (is_timed(each)) {
            first = first ? first : each;
            has_one_vector &= each->clock && each->clock == first->clock;
            longest_timed = MAX(longest_timed, each->data.count);
        }
    }
    if (!first || (longest_timed < LEAST_SIGNAL_SAMPLES && longest >= LEAST_SIGNAL_SAMPLES)) {
        return by_length(all, longest, NULL);
    }
    return has_one_vector ? by_length(all, first->data.count, first->clock) : by_clocks(all);
}

opened_table arrays_open(array_list *list) {
    series_list all = {list, NULL, 0};
    for (size_t i = 0; i < list->count; i++) {
        add_series(&all, &list->items[i]);
    }
    const choice made = all.count ? choose_channels(&all) : (choice){0};
    if (made.left_out_count) {
        warn("%s: left out, for want of a clock that fits: %s%s", list->path,
             text_join(made.left_out, MIN(made.left_out_count, MOST_NAMES_SHOWN), ", "),
             made.left_out_count > MOST_NAMES_SHOWN ? ", and more" : "");
    }
    return channels_open(list->path, made.kept, made.kept_count);
}
