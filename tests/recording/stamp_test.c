#include "base/random.h"
#include "recording/recording.h"
#include "recording/stamp.h"
#include "support/support.h"

#include <time.h>

SUITE(recording_stamp);

static void describe(void *times) {
    recording *from = recording_open("a.csv", NULL);
    const size_t time = recording_time_column(from);
    cr_assert_neq(time, NO_COLUMN, "%s", read_text("a.csv"));
    buffer_print(times, "%s:", recording_column(from, time)->unit);
    while (recording_next(from)) {
        buffer_print(times, " %.15g", recording_number(from, time));
    }
}

/* The time column's unit and values, or else the message. */
static const char *times_in(const char *text) {
    write_text("a.csv", text);
    buffer times = {0};
    const char *message = job_try(describe, &times);
    return message ? message : times.bytes;
}

Test(recording_stamp, gives_seconds_since_the_first_row) {
    const char *const cases[][2] = {
        {"time,F\n09:30:00.125,1\n09:30:01.125001,2\n", "s: 0 1.000001"},
        {"F;Uhr\n1;23:59:59,5\n2;00:00:00,25\n3;0:00:01\n", "s: 0 0.75 1.5"},
        {"t,F\n59:59.9,1\n00:00.1,2\n", "s: 0 0.2"},
        {"t,F\n2026-10-25T02:59:59.999999+02:00,1\n2026-10-25T02:00:00+0100,2\n"
         "2026-10-25T01:00:01Z,3\n",
         "s: 0 1e-06 1.000001"},
        {"Zeit;F\n01.02.2026 09:30:00.125;1\n02.02.2026 09:30:00.125;2\n", "s: 0 86400"},
        {"t,F\n12/11/2026 11:00:00 AM,1\n12/12/2026 12:00:00 PM,2\n12/13/2026 12:00:00 AM,2\n",
         "s: 0 90000 133200"},
        {"t,F\n03/04/2026 23:59:59,1\n03/05/2026 00:00:01,2\n", "s: 0 2"},
        {"t,F\n03/04/2026 09:00:00,1\n03/04/2026 19:00:00,2\n", "s: 0 36000"},
        {"Date,Clock,F\n28-Feb-2028,09:00:00,1\n01-Mar-2028,09:00:01,2\n", "s: 0 172801"},
        {"t;F\n;-\n4 Mar 2026 09:30:00;1\nMarch 5, 2026 09:30;2\n", "s: 0 86400"},
        {"2026-12-31 23:59:59 1.5\n2027-01-01 00:00:00 2.5\n", "s: 0 1"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_expect_str_eq(times_in(cases[i][0]), cases[i][1], "%s", times_in(cases[i][0]));
    }
}

Test(recording_stamp, refuses_what_has_no_one_reading) {
    const char *const cases[][2] = {
        {"t,F\n03/04/2026 09:00:00,1\n04/04/2026 09:00:00,2\n", "whose date has two readings"},
        {"t,F\n13/04/2026 09:00:00,1\n04/14/2026 09:00:00,2\n", "in another order"},
        {"t,F\n09:00:00,1\n09:61:00,2\n", "a.csv:3: column \"t\" holds \"09:61:00\", not a time"},
        {"t,F\n2026-02-28 09:00:00,1\n2026-02-29 09:00:00,2\n", "a.csv:3:"},
        {"t,F\n2026-02-28 09:00:00,1\n09:00:01,2\n", "in another form"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(times_in(cases[i][0]), cases[i][1]);
    }
}

Test(recording_stamp, takes_the_unit_from_the_name) {
    const char *const cases[][2] = {
        {"time_ms", "ms: 5"},   {"time_microseconds", "us: 5"}, {"Zeit/sek", "s: 5"},
        {"t_us", "us: 5"},      {"Time in ms", "ms: 5"},        {"Zeit/s", "s: 5"},
        {"Zeit / ms", "ms: 5"}, {"elapsed_time_us", "us: 5"},   {"time", ": 5"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_expect_str_eq(times_in(text_format("F,%s\n1,5\n", cases[i][0])), cases[i][1]);
    }
    recording *torque = recording_open(write_text("b.csv", "F,T_s\n1,5\n"), NULL);
    cr_assert_eq(recording_time_column(torque), NO_COLUMN);
}

Test(recording_stamp, warns_of_the_day_counts_of_a_spreadsheet) {
    write_text("days.csv", "time,F\n46085.395833,1\n46085.395845,2\n");
    write_text("seconds.csv", "time,F\n46085.395,1\n46085.396,2\n");
    assert_contains(shell("kerf inspect days.csv").err, "count of days");
    cr_assert_str_empty(shell("kerf inspect seconds.csv").err);
}

Test(recording_stamp, counts_as_the_c_library_does) {
    generator random = {1};
    stamp epoch;
    cr_assert(stamp_parse("1970-01-01", 10, &epoch));
    for (int i = 0; i < 10000; i++) {
        const time_t moment = (time_t)random_below(&random, INT32_MAX) * 4;
        char text[40];
        const size_t length =
            strftime(text, sizeof text, i % 2 ? "%FT%TZ" : "%d.%m.%Y %r", gmtime(&moment));
        stamp read;
        if (!stamp_parse(text, length, &read) ||
            (read.day[DAY_FIRST] - epoch.day[DAY_FIRST]) * 86400 + read.second != moment) {
            cr_assert_fail("%s was misread", text);
        }
    }
}
