#include "base/random.h"
#include "support/cuts.h"

SUITE(cli_convert);

/* Also asserts that converting the result changes nothing. */
static const char *converted(const char *text, const char *options) {
    shell_ok("kerf convert %s -o once.csv %s", write_text("in.csv", text), options);
    const char *once = read_text("once.csv");
    cr_assert_str_eq(shell_ok("kerf convert once.csv"), once);
    return once;
}

Test(cli_convert, time_comes_first_in_seconds_without_noise) {
    cr_assert_str_eq(converted("F (N);Zeit [ms]\r\n1,50;9\r\n;300\r\n-2,5;300,1\r\n", ""),
                     "time [s],F [N]\n0.009,1.5\n0.3,\n0.3001,-2.5\n");
    cr_assert_str_eq(converted("time [min],a\n0.07,1\n", ""), "time [s],a\n4.2,1\n");
}

Test(cli_convert, text_stays_text) {
    cr_assert_str_eq(
        converted("a,tool,id\n1,\"x, \"\"y\"\"\",007\n2,=1+1,9007199254740993\n3,,5\n", ""),
        "a,tool,id\n1,\"x, \"\"y\"\"\",007\n2,'=1+1,9007199254740993\n3,,5\n");
}

Test(cli_convert, numbers_come_back_exactly) {
    enum { COUNT = 2000 };
    generator random = {5};
    double values[COUNT];
    buffer text = {0};
    buffer_print(&text, "i,a\n");
    for (int i = 0; i < COUNT; i++) {
        values[i] = random_normal(&random) * pow(10, random_uniform(&random, -30, 30));
        buffer_print(&text, "%d,%.17e\n", i, values[i]);
    }
    size_t count = 0;
    const double *read = csv_column(converted(text.bytes, ""), 1, &count);
    cr_assert_eq(count, COUNT);
    for (size_t i = 0; i < count; i++) {
        assert_near(read[i], values[i], 0);
    }
}

Test(cli_convert, columns_are_picked_by_name_or_number) {
    cr_assert_str_eq(converted("t,a,\"b,c\",d\n0,1,2,3\n", "--columns 4,b,c,a"),
                     "time [s],d,\"b,c\",a\n0,3,2,1\n");
    assert_refused("kerf convert in.csv --columns a,e", "has no column \"e\"");
}

Test(cli_convert, no_row_is_lost_or_gained) {
    cr_assert_str_eq(converted("1 2 3\n4 5 6\n", "--columns 3,2"), "column_3,column_2\n3,2\n6,5\n");
    cr_assert_str_eq(converted("a,b\n1,2\n3,\n5,6\n", "--columns b"), "b\n2\nnan\n6\n");
}

Test(cli_convert, a_rate_is_only_for_a_file_with_no_clock) {
    cr_assert_str_eq(converted("a\n5\n6\n7\n8\n", "--rate 10"),
                     "time [s],a\n0,5\n0.1,6\n0.2,7\n0.3,8\n");
    assert_refused("kerf convert once.csv --rate 10", "has its own clock");
    cr_assert_eq(shell("kerf convert in.csv --rate 0").status, 2);
}

Test(cli_convert, a_failure_leaves_the_files_as_they_were) {
    write_text("in.csv", "t,a\n0,1\n1,2\n2,3\nsoon,4\n");
    write_text("out.csv", "old");
    assert_refused("kerf convert in.csv -o out.csv", "in.csv:5");
    cr_assert_str_eq(read_text("out.csv"), "old");
    assert_refused("kerf convert in.csv -o in.csv", "is an input");
}
