#include "cuts/plan.h"

#include "base/number.h"
#include "base/text.h"
#include "maths/wavelet.h"
#include "signal/units.h"

#include <math.h>
#include <string.h>

const char *plan_name(const cut_plan *of, size_t input) {
    const char *current = of->layout->config->signals[input].stands_for;
    return current ? current : layout_name(of->layout, input);
}

/* Whether one of the parts of a name such as "iq_spindle" or "S1.load" is among the words. */
static bool has_word(const char *name, const char *const *words) {
    while (*name) {
        const size_t length = strcspn(name, "_ .-/0123456789");
        for (const char *const *word = words; *word; word++) {
            if (text_matches(text_copy(name, length), *word)) {
                return true;
            }
        }
        name += MAX(length, 1);
    }
    return false;
}

static bool has_unit_like(const cut_plan *of, size_t input, const char *unit) {
    const char *own = layout_unit(of->layout, input);
    return own[0] && !isnan(unit_factor(own, unit));
}

static bool may_be_in(const cut_plan *of, size_t input, const char *unit) {
    return !isnan(unit_factor(layout_unit(of->layout, input), unit));
}

static bool looks_like_current(const cut_plan *of, size_t input) {
    return of->layout->config->signals[input].stands_for || has_unit_like(of, input, "A") ||
           has_unit_like(of, input, "Nm") || has_unit_like(of, input, "W") ||
           has_word(plan_name(of, input), NAMES("i", "iq", "current", "load", "torque", "power"));
}

static bool looks_like_speed(const cut_plan *of, size_t input) {
    return has_unit_like(of, input, "rpm") || has_unit_like(of, input, "mm/min") ||
           has_word(plan_name(of, input),
                    NAMES("rpm", "n", "v", "vel", "velocity", "speed", "feedrate"));
}

static void guess_roles(cut_plan *to) {
    const config *rules = to->layout->config;
    for (size_t a = 0; a < rules->axis_count; a++) {
        indices_add(&to->currents, rules->axes[a].current);
        indices_add(&to->speeds, rules->axes[a].velocity);
    }
    for (size_t i = 2 * rules->axis_count; i < config_feature_count(rules); i++) {
        if (looks_like_current(to, i)) {
            indices_add(&to->currents, i);
        } else if (looks_like_speed(to, i)) {
            indices_add(&to->speeds, i);
        }
    }
}

static size_t input_called(const cut_plan *of, const char *name) {
    for (size_t i = 0; i < config_feature_count(of->layout->config); i++) {
        if (text_matches(plan_name(of, i), name)) {
            return i;
        }
    }
    return NO_INPUT;
}

static size_t require_input(const cut_plan *of, const node *name) {
    const size_t input = input_called(of, node_text(name));
    if (input == NO_INPUT) {
        const size_t count = config_feature_count(of->layout->config);
        const char **names = NEW(const char *, count);
        for (size_t i = 0; i < count; i++) {
            names[i] = plan_name(of, i);
        }
        node_fail(name, "\"%s\" is not under `axes` or `inputs`; %s", name->text,
                  text_suggest(name->text, names, count));
    }
    return input;
}

/* The inputs that a key lists; without it, those of the guess that the other key leaves. */
static indices listed_or(const cut_plan *of, const node *list, indices guess, const node *other) {
    indices taken = {0};
    for (size_t i = 0; i < node_length(other); i++) {
        indices_add(&taken, require_input(of, node_item(other, i)));
    }
    indices chosen = {0};
    for (size_t i = 0; i < node_length(list); i++) {
        const size_t input = require_input(of, node_item(list, i));
        if (indices_has(chosen, input) || indices_has(taken, input)) {
            node_fail(list, "%s is listed twice among currents and speeds", plan_name(of, input));
        }
        indices_add(&chosen, input);
    }
    for (size_t i = 0; !list && i < guess.count; i++) {
        if (!indices_has(taken, guess.items[i])) {
            indices_add(&chosen, guess.items[i]);
        }
    }
    return chosen;
}

/* A feed motor's speed may be in rpm too, so an axis's counts only if it is named as a spindle. */
static void find_spindle(cut_plan *to, const node *settings) {
    const char *const *const spindle_words = NAMES("s", "sp", "spindle");
    for (size_t i = to->currents.count; i-- > 0;) {
        if (has_word(plan_name(to, to->currents.items[i]), spindle_words)) {
            to->spindle = to->currents.items[i];
        }
    }
    for (size_t i = to->speeds.count; i-- > 0;) {
        const size_t input = to->speeds.items[i];
        const char *name = plan_name(to, input);
        const bool is_plain = input >= 2 * to->layout->config->axis_count;
        if (may_be_in(to, input, "rpm") &&
            (has_word(name, spindle_words) || text_matches(name, "rpm") ||
             (is_plain && (has_word(name, NAMES("rpm")) || has_unit_like(to, input, "rpm"))))) {
            to->rpm = input;
        }
    }
    const node *spindle = node_get(settings, "spindle");
    if (spindle && !indices_has(to->currents, to->spindle = require_input(to, spindle))) {
        node_fail(spindle, "%s is not among the currents; list it under `currents`", spindle->text);
    }
    const node *rpm = node_get(settings, "rpm");
    if (rpm && !may_be_in(to, to->rpm = require_input(to, rpm), "rpm")) {
        node_fail(rpm, "%s is in %s, which is no speed of rotation", rpm->text,
                  layout_unit(to->layout, to->rpm));
    }
    if (rpm && !indices_has(to->speeds, to->rpm)) {
        indices_add(&to->speeds, to->rpm);
    }
}

static bool gives_feed(const cut_plan *of, size_t input, const char *unit) {
    return text_matches(unit, "mm/rev") && of->rpm != NO_INPUT && input != NO_INPUT &&
           has_unit_like(of, input, "mm/min");
}

static condition read_condition(const cut_plan *of, const node *settings, const char *name,
                                const char *unit) {
    condition read = {name, unit, input_called(of, name), NAN, false};
    const node *given = node_get(settings, name);
    if (!given || text_matches(node_text(given), name)) {
        read.input = given ? require_input(of, given) : read.input;
        read.is_feedrate = gives_feed(of, read.input, unit);
        return read;
    }
    if (read.input != NO_INPUT) {
        node_fail(given, "%s is given both here and as an input", name);
    }
    if (number_parse(given->text, strlen(given->text), '.', &read.constant)) {
        read.constant = node_positive(given);
        return read;
    }
    read.input = require_input(of, given);
    read.is_feedrate = gives_feed(of, read.input, unit);
    if (!read.is_feedrate && !may_be_in(of, read.input, unit)) {
        node_fail(given, "%s is in %s, which cannot be converted to %s", given->text,
                  layout_unit(of->layout, read.input), unit);
    }
    return read;
}

static size_t find_force(const config *rules, const node *given) {
    for (size_t j = 0; j < rules->output_count; j++) {
        if (text_matches(rules->outputs[j].name, given ? node_text(given) : "F_c")) {
            return j;
        }
    }
    if (given) {
        node_fail(given, "\"%s\" is not under `outputs`", node_text(given));
    }
    return rules->output_count == 1 ? 0 : NO_INPUT;
}

cut_plan plan_read(const layout *seen) {
    const node *settings = node_get(seen->config->root, "cuts");
    node_allow(settings,
               NAMES("currents", "speeds", "spindle", "rpm", "depth", "feed", "diameter", "force",
                     "window", "shortest", "speed_tolerance", "least_rise", "denoise"));
    cut_plan plan = {.layout = seen,
                     .spindle = NO_INPUT,
                     .rpm = NO_INPUT,
                     .force = find_force(seen->config, node_get(settings, "force")),
                     .window_s = node_positive_or(settings, "window", 0.2),
                     .shortest_s = node_positive_or(settings, "shortest", 0.3),
                     .speed_tolerance = node_positive_or(settings, "speed_tolerance", 3) / 100,
                     .least_rise = node_positive_or(settings, "least_rise", 3) / 100,
                     .denoise_levels =
                         node_whole_or(settings, "denoise", 0, 0, MOST_WAVELET_LEVELS)};
    guess_roles(&plan);
    const node *currents = node_get(settings, "currents");
    const node *speeds = node_get(settings, "speeds");
    plan.currents = listed_or(&plan, currents, plan.currents, speeds);
    plan.speeds = listed_or(&plan, speeds, plan.speeds, currents);
    if (plan.currents.count == 0) {
        fail("%s: no input is a current by its unit or name; list them, as in "
             "`cuts: {currents: [%s]}`",
             seen->config->path, plan_name(&plan, 0));
    }
    find_spindle(&plan, settings);
    plan.conditions[DEPTH] = read_condition(&plan, settings, "depth", "mm");
    plan.conditions[FEED] = read_condition(&plan, settings, "feed", "mm/rev");
    plan.conditions[DIAMETER] = read_condition(&plan, settings, "diameter", "mm");
    return plan;
}
