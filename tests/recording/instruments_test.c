#include "base/random.h"
#include "recording/recording.h"
#include "support/support.h"

SUITE(recording_instruments);

static void describe(void *table) {
    recording *from = recording_open("a.txt", NULL);
    buffer_print(table, "%s:", recording_format(from));
    for (size_t i = 0; i < recording_column_count(from); i++) {
        const column *each = recording_column(from, i);
        buffer_print(table, " %s<%s>", each->name, each->unit);
    }
    while (recording_next(from)) {
        buffer_print(table, recording_starts_anew(from) ? " gap" : " |");
        for (size_t i = 0; i < recording_column_count(from); i++) {
            buffer_print(table, " %.9g", recording_number(from, i));
        }
    }
}

/* The format, the headings and the rows on one line, or else the message. */
static const char *read_as(const char *header, const char *rows) {
    write_text("a.txt", text_format("%s%s", header, rows));
    buffer table = {0};
    const char *message = job_try_quietly(describe, &table);
    return message ? message : table.bytes;
}

#define assert_reads(header, rows, expected)                                                       \
    cr_assert_str_eq(read_as(header, rows), expected, "%s", read_as(header, rows))

#define CYCLE "Cycle No:,1\nTime,Fx,Fy\ns,N,N\n"

Test(recording_instruments, dynoware_reads_a_row_with_one_reading) {
    assert_reads(CYCLE, "0,000,0,-1,50\n0,001,1,25,0\n0,002,0,0\n0,003,1,5e-005,2e+003\n",
                 "dynoware: Time<s> Fx<N> Fy<N> | 0 0 -1.5 | 0.001 1.25 0 | 0.002 0 0 "
                 "| 0.003 1.5e-05 2000");
    assert_contains(read_as(CYCLE, "0,000,1,5,2,5\n0,001,0,0,0\n"), "a.txt:5: the row has two");
    assert_contains(read_as(CYCLE, "0,000,1,5,2,5\n0,001,0,12,0\n"), "1 whole row came before");
    assert_contains(read_as(CYCLE, "0,000,1,5,2,5\n0,001,1,5,2"), "looks cut off");
}

Test(recording_instruments, dynoware_never_misreads_decimal_commas) {
    generator random = {5};
    size_t read_count = 0;
    for (int trial = 0; trial < 300; trial++) {
        buffer row = {0};
        buffer expected = {0};
        for (int i = 0; i < 2; i++) {
            const double value = random_below(&random, 3) ? 20 * random_normal(&random) : 0;
            const char *digits = value == 0 ? "0" : text_format("%#.6g", value);
            buffer_print(&row, ",%s", digits);
            buffer_print(&expected, " %.6g", value);
        }
        for (char *point = row.bytes; (point = strchr(point, '.'));) {
            *point = ',';
        }
        const char *result = read_as(CYCLE, text_format("0,001000%s\n", row.bytes));
        if (!strstr(result, "two readings")) {
            cr_assert_str_eq(strchr(result, '|'), text_format("| 0.001%s", expected.bytes));
            read_count++;
        }
    }
    cr_assert_gt(read_count, 280);
}

Test(recording_instruments, dynoware_has_cycles_and_a_separate_header) {
    const char *cycles = CYCLE "0.0,1.5,0\nCycle No:,2\nTime,Fx,Fy\ns,N,N\n0.0,2.5,0\n";
    assert_reads("", cycles, "dynoware: Time<s> Fx<N> Fy<N> | 0 1.5 0 gap 0 2.5 0");
    assert_contains(read_as(cycles, "Cycle No:,3\nTime,Fx,Fy\ns,kN,N\n"), "other channels");
    const char *settings = "DynoWare,3\nConfig ID:,a\nCycles:,3\nSamples per channel:,1\n";
    assert_contains(read_as(settings, ""), "_hdr");
    write_text("a_hdr.txt", settings);
    assert_contains(read_as("", cycles), "a.txt:8: the header states 3 rows");
}

Test(recording_instruments, tncscope_follows_its_curves) {
    const char *header = "%TNCscopeNT data file\n%[CURVE1]\n%NAME=I\n%DIMENSION=A\n%COUNT=2\n"
                         "%COLUMN=2\n%[CURVE2]\n%NAME=v\n%COLUMN=1\n%[DATA]\n 6e+003; 1.5; 2; \n";
    assert_reads(header, " 9e+003; 3; 4; \n",
                 "tncscope: time<us> I<A> v<> | 6000 2 1.5 | 9000 4 3");
    assert_contains(read_as(header, ""), "a.txt:11: the header states 2 rows");
    assert_contains(read_as(header, " 9e+003; 3; 4.0e-0"), "cut off inside its last number");
    assert_contains(read_as(header, " 9e+003; x; 4; \n"), "a.txt:12: column \"v\" holds \"x\"");
    assert_contains(read_as(header, " 9e+003; 3,5; 4; \n"), "another decimal mark");
}

Test(recording_instruments, tncscope_passes_over_a_line_with_no_value) {
    assert_reads("%[CURVE1]\n%NAME\n%[DATA]\n", "1;2;\n", "tncscope: time<us> 2<> | 1 2");
}

Test(recording_instruments, twincat_merges_rates) {
    const char *header = "Name;scope\n\nName;a;b;Name;c\nSampleTime[ms];2;2;SampleTime[ms];1\n"
                         "Unit;V (Voltage);(None);Unit;A\n\n0;1;2;0;0,5\n";
    assert_reads(header, "2;3;4;1;6\n ; ; ;2;7\nEOF\n",
                 "twincat: time<s> a<V> b<> c<A> | 0 1 2 0.5 | 0.001 nan nan 6 | 0.002 3 4 7");
    assert_contains(read_as(header, "2;3;4;1\n"), "a.txt:8: the row ends before the value");
    assert_contains(read_as(header, "2;3;4"), "looks cut off");
    assert_contains(read_as(header, " ; ; ;1;6\n2;3;4;2;7\n"), "| 0.001 nan nan 6 | 0.002 3 4 7");
    assert_reads("Name:a\nSampleTime[ms]:1\n", "132959733843760001:1\n132959733843770001:2\n",
                 "twincat: time<s> a<> | 0 1 | 0.001 2");
}

Test(recording_instruments, twincat_gives_times_as_they_are_written) {
    write_text("a.txt", "Name;a\nSampleTime[ms];0.1\n4.1;1\n4.2;2\n");
    cr_assert_str_eq(shell_ok("kerf convert a.txt"), "time [s],a\n0.0041,1\n0.0042,2\n");
}

Test(recording_instruments, twincat_notices_a_missing_end) {
    const char *header = "Starttime of export;132959733843760000\n"
                         "Endtime of export;132959733843860000\nName;slow;Name;fast\n";
    write_text("a.txt", text_format("%s0;1;0;1\n10;2;1;2\n", header));
    assert_contains(shell("kerf inspect a.txt").err,
                    "a.txt:5: \"fast\" ends at 0.001 s of the 0.01");
}

static const char *lvm_header(const char *x_columns) {
    return text_format("LabVIEW Measurement,\nWriter_Version,2\nSeparator,Comma\nX_Columns,%s\n"
                       "***End_of_Header***,\n,\n",
                       x_columns);
}

static const char *lvm_segment(const char *clock, const char *rows) {
    return text_format("Notes,dry\nChannels,1,\nSamples,2,\nTime,%s,\nY_Unit_Label,\xB0"
                       "C,\nX0,0.0E+0,\nDelta_X,0.5,\n***End_of_Header***,,\nX_Value,T,Comment\n%s",
                       clock, rows);
}

Test(recording_instruments, lvm_times_its_segments) {
    const char *segments =
        text_format("%s%s%s", lvm_segment("23:59:59.5", ",1,start, slowly\n,2\n,,note\n"),
                    lvm_segment("00:00:00.51", ",3\n"), lvm_segment("00:00:09.5", ",4\n"));
    assert_reads(lvm_header("No"), segments, "lvm: time<s> T<°C> | 0 1 | 0.5 2 | 1 3 | 10 4");
    assert_contains(read_as(lvm_header("One"), lvm_segment("", "0,1\nx\n1,2\n")), "a.txt:18:");
    assert_contains(read_as(lvm_header("One"), lvm_segment("", "0,1\n0.")), "looks cut off");
}

Test(recording_instruments, lvm_gives_each_channel_its_clock) {
    const char *expected = "lvm: time<s> a<> b<> | 0 1.5 3 | 1 2 nan | 2 nan 4";
    assert_reads(lvm_header("Multi"), "X_Value,a,X_Value,b,Comment\n0,1.5,0,3\n1,2,2,4\n",
                 expected);
    assert_reads("Writer_Version\t2\nDecimal_Separator\t,\nX_Columns\tOne\nDelta_X\t1,0\t2,0\n",
                 "X_Value\ta\tb\tComment\n0\t1,5\t3\n1\t2\t4\n", expected);
    assert_contains(read_as(lvm_header("One"), "Decimal_Separator,,\n"), "both separator and");
}

Test(recording_instruments, halsampler_marks_lost_samples) {
    assert_reads("", "overrun\n7 0.5 \n8 1.5 \noverrun\n20 2 \n21 3 \n",
                 "halsampler: 1<> 2<> | 7 0.5 | 8 1.5 gap 20 2 | 21 3");
    assert_reads("", "1 2\noverrun\n3 4\n", "halsampler: 1<> 2<> | 1 2 gap 3 4");
    buffer numbered = {0};
    for (int i = 0; i < 20; i++) {
        buffer_print(&numbered, "%d 0 \n", i);
    }
    assert_contains(read_as(numbered.bytes, "25 1 \n26 1 \n"), "| 19 0 gap 25 1 | 26 1");
}

Test(recording_instruments, no_lag_crosses_an_overrun) {
    generator random = {1};
    buffer rows = {0};
    for (int i = 0; i < 400; i++) {
        const double current = random_normal(&random);
        buffer_print(&rows, "%s%f %f %f \n", i == 200 ? "overrun\n" : "", current, sin(i / 20.0),
                     30 * current);
    }
    write_text("a.txt", rows.bytes);
    write_text("b.txt", strstr(rows.bytes, "overrun"));
    write_text("a.yaml", "train: [a.txt]\nrate: 1000\naxes: {x: {current: 1, velocity: 2}}\n"
                         "outputs: [3]\nmodel: {kind: linear}\n");
    assert_contains(shell("kerf train a.yaml -o a.kerf").err, "1 gap in time");
    const char *after_gap = shell_ok("kerf run a.kerf a.txt | tail -n 200");
    cr_assert_str_eq(after_gap, shell_ok("kerf run a.kerf b.txt | tail -n 200"));
}

Test(recording_instruments, sinumerik_keeps_addresses_in_names) {
    assert_reads("time,+/Nck/!SD/cur [u1; 1],+/Channel/State/feed [u1]\n",
                 "0.000,1.5,2\n0.002,3,\n",
                 "sinumerik-trace: time<s> +/Nck/!SD/cur [u1; 1]<> +/Channel/State/feed [u1]<> "
                 "| 0 1.5 2 | 0.002 3 nan");
}

Test(recording_instruments, sinumerik_names_columns_from_a_table_of_channels) {
    const char *table = "id,key,name\n1,f1,/Nck/a [u1  1]\n2,f2,/Nck/b [u1  2]\ntime,f1,f2\n";
    assert_reads(
        table, "0,1.5,2\n0.002,3,\n",
        "sinumerik-trace: time<s> /Nck/a [u1  1]<> /Nck/b [u1  2]<> | 0 1.5 2 | 0.002 3 nan");
    assert_contains(read_as(table, "0,1,2,3\n"), "a.txt:5: the row has 4 cells, not 3");
}

typedef struct {
    const char *file;
    const char *column;
    size_t count;
    double first;
    double last;
    double step; /* in the time column's unit; 0 where there is none */
} listed_channel;

static void check_listed(const listed_channel *listed) {
    recording *from = recording_open(shared_file(text_format("formats/%s", listed->file)), NULL);
    const size_t index = recording_find(from, listed->column);
    const size_t clock = recording_time_column(from);
    cr_assert_neq(index, NO_COLUMN, "%s", listed->file);
    cr_assert_eq(clock == NO_COLUMN, listed->step == 0, "%s", listed->file);
    double values[2] = {0};
    double times[2] = {0};
    size_t count = 0;
    while (recording_next(from)) {
        if (!isnan(recording_number(from, index))) {
            values[count > 0] = recording_number(from, index);
            times[count > 0] = clock == NO_COLUMN ? 0 : recording_number(from, clock);
            count++;
        }
    }
    cr_assert_eq(count, listed->count, "%s", listed->file);
    assert_near(values[0], listed->first, 0);
    assert_near(values[1], listed->last, 0);
    assert_near((times[1] - times[0]) / (double)(count - 1), listed->step, 1e-9 * listed->step);
}

Test(recording_instruments, reads_files_of_real_instruments) {
    static const listed_channel listed[] = {
        {"dynoware-point.csv", "Fx", 5, 12.207, 198.364, 1e-3},
        {"dynoware-comma.csv", "Fx", 5, 12.207, 198.364, 1e-3},
        {"dynoware-comma.csv", "Fz", 5, 41.1987, 50.354, 1e-3},
        {"sinumerik-trace.csv", "+/Nck/!SD/nckServoDataActCurr32 [u1; 1]", 4805, 0.1192, -0.31274,
         2e-3},
        {"sinumerik-trace.csv", "+/Channel/!RP/rpa [u1; 15]", 1202, 1, 0, 8e-3},
        {"tncscope.sco", "I ist/Y", 6848, 3.815, 0.031, 3000},
        {"twincat-semicolon.csv", "func_units_scaled", 1000, 10, -9980, 1e-3},
        {"twincat-tab.csv", "var_REAL64", 1000, 0, 999, 1e-3},
        {"twincat-tab.csv", "func_OS", 4996, 0, 999, 2e-4},
        {"turning.lvm", "Fx", 65000, 5.716786, 6.618184, 1e-4},
        {"halsampler.txt", "1", 3500, 1, 1281, 0},
        {"oscilloscope.csv", "1", 2000, -402.01005e-6, -201.00502e-6, 1e-9},
    };
    for (size_t i = 0; i < COUNT_OF(listed); i++) {
        check_listed(&listed[i]);
    }
}

Test(recording_instruments, a_file_that_ends_just_before_its_last_value_gets_a_warning) {
    write_text("a", text_format("%s%s", lvm_header("One"), lvm_segment("", "0,1\n0.5,")));
    assert_contains(shell("kerf convert a").err, "lacks a value, so the file may be cut off");
}
