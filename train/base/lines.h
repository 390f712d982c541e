/* Text files as UTF-8 lines, whatever their encoding and line ends.
 *
 * Reads UTF-8 and UTF-16, with or without a byte-order mark. A line that is not valid UTF-8 is
 * taken as Windows-1252, which includes Latin-1. Lines end in LF, CRLF or CR. A file or a pipe
 * that is packed with gzip is unpacked on the way. */
#ifndef KERF_BASE_LINES_H
#define KERF_BASE_LINES_H

#include "base/text.h"

enum { MOST_LINE_BYTES = 1 << 20 };

typedef struct {
    const char *text; /* not terminated; valid until the next line is read */
    size_t length;
    size_t number; /* from 1 */
    bool is_ended; /* false for a last line with no line end */
} text_line;

/* The file is closed when the scope ends. */
typedef struct lines lines;

/* "-" is stdin. */
lines *lines_open(const char *path);
const char *lines_path(const lines *from);

/* False at the end. Waits for no byte beyond the line's end. Fails on binary data. */
bool lines_next(lines *from, text_line *line);

/* Whether lines_next() could wait for a pipe before it gave a line that is `wanted`. */
bool lines_would_wait(const lines *from, bool (*wanted)(const text_line *line));

/* Whether the first line starts with these bytes: a binary format's signature. */
bool lines_start_with(lines *from, const char *signature);

/* Lines are kept from lines_mark() on, so that lines_rewind() can go back there, even on a pipe.
 * At other times memory is constant. */
void lines_mark(lines *from);
void lines_rewind(lines *from);

/* Whether as much has been read since the mark as a search should look at. */
bool lines_have_run_ahead(const lines *from);

/* Between these two, the text that may be read is limited, since a header is kept in memory. */
void lines_begin_header(lines *from);
void lines_end_header(lines *from);

/* The rest as UTF-8 with LF line ends, in lines of any length. Over `most_bytes` are refused. */
buffer lines_take_rest(lines *from, size_t most_bytes);

/* The same for a whole file. */
char *lines_read_all(const char *path, size_t most_bytes);

#endif
