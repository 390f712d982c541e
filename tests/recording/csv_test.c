#include "base/csv_out.h"
#include "base/random.h"
#include "recording/cells.h"
#include "recording/recording.h"
#include "support/support.h"

#include <unistd.h>

SUITE(recording_csv);

static void describe(void *table) {
    recording *from = recording_open("a.csv", NULL);
    for (size_t i = 0; i < recording_column_count(from); i++) {
        const column *each = recording_column(from, i);
        buffer_print(table, "%s<%s> ", each->name, each->unit);
    }
    while (recording_next(from)) {
        for (size_t i = 0; i < recording_column_count(from); i++) {
            buffer_print(table, "%g ", recording_number(from, i));
        }
    }
}

/* Headings and values on one line, or else the message. */
static const char *read_as(const char *text) {
    write_text("a.csv", text);
    buffer table = {0};
    const char *message = job_try(describe, &table);
    return message ? message : table.bytes;
}

Test(recording_csv, reads_each_dialect_alike) {
    const char *const files[] = {
        "t [s],F (N)\n0,1.5\n1,-2",
        "\" t [s] \",\"F (N) \"\n0,1.5\n1,-2",
        "sep=;\r\nt;F\r\ns;N\r\n0;1,5\r\n;\r\n1;-2\r\n",
        "Slot, dry\nRate\t1000\n\nt\tF\n[s]\t[N]\n0\t1.5\n1\t-2\n",
        "  t [s]   F [N]\n  0   1,5\n// note\n  1  -2 \n",
        "t [s],F [N]\ns,-\n0,1.5\n1,-2\n",
        "% rig\n%t [s], F [N]\n0,1.5\n1,-2\n",
        "Title,,\n\"t\n[s]\",\"F [N]\",\n\"0\",\"1,5\",\n1,-2,\n",
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        cr_assert_str_eq(read_as(files[i]), "t<s> F<N> 0 1.5 1 -2 ", "%s", read_as(files[i]));
    }
}

Test(recording_csv, reads_odd_headers_and_gaps) {
    cr_assert_str_eq(read_as("1 2\n3 4\n"), "1<> 2<> 1 2 3 4 ");
    cr_assert_str_eq(read_as("t,iq [u1; 2]\n0,\n1,2\n"), "t<> iq [u1; 2]<> 0 nan 1 2 ");
    cr_assert_str_eq(read_as("x,1,2\ns,V,V\n0,3,4\n"), "x<s> 1<V> 2<V> 0 3 4 ");
    cr_assert_str_eq(read_as("a;b\n1,234;1.000,5\n"), "a<> b<> 1.234 1000.5 ");
}

Test(recording_csv, names_the_line_and_the_cause) {
    const char *const cases[][2] = {
        {"a;b\n1;1,234\n", "a.csv:2: column \"b\" holds \"1,234\", which has two readings"},
        {"a;b\n0,5;1.234\n", "a.csv:2: column \"b\" holds \"1.234\", which has two readings"},
        {"a,b\n0,5,1,5\n", "both separator and decimal mark"},
        {"Fx\n1,5\n2,5\n", "a.csv:2: the row has 2 cells, not 1 (if the comma is both"},
        {"a,b\n0,1\n0,1,2\n1,1,2\n", "a.csv:3: the row has 3 cells, not 2"},
        {"1,5,-0,5\n", "a.csv:1: the row has two readings"},
        {"0,001,1,5\n", "a.csv:1: the row has two readings"},
        {"a,b\n1,2\n3,4\n5", "a.csv:4: the row has 1 cell, not 2, so the file looks cut off; 2"},
        {"a,b,c\n1,2\n3,4,5\n6,7,8\n", "a.csv:2: the row has 2 cells, not 3"},
        {"a,b\noops,2\n3,4\n5,6\n", "a.csv:2: column \"a\" holds \"oops\", not a number"},
        {"a,b\n1,2\n#N/A,4\n", "a.csv:3: column \"a\" holds \"#N/A\""},
        {"a,b\n1,\"2\n", "a.csv:2: a quote opens here"},
        {"\n", "a.csv: is empty"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(read_as(cases[i][0]), cases[i][1]);
    }
}

Test(recording_csv, splits_rows_of_any_length_where_they_were_joined) {
    generator random = {1};
    for (int round = 0; round < 3000; round++) {
        const char *texts[40] = {0};
        const char *written[40];
        const size_t count = 1 + random_below(&random, COUNT_OF(texts));
        for (size_t i = 0; i < count; i++) {
            texts[i] = text_copy("-1234.56789", random_below(&random, 12));
            written[i] = random_below(&random, 60)
                             ? texts[i]
                             : text_format(round % 2 ? " %s " : "\"%s\"", texts[i]);
        }
        const char *row = text_join(written, count, "\t");
        cell cells[40] = {0};
        const size_t room = count - (round % 5 == 0);
        bool is_right =
            cells_split(&(text_line){row, strlen(row), 1, true}, '\t', cells, room) == count;
        for (size_t i = 0; i < count && i < room; i++) {
            is_right = is_right && strcmp(text_copy(cells[i].text, cells[i].length), texts[i]) == 0;
        }
        cr_assert(is_right, "%s", row);
    }
}

Test(recording_csv, finds_columns_and_time) {
    recording *from =
        recording_open(write_text("a.csv", "tool,T [Nm],Zeit,Fx [N]\nA,1,2,3\n"), NULL);
    cr_assert_eq(recording_time_column(from), 2);
    cr_assert_eq(recording_find(from, "fx"), 3);
    cr_assert_eq(recording_find(from, "Fx [N]"), 3);
    cr_assert_eq(recording_find(from, "2"), 1);
    cr_assert_eq(recording_find(from, "5"), NO_COLUMN);
}

Test(recording_csv, reads_back_what_is_written) {
    FILE *to = fopen("a.csv", "w");
    csv_write_heading(to, "=a,\"b\"", "N");
    fputs(",c\n1,2\n", to);
    fclose(to);
    cr_assert_str_eq(read_text("a.csv"), "\"'=a,\"\"b\"\" [N]\",c\n1,2\n");
    cr_assert_str_eq(read_as(read_text("a.csv")), "=a,\"b\"<N> c<> 1 2 ");
}

Test(recording_csv, gives_a_piped_row_without_waiting_for_the_next, .timeout = 10) {
    int ends[2];
    cr_assert(pipe(ends) == 0 && dup2(ends[0], STDIN_FILENO) == STDIN_FILENO);
    cr_assert_eq(write(ends[1], "a,b\r\n1,2\r\n\r\n", 12), 12);
    recording *from = recording_open("-", NULL);
    cr_assert(recording_next(from));
    cr_assert_eq(recording_number(from, 1), 2);
    cr_assert(recording_would_wait(from));
}
