#include "base/lines.h"

#include "base/encoding.h"
#include "base/source.h"

#include <string.h>

enum { CHUNK_BYTES = 1 << 16, SEARCHED_BYTES = 1 << 20, MOST_HEADER_MIB = 8 };
enum { DOS_END_OF_FILE = 0x1A };

typedef struct {
    size_t offset; /* in `text` */
    size_t lines_read;
    bool follows_cr; /* then an LF here is the rest of a CRLF */
} position;

struct lines {
    const char *path;
    byte_source *bytes;
    bool is_started;
    bool is_drained;
    bool is_marked;
    bool is_in_header;
    bool has_warned;
    size_t most_line_bytes;
    size_t bytes_read;
    encoding encoding;
    char chunk[CHUNK_BYTES];
    size_t chunk_size; /* bytes read but not yet moved to `text` */
    buffer text;
    buffer recoded;
    position next;
    position mark;
};

lines *lines_open(const char *path) {
    lines *from = NEW(lines, 1);
    from->path = text_copy(path, strlen(path));
    from->most_line_bytes = MOST_LINE_BYTES;
    from->bytes = source_open(from->path);
    /* Allocated now, so that they belong to this scope and not to that of a later call. */
    buffer_append(&from->text, "", 0);
    buffer_append(&from->recoded, "", 0);
    return from;
}

const char *lines_path(const lines *from) {
    return from->path;
}

static void read_chunk(lines *from) {
    const size_t size =
        source_read(from->bytes, from->chunk + from->chunk_size, CHUNK_BYTES - from->chunk_size);
    if (!size && source_fault(from->bytes)) {
        fail("%s:%zu: %s; %zu whole line%s came before", from->path, from->next.lines_read + 1,
             source_fault(from->bytes), from->next.lines_read,
             from->next.lines_read == 1 ? "" : "s");
    }
    from->bytes_read += size;
    if (from->is_in_header && from->bytes_read > (size_t)MOST_HEADER_MIB << 20) {
        fail("%s:%zu: its rows do not begin within the limit of %d MiB", from->path,
             from->next.lines_read + 1, MOST_HEADER_MIB);
    }
    from->chunk_size += size;
    from->is_drained = size == 0;
}

static void drop_used_text(lines *from) {
    const size_t used = from->next.offset;
    if (from->is_marked || !used) {
        return;
    }
    memmove(from->text.bytes, from->text.bytes + used, from->text.size - used + 1);
    from->text.size -= used;
    from->next.offset -= used;
}

static void read_more(lines *from) {
    drop_used_text(from);
    read_chunk(from);
    if (!from->is_started) {
        if (from->chunk_size == 1 && !from->is_drained) {
            read_chunk(from);
        }
        from->encoding = encoding_detect(from->chunk, from->chunk_size);
        from->is_started = true;
    }
    size_t used = from->chunk_size;
    if (from->encoding == ENCODING_BYTES) {
        buffer_append(&from->text, from->chunk, used);
    } else {
        used = encoding_append_utf16(&from->text, from->chunk, used, from->encoding);
    }
    from->chunk_size -= used;
    memmove(from->chunk, from->chunk + used, from->chunk_size);
}

/* Skips printable ASCII, eight bytes at a time. */
static const char *skip_plain(const char *at, const char *end) {
    const uint64_t ones = UINT64_MAX / 0xFF;
    for (uint64_t word = 0; end - at >= 8; at += 8) {
        memcpy(&word, at, 8);
        if (((word - ones * ' ') | word) & ones * 0x80) {
            break;
        }
    }
    while (at < end && *at >= ' ' && (unsigned char)*at < 0x80) {
        at++;
    }
    return at;
}

/* Extends a line up to its end, or to the end of what has arrived. Returns whether all that it
 * added is ASCII. */
static bool extend_line(const lines *from, text_line *line) {
    const char *const end = from->text.bytes + from->text.size;
    const char *at = line->text + line->length;
    bool is_ascii = true;
    for (; (at = skip_plain(at, end)) < end && *at != '\n' && *at != '\r'; at++) {
        const unsigned char byte = (unsigned char)*at;
        if (byte >= 0x80) {
            is_ascii = false;
        } else if (byte != '\t' && byte != '\f' && (byte != DOS_END_OF_FILE || at + 1 < end)) {
            fail("%s:%zu: holds the byte 0x%02X, so the file is binary or damaged, or its text is "
                 "not in UTF-8, UTF-16 or Latin-1",
                 from->path, line->number, byte);
        }
    }
    line->length = (size_t)(at - line->text);
    line->is_ended = at < end;
    if (line->length > from->most_line_bytes) {
        fail("%s:%zu: the line is longer than the limit of %zu bytes", from->path, line->number,
             from->most_line_bytes);
    }
    return is_ascii;
}

/* Western words seldom have three accented letters on end; other scripts nearly always do. */
static void warn_of_other_code_page(lines *from, const text_line *line) {
    for (size_t i = 2; i < line->length && !from->has_warned; i++) {
        if (line->text[i] & line->text[i - 1] & line->text[i - 2] & 0x80) {
            warn("%s:%zu: the text is read as Windows-1252; if it looks wrong, save it as UTF-8",
                 from->path, line->number);
            from->has_warned = true;
        }
    }
}

static void recode(lines *from, text_line *line) {
    /* On any line, since files that were joined keep their byte-order marks. */
    while (line->length >= 3 && memcmp(line->text, "\xEF\xBB\xBF", 3) == 0) {
        line->text += 3;
        line->length -= 3;
    }
    if (!encoding_is_utf8(line->text, line->length)) {
        warn_of_other_code_page(from, line);
        from->recoded.size = 0;
        encoding_append_repaired(&from->recoded, line->text, line->length);
        line->text = from->recoded.bytes;
        line->length = from->recoded.size;
    }
}

bool lines_next(lines *from, text_line *line) {
    position *next = &from->next;
    *line = (text_line){.number = next->lines_read + 1};
    bool is_ascii = true;
    for (;; read_more(from)) {
        if (next->follows_cr && next->offset < from->text.size) {
            next->offset += from->text.bytes[next->offset] == '\n';
            next->follows_cr = false;
        }
        line->text = from->text.bytes + next->offset;
        is_ascii &= extend_line(from, line);
        if (line->is_ended || from->is_drained) {
            break;
        }
    }
    if (!line->is_ended && from->chunk_size) {
        fail("%s:%zu: the file is cut off inside a UTF-16 letter", from->path, line->number);
    }
    next->offset += line->length + line->is_ended;
    next->follows_cr = line->text[line->length] == '\r';
    line->length -= line->length && line->text[line->length - 1] == DOS_END_OF_FILE;
    if (!is_ascii) {
        recode(from, line);
    }
    const bool is_line = line->is_ended || line->length;
    next->lines_read += is_line;
    return is_line;
}

bool lines_would_wait(const lines *from, bool (*wanted)(const text_line *line)) {
    if (!source_can_wait(from->bytes) || from->is_drained) {
        return false;
    }
    for (const char *at = from->text.bytes + from->next.offset;;) {
        const text_line line = {.text = at, .length = strcspn(at, "\r\n"), .is_ended = true};
        if (!at[line.length]) {
            return true;
        }
        if (wanted(&line)) {
            return false;
        }
        at += line.length + 1;
    }
}

bool lines_start_with(lines *from, const char *signature) {
    const size_t length = strlen(signature);
    while (from->text.size < length && !from->is_drained &&
           memcmp(from->text.bytes, signature, from->text.size) == 0) {
        read_more(from);
    }
    return strncmp(from->text.bytes, signature, length) == 0;
}

void lines_mark(lines *from) {
    from->mark = from->next;
    from->is_marked = true;
}

void lines_rewind(lines *from) {
    from->next = from->mark;
    from->is_marked = false;
}

bool lines_have_run_ahead(const lines *from) {
    return from->next.offset - from->mark.offset > SEARCHED_BYTES;
}

void lines_begin_header(lines *from) {
    from->is_in_header = true;
}

void lines_end_header(lines *from) {
    from->is_in_header = false;
}

buffer lines_take_rest(lines *from, size_t most_bytes) {
    buffer rest = {0};
    buffer_append(&rest, "", 0);
    lines_end_header(from);
    from->most_line_bytes = most_bytes;
    for (text_line line; lines_next(from, &line);) {
        if (line.length + line.is_ended > most_bytes - rest.size) {
            fail("%s: is larger than the limit of %zu bytes", from->path, most_bytes);
        }
        buffer_append(&rest, line.text, line.length);
        buffer_append(&rest, "\n", line.is_ended);
    }
    return rest;
}

char *lines_read_all(const char *path, size_t most_bytes) {
    const scope reading = scope_begin();
    char *all = scope_keep(reading, lines_take_rest(lines_open(path), most_bytes).bytes);
    scope_end(reading);
    return all;
}
