#include "base/random.h"
#include "simulate/machine.h"
#include "support/support.h"

SUITE(simulate_cut);

typedef struct {
    mill_sample *samples;
    size_t count;
} trace;

static mill load(const char *machine, const char *cut) {
    return machine_mill(machine_read(source_file(text_format("configs/machines/%s.yaml", machine))),
                        cut, 1);
}

static void keep(void *context, const mill_sample *sample) {
    trace *kept = context;
    APPEND(kept->samples, kept->count) = *sample;
}

static trace run(const mill *cut) {
    trace kept = {0};
    mill_run(cut, keep, &kept);
    return kept;
}

/* Over 3 to 6 s: whole turns of either spindle, and clear of the entry and the exit. */
static axis_reading steady_mean(trace kept, size_t axis) {
    axis_reading mean = {0};
    for (size_t i = 3000; i < 6000; i++) {
        const axis_reading *reading = &kept.samples[i].axes[axis];
        mean.current += reading->current / 3000;
        mean.velocity += reading->velocity / 3000;
        mean.position += reading->position / 3000;
        mean.command += reading->command / 3000;
        mean.force += reading->force / 3000;
    }
    return mean;
}

Test(simulate_cut, a_line_in_air_draws_its_friction_and_lags_by_speed_over_gain) {
    mill cut = load("horizontal", "line");
    cut.in_air = true;
    const axis_reading x = steady_mean(run(&cut), 0);
    assert_near(x.velocity, 4e-3, 1e-7);
    assert_near(x.command - x.position, 4e-3 / 33.7, 1e-7);
    assert_near(x.current * 5.53 * 2 * M_PI / 0.012, 350 + 200 + 7000 * 4e-3, 0.5);
    assert_near(x.force, 0, 0.2);
}

Test(simulate_cut, a_positive_force_needs_a_positive_current) {
    mill cut = load("horizontal", "line");
    cut.axes[0].friction_factor = 0;
    cut.axes[0].backlash = 0;
    const axis_reading x = steady_mean(run(&cut), 0);
    cr_assert_gt(fabs(x.force), 30);
    assert_near(x.current * cut.axes[0].force_constant, x.force, 2);
}

/* The antiderivative of the mean force on the tool: along the feed, and to its left. The angle
 * runs clockwise from the left. */
static vector2 force_integral(const milling *cut, double per_tooth, double angle) {
    const double scale = (double)cut->tool.flutes * cut->depth / (2 * M_PI);
    const double kt = cut->tangential.cutting * per_tooth / 4;
    const double kr = cut->radial.cutting * per_tooth / 4;
    const double sweep = 2 * angle - sin(2 * angle);
    return (vector2){scale * (kt * cos(2 * angle) - kr * sweep - cut->tangential.edge * sin(angle) +
                              cut->radial.edge * cos(angle)),
                     scale * (kt * sweep + kr * cos(2 * angle) - cut->tangential.edge * cos(angle) -
                              cut->radial.edge * sin(angle))};
}

Test(simulate_cut, the_mean_milling_force_matches_its_integral_for_any_tool_and_heading) {
    generator random = {3};
    for (int trial = 0; trial < 20; trial++) {
        milling cut = load("compact", "line").process;
        cut.tool =
            (end_mill){0.012, 1 + random_below(&random, 6), random_uniform(&random, 0, 1), 0};
        cut.width = random_uniform(&random, 0.001, 0.012);
        cut.climb = trial % 2;
        milling_prepare(&cut);
        const double heading = random_uniform(&random, 0, 2 * M_PI);
        const vector2 ends[] = {{0, 0}, {cos(heading), sin(heading)}};
        const tool_path path = path_through(ends, 2, (path_pace){.feed = 0.006, .acceleration = 1});

        vector2 on_tool = {0};
        for (int i = 0; i < 5000; i++) {
            const vector2 force = milling_force(&cut, &path, 10 + i / (5000 * cut.spindle_speed));
            on_tool.x -= (force.x * ends[1].x + force.y * ends[1].y) / 5000;
            on_tool.y -= (force.y * ends[1].x - force.x * ends[1].y) / 5000;
        }
        const double arc = acos(1 - 2 * cut.width / 0.012);
        const double per_tooth = 0.006 / (cut.spindle_speed * (double)cut.tool.flutes);
        const vector2 from = force_integral(&cut, per_tooth, cut.climb ? M_PI - arc : 0);
        const vector2 to = force_integral(&cut, per_tooth, cut.climb ? M_PI : arc);
        assert_near(on_tool.x, to.x - from.x, 0.5);
        assert_near(on_tool.y, to.y - from.y, 0.5);
    }
}

Test(simulate_cut, runout_moves_chip_load_from_one_flute_to_the_other) {
    mill cut = load("horizontal", "line");
    cut.process.width = 0.020;
    const double flute_ahead = 5 + (1 - atan2(3, 4) / (2 * M_PI)) / 10;
    const vector2 first = milling_force(&cut.process, &cut.path, flute_ahead);
    const vector2 second = milling_force(&cut.process, &cut.path, flute_ahead + 0.05);
    const double extra_area = 2 * 4 * 0.008;
    assert_near(hypot(first.x - second.x, first.y - second.y), extra_area * hypot(1800, 700), 0.2);
}

Test(simulate_cut, circles_are_round_and_turn_either_way) {
    const tool_path left = load("horizontal", "A").path;
    const tool_path right = load("horizontal", "reverse").path;
    assert_near(left.duration, (2 * M_PI * 35 + 6) / 5 + 5.0 / 500 + 0.6, 1e-9);
    for (int second = 1; second < 45; second++) {
        const double angle = ((second - 0.305) * 5 - 3) / 35;
        assert_near(path_at(&left, second).position.x, 0.035 * cos(angle), 1e-12);
        assert_near(path_at(&left, second).position.y, 0.035 * sin(angle), 1e-12);
        assert_near(path_at(&right, second).position.y, -0.035 * sin(angle), 1e-12);
    }
}

Test(simulate_cut, a_polygon_keeps_to_its_feed_and_acceleration) {
    const tool_path path = load("horizontal", "polygon").path;
    const double step = 1e-3;
    double speed = 0;
    double acceleration = 0;
    for (int i = 0; i * step < path.duration; i++) {
        const vector2 a = path_at(&path, (i - 1) * step).position;
        const vector2 b = path_at(&path, i * step).position;
        const vector2 c = path_at(&path, (i + 1) * step).position;
        speed = fmax(speed, hypot(c.x - b.x, c.y - b.y) / step);
        acceleration =
            fmax(acceleration, hypot(a.x - 2 * b.x + c.x, a.y - 2 * b.y + c.y) / step / step);
    }
    assert_near(speed, 0.005, 1e-9);
    assert_near(acceleration, 0.5, 1e-6);
}

Test(simulate_cut, a_cut_starts_and_ends_at_rest_and_moves_in_air) {
    mill cut = load("horizontal", "line");
    cut.force_noise = 0;
    const trace kept = run(&cut);
    for (size_t i = 0; i < 850; i++) {
        cr_assert_eq(kept.samples[i].axes[0].force, 0);
        cr_assert_eq(kept.samples[kept.count - 1 - i].axes[0].force, 0);
    }
    assert_near(kept.samples[290].axes[0].velocity, 0, 1e-9);
    assert_near(kept.samples[800].axes[0].velocity, 4e-3, 2e-4);
    assert_near(kept.samples[kept.count - 1].axes[0].position, 0.040 + 0.8 * 0.003, 1e-6);
}

/* With no backlash and a fine encoder: rattle and rounding both magnify the least difference. */
static trace run_with_substeps(mill cut, size_t substeps) {
    for (size_t i = 0; i < MILL_AXES; i++) {
        cut.axes[i].substeps = substeps;
        cut.axes[i].encoder_step = 1e-12;
        cut.axes[i].backlash = 0;
    }
    return run(&cut);
}

static double rms_difference(trace a, trace b) {
    double sum = 0;
    for (size_t i = 0; i < a.count; i++) {
        sum += pow(a.samples[i].axes[1].current - b.samples[i].axes[1].current, 2);
    }
    return sqrt(sum / (double)a.count);
}

Test(simulate_cut, the_current_converges_with_substeps) {
    const mill cut = load("horizontal", "B");
    const trace fine = run_with_substeps(cut, 48);
    const double usual = rms_difference(run_with_substeps(cut, 4), fine);
    const double finer = rms_difference(run_with_substeps(cut, 16), fine);
    cr_assert_lt(usual * cut.axes[1].force_constant, 6, "%g A", usual);
    cr_assert_lt(finer, usual / 2, "%g A against %g A", finer, usual);
}
