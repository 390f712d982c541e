#include "recording/stamp.h"

#include <string.h>
#include <strings.h>

enum { NANOSECOND_DIGITS = 9 };

typedef struct {
    const char *at;
    const char *end;
} cursor;

typedef struct {
    int value;
    int digits; /* 0 for the name of a month */
} field;

static bool at_digit(const cursor *text) {
    return text->at < text->end && *text->at >= '0' && *text->at <= '9';
}

static bool take(cursor *text, char letter) {
    const bool is_there = text->at < text->end && *text->at == letter;
    text->at += is_there;
    return is_there;
}

static bool take_word(cursor *text, const char *word) {
    const size_t length = strlen(word);
    const bool is_there =
        (size_t)(text->end - text->at) >= length && strncasecmp(text->at, word, length) == 0;
    text->at += is_there ? length : 0;
    return is_there;
}

static field take_field(cursor *text, int most_digits) {
    field taken = {0};
    for (; taken.digits < most_digits && at_digit(text); taken.digits++) {
        taken.value = 10 * taken.value + (*text->at++ - '0');
    }
    return taken;
}

static field take_month(cursor *text) {
    static const char names[][4] = {"jan", "feb", "mar", "apr", "may", "jun",
                                    "jul", "aug", "sep", "oct", "nov", "dec"};
    static const char *const endings[] = {"uary", "ruary", "ch",     "il",   "",      "e",
                                          "y",    "ust",   "tember", "ober", "ember", "ember"};
    for (int i = 0; !at_digit(text) && i < 12; i++) {
        if (take_word(text, names[i])) {
            take_word(text, endings[i]);
            return (field){i + 1, 0};
        }
    }
    return take_field(text, 2);
}

static int64_t count_days(int year, int month, int day) {
    static const int before[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    const bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    if (month < 1 || month > 12 || day < 1 ||
        day > before[month] - before[month - 1] + (is_leap && month == 2)) {
        return NO_DAY;
    }
    const int64_t past = year - 1;
    return 365 * past + past / 4 - past / 100 + past / 400 + before[month - 1] +
           (is_leap && month > 2) + day;
}

static bool take_date(cursor *text, stamp *to) {
    const field first = take_field(text, 4);
    if (!take(text, '-') && !take(text, '.') && !take(text, '/') && !take(text, ' ')) {
        return false;
    }
    const char mark = text->at[-1];
    const field middle = take_month(text);
    const field last = take_field(text, take(text, mark) ? 4 : 0);
    if (!first.digits || (mark == ' ' && middle.digits)) {
        return false;
    }
    if (first.digits == 4 && last.digits <= 2) {
        to->day[DAY_FIRST] = to->day[MONTH_FIRST] =
            count_days(first.value, middle.value, last.value);
    } else if (first.digits <= 2 && (last.digits == 2 || last.digits == 4)) {
        const int year = last.value + (last.digits == 2 ? 2000 : 0);
        to->day[DAY_FIRST] = count_days(year, middle.value, first.value);
        to->day[MONTH_FIRST] =
            middle.digits ? count_days(year, first.value, middle.value) : to->day[DAY_FIRST];
        /* With dots, the day comes first wherever it can. */
        if (mark == '.' && to->day[DAY_FIRST] != NO_DAY) {
            to->day[MONTH_FIRST] = NO_DAY;
        }
    } else {
        return false;
    }
    return to->day[DAY_FIRST] != NO_DAY || to->day[MONTH_FIRST] != NO_DAY;
}

/* "Dec 21, 2026" */
static bool take_month_first_date(cursor *text, stamp *to) {
    const field month = take_month(text);
    const field day = take_field(text, take(text, ' ') ? 2 : 0);
    take(text, ',');
    const field year = take_field(text, take(text, ' ') ? 4 : 0);
    to->day[DAY_FIRST] = to->day[MONTH_FIRST] = count_days(year.value, month.value, day.value);
    return year.digits == 4 && to->day[DAY_FIRST] != NO_DAY;
}

/* Returns whether there is one. Some loggers set off the milliseconds with a colon. */
static bool take_fraction(cursor *text, stamp *to) {
    cursor rest = *text;
    const bool has_colon = take(&rest, ':');
    if (!has_colon && !take(&rest, '.') && !take(&rest, ',')) {
        return false;
    }
    const field fraction = take_field(&rest, NANOSECOND_DIGITS);
    if (!fraction.digits || (has_colon && fraction.digits != 3)) {
        return false;
    }
    to->nanosecond = fraction.value;
    for (int i = fraction.digits; i < NANOSECOND_DIGITS; i++) {
        to->nanosecond *= 10;
    }
    while (at_digit(&rest)) {
        rest.at++;
    }
    *text = rest;
    return true;
}

static bool take_half_of_day(cursor *text, int *hour) {
    take(text, ' ');
    const bool is_afternoon = take_word(text, "pm");
    if (!is_afternoon && !take_word(text, "am")) {
        return true;
    }
    const bool is_valid = *hour <= 12;
    *hour = *hour % 12 + (is_afternoon ? 12 : 0);
    return is_valid;
}

static bool take_zone(cursor *text, stamp *to) {
    take(text, ' ');
    if (take_word(text, "z")) {
        return true;
    }
    if (!take_word(text, "utc")) {
        take_word(text, "gmt");
    }
    const bool is_west = take(text, '-');
    if (!is_west && !take(text, '+')) {
        return true;
    }
    const field hours = take_field(text, 2);
    take(text, ':');
    const field minutes = take_field(text, 2);
    to->second += (int64_t)(is_west ? 60 : -60) * (60 * hours.value + minutes.value);
    return hours.digits == 2 && hours.value <= 14 && minutes.digits != 1 && minutes.value < 60;
}

static bool take_clock(cursor *text, stamp *to) {
    field hour = take_field(text, to->has_date ? 2 : 4);
    field minute = take_field(text, take(text, ':') ? 2 : 0);
    if (!hour.digits || minute.digits != 2) {
        return false;
    }
    field second = {0};
    if (take(text, ':')) {
        second = take_field(text, 2);
        take_fraction(text, to);
        if (second.digits != 2) {
            return false;
        }
    } else if (!to->has_date) {
        /* With no fraction, 09:30 may be hours and minutes, or minutes and seconds. */
        to->lacks_hours = true;
        second = minute;
        minute = hour;
        hour.value = 0;
        if (!take_fraction(text, to)) {
            return false;
        }
    }
    if (!take_half_of_day(text, &hour.value) || minute.value > 59 || second.value > 60 ||
        (to->has_date && hour.value > 24)) {
        return false;
    }
    to->second = ((int64_t)hour.value * 60 + minute.value) * 60 + second.value;
    return take_zone(text, to);
}

bool stamp_parse(const char *text, size_t length, stamp *parsed) {
    cursor rest = {text, text + length};
    *parsed = (stamp){0};
    parsed->has_date =
        at_digit(&rest) ? take_date(&rest, parsed) : take_month_first_date(&rest, parsed);
    if (!parsed->has_date) {
        rest.at = text;
        *parsed = (stamp){0};
    } else if (rest.at == rest.end) {
        return true;
    } else if (!take(&rest, 'T') && !take(&rest, '_') && !take(&rest, '-')) {
        take(&rest, ',');
        while (take(&rest, ' ')) {
        }
    }
    parsed->has_clock = true;
    return take_clock(&rest, parsed) && rest.at == rest.end;
}
