#include "base/lines.h"
#include "support/support.h"

SUITE(base_lines);

#define DECODED(bytes) lines_read_all(write_bytes("a.txt", bytes, sizeof(bytes) - 1), 100)

Test(base_lines, decodes_each_encoding_and_line_end) {
    cr_assert_str_eq(DECODED("\xEF\xBB\xBFµ\r\nx\ry\n"), "µ\nx\ny\n");
    cr_assert_str_eq(DECODED("Länge \xB5m\n"), "Länge µm\n");
    cr_assert_str_eq(DECODED("\xB5\x80\n"), "µ€\n");
    cr_assert_str_eq(DECODED("\xFF\xFE\xB5\0\r\0\n\0\x3D\xD8\x00\xDE"), "µ\n\U0001F600");
    cr_assert_str_eq(DECODED("\0x\0\xB5\0\n"), "xµ\n");
    cr_assert_str_eq(DECODED("x\0\xB5\0\n\0"), "xµ\n");
}

static void read_all(void *path) {
    text_line line;
    for (lines *from = lines_open(path); lines_next(from, &line);) {
    }
}

Test(base_lines, refuses_binary_data_and_endless_lines) {
    write_text("binary", "text\nmore\x01");
    assert_contains(job_try(read_all, "binary"), "binary:2: holds the byte 0x01");
    write_text("long", text_format("%*s", MOST_LINE_BYTES + 1, "x"));
    assert_contains(job_try(read_all, "long"), "long:1: the line is longer than the limit");
}
