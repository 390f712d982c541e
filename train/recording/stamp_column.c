#include "recording/stamp_column.h"

#include <math.h>
#include <string.h>

enum { HOUR_S = 3600, DAY_S = 24 * HOUR_S, SECOND_NS = 1000000000 };

static bool read_stamp(const stamp_column *times, const cell *row, stamp *read) {
    const cell clock = row[times->index];
    if (!stamp_parse(clock.text, clock.length, read) || !read->has_clock) {
        return false;
    }
    if (times->date_index == times->index) {
        return true;
    }
    stamp date;
    if (!stamp_parse(row[times->date_index].text, row[times->date_index].length, &date)) {
        return false;
    }
    memcpy(read->day, date.day, sizeof date.day);
    read->has_date = true;
    return date.has_date && !read->lacks_hours;
}

/* False, and nothing is learnt, where the date fits no order that is left. */
static bool narrow_order(stamp_column *times, const stamp *date) {
    const bool no_day_first = times->is_ruled_out[DAY_FIRST] || date->day[DAY_FIRST] == NO_DAY;
    const bool no_month_first =
        times->is_ruled_out[MONTH_FIRST] || date->day[MONTH_FIRST] == NO_DAY;
    if (no_day_first && no_month_first) {
        return false;
    }
    times->is_ruled_out[DAY_FIRST] = no_day_first;
    times->is_ruled_out[MONTH_FIRST] = no_month_first;
    return true;
}

void stamp_column_preview(stamp_column *times, const cell *row) {
    stamp read;
    if (read_stamp(times, row, &read) && read.has_date) {
        narrow_order(times, &read);
    }
}

static int64_t whole_seconds(const stamp *from, const stamp *to, date_order order) {
    return (to->day[order] - from->day[order]) * DAY_S + to->second - from->second;
}

/* Where the orders disagree, one in which the recording merely runs through midnight is right. */
static bool settle_order(stamp_column *times, const stamp *now) {
    if (times->is_ruled_out[DAY_FIRST] || times->is_ruled_out[MONTH_FIRST] ||
        whole_seconds(&times->last, now, DAY_FIRST) ==
            whole_seconds(&times->last, now, MONTH_FIRST)) {
        return true;
    }
    for (date_order order = DAY_FIRST; order < DATE_ORDER_COUNT; order++) {
        const int64_t step_s = whole_seconds(&times->last, now, order);
        if (step_s >= 0 && step_s <= HOUR_S) {
            times->is_ruled_out[order == DAY_FIRST ? MONTH_FIRST : DAY_FIRST] = true;
            return true;
        }
    }
    return false;
}

/* A short step back is left for the caller to see. */
static void follow_wrap(stamp_column *times, const stamp *now) {
    const int64_t period_s = now->lacks_hours ? HOUR_S : DAY_S;
    const int64_t step_s = now->second - times->last.second;
    if (step_s < -period_s / 2 && times->last.second <= period_s) {
        times->wrapped_s += period_s;
    } else if (times->wrapped_s && step_s >= period_s - 1) { /* a late row from before the wrap */
        times->wrapped_s -= period_s;
    }
}

static const char *advance(stamp_column *times, const cell *row) {
    stamp now;
    if (!read_stamp(times, row, &now)) {
        return times->date_index == times->index ? "not a time such as 09:30:00.125"
                                                 : "which with its row's date is no valid time";
    }
    if (!times->is_started) {
        times->first = times->last = now;
    }
    if (now.has_date != times->first.has_date || now.lacks_hours != times->first.lacks_hours) {
        return "a time in another form than that of the first row";
    }
    if (!now.has_date) {
        follow_wrap(times, &now);
    } else if (!narrow_order(times, &now)) {
        return "whose date has day and month in another order than other rows";
    } else if (!settle_order(times, &now)) {
        return "whose date has two readings: the day or the month may come first; write dates as "
               "2026-12-21";
    }
    times->is_started = true;
    times->last = now;
    const date_order order = times->is_ruled_out[DAY_FIRST] ? MONTH_FIRST : DAY_FIRST;
    const int64_t whole_s = whole_seconds(&times->first, &now, order) + times->wrapped_s;
    /* The sum is exact for a hundred days, so the result is rounded only once. */
    times->seconds =
        ((double)whole_s * SECOND_NS + (double)(now.nanosecond - times->first.nanosecond)) /
        SECOND_NS;
    return NULL;
}

void stamp_column_advance(stamp_column *times, const cell *row) {
    times->seconds = NAN;
    times->fault = row[times->index].length ? advance(times, row) : NULL;
}
