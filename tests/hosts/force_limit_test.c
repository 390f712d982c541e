#include "support/hal.h"

SUITE(hosts_force_limit);

/* A cut whose force is `load` times the feed, and a limit of 400 N.
 * Each row holds: enable valid load band limit. */
static hal_trace cut(const char *rows) {
    hal_compile(source_file("infer/hosts/linuxcnc/force_limit.comp"));
    const hal_trace trace = hal_stream((hal_job){
        .thread = hal_thread(1000000),
        .setup = "loadrt mult2\nloadrt force_limit names=f\n"
                 "addf mult2.0 servo-thread\naddf f servo-thread\n"
                 "net load mult2.0.in0\nnet feed f.feed mult2.0.in1\n"
                 "net force mult2.0.out f.force-1\nnet band f.band-1\nnet limit f.limit\n"
                 "net enable f.enable\nnet valid f.valid\nnet limiting f.limiting\n"
                 "net overloaded f.overloaded\nnet rate-limited f.rate-limited\n"
                 "net no-estimate f.no-estimate\nnet bad-setting f.bad-setting",
        .inputs = "b:enable b:valid f:load f:band f:limit",
        .rows = rows,
        .outputs = "f:feed b:limiting b:overloaded b:rate-limited b:no-estimate b:bad-setting"});
    const double *feed = hal_signal(trace, "feed");
    for (size_t r = 1; r < trace.row_count; r++) {
        cr_assert(feed[r] >= 0.1 && feed[r] <= 1, "row %zu: %g", r, feed[r]);
        cr_assert(feed[r] - feed[r - 1] < 0.000502 && feed[r - 1] - feed[r] < 0.005002, "%zu", r);
    }
    return trace;
}

/* Returns the index of the last row. */
static size_t hold(buffer *rows, size_t *count, size_t cycles, const char *row) {
    for (size_t r = 0; r < cycles; r++) {
        buffer_print(rows, "%s\n", row);
    }
    *count += cycles;
    return *count - 1;
}

Test(hosts_force_limit, holds_the_peaks_at_the_limit_and_says_what_bites) {
    buffer rows = {0};
    size_t count = 0;
    const size_t light = hold(&rows, &count, 1600, "1 1 100 0 400");
    size_t toothed = 0;
    for (int tooth = 0; tooth < 90; tooth++) {
        hold(&rows, &count, 5, "1 1 -800 0 400");
        toothed = hold(&rows, &count, 15, "1 1 0 0 400");
    }
    const size_t unsure = hold(&rows, &count, 1800, "1 1 -800 100 400");
    const size_t heavy = hold(&rows, &count, 700, "1 1 9000 0 400");
    const hal_trace trace = cut(rows.bytes);

    const double *feed = hal_signal(trace, "feed");
    assert_near(feed[light], 1, 0);
    assert_near(feed[toothed], 400.0 / 800, 0.005);
    assert_near(feed[unsure], (400.0 - 100) / 800, 0.005);
    assert_near(feed[heavy], 0.1, 0);
    const double *limiting = hal_signal(trace, "limiting");
    const double *overloaded = hal_signal(trace, "overloaded");
    const double *rate_limited = hal_signal(trace, "rate-limited");
    cr_assert(!limiting[light] && limiting[toothed]);
    cr_assert(!overloaded[unsure] && overloaded[heavy]);
    cr_assert(rate_limited[100] && !rate_limited[unsure]);
}

Test(hosts_force_limit, slows_without_an_estimate_or_a_limit_and_recovers) {
    static const struct {
        const char *row;
        const char *pin;
        double feed;
    } faults[] = {
        {"1 0 100 0 400", "no-estimate", 0.25},   {"1 1 nan 0 400", "no-estimate", 0.25},
        {"1 1 100 inf 400", "no-estimate", 0.25}, {"1 1 100 0 0", "bad-setting", 0.1},
        {"1 1 100 0 nan", "bad-setting", 0.1},    {"1 1 100 0 inf", "bad-setting", 0.1},
    };
    buffer rows = {0};
    size_t count = 0;
    size_t before[COUNT_OF(faults)];
    size_t after[COUNT_OF(faults)];
    for (size_t f = 0; f < COUNT_OF(faults); f++) {
        before[f] = hold(&rows, &count, 400, "1 1 100 0 400");
        after[f] = hold(&rows, &count, 80, faults[f].row);
    }
    const size_t blind = hold(&rows, &count, 100, "1 0 100 0 400");
    const size_t disabled = hold(&rows, &count, 200, "0 0 nan 0 0");
    const hal_trace trace = cut(rows.bytes);

    const double *feed = hal_signal(trace, "feed");
    for (size_t f = 0; f < COUNT_OF(faults); f++) {
        const double *pin = hal_signal(trace, faults[f].pin);
        cr_assert(!pin[before[f]] && pin[after[f]] && feed[before[f]] > 0.29, "%s", faults[f].row);
        assert_near(feed[after[f]], faults[f].feed, 0);
    }
    assert_near(feed[blind], 0.1, 0);
    assert_near(feed[disabled], 0.1 + 0.5 * 0.2, 1e-5);
    assert_contains(trace.messages, "force_limit: needs 0 < min-feed");
}
