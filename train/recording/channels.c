#include "recording/channels.h"

#include "base/number.h"

#include <math.h>

/* Stamps this close, as a share of a channel's step, are one moment. */
#define SAME_MOMENT 1e-3

typedef struct {
    const channel *channels;
    size_t count;
    size_t *next;  /* each channel's next sample */
    double *cells; /* the time, then the channels */
    bool *is_filled;
    size_t first_cell; /* 1 where there is no time */
    char (*texts)[NUMBER_TEXT_SIZE];
} merged_rows;

static double stamp(const channel *of, size_t sample) {
    if (sample >= of->count) {
        return INFINITY;
    }
    return of->time_s ? of->time_s[sample] : (double)sample;
}

static bool next(void *handle) {
    merged_rows *rows = handle;
    double now = INFINITY;
    for (size_t c = 0; c < rows->count; c++) {
        now = fmin(now, stamp(&rows->channels[c], rows->next[c]));
    }
    if (now == INFINITY) {
        return false;
    }
    rows->cells[0] = now;
    rows->is_filled[0] = true;
    for (size_t c = 0; c < rows->count; c++) {
        const channel *each = &rows->channels[c];
        const double slack =
            each->count > 1 ? SAME_MOMENT * fabs(stamp(each, 1) - stamp(each, 0)) : 0;
        rows->is_filled[1 + c] =
            rows->next[c] < each->count && stamp(each, rows->next[c]) <= now + slack;
        rows->cells[1 + c] = rows->is_filled[1 + c] ? each->values[rows->next[c]++] : NAN;
    }
    return true;
}

static const char *number(void *handle, size_t index, double *value) {
    const merged_rows *rows = handle;
    *value = rows->cells[rows->first_cell + index];
    return NULL;
}

static const char *text(void *handle, size_t index) {
    const merged_rows *rows = handle;
    const size_t cell = rows->first_cell + index;
    char *digits = rows->texts[cell];
    digits[rows->is_filled[cell] ? number_print(digits, rows->cells[cell]) : 0] = '\0';
    return digits;
}

static void check_clock(const char *path, const channel *of) {
    for (size_t i = 0; of->time_s && i < of->count; i++) {
        if (!isfinite(of->time_s[i])) {
            fail("%s: the time of sample %zu of \"%s\" is not finite", path, i + 1, of->named.name);
        }
    }
}

opened_table channels_open(const char *path, const channel *channels, size_t count) {
    static const row_reader reader = {next, number, .text = text};
    if (count == 0) {
        fail("%s: holds no channel of numbers", path);
    }
    column *columns = NEW(column, 1 + count);
    columns[0] = (column){"time", "s"};
    for (size_t c = 0; c < count; c++) {
        check_clock(path, &channels[c]);
        columns[1 + c] = channels[c].named;
    }
    merged_rows *rows = NEW(merged_rows, 1);
    *rows = (merged_rows){channels,
                          count,
                          .next = NEW(size_t, count),
                          .cells = NEW(double, 1 + count),
                          .is_filled = NEW(bool, 1 + count),
                          .first_cell = channels[0].time_s ? 0 : 1,
                          .texts = allocate(1 + count, NUMBER_TEXT_SIZE)};
    return (opened_table){columns + rows->first_cell, 1 + count - rows->first_cell, &reader, rows};
}
