#include "support/cuts.h"
#include "support/hal.h"

SUITE(hosts_linuxcnc);

enum { SERVO_PERIOD_NS = 1000000 };

#define BY_POSITION "{x: {current: iq_x, position: pos_x}, y: {current: iq_y, position: pos_y}}"
#define BY_VELOCITY "{x: {current: iq_x, velocity: v_x}, y: {current: iq_y, velocity: v_y}}"

/* The named columns of a CSV file, as rows for hal_stream(). */
static const char *rows_of(const char *path, const char *names) {
    return shell_ok("awk -F, -v names='%s' 'NR == 1 { n = split(names, wanted, \" \");"
                    "  for (c = 1; c <= NF; c++) { sub(/ .*/, \"\", $c); at[$c] = c }; next }"
                    "{ for (w = 1; w <= n; w++) printf \"%%s \", $at[wanted[w]]; print \"\" }' %s",
                    names, path);
}

static void train_mill(const char *name, const char *axes, const char *model) {
    write_text("mill.yaml", text_format("train: [a.csv]\naxes: %s\noutputs: [F_x, F_y]\nmodel: %s",
                                        axes, model));
    shell_ok("kerf train mill.yaml -o %s.kerf", name);
    hal_compile_net(name);
}

static void simulate_cuts(void) {
    const char *machine = source_file("configs/machines/horizontal.yaml");
    shell_ok("kerf simulate %s --cut B -o a.csv && "
             "kerf simulate %s --cut B --seed 2 --friction 0.9 -o b.csv",
             machine, machine);
}

static double range_of(const double *values, size_t count) {
    double low = values[0];
    double high = values[0];
    for (size_t r = 0; r < count; r++) {
        low = fmin(low, values[r]);
        high = fmax(high, values[r]);
    }
    return high - low;
}

/* In the order of the columns of `kerf run`, after the time. */
static const char *const mill_pins[] = {"out.f-x", "out.f-y", "band.f-x", "band.f-y", "flags"};

static void assert_matches_run(hal_trace trace, const char *name) {
    const char *expected = shell_ok("kerf run %s.kerf b.csv", name);
    double worst = 0;
    for (size_t p = 0; p < COUNT_OF(mill_pins); p++) {
        size_t count;
        const double *force = csv_column(expected, 1 + p % 2, &count);
        const double range = range_of(force, count);
        const double *wanted = csv_column(expected, 1 + p, &count);
        const double *got = hal_signal(trace, text_format("%s-%s", name, mill_pins[p]));
        cr_assert(count == trace.row_count && range > 100);
        for (size_t r = 0; r < count; r++) {
            const double error = fabs(got[r] - wanted[r]) / range;
            cr_assert(error <= 1e-4, "%s %s, row %zu: %g, not %g", name, mill_pins[p], r, got[r],
                      wanted[r]);
            worst = fmax(worst, error);
        }
    }
    cr_log_info("%s: off by at most %.1e of the range in %zu rows", name, worst, trace.row_count);
}

Test(hosts_linuxcnc, every_estimator_matches_kerf_run_over_a_whole_cut) {
    static const struct {
        const char *name;
        const char *model;
        bool takes_position;
    } nets[] = {
        {"linear", "{kind: linear}", true},
        {"mlp", "{kind: mlp, hidden: [4], steps: 5}", true},
        {"hindsight", "{kind: hindsight, hidden: [4], steps: 5}", false},
        {"anfis", "{kind: anfis, rules: 2, search: false, steps: 3}", false},
        {"kalman", "{kind: kalman}", false},
    };
    simulate_cuts();
    buffer setup = {0};
    buffer outputs = {0};
    for (size_t n = 0; n < COUNT_OF(nets); n++) {
        const char *name = nets[n].name;
        const char *motion = nets[n].takes_position ? "pos" : "v";
        train_mill(name, nets[n].takes_position ? BY_POSITION : BY_VELOCITY, nets[n].model);
        buffer_print(&setup, "loadrt %s\naddf %s.0 servo-thread\nsetp %s.0.enable 1\n", name, name,
                     name);
        for (const char *axis = "xy"; *axis; axis++) {
            buffer_print(&setup, "net iq-%c %s.0.in.iq-%c\n", *axis, name, *axis);
            buffer_print(&setup, "net %s-%c %s.0.in.%s-%c\n", motion, *axis, name, motion, *axis);
        }
        for (size_t p = 0; p < COUNT_OF(mill_pins); p++) {
            const char *pin = mill_pins[p];
            buffer_print(&setup, "net %s-%s %s.0.%s\n", name, pin, name, pin);
            buffer_print(&outputs, "%c:%s-%s ", strchr(pin, '.') ? 'f' : 'u', name, pin);
        }
    }
    const hal_trace trace =
        hal_stream((hal_job){.thread = hal_thread(SERVO_PERIOD_NS),
                             .setup = setup.bytes,
                             .inputs = "f:iq-x f:v-x f:pos-x f:iq-y f:v-y f:pos-y",
                             .rows = rows_of("b.csv", "iq_x v_x pos_x iq_y v_y pos_y"),
                             .outputs = outputs.bytes});
    for (size_t n = 0; n < COUNT_OF(nets); n++) {
        assert_matches_run(trace, nets[n].name);
    }
}

/* Two instances of a net that takes a position 1 m from zero. The second is never enabled.
 * Each row holds: enable iq x. */
static hal_trace swing(long period_ns, const char *rows) {
    write_text("c.yaml", "train: [a.csv]\naxes: {x: {current: iq, position: x}}\noutputs: [F]\n"
                         "model: {kind: mlp, hidden: [2], steps: 3}");
    shell_ok("kerf train c.yaml -o swing.kerf");
    hal_compile_net("swing");
    return hal_stream((hal_job){
        .thread = hal_thread(period_ns),
        .setup = "loadrt swing names=a,b\naddf a servo-thread\naddf b servo-thread\n"
                 "net enable a.enable\nnet iq a.in.iq b.in.iq\nnet x a.in.x b.in.x\n"
                 "net force a.out.f\nnet idle b.out.f\nnet valid a.valid\nnet flags a.flags\n"
                 "net wrong a.wrong-period\nnet warming a.warming-up\n"
                 "net outside a.out-of-range\nnet missing a.input-not-finite",
        .inputs = "b:enable f:iq f:x",
        .rows = rows,
        .outputs = "f:force f:idle b:valid u:flags b:wrong b:warming b:outside b:missing"});
}

Test(hosts_linuxcnc, enabling_starts_anew_and_bad_inputs_are_flagged) {
    enum { ROWS = 900, PAUSE = 5 };
    write_swing("a.csv", 1000, 3000, 13.3);
    shell_ok("head -%d a.csv | awk -F, -v OFS=, "
             "'NR == 802 { $4 = \"nan\" } NR == 852 { $2 = 1e3 } 1' >b.csv",
             ROWS + 1);
    write_text("once.txt", rows_of("b.csv", "iq x"));
    const hal_trace trace =
        swing(SERVO_PERIOD_NS, shell_ok("sed 's/^/1 /' once.txt; yes '0 1 7' | head -%d;"
                                        "sed 's/^/1 /' once.txt",
                                        PAUSE));
    size_t count;
    const char *expected = shell_ok("kerf run swing.kerf b.csv");
    const double *wanted = csv_column(expected, 1, &count);
    const double *wanted_flags = csv_column(expected, 3, &count);
    const double *force = hal_signal(trace, "force");
    const double *flags = hal_signal(trace, "flags");
    const double *valid = hal_signal(trace, "valid");
    const double *idle = hal_signal(trace, "idle");
    const double *warming = hal_signal(trace, "warming");
    const double *outside = hal_signal(trace, "outside");
    const double *missing = hal_signal(trace, "missing");
    for (size_t r = 0; r < trace.row_count; r++) {
        const size_t row = r % (ROWS + PAUSE);
        const bool is_on = row < ROWS;
        assert_near(force[r], is_on ? wanted[row] : 0, is_on ? 0.04 + 1e-5 * fabs(wanted[row]) : 0);
        assert_near(flags[r], is_on ? wanted_flags[row] : 0, 0);
        assert_near(warming[r] + 2 * outside[r] + 4 * missing[r], flags[r], 0);
        cr_assert(valid[r] == (is_on && flags[r] == 0) && idle[r] == 0);
    }
    cr_assert(warming[0] && valid[799] && missing[800] && missing[801] && outside[850]);
}

Test(hosts_linuxcnc, refuses_another_period) {
    write_swing("a.csv", 1000, 3000, 13.3);
    const hal_trace trace = swing(990000, "1 1 0\n1 1 0\n1 1 0\n");
    assert_contains(trace.messages, "period is 990000 ns, but the net needs 1000000 ns");
    for (size_t r = 0; r < trace.row_count; r++) {
        cr_assert(hal_signal(trace, "wrong")[r] && !hal_signal(trace, "valid")[r]);
        assert_near(hal_signal(trace, "force")[r], 0, 0);
    }
}

Test(hosts_linuxcnc, a_table_with_odd_names_runs_at_any_period) {
    buffer table = {0};
    buffer_print(&table, "int,\"a\"\"\\ */ [µm]\",a very long name of a column 1,"
                         "a very long name of a column 2,力,of range,valid\n");
    for (int r = 0; r < 60; r++) {
        buffer_print(&table, "%d,%d,%d,%d,%d,%d,%d\n", r % 2, r % 3, r % 5, r % 7, r % 11,
                     r % 5 + 10 * (r % 7), r % 2 + 2 * (r % 3) + 3 * (r % 11));
    }
    write_text("cuts.csv", table.bytes);
    write_text("c.yaml",
               "train: cuts.csv\ninputs: [int, 'a\"\\ */', a very long name of a column 1,"
               " a very long name of a column 2, 力]\n"
               "outputs: [of range, valid]\nmodel: {kind: linear}");
    shell_ok("kerf train c.yaml -o twenty_letters_in_it.kerf");
    hal_compile_net("twenty_letters_in_it");
    const hal_trace trace =
        hal_stream((hal_job){.thread = hal_thread(700000),
                             .setup = "loadrt twenty_letters_in_it count=11\n"
                                      "addf twenty-letters-in-it.10 servo-thread\n"
                                      "setp twenty-letters-in-it.10.enable 1\n"
                                      "net a twenty-letters-in-it.10.in.int\n"
                                      "net b twenty-letters-in-it.10.in.a\n"
                                      "net c twenty-letters-in-it.10.in.a-very-long-name-o\n"
                                      "net d twenty-letters-in-it.10.in.a-very-long-name-2\n"
                                      "net e twenty-letters-in-it.10.in.column\n"
                                      "net first twenty-letters-in-it.10.out.of-range-2\n"
                                      "net second twenty-letters-in-it.10.out.valid\n"
                                      "net valid twenty-letters-in-it.10.valid",
                             .inputs = "f:a f:b f:c f:d f:e",
                             .rows = "1 2 3 4 5\n",
                             .outputs = "f:first f:second b:valid"});
    assert_near(hal_signal(trace, "first")[0], 43, 0.05);
    assert_near(hal_signal(trace, "second")[0], 20, 0.05);
    cr_assert(hal_signal(trace, "valid")[0]);
    shell_ok("halcompile --document twenty_letters_in_it.comp");
}

Test(hosts_linuxcnc, a_failed_self_test_stops_the_load) {
    train_swing("{kind: linear}");
    shell_ok("kerf export swing.kerf --format linuxcnc -o swing.comp");
    /* Changes the first input of the stored samples. */
    shell_ok("sed -i '/static const float samples/{n; s/{[^,]*,/{1e3f,/}' swing.comp");
    hal_compile("swing.comp");
    const outcome result = hal_run("loadrt swing");
    cr_assert_neq(result.status, 0);
    assert_contains(result.err, "swing: the self-test failed");
}

Test(hosts_linuxcnc, the_example_drives_the_real_adaptive_feed) {
    simulate_cuts();
    train_mill("mill", BY_POSITION, "{kind: linear}");
    hal_compile(source_file("infer/hosts/linuxcnc/force_limit.comp"));
    shell_ok("sed -n '1p; 2001,4000p' b.csv >part.csv");
    const hal_trace trace = hal_stream(
        (hal_job){.thread = "loadrt trivkins\nloadrt tpmod\nloadrt homemod\n"
                            "loadrt motmod servo_period_nsec=1000000 num_joints=3",
                  .setup = text_format("source %s\nsets machine-is-enabled 1",
                                       source_file("infer/hosts/linuxcnc/force_limit.hal")),
                  .inputs = "f:x-current f:x-pos-fb f:y-current f:y-pos-fb",
                  .rows = rows_of("part.csv", "iq_x pos_x iq_y pos_y"),
                  .outputs = "f:force-limited-feed b:force-valid"});
    /* The recording does not answer to the feed, so its force stays over the limit. */
    const double *feed = hal_signal(trace, "force-limited-feed");
    assert_near(feed[0], 0.25, 0);
    assert_near(feed[trace.row_count - 1], 0.1, 0);
    cr_assert(hal_signal(trace, "force-valid")[trace.row_count - 1]);
}
