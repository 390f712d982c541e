/* The observer, on an axis known in closed form, and on the simulator. */
#include "fit/kalman/filter.h"
#include "support/cuts.h"

SUITE(fit_kalman);

typedef struct {
    double load;   /* N: the size of the cutting force */
    double sense;  /* -1 where the velocity counts against the current */
    double rest_s; /* before it moves */
} stroke;

/* 500 N/A, 80 kg, 300 N s/m, 40 N of Coulomb friction and an offset of 25 N. */
static void write_axis(const char *name, stroke cut) {
    buffer text = {0};
    buffer_print(&text, "t [s],iq [A],x [mm],F [N]\n");
    for (int r = 0; r < 5000; r++) {
        const double t = fmax(r / 1000.0 - cut.rest_s, 0);
        const double x = 0.02 * (cos(3 * t) - cos(7 * t) * 9 / 49);
        const double v = 0.02 * (-3 * sin(3 * t) + sin(7 * t) * 9 / 7);
        const double a = 0.02 * 9 * (cos(7 * t) - cos(3 * t));
        const double force = cut.load * (sin(11 * t) + 0.3 * sin(29 * t));
        const double friction = 300 * v + 40 * ((v > 0) - (v < 0));
        buffer_print(&text, "%.3f,%.8f,%.10f,%.5f\n", r / 1000.0,
                     (force + 80 * a + friction + 25) / 500, 1000 * cut.sense * x, force);
    }
    write_text(name, text.bytes);
}

static const char *axis_config(const char *files, const char *keys) {
    return write_text("c.yaml", text_format("%s\naxes: {x: {current: iq, position: x}}\n"
                                            "outputs: [F]\nmodel: {kind: kalman, %s}\n",
                                            files, keys));
}

static json_t *train_axis(const char *files, const char *keys) {
    return json_at(shell_json("kerf train %s -o c.kerf --json", axis_config(files, keys)),
                   "figures/axes/0");
}

static void assert_is_the_axis(json_t *found) {
    assert_near(number_at(found, "force_constant"), 500, 2);
    assert_near(number_at(found, "mass"), 80, 2);
    assert_near(number_at(found, "viscous"), 300, 6);
    assert_near(number_at(found, "coulomb"), 40, 0.4);
    assert_near(number_at(found, "offset"), 25, 0.2);
}

/* Of `kerf run` on a file of write_axis(). */
static double rms_error(const char *file, size_t first_row) {
    size_t count = 0;
    const double *measured = csv_column(read_text(file), 3, &count);
    const char *out = shell_ok("kerf run c.kerf %s", file);
    size_t column = 0;
    for (const char *letter = out; *letter != 'F'; letter++) {
        column += *letter == ',';
    }
    const double *estimated = csv_column(out, column, &count);
    double squares = 0;
    for (size_t r = first_row; r < count; r++) {
        squares += pow(estimated[r] - measured[r], 2);
    }
    return sqrt(squares / (double)(count - first_row));
}

Test(fit_kalman, identifies_an_axis_in_si_units_whichever_way_it_counts) {
    for (int sense = -1; sense <= 1; sense += 2) {
        write_axis("a.csv", (stroke){100, sense, 0.2});
        write_axis("b.csv", (stroke){-250, sense, 0.5});
        json_t *found = train_axis("train: a.csv", "");
        assert_is_the_axis(found);
        cr_assert_str_eq(json_string_value(json_at(found, "units/mass")), "kg");
        cr_assert_lt(rms_error("b.csv", 100), 4); /* of 185 N */
    }
}

Test(fit_kalman, needs_no_dynamometer_given_the_force_constant) {
    write_axis("air.csv", (stroke){0, 1, 0.2});
    write_axis("b.csv", (stroke){100, 1, 0.2});
    assert_is_the_axis(train_axis("air: air.csv", "force_constant: 500"));
    /* At 70 Hz it lags by 5 to 6 ms, and the force changes by 990 N/s RMS. */
    cr_assert_lt(rms_error("b.csv", 100), 7); /* of 74 N */
    axis_config("air: air.csv", "");
    assert_refused("kerf train c.yaml -o d.kerf", "needs axis x's `force_constant`");
}

static double flagged_in_cut(const char *keys) {
    train_axis("air: air.csv\ncolumns: {F: {unit: N}}", keys);
    size_t count = 0;
    const double *flags = csv_column(shell_ok("kerf run c.kerf b.csv"), 3, &count);
    double flagged = 0;
    for (size_t r = 0; r < count; r++) {
        flagged += ((unsigned)flags[r] & KERF_OUT_OF_RANGE) != 0;
    }
    return flagged / (double)count;
}

Test(fit_kalman, from_air_cuts_alone_the_current_of_a_cut_is_in_range) {
    write_axis("air.csv", (stroke){0, 1, 0.2});
    write_axis("b.csv", (stroke){600, 1, 0.2});
    assert_near(flagged_in_cut("force_constant: 500"), 0, 0);
    cr_assert_gt(flagged_in_cut("force_constant: 500, max_current: 1"), 0.1);
    assert_near(number_at(shell_json("kerf inspect c.kerf --json"), "outputs/0/high"), 550, 1);
}

Test(fit_kalman, keeps_what_the_config_gives) {
    write_axis("a.csv", (stroke){100, 1, 0.2});
    json_t *found = train_axis("train: a.csv", "mass: {x: 70}, presliding: 1e-6, bandwidth: 90");
    cr_assert_eq(number_at(found, "mass"), 70);
    cr_assert_eq(number_at(found, "presliding"), 1e-6);
    cr_assert_eq(number_at(found, "bandwidth"), 90);
    assert_near(number_at(found, "force_constant"), 500, 5);
}

Test(fit_kalman, a_profile_follows_the_same_path_after_a_longer_rest) {
    write_axis("air.csv", (stroke){0, 1, 0.2});
    write_axis("b.csv", (stroke){100, 1, 0.7});
    train_axis("air: air.csv", "force_constant: 500, friction: profile, bandwidth: 200");
    cr_assert_lt(rms_error("b.csv", 1000), 3); /* once its clock runs; friction is over 40 N */
}

Test(fit_kalman, says_what_is_wrong_with_a_config) {
    static const char *const cases[][2] = {
        {"friction: profile", "needs an air cut"}, {"servo: full", "add `command: COLUMN`"},
        {"mass: -1", "mass cannot be -1"},         {"mass: {y: 1}", "\"y\""},
        {"bandwidth: 900", "to 500 Hz"},           {"position_gain: 30", "needs `servo: full`"}};
    write_axis("a.csv", (stroke){100, 1, 0.2});
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        axis_config("train: a.csv", cases[i][0]);
        assert_refused("kerf train c.yaml -o c.kerf", cases[i][1]);
    }
}

/* A random walk seen through noise of the same variance has the gain 1 / the golden ratio. */
Test(fit_kalman, the_steady_gain_matches_the_closed_form) {
    const plant walk = {1, 1, .drift = {1}, .measurements = {{.variance = 1}}, 1};
    const double *parameters = filter_design(&walk).parameters;
    assert_near(1 - parameters[0], (sqrt(5) - 1) / 2, 1e-9);
    assert_near(parameters[2], 1, 1e-9);
}

static json_t *train_simulated(const char *model) {
    write_text("c.yaml", text_format("train: a.csv\naxes:\n"
                                     "  y: {current: iq_y, velocity: v_y, command: cmd_y}\n"
                                     "outputs: [F_y]\nmodel: %s\n",
                                     model));
    return shell_json("kerf train c.yaml -o c.kerf --json");
}

/* The true figures are in the machine's file; its screw turns 523.6 rad a metre. */
Test(fit_kalman, finds_the_simulated_servo_and_alone_asks_for_the_command) {
    shell_ok("kerf simulate %s --cut B -o a.csv", source_file("configs/machines/horizontal.yaml"));
    json_t *found = json_at(train_simulated("{kind: kalman, servo: full}"), "figures/axes/0");
    assert_near(number_at(found, "force_constant"), 5.53 * 523.6, 300);
    assert_near(number_at(found, "mass"), 500 + 0.006 * 523.6 * 523.6, 200);
    assert_near(number_at(found, "position_gain"), 33.7, 3);
    assert_near(number_at(found, "velocity_gain"), 0.395 * 523.6, 10);
    assert_near(number_at(found, "integral_time"), 0.0226, 0.005);
    assert_near(number_at(found, "current_bandwidth"), 55, 5);
    assert_contains(shell_ok("kerf inspect c.kerf"), "cmd_y_rate");
    train_simulated("{kind: kalman}");
    cr_assert_null(strstr(shell_ok("kerf inspect c.kerf"), "cmd_y_rate"));
}

Test(fit_kalman, the_full_servo_reads_the_load_of_a_simulated_cut_as_the_rigid_axis_does) {
    shell_ok("kerf simulate %s --cut B -o a.csv", source_file("configs/machines/horizontal.yaml"));
    train_simulated("{kind: kalman, equalise: false, bandwidth: 60}");
    const double rigid =
        number_at(shell_json("kerf eval c.kerf a.csv --json"), "outputs/0/overall/rmse");
    train_simulated("{kind: kalman, equalise: false, bandwidth: 60, servo: full}");
    assert_near(number_at(shell_json("kerf eval c.kerf a.csv --json"), "outputs/0/overall/rmse"),
                rigid, rigid / 10);
}
