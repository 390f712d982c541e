/* SINUMERIK Edge's JSON. Its blocks are parsed one by one, so that a long capture needs no tree
 * of all its numbers, and one that is cut off keeps its whole blocks. */
#include "base/json.h"
#include "base/text.h"
#include "recording/arrays.h"

#include <math.h>
#include <string.h>

enum { MOST_TEXT_BYTES = 1 << 30, MOST_BLANK_LINES = 100 };

typedef struct {
    array_list limits;
    buffer text;
    size_t at;
    bool is_cut_off;
    channel *channels;
    size_t width;
    size_t counter; /* the column of CYCLE */
    double cycle_ms;
    double *cells; /* row by row */
    size_t cell_count;
} capture;

/* Behind a comment or a code fence too, where it is refused and not misread as a table. */
static bool detect_edge(lines *file) {
    if (lines_start_with(file, "{\"") || lines_start_with(file, "{ \"")) {
        return true; /* without reading what may be one huge line */
    }
    text_line line;
    while (lines_next(file, &line) && line.number < MOST_BLANK_LINES) {
        const char *text = text_copy(line.text, line.length);
        text += strspn(text, " \t");
        if (*text && strncmp(text, "//", 2) != 0 && strncmp(text, "```", 3) != 0) {
            return *text == '{' && strchr("\"", text[1 + strspn(text + 1, " \t")]);
        }
    }
    return false;
}

static _Noreturn void refuse(const capture *from, const char *cause) {
    size_t line = 1;
    for (size_t i = 0; i < from->at; i++) {
        line += from->text.bytes[i] == '\n' && i + 1 < from->text.size;
    }
    fail("%s:%zu: %s", from->limits.path, line, from->is_cut_off ? "the file is cut off" : cause);
}

static bool takes(capture *from, char mark) {
    from->at += strspn(from->text.bytes + from->at, " \t\n");
    const bool is_there = from->text.bytes[from->at] == mark;
    from->at += is_there;
    return is_there;
}

static void expect(capture *from, char mark) {
    if (!takes(from, mark)) {
        from->is_cut_off = from->at == from->text.size;
        refuse(from, text_format("the JSON is damaged: '%c' should stand here", mark));
    }
}

static json_t *take_value(capture *from) {
    json_error_t error;
    json_t *value =
        json_loadb(from->text.bytes + from->at, from->text.size - from->at,
                   JSON_DISABLE_EOF_CHECK | JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL, &error);
    from->at += (size_t)error.position;
    if (!value) {
        from->is_cut_off = from->at + 1 >= from->text.size;
        refuse(from, text_format("the JSON is damaged: %s", error.text));
    }
    return json_owned(value);
}

static const char *text_at(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text_copy(text, strlen(text)) : "";
}

static void read_header(capture *to, const json_t *header) {
    const json_t *signals = json_object_get(header, "SignalListHFData");
    to->width = json_array_size(signals);
    if (to->width > MOST_ARRAYS) {
        refuse(to, text_format("has more than the limit of %d columns", MOST_ARRAYS));
    }
    to->channels = NEW(channel, to->width);
    to->counter = NO_COLUMN;
    for (size_t c = 0; c < to->width; c++) {
        const json_t *each = json_array_get(signals, c);
        to->channels[c].named = (column){text_at(each, "Name"), text_at(each, "Unit")};
        to->counter = text_matches(to->channels[c].named.name, "CYCLE") ? c : to->counter;
    }
    to->cycle_ms = json_number_value(json_object_get(header, "CycleTimeMs"));
    if (to->counter == NO_COLUMN || to->cycle_ms <= 0) {
        refuse(to, "a SINUMERIK Edge header needs CycleTimeMs, and CYCLE in SignalListHFData");
    }
}

static void read_row(capture *to, const json_t *row) {
    const size_t number = to->cell_count / to->width + 1;
    if (json_array_size(row) != to->width) {
        refuse(to, text_format("row %zu has %zu values, but the header names %zu", number,
                               json_array_size(row), to->width));
    }
    arrays_count(&to->limits, "HFData", 1, to->width);
    for (size_t c = 0; c < to->width; c++) {
        const json_t *cell = json_array_get(row, c);
        if (!json_is_number(cell) && (!json_is_null(cell) || c == to->counter)) {
            refuse(to, text_format("\"%s\" is not a number in row %zu", to->channels[c].named.name,
                                   number));
        }
        APPEND(to->cells, to->cell_count) = json_is_null(cell) ? NAN : json_number_value(cell);
    }
}

static void read_payload(capture *to) {
    expect(to, '[');
    if (takes(to, ']')) {
        return;
    }
    do {
        const scope reading = scope_begin();
        const json_t *rows = json_object_get(take_value(to), "HFData");
        for (size_t i = 0; i < json_array_size(rows); i++) {
            read_row(to, json_array_get(rows, i));
        }
        scope_end(reading);
    } while (takes(to, ','));
    expect(to, ']');
}

/* Moves to the value of a key of the outer object, from its start or from after a value. */
static bool finds_key(capture *from, const char *wanted) {
    bool is_first = from->at == 0;
    if (is_first) {
        expect(from, '{');
    }
    for (; is_first || takes(from, ','); is_first = false) {
        const char *key = json_string_value(take_value(from));
        expect(from, ':');
        if (key && strcmp(key, wanted) == 0) {
            return true;
        }
        take_value(from);
    }
    expect(from, '}');
    return false;
}

static void read_rows(void *handle) {
    capture *to = handle;
    to->at = 0;
    if (!finds_key(to, "Payload")) {
        refuse(to, "there is no Payload");
    }
    read_payload(to);
    finds_key(to, "");
    if (to->text.bytes[to->at + strspn(to->text.bytes + to->at, " \t\n")]) {
        refuse(to, "more text follows the capture; keep one capture in a file");
    }
}

static opened_table as_table(capture *from) {
    const size_t count = from->cell_count / from->width;
    double *time_s = NEW(double, count);
    for (size_t i = 0; i < count; i++) {
        time_s[i] = from->cells[i * from->width + from->counter] * from->cycle_ms / 1000;
    }
    for (size_t c = 0; c < from->width; c++) {
        double *values = NEW(double, count);
        for (size_t i = 0; i < count; i++) {
            values[i] = from->cells[i * from->width + c];
        }
        from->channels[c] = (channel){from->channels[c].named, values, count, time_s};
    }
    release(from->cells);
    return channels_open(from->limits.path, from->channels, count ? from->width : 0);
}

static opened_table open_edge(lines *file) {
    capture from = {.limits = {.path = lines_path(file)}, .cells = NEW(double, 1)};
    from.text = lines_take_rest(file, MOST_TEXT_BYTES);
    if (!finds_key(&from, "Header")) {
        fail("%s: is JSON, but no SINUMERIK Edge capture: it has no Header", lines_path(file));
    }
    read_header(&from, take_value(&from));
    const char *fault = job_try(read_rows, &from);
    if (fault && (!from.is_cut_off || !from.cell_count)) {
        fail("%s", text_copy(fault, strlen(fault)));
    }
    if (fault) {
        warn("%s; the %zu rows of its whole blocks are used", fault, from.cell_count / from.width);
    }
    release(from.text.bytes);
    return as_table(&from);
}

const file_format edge_format = {"sinumerik-edge", detect_edge, open_edge};
