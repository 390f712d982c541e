/* Recordings are made from known levels, so every mean has a closed form. */
#include "base/random.h"
#include "support/support.h"

SUITE(cuts_command);

enum { RATE_HZ = 500 };

/* Everything moves in a straight line from the part before, over `ramp_s`, and then holds. */
typedef struct {
    double ramp_s;
    double hold_s;
    double rpm;
    double feedrate;
    double load; /* the force in kN */
} part;

typedef struct {
    double feed_gain; /* A for each kN */
    double ripple;    /* at two teeth a turn, as a share of the load */
    double noise;     /* A */
    uint64_t seed;
    bool has_no_force;
} drive;

static double spindle_air(double rpm) {
    return 2 + rpm / 1000;
}

static void record(const char *path, drive of, const part *parts, size_t count) {
    generator random = {of.seed};
    buffer text = {0};
    buffer_print(&text, "t [s],i_s [A],iu [A],iv [A],rpm,iq_x [A],v_x [mm/min],%s [N]\n",
                 of.has_no_force ? "other" : "F_c");
    size_t row = 0;
    for (size_t p = 0; p < count; p++) {
        const part from = parts[p ? p - 1 : 0];
        const part to = parts[p];
        for (size_t k = 0; (double)k < (to.ramp_s + to.hold_s) * RATE_HZ; k++) {
            const double t = (double)row++ / RATE_HZ;
            const double share = fmin(1, (double)(k + 1) / (to.ramp_s * RATE_HZ));
            const double rpm = from.rpm + share * (to.rpm - from.rpm);
            const double feedrate = from.feedrate + share * (to.feedrate - from.feedrate);
            const double load = (from.load + share * (to.load - from.load)) *
                                (1 + of.ripple * sin(2 * M_PI * t * rpm / 30));
            const double run_up = share < 1 ? (to.rpm - from.rpm) / to.ramp_s / 200 : 0;
            const double spindle =
                spindle_air(rpm) + run_up + 4 * load + of.noise * random_normal(&random);
            const double feed = 3 * tanh(feedrate / 10) + feedrate / 2000 + of.feed_gain * load +
                                of.noise * random_normal(&random);
            buffer_print(
                &text, "%g,%g,%g,%g,%g,%g,%g,%g\n", t, spindle, M_SQRT2 * spindle * cos(190 * t),
                M_SQRT2 * spindle * cos(190 * t - 2 * M_PI / 3), rpm + random_normal(&random), feed,
                feedrate + random_normal(&random), 1000 * load);
        }
    }
    write_text(path, text.bytes);
}

/* In steady cutting from 3.3 to 5.3 s and from 9.6 to 11.6 s. */
static const part two_cuts[] = {
    {0, 0.5, 0, 0, 0},         {1, 0.5, 800, 0, 0},      {0.05, 0.95, 800, 200, 0},
    {0.3, 2, 800, 200, 0.5},   {0.3, 0.6, 800, 200, 0},  {0.1, 0.9, 800, -8000, 0},
    {0.1, 0, 800, 0, 0},       {1, 0, 1500, 0, 0},       {0.05, 0.95, 1500, 300, 0},
    {0.3, 2, 1500, 300, 1.25}, {0.3, 0.6, 1500, 300, 0}, {0.1, 0.3, 1500, 0, 0}};

static const drive quiet = {.feed_gain = 2, .noise = 0.05};
static const char *const lathe = "train: a.csv\ninputs: [i_s, rpm, iq_x, v_x]\noutputs: [F_c]\n";
static const char *const mill = "train: a.csv\naxes: {x: {current: iq_x, velocity: v_x}}\n";

static json_t *cuts_of(const char *config, size_t expected) {
    write_text("c.yaml", config);
    json_t *found = shell_json("kerf cuts c.yaml --json");
    cr_assert_eq(json_array_size(json_at(found, "cuts")), expected, "%s", json_to_text(found));
    return found;
}

static void assert_within(json_t *found, size_t cut, double start_s, double end_s) {
    const double start = number_at(found, text_format("cuts/%zu/start", cut));
    const double end = number_at(found, text_format("cuts/%zu/end", cut));
    cr_assert(start > start_s - 0.1 && end < end_s + 0.1 && end - start > 0.5 * (end_s - start_s),
              "%g to %g s", start, end);
}

Test(cuts_command, leaves_out_run_up_entry_exit_and_rapids) {
    record("a.csv", quiet, two_cuts, COUNT_OF(two_cuts));
    json_t *found = cuts_of(text_format("%scuts: {depth: 2, feed: 0.25, diameter: 50}", lathe), 2);
    assert_within(found, 0, 3.3, 5.3);
    assert_within(found, 1, 9.6, 11.6);
    assert_near(number_at(found, "cuts/0/i_s_air"), spindle_air(800), 0.02);
    assert_near(number_at(found, "cuts/1/i_s_air"), spindle_air(1500), 0.02);
    assert_near(number_at(found, "cuts/1/i_s_rise"), 5, 0.02);
    assert_near(number_at(found, "cuts/0/iq_x_rise"), 1, 0.02);
    assert_near(number_at(found, "cuts/1/force"), 1250, 1);
    assert_near(number_at(found, "cuts/0/speed"), 125.66, 0.1);
    const outcome plain = shell("kerf cuts c.yaml");
    assert_contains(plain.out, "file,cut,start [s],end [s],i_s [A],i_s_air [A],i_s_rise [A],rpm,");
    assert_contains(plain.out, "depth [mm],feed [mm/rev],diameter [mm],speed [m/min],F_c [N]");
    assert_contains(plain.err, "the speeds change");
    assert_contains(plain.err, "a rapid");
}

Test(cuts_command, needs_only_a_spindle_and_takes_its_phases) {
    record("a.csv", quiet, two_cuts, COUNT_OF(two_cuts));
    const char *config = "train: a.csv\ncolumns: {amps: %s}\ninputs: [amps, rpm]\ncuts: {%s}";
    json_t *rms = cuts_of(text_format(config, "{rms: [iu, iv]}", ""), 2);
    assert_near(number_at(rms, "cuts/1/amps_rise"), 5, 0.02);
    json_t *range = cuts_of(text_format(config, "{range: iu, window: 0.4}", ""), 2);
    assert_near(number_at(range, "cuts/1/amps_rise"), 2 * M_SQRT2 * 5, 0.2);
    assert_within(range, 1, 9.6, 11.6);
}

Test(cuts_command, denoising_takes_the_noise_out_of_a_range) {
    record("a.csv", (drive){.feed_gain = 2, .noise = 0.2}, two_cuts, COUNT_OF(two_cuts));
    const char *config =
        "train: a.csv\ncolumns: {i: {range: iq_x, window: 0.1}}\ninputs: [i_s, i, rpm]\ncuts: {%s}";
    cr_assert_gt(number_at(cuts_of(text_format(config, ""), 2), "cuts/0/i"), 0.7);
    cr_assert_lt(number_at(cuts_of(text_format(config, "denoise: 6"), 2), "cuts/0/i"), 0.2);
}

Test(cuts_command, finds_milling_cuts_under_ripple_whether_the_current_rises_or_falls) {
    generator random = {7};
    for (uint64_t seed = 0; seed < 24; seed++) {
        const double rpm = random_uniform(&random, 450, 3000);
        const double feedrate = random_uniform(&random, 100, 900) * (seed % 4 < 2 ? 1 : -1);
        const double entry_s = random_uniform(&random, 0.05, 2.5);
        const double load = random_uniform(&random, 0.3, 1);
        const drive of = {seed % 2 ? 2 : -2, 1, random_uniform(&random, 0.01, 0.15), seed, false};
        const part parts[] = {{0, 0.3, rpm, 0, 0},
                              {0.1, 1.1, rpm, feedrate, 0},
                              {entry_s, 4, rpm, feedrate, load},
                              {entry_s, 1, rpm, feedrate, 0}};
        record("a.csv", of, parts, COUNT_OF(parts));
        json_t *found = cuts_of(mill, 1);
        assert_within(found, 0, 1.4 + entry_s, 5.6 + entry_s);
        assert_near(number_at(found, "cuts/0/iq_x_rise"), of.feed_gain * load, 0.04);
    }
}

Test(cuts_command, takes_no_exit_for_a_cut) {
    const part no_lead[] = {{0, 1, 900, 0, 0}, {0.05, 3, 900, 300, 1}, {0.3, 2, 900, 300, 0}};
    record("a.csv", (drive){2, .ripple = 1, .noise = 0.05}, no_lead, COUNT_OF(no_lead));
    write_text("c.yaml", mill);
    assert_refused("kerf cuts c.yaml", "a cut with no air cutting before it");
}

Test(cuts_command, finds_a_simulated_mill_s_cut_whose_force_is_square_to_the_feed) {
    const char *machine = read_text(source_file("configs/machines/horizontal.yaml"));
    write_text("m.yaml",
               text_format("%s  square: {line: [[0, 0], [-15, 0]], feed: 100, depth: 0.5, "
                           "width: 5, spindle_speed: 400}\n",
                           machine));
    shell_ok("kerf simulate m.yaml --cut square -o a.csv");
    json_t *found = cuts_of("train: a.csv\naxes: {x: {current: iq_x, velocity: v_x}, "
                            "y: {current: iq_y, velocity: v_y}}",
                            1);
    assert_within(found, 0, 2.1, 11.1); /* 15 mm of material after 3 mm of air */
}

Test(cuts_command, gives_each_step_of_a_shaft_its_row) {
    const part steps[] = {{0, 1, 900, 150, 0},
                          {0.2, 2, 900, 150, 0.2},
                          {0.2, 2, 900, 150, 0.4},
                          {0.2, 2, 900, 150, 0.6},
                          {0.2, 1, 900, 150, 0}};
    record("a.csv", quiet, steps, COUNT_OF(steps));
    json_t *found = cuts_of(lathe, 3);
    for (size_t i = 0; i < 3; i++) {
        assert_near(number_at(found, text_format("cuts/%zu/i_s_rise", i)), 4 * steps[i + 1].load,
                    0.02);
    }
}

Test(cuts_command, a_lone_spike_neither_splits_a_cut_nor_shifts_its_means) {
    record("clean.csv", (drive){2, .ripple = 0.5, .noise = 0.05}, two_cuts, COUNT_OF(two_cuts));
    shell_ok("cp clean.csv a.csv");
    json_t *clean = cuts_of(lathe, 2);
    cr_assert_null(strstr(shell("kerf cuts c.yaml").err, "spike"));
    /* In the air before the first cut, in that cut, and in the second one's speed. */
    shell_ok("awk -F, -v OFS=, 'NR == 1300 {$2 = -50} NR == 2100 {$2 = 900} NR == 5300 {$5 = 0} 1' "
             "clean.csv >a.csv");
    json_t *found = cuts_of(lathe, 2);
    assert_contains(shell("kerf cuts c.yaml").err, "took 2 one-sample spikes out of \"i_s\"");
    const char *const figures[] = {"cuts/0/i_s_air", "cuts/0/i_s", "cuts/0/end", "cuts/1/rpm"};
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        assert_near(number_at(found, figures[i]), number_at(clean, figures[i]), 0.03);
    }
}

/* An idle load of 8 that drifts, and steps at 5 s; cuts from 2 to 5 s and from 8 to 11 s. */
static void record_drift(double per_second, double step, double first_rise) {
    generator random = {1};
    buffer text = {0};
    buffer_print(&text, "t [s],load,n [rpm],feed [mm/min],F_c [N]\n");
    for (size_t row = 0; row < (size_t)14 * RATE_HZ; row++) {
        const double t = (double)row / RATE_HZ;
        const double rise = first_rise * (t > 2 && t < 5) + 20 * (t > 8 && t < 11);
        const double idle = 8 + per_second * t + step * (t >= 5);
        buffer_print(&text, "%g,%g,1000,-200,%g\n", t, idle + rise + 0.2 * random_normal(&random),
                     50 * rise);
    }
    write_text("a.csv", text.bytes);
}

static const char *const meter = "train: a.csv\ninputs: [load, n]\ncuts: {spindle: load%s}";

Test(cuts_command, follows_an_idle_load_that_drifts_or_steps) {
    const double cases[][2] = {{-0.15, 0}, {-0.1, 0}, {-0.05, 0}, {-0.04, 0}, {0.03, 0},
                               {0.05, 0},  {0.1, 0},  {0, -0.5},  {0, 0.5}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const double slope = cases[i][0];
        record_drift(slope, cases[i][1], 10);
        json_t *found = cuts_of(text_format(meter, ""), 2);
        assert_within(found, 0, 2, 5);
        assert_within(found, 1, 8, 11);
        const double allowed = 0.03 + fabs(slope);
        assert_near(number_at(found, "cuts/0/load_air"), 8 + slope, allowed);
        assert_near(number_at(found, "cuts/1/load_air"), 8 + 7 * slope + cases[i][1], allowed);
    }
}

Test(cuts_command, names_a_step_taken_as_drift_and_keeps_it_when_asked) {
    record_drift(0, 0, 0.6);
    cuts_of(text_format(meter, ""), 1);
    assert_contains(shell("kerf cuts c.yaml").err, "lower `least_rise`");
    assert_near(number_at(cuts_of(text_format(meter, ", least_rise: 1"), 2), "cuts/0/load_rise"),
                0.6, 0.03);
}

Test(cuts_command, gives_a_feedrate_as_feed_in_a_revolution) {
    record_drift(0, 0, 10);
    json_t *found = cuts_of(
        "train: a.csv\ninputs: [load, n, feed]\noutputs: [F_c]\ncuts: {depth: 1, diameter: 50}", 2);
    assert_near(number_at(found, "cuts/0/feed"), 0.2, 1e-6);
    assert_near(number_at(found, "cuts/0/feed_rate"), -200, 1e-3);
    assert_contains(shell_ok("kerf cuts c.yaml"), "feed [mm/rev]");
    record("a.csv", quiet, two_cuts, COUNT_OF(two_cuts));
    found = cuts_of(text_format("%scuts: {feed: v_x}", lathe), 2);
    assert_near(number_at(found, "cuts/0/feed"), 200.0 / 800, 1e-3);
}

Test(cuts_command, takes_no_slow_run_up_for_air) {
    const part slow[] = {
        {0, 0.1, 0, 150, 0}, {15, 1, 3000, 150, 0}, {0.2, 2, 3000, 150, 1}, {0.2, 1, 3000, 150, 0}};
    record("a.csv", quiet, slow, COUNT_OF(slow));
    json_t *found = cuts_of("train: a.csv\ninputs: [i_s, rpm]", 1);
    assert_near(number_at(found, "cuts/0/i_s_air"), spindle_air(3000), 0.02);
}

Test(cuts_command, says_why_it_finds_no_cut) {
    const part starts_in_a_cut[] = {{0, 2, 900, 150, 1}, {0.2, 2, 900, 150, 0}};
    record("a.csv", quiet, starts_in_a_cut, 2);
    write_text("c.yaml", lathe);
    assert_refused("kerf cuts c.yaml", "a cut with no air cutting before it");
    cr_assert_null(strstr(shell("kerf cuts c.yaml").err, "no current changes"));
    write_text("c.yaml", mill);
    assert_refused("kerf cuts c.yaml", "a cut with no air cutting before it");
    record("a.csv", quiet, &(part){0, 20, 900, 150, 0}, 1);
    assert_refused("kerf cuts c.yaml", "no current changes");
    const part brief[] = {{0, 2, 900, 150, 0}, {0.05, 0.1, 900, 150, 1}, {0.05, 2, 900, 150, 0}};
    record("a.csv", quiet, brief, 3);
    assert_refused("kerf cuts c.yaml", "do not settle");
}

Test(cuts_command, picks_recordings_and_does_without_forces) {
    record("a.csv", quiet, two_cuts, COUNT_OF(two_cuts));
    record("b.csv", (drive){2, .noise = 0.05, .has_no_force = true}, two_cuts, 6);
    json_t *found = cuts_of(text_format("%stest: b.csv", lathe), 3);
    cr_assert(json_is_null(json_at(found, "cuts/2/F_c")));
    assert_contains(shell_ok("kerf cuts c.yaml --only test"), "v_x [mm/min]\nb.csv,1,");
    cr_assert_null(strstr(shell_ok("kerf cuts c.yaml --only train"), "b.csv"));
    cr_assert_eq(shell("kerf cuts c.yaml --only air").status, 2);
    write_text("c.yaml", mill);
    assert_refused("kerf train c.yaml -o n.kerf", "outputs");
}

Test(cuts_command, refuses_bad_settings) {
    record("a.csv", quiet, two_cuts, 5);
    const char *const cases[][2] = {{"currents: [i_z]", "c.yaml:4: \"i_z\" is not under"},
                                    {"windw: 1", "did you mean \"window\""},
                                    {"depth: -1", "c.yaml:4"},
                                    {"diameter: i_s", "cannot be converted to mm"},
                                    {"currents: [rpm], speeds: [rpm]", "listed twice"},
                                    {"force: F_f", "not under `outputs`"},
                                    {"window: 1e30", "found no cut"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text("c.yaml", text_format("%scuts: {%s}", lathe, cases[i][0]));
        assert_refused("kerf cuts c.yaml", cases[i][1]);
    }
}
