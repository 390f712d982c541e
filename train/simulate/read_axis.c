#include "simulate/read_mill.h"
#include "simulate/settings.h"

#include <math.h>

static const double gravity = 9.80665;

/* Light, as in any metal contact; without it a table inside its backlash would ring for ever. */
static const double presliding_damping_ratio = 0.1;

static friction read_friction(const node *map, double mass) {
    const double coulomb = setting(map, "coulomb", 1e-3, 1e6);
    const double stiffness = coulomb / (setting(map, "presliding", 0.01, 1e4) * MICRON);
    return (friction){
        .coulomb = coulomb,
        .breakaway = setting_or(map, "static", coulomb, coulomb, 10 * coulomb) / coulomb,
        .stribeck_speed = setting_or(map, "stribeck_speed", 60, 0.01, 1e5) * MM_PER_MINUTE,
        .viscous = setting_or(map, "viscous", 0, 0, 1e7),
        .load_share = setting_or(map, "load_share", 0, 0, 1),
        .stiffness = stiffness,
        .damping = 2 * presliding_damping_ratio * sqrt(stiffness * mass),
    };
}

/* Returns the radians that the motor turns in a metre of travel. */
static double read_screw(const node *map, servo_axis *axis) {
    node_allow(map, NAMES("pitch", "stiffness", "damping", "backlash"));
    axis->stiffness = setting(map, "stiffness", 0.1, 1e5) / MICRON;
    axis->damping = setting(map, "damping", 1, 1e8);
    axis->backlash = setting_or(map, "backlash", 0, 0, 1e3) * MICRON;
    return 2 * M_PI / (setting(map, "pitch", 0.1, 1e3) * MM);
}

static void read_motor(const node *map, double gearing, servo_axis *axis) {
    node_allow(map, NAMES("torque_constant", "inertia", "encoder_counts", "current_limit",
                          "current_noise"));
    const size_t counts = node_whole(node_require(map, "encoder_counts"), 100, 1000000000);
    axis->encoder_step = 2 * M_PI / gearing / (double)counts;
    axis->force_constant = setting(map, "torque_constant", 1e-3, 1e3) * gearing;
    axis->motor_mass = setting(map, "inertia", 1e-7, 100) * gearing * gearing;
    axis->current_limit = setting(map, "current_limit", 1e-3, 1e4);
    axis->current_noise = setting_or(map, "current_noise", 0, 0, 100);
}

static void read_servo(const node *map, double gearing, servo_axis *axis) {
    node_allow(map, NAMES("position_gain", "velocity_gain", "integral_time", "current_bandwidth"));
    axis->position_gain = setting(map, "position_gain", 1, 1e4);
    axis->velocity_gain = setting(map, "velocity_gain", 1e-5, 1e4) * gearing;
    axis->integral_time = setting(map, "integral_time", 0.1, 1e4) / 1000;
    axis->current_bandwidth = setting(map, "current_bandwidth", 1, 1e5) * 2 * M_PI;
}

static void read_table(const node *map, servo_axis *axis) {
    node_allow(map, NAMES("mass", "vertical", "counterbalance"));
    axis->table_mass = setting(map, "mass", 0.1, 1e6);
    const node *counterbalance = node_get(map, "counterbalance");
    if (node_flag_or(map, "vertical", false)) {
        axis->weight = axis->table_mass * gravity - setting_or(map, "counterbalance", 0, 0, 1e7);
    } else if (counterbalance) {
        node_fail(counterbalance, "a counterbalance needs \"vertical: true\"");
    }
}

static void refuse_divergence(const node *map, const servo_axis *axis) {
    const double needed = axis_substeps_needed(axis);
    if (needed > (double)axis->substeps) {
        node_fail(map,
                  "axis %s is too stiff or too light for %zu substeps; it needs %.0f, or a "
                  "higher servo_rate",
                  map->key, axis->substeps, needed);
    }
    if (!axis_is_stable(axis)) {
        node_fail(node_require(map, "servo"),
                  "the servo of axis %s is unstable; check its gains against the inertia",
                  map->key);
    }
}

servo_axis read_axis(const node *map, servo_axis common) {
    node_allow(map, NAMES("motor", "screw", "table", "servo", "guideway", "drag"));
    servo_axis axis = common;
    const double gearing = read_screw(node_require(map, "screw"), &axis);
    read_motor(node_require(map, "motor"), gearing, &axis);
    read_servo(node_require(map, "servo"), gearing, &axis);
    read_table(node_require(map, "table"), &axis);

    const node *guideway = node_require(map, "guideway");
    node_allow(guideway,
               NAMES("coulomb", "static", "stribeck_speed", "viscous", "presliding", "load_share"));
    axis.guideway = read_friction(guideway, axis.table_mass);
    const node *drag = node_require(map, "drag");
    node_allow(drag, NAMES("coulomb", "static", "stribeck_speed", "viscous", "presliding"));
    axis.drag = read_friction(drag, axis.motor_mass);

    refuse_divergence(map, &axis);
    return axis;
}
