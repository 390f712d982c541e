#include "base/random.h"
#include "kerf.h"
#include "support/support.h"

#include <stdlib.h>

SUITE(fit_calibration);

#define DATA_SHEET                                                                                 \
    "inputs: [i, v]\noutputs: [F]\nmodel: {kind: torque-balance, current: i, feed: v, "            \
    "torque_constant: 2, pitch: 10, preload: 0.1, max_current: 12, "

typedef struct {
    double force;
    double band;
    unsigned flags;
} answer;

static json_t *train_example(const char *name) {
    return shell_json("kerf train '%s/%s.yaml' -o n.kerf --json", source_file("configs"), name);
}

static json_t *train_text(const char *config) {
    return shell_json("kerf train %s -o n.kerf --json", write_text("c.yaml", config));
}

/* The last three cells of each row that `kerf run` prints. */
static answer *run_file(const char *path) {
    answer *rows = NULL;
    size_t count = 0;
    char *at = strchr(shell_ok("kerf run n.kerf '%s' | rev | cut -d, -f1-3 | rev", path), '\n');
    while (at[1]) {
        answer row = {.force = strtod(at + 1, &at)};
        row.band = strtod(at + 1, &at);
        row.flags = (unsigned)strtoul(at + 1, &at, 10);
        APPEND(rows, count) = row;
    }
    return rows;
}

static answer *run_text(const char *table) {
    return run_file(write_text("new.csv", table));
}

Test(fit_calibration, the_papers_calculated_column_is_reproduced) {
    static const double printed[] = {225.4463, 230.7811, 289.4638, 92.07644, 332.1422, 380.1553,
                                     390.8249, 92.07644, 209.4419, 326.8074, 337.477,  332.1422,
                                     294.7986, 156.094,  481.5164, 342.8117};
    train_example("torque-balance");
    const answer *rows = run_file(source_file("datasets/face-milling.csv"));
    for (size_t i = 0; i < COUNT_OF(printed); i++) {
        assert_near(rows[i].force, printed[i], 0.01);
    }
}

Test(fit_calibration, a_fitted_line_beats_the_paper_on_cuts_left_out) {
    json_t *ranked = shell_json("kerf bench '%s' --only torque-balance --json",
                                source_file("configs/face-milling.yaml"));
    assert_near(number_at(ranked, "held_out/folds"), 16, 0);
    assert_near(number_at(ranked, "ranking/0/outputs/0/overall/rmse"), 12.78, 0.01);
}

Test(fit_calibration, data_sheets_and_air_moves_need_no_force) {
    /* 0.5 A of Coulomb friction, 1 mA for each mm/min, and 0.2 A of weight. */
    write_text("air.csv", "i [mA],v [m/min]\n800,0.1\n1100,0.4\n-400,-0.1\n-600,-0.3\n");
    train_text("air: [air.csv]\n" DATA_SHEET "efficiency: 0.9}\n");
    const answer *rows = run_text("i [mA],v [m/min]\n9000,0.2\n-3000,-0.2\n200,0\n");
    const double screw = 2 * M_PI * 0.9 / 0.01;
    assert_near(rows[0].force, (2 * (9 - 0.9) - 0.1) * screw, 0.05);
    assert_near(rows[0].band, 0.1 * rows[0].force, 0.05);
    assert_near(rows[1].force, (2 * (-3 + 0.5) + 0.1) * screw, 0.05);
    cr_assert_eq(rows[0].flags, 0);
    cr_assert_eq(rows[2].flags, KERF_AT_REST);
}

Test(fit_calibration, each_direction_has_its_line_and_rest_is_flagged) {
    json_t *trained = train_example("feed-current");
    assert_near(number_at(trained, "figures/weight"), 3200, 100);
    assert_near(number_at(trained, "figures/friction"), 600, 100);
    const answer *rows = run_text("i_x_rise,v_x,i_x_air\n3,100,19\n-3,-100,13\n0,0,16\n");
    assert_near(rows[0].force, 600, 20);
    assert_near(rows[1].force, 600, 20);
    cr_assert_eq(rows[0].flags | rows[1].flags, 0);
    cr_assert_eq(rows[2].flags, KERF_AT_REST);
}

Test(fit_calibration, a_cut_at_rest_moves_neither_line_nor_band) {
    write_text("t.csv", "r,v,F\n1,100,101\n2,100,199\n3,100,299\n4,100,401\n0,0,700\n");
    json_t *trained = train_text("train: [t.csv]\ninputs: [r, v]\noutputs: [F]\n"
                                 "model: {kind: feed-current, rise: r, velocity: v}");
    assert_near(number_at(trained, "figures/forward/slope"), 100, 1e-6);
    cr_assert_lt(run_text("r,v\n2.5,100\n")->band, 5);
}

static double true_torque(double rpm, double rise) {
    return rpm < 1500 ? 4 * pow(rise, 0.8) : 3 * exp2(-rpm / 2000) * pow(rise, 0.7 + rpm / 1e4);
}

Test(fit_calibration, the_spindles_power_law_and_base_speed_are_found) {
    buffer table = {0};
    buffer_print(&table, "r [A],n [rpm],d [in],F [kN]\n");
    for (int rpm = 800; rpm <= 2400; rpm += 200) {
        for (int rise = 1; rise < 9; rise += 2) {
            buffer_print(&table, "%d,%d,2,%.9g\n", rise, rpm, true_torque(rpm, rise) / 25.4);
        }
    }
    write_text("t.csv", table.bytes);
    json_t *trained = train_text("train: [t.csv]\ninputs: [r, n, d]\noutputs: [F]\n"
                                 "model: {kind: spindle-current, rise: r, speed: n, diameter: d}");
    assert_near(number_at(trained, "figures/base_speed"), 1500, 1);
    cr_assert_eq(json_array_size(json_at(trained, "figures/sides/0/b")), 1);
    cr_assert_eq(json_array_size(json_at(trained, "figures/sides/1/b")), 2);
    const answer *rows = run_text("r,n,d\n4,900,2\n6,2100,1\n0,900,2\n-2,2100,2\n4,0,2\n");
    assert_near(rows[0].force, true_torque(900, 4) / 25.4, 1e-4);
    assert_near(rows[1].force, true_torque(2100, 6) / 12.7, 1e-4);
    assert_near(rows[2].force, 0, 0);
    assert_near(rows[3].force, 0, 0);
    cr_assert(rows[4].flags & KERF_AT_REST);
}

/* m scatters by 2.5 %, the load by 0.3 and the diameter by 0.5 mm, as standard deviations. */
static const char *write_loads(const char *name, uint64_t seed, double *forces, size_t count) {
    generator random = {seed};
    buffer table = {0};
    buffer_print(&table, "L,n,d,F\n");
    for (size_t i = 0; i < count; i++) {
        const double rpm = random_uniform(&random, 200, 2000);
        const double diameter = random_uniform(&random, 30, 120);
        const double m = 5000 * fmin(1, pow(rpm / 670, -0.9));
        forces[i] = random_uniform(&random, 300, 1500);
        double load = forces[i] * diameter / m * (1 + 0.025 * random_normal(&random));
        load += 0.3 * random_normal(&random);
        buffer_print(&table, "%g,%g,%g,%g\n", load, rpm, diameter + 0.5 * random_normal(&random),
                     forces[i]);
    }
    return write_text(name, table.bytes);
}

Test(fit_calibration, the_load_meters_break_is_found_and_its_band_covers) {
    enum { SEEDS = 8, CUTS = 143, NEW_CUTS = 500 };
    double forces[NEW_CUTS];
    double covered = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        write_loads("t.csv", seed, forces, CUTS);
        json_t *trained = train_text("train: [t.csv]\ninputs: [L, n, d]\noutputs: [F]\n"
                                     "model: {kind: spindle-load, load: L, speed: n, diameter: d,\n"
                                     "  load_uncertainty: 0.6, diameter_uncertainty: 1}");
        assert_near(number_at(trained, "figures/m"), 5000, 150);
        assert_near(number_at(trained, "figures/break_speed"), 670, 40);
        assert_near(number_at(trained, "figures/exponent"), -0.9, 0.05);
        const answer *rows = run_file(write_loads("new.csv", SEEDS + seed, forces, NEW_CUTS));
        for (size_t i = 0; i < NEW_CUTS; i++) {
            covered += fabs(rows[i].force - forces[i]) <= rows[i].band;
        }
    }
    assert_near(covered / (SEEDS * NEW_CUTS), 0.95, 0.02);
}

Test(fit_calibration, the_spindle_examples_train) {
    assert_near(number_at(train_example("spindle-current"), "figures/sides/0/b/0"), 0.8, 0.05);
    assert_near(number_at(train_example("spindle-load"), "figures/break_speed"), 670, 50);
}

Test(fit_calibration, mistakes_are_named) {
    static const char *const cases[][2] = {
        {DATA_SHEET "efficiency: 90}", "a share of at most 1"},
        {DATA_SHEET "efficiency: 0.9}", "the idle current is unknown"},
        {"inputs: [i]\noutputs: [F]\nmodel: {kind: torque-balance, current: iq}",
         "not among the `inputs`"},
        {"inputs: [i, v]\noutputs: [F]\nmodel: {kind: torque-balance, current: v, feed: i}",
         "i is in A, which cannot be converted to mm/min"},
        {"inputs: [i, v]\noutputs: [F]\nmodel: {kind: feed-current, rise: i, velocity: v}",
         "moving backward needs at least 3 cuts"}};
    write_text("t.csv", "i [A],v [mm/min],F [N]\n1,100,90\n2,200,210\n3,150,300\n2,-100,190\n");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text("c.yaml", text_format("train: [t.csv]\n%s\n", cases[i][0]));
        assert_refused("kerf train c.yaml -o n.kerf", cases[i][1]);
    }
}
