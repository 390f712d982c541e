#include "simulate/machine.h"
#include "simulate/settings.h"

#include <math.h>

/* Bounds the run time and the output: over two hours at 1 kHz. */
static const double most_rows = 1e7;

static const double percent = 0.01;
static const double millisecond = 1e-3;

static spindle_drive read_spindle(const node *map, double friction_factor) {
    node_allow(map, NAMES("inertia", "acceleration", "coulomb", "viscous", "windage", "load_loss",
                          "torque_constant", "magnetising_current", "base_speed", "periods_a_turn",
                          "rotor_time", "response_time", "current_noise", "speed_noise"));
    const double thousand_rpm = 1000 * RPM;
    return (spindle_drive){
        .inertia = setting(map, "inertia", 1e-5, 1e3),
        .acceleration = setting(map, "acceleration", 1, 1e6) * RPM,
        .coulomb = friction_factor * setting(map, "coulomb", 0, 1e3),
        .viscous = friction_factor * setting_or(map, "viscous", 0, 0, 1e3) / thousand_rpm,
        .windage = setting_or(map, "windage", 0, 0, 1e3) / (thousand_rpm * thousand_rpm),
        .load_loss = friction_factor * setting_or(map, "load_loss", 0, 0, 100) * percent,
        .torque_constant = setting(map, "torque_constant", 1e-3, 1e3),
        .magnetising_current = setting(map, "magnetising_current", 0.01, 1e3),
        .base_speed = setting(map, "base_speed", 10, 1e5) * RPM,
        .electrical_ratio = setting(map, "periods_a_turn", 0.1, 100),
        .rotor_time = setting(map, "rotor_time", 1, 1e4) * millisecond,
        .response_time = setting(map, "response_time", 0.1, 1e3) * millisecond,
        .current_noise = setting_or(map, "current_noise", 0, 0, 100),
        .speed_noise = setting_or(map, "speed_noise", 0, 0, 100) * RPM};
}

static slide_drive read_slide(const node *map, double friction_factor) {
    node_allow(map, NAMES("mass", "weight", "coulomb", "viscous", "load_share", "force_constant",
                          "pitch", "pole_pairs", "response_time", "current_noise", "stiffness"));
    return (slide_drive){.mass = setting(map, "mass", 0.1, 1e5),
                         .weight = setting_or(map, "weight", 0, 0, 1e6),
                         .coulomb = friction_factor * setting(map, "coulomb", 0, 1e5),
                         .viscous = friction_factor * setting_or(map, "viscous", 0, 0, 1e7),
                         .load_share = friction_factor * setting_or(map, "load_share", 0, 0, 1),
                         .force_constant = setting(map, "force_constant", 0.1, 1e6),
                         .electrical_pitch =
                             setting(map, "pitch", 0.1, 1e3) * MM /
                             (double)node_whole(node_require(map, "pole_pairs"), 1, 100),
                         .response_time = setting(map, "response_time", 0.1, 1e3) * millisecond,
                         .current_noise = setting_or(map, "current_noise", 0, 0, 100)};
}

static turning_law read_law(const node *map) {
    node_allow(map, NAMES("K", "a", "b", "c", "scatter"));
    return (turning_law){setting(map, "K", 0, 1e5), setting(map, "a", 0.5, 1.5),
                         setting(map, "b", 0, 1.5), setting(map, "c", -1, 1),
                         setting_or(map, "scatter", 0, 0, 50) * percent};
}

static lathe_pass read_pass(const node *map) {
    enum { TURNING, INWARD, OUTWARD };
    node_allow(map, NAMES("depth", "feed", "spindle_speed", "diameter", "facing"));
    const size_t way = node_choice_or_first(map, "facing", NAMES("no", "inward", "outward"));
    return (lathe_pass){.depth = setting(map, "depth", 1e-3, 50) * MM,
                        .feed = setting(map, "feed", 1e-3, 10) * MM,
                        .spindle_speed = setting(map, "spindle_speed", 1, 1e5) * RPM,
                        .diameter = setting(map, "diameter", 0.1, 1e4) * MM,
                        .slide = way == TURNING ? LATHE_Z : LATHE_X,
                        .heading = way == OUTWARD ? 1 : -1};
}

static void refuse_unworkable(const node *map, const lathe *job, size_t index) {
    const lathe_pass *pass = &job->passes[index];
    const double turns_a_second = pass->spindle_speed / (2 * M_PI);
    const double frequency = turns_a_second * job->spindle.electrical_ratio;
    if (2 * frequency >= job->rate) {
        node_fail(map, "the spindle's current would alternate at %g Hz, which needs a rate over %g",
                  frequency, 2 * frequency);
    }
    const pass_times ends = lathe_times(job, index);
    const double travel = pass->feed * turns_a_second * (ends.all - ends.run_up);
    if (pass->slide == LATHE_X && pass->heading < 0 && 2 * travel >= pass->diameter) {
        node_fail(map, "this pass would face past the centre; it needs a diameter over %.1f mm",
                  2 * travel / MM);
    }
}

static lathe with_passes(lathe job, const node *list) {
    job.pass_count = node_length(list);
    if (job.pass_count == 0) {
        node_fail(list, "cut %s lists no pass", list->key);
    }
    job.passes = NEW(lathe_pass, job.pass_count);
    double duration = 0;
    for (size_t p = 0; p < job.pass_count; p++) {
        job.passes[p] = read_pass(node_item(list, p));
        refuse_unworkable(node_item(list, p), &job, p);
        duration += lathe_times(&job, p).all;
    }
    if (duration * job.rate > most_rows) {
        node_fail(list, "cut %s would last %.0f s; at this rate the limit is %.0f s", list->key,
                  duration, most_rows / job.rate);
    }
    return job;
}

static void read_parts(const node *machine, double friction_factor, lathe *into) {
    into->spindle = read_spindle(node_require(machine, "spindle"), friction_factor);
    const node *axes = node_require(machine, "axes");
    const char *const *slides = NAMES("x", "z");
    node_allow(axes, slides);
    for (size_t s = 0; s < LATHE_SLIDES; s++) {
        const node *slide = node_require(axes, slides[s]);
        into->slides[s] = read_slide(slide, friction_factor);
        into->stiffness[s] = setting(slide, "stiffness", 0.1, 1e6) / MICRON;
    }
    const node *material = node_require(machine, "material");
    const char *const *forces = NAMES("tangential", "feed", "passive");
    node_allow(material, forces);
    for (size_t f = 0; f < TURNING_FORCES; f++) {
        into->laws[f] = read_law(node_require(material, forces[f]));
    }
}

lathe machine_lathe(const node *machine, const char *cut_name, double friction_factor) {
    node_allow(machine, NAMES("kind", "rate", "force_noise", "gauge_noise", "spindle", "axes",
                              "material", "each_pass", "cuts"));
    const node *each = node_require(machine, "each_pass");
    node_allow(each, NAMES("air", "entry", "steady", "overrun"));
    lathe job = {.rate = setting(machine, "rate", 25, 1e5),
                 .force_noise = setting_or(machine, "force_noise", 0, 0, 1e4),
                 .gauge_noise = setting_or(machine, "gauge_noise", 0, 0, 1e3) * MICRON,
                 .air_s = setting(each, "air", 0, 1e3),
                 .entry = setting(each, "entry", 1e-3, 100) * MM,
                 .steady_s = setting(each, "steady", 0.1, 1e4),
                 .overrun_s = setting(each, "overrun", 0, 1e3)};
    read_parts(machine, friction_factor, &job);

    const node *cuts = node_require(machine, "cuts");
    const node *chosen = chosen_cut(cuts, cut_name);
    for (size_t i = 0; i < cuts->count; i++) {
        release(with_passes(job, &cuts->items[i]).passes);
    }
    return with_passes(job, chosen);
}
