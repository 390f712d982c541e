#include "simulate/read_mill.h"

#include "base/text.h"
#include "simulate/machine.h"
#include "simulate/settings.h"

#include <math.h>

/* Bounds the run time and the output: about two hours of cutting at the default rates. */
static const double most_steps = 1.2e8;

/* Fewer would alias the force of a tooth. */
static const double least_cycles_a_tooth = 8;

static double read_cycle(const node *machine, double rate) {
    const double servo_rate = setting_or(machine, "servo_rate", 4 * rate, 100, 4e5);
    const double ratio = servo_rate / rate;
    if (fabs(ratio - round(ratio)) > 1e-9 * ratio) {
        node_fail(node_require(machine, "servo_rate"),
                  "servo_rate is %g; it must be a whole multiple of the rate, %g", servo_rate,
                  rate);
    }
    return 1 / servo_rate;
}

static void read_axes(const node *machine, double friction_factor, mill *into) {
    const servo_axis common = {.cycle = read_cycle(machine, into->rate),
                               .substeps = node_whole_or(machine, "substeps", 4, 1, 256),
                               .friction_factor = friction_factor};
    const node *axes = node_require(machine, "axes");
    const char *const *names = NAMES("x", "y");
    node_allow(axes, names);
    for (size_t i = 0; i < MILL_AXES; i++) {
        into->axes[i] = read_axis(node_require(axes, names[i]), common);
    }
}

static void refuse_unworkable(const node *cut, const mill *planned) {
    const servo_axis *axis = &planned->axes[0];
    const double longest = most_steps * axis->cycle / (double)MAX(axis->substeps, 4);
    if (planned->path.duration > longest) {
        node_fail(cut,
                  "cut %s would last %.0f s; at this servo_rate and substeps the limit is %.0f s",
                  cut->key, planned->path.duration, longest);
    }
    const double teeth = planned->process.spindle_speed * (double)planned->process.tool.flutes;
    if (teeth * least_cycles_a_tooth * axis->cycle > 1) {
        node_fail(node_require(cut, "spindle_speed"),
                  "teeth pass at %g Hz, which needs a servo_rate of at least %g", teeth,
                  teeth * least_cycles_a_tooth);
    }
}

static mill with_cut(mill planned, const node *machine, const node *cut) {
    node_allow(cut, NAMES("line", "circle", "polygon", "feed", "spindle_speed", "depth", "width",
                          "milling", "entry", "lead", "rest"));
    planned.place = text_format("%s:%zu: cut %s", cut->file, cut->line, cut->key);
    planned.path = read_path(cut, setting(machine, "acceleration", 0.1, 1e6) * MM);
    planned.process = read_milling(machine, cut);
    refuse_unworkable(cut, &planned);
    return planned;
}

mill machine_mill(const node *machine, const char *cut_name, double friction_factor) {
    node_allow(machine, NAMES("kind", "rate", "servo_rate", "substeps", "acceleration",
                              "force_noise", "axes", "tool", "material", "cuts"));
    mill planned = {.rate = setting(machine, "rate", 25, 1e5),
                    .force_noise = setting_or(machine, "force_noise", 0, 0, 1e4)};
    read_axes(machine, friction_factor, &planned);

    const node *cuts = node_require(machine, "cuts");
    const node *chosen = chosen_cut(cuts, cut_name);
    for (size_t i = 0; i < cuts->count; i++) {
        const scope checked = scope_begin();
        with_cut(planned, machine, &cuts->items[i]);
        scope_end(checked);
    }
    return with_cut(planned, machine, chosen);
}
