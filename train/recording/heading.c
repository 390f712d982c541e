#include "recording/heading.h"

#include "base/text.h"

#include <string.h>
#include <strings.h>

/* Each list is words between spaces. */
static const char time_units[] = "s sec secs second seconds sek ms msec millisecond milliseconds "
                                 "us µs μs usec microsecond microseconds ns";
static const char other_units[] =
    "min h hz khz a ma amp amps ampere arms v mv volt volts w kw n kn dan newton newtons lbf kgf "
    "nm mnm ncm n.m n*m n·m m cm mm um µm μm in inch rad deg ° °c degc k rpm rev u tooth count "
    "counts inc g kg bar pa mpa % - 1 s2 s^2 s² hh:mm:ss";
static const char time_names[] =
    "time timestamp time_stamp zeit zeitstempel temps tiempo tempo "
    "tijd tid czas elapsed elapsed_time uhrzeit datetime seconds 时间 時間";

const char heading_stamp_unit[] = "s";

static bool is_listed(const char *list, const char *word, size_t length) {
    while (*list) {
        const size_t listed = strcspn(list, " ");
        if (listed == length && strncasecmp(list, word, length) == 0) {
            return true;
        }
        list += listed + (list[listed] == ' ');
    }
    return false;
}

/* The bracket that opens the one at the end of the text, or NULL. */
static const char *last_bracket(const char *text) {
    const size_t length = strlen(text);
    if (!length || !strchr("])", text[length - 1])) {
        return NULL;
    }
    const char closing = text[length - 1];
    const char opening = closing == ']' ? '[' : '(';
    int depth = 0;
    for (size_t i = length; i-- > 0;) {
        depth += (text[i] == closing) - (text[i] == opening);
        if (depth == 0) {
            return text + i;
        }
    }
    return NULL;
}

static char *trimmed(const char *start, const char *end, const char *endings) {
    while (start < end && *start == ' ') {
        start++;
    }
    while (end > start && strchr(endings, end[-1])) {
        end--;
    }
    return text_copy(start, (size_t)(end - start));
}

const char *heading_bare_unit(const char *text) {
    return last_bracket(text) == text ? trimmed(text + 1, text + strlen(text) - 1, " \n") : text;
}

bool heading_is_unit(const char *text) {
    if (last_bracket(text) == text) {
        return true;
    }
    for (;; text++) { /* a quotient, such as mm/min, part by part */
        const size_t length = strcspn(text, "/");
        if (!is_listed(time_units, text, length) && !is_listed(other_units, text, length)) {
            return false;
        }
        text += length;
        if (!*text) {
            return true;
        }
    }
}

static bool is_time_unit(const char *unit) {
    return is_listed(time_units, unit, strlen(unit));
}

static bool is_time_word(const char *word, size_t length, bool allows_capital_t) {
    char joined[sizeof "elapsed_time"];
    if (length > sizeof joined) {
        return false;
    }
    memcpy(joined, word, length);
    for (char *space = NULL; (space = memchr(joined, ' ', length));) {
        *space = '_';
    }
    return (length == 1 && (*word == 't' || (*word == 'T' && allows_capital_t))) ||
           is_listed(time_names, joined, length);
}

/* For one of `time_units`. */
static const char *time_symbol(const char *unit) {
    static const char *const starts[][2] = {{"s", "s"}, {"ms", "ms"}, {"milli", "ms"}, {"n", "ns"}};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        if (strncasecmp(unit, starts[i][0], strlen(starts[i][0])) == 0) {
            return starts[i][1];
        }
    }
    return "us";
}

/* The unit in "time_ms", "t/s", "Time in ms" or "TimeMs"; else "". */
static const char *joined_time_unit(const char *name, bool allows_capital_t) {
    static const char joints[] = "_/ .,-";
    for (size_t stem = strnlen(name, sizeof "elapsed_time"); stem > 0; stem--) {
        const char *unit = name + stem + strspn(name + stem, joints);
        if (strncasecmp(unit, "in", 2) == 0 && strspn(unit + 2, joints)) {
            unit += 2 + strspn(unit + 2, joints);
        }
        /* "times" and "ts" are not in seconds. */
        const bool is_set_off = unit > name + stem || (stem > 1 && strlen(unit) > 1);
        if (is_set_off && is_time_word(name, stem, allows_capital_t) && is_time_unit(unit)) {
            return time_symbol(unit);
        }
    }
    return "";
}

column heading_split(const char *text) {
    const char *heading = trimmed(text, text + strlen(text), " "); /* quotes may keep spaces */
    const column whole = {heading, joined_time_unit(heading, strlen(heading) > strlen("T_s"))};
    const char *bracket = last_bracket(heading);
    if (!bracket || bracket == heading) {
        return whole;
    }
    const char *unit = heading_bare_unit(bracket);
    const bool is_address = strchr(unit, ';') || (*unit && !unit[strspn(unit, "0123456789, ")]);
    const bool is_axis = strlen(unit) == 1 && strchr("xyzXYZ", *unit);
    const bool is_argument = *bracket == '(' && bracket[-1] != ' ' && !heading_is_unit(unit);
    return is_address || is_axis || is_argument ? whole
                                                : (column){trimmed(heading, bracket, " \n_"), unit};
}

/* "time" and "t", and the same with a unit joined on. */
static bool is_time_name(const char *name, bool allows_capital_t) {
    return is_time_word(name, strlen(name), allows_capital_t) ||
           *joined_time_unit(name, allows_capital_t);
}

time_likeness heading_time_likeness(const column *heading, bool is_first) {
    if (heading->unit == heading_stamp_unit) {
        return is_time_name(heading->name, true) ? NAMED_TIME : STAMPED;
    }
    const bool has_time_unit = is_time_unit(heading->unit);
    /* Elsewhere a T is a torque, a temperature or a tool; a t in mm is a depth of cut. */
    if (is_time_name(heading->name, is_first || has_time_unit)) {
        if (has_time_unit) {
            return NAMED_TIME_WITH_UNIT;
        }
        return strlen(heading->name) > 1 || !*heading->unit ? NAMED_TIME : UNLIKE_TIME;
    }
    /* Further right, a column in seconds is more often a duration. */
    return has_time_unit && is_first ? TIMED_BY_UNIT : UNLIKE_TIME;
}
