#include "export/linuxcnc.h"

#include "base/file.h"
#include "base/output.h"
#include "base/printable.h"
#include "export/c_code.h"
#include "export/template.h"

#include <ctype.h>
#include <string.h>

/* HAL's names hold 47 letters. The longest here is NAME.99.band.STEM. */
enum { MOST_NAME_LETTERS = 20, MOST_STEM_LETTERS = 18 };

typedef struct {
    const char *group; /* before the stem, so that no column can spell a C keyword */
    const char *stem;
    const char *direction;
    const char *type;
    const char *meaning;
} pin;

typedef struct {
    pin *items;
    size_t count;
} pin_list;

static const pin status_pins[] = {
    {"", "enable", "in", "bit", "While false, all estimates are 0. A rising edge starts anew."},
    {"", "valid", "out", "bit", "True while enabled, at the right period, with no flag set."},
    {"", "flags", "out", "u32", "The sum of the next five pins, as 1, 2, 4, 8 and 16."},
    {"", "warming-up", "out", "bit", "Lags and filters are still filling."},
    {"", "out-of-range", "out", "bit", "An input is outside the range seen in training."},
    {"", "input-not-finite", "out", "bit", "An input's last finite value is used in its place."},
    {"", "overflow", "out", "bit", "The net overflowed: estimates are 0, and it starts anew."},
    {"", "at-rest", "out", "bit",
     "The drive stands still, so its current does not show the force."},
    {"", "wrong-period", "out", "bit", "The thread's period is not the net's: estimates are 0."},
};

/* halcompile wants the component and its file to have one name. */
static const char *component_name(const char *path) {
    const char *file = path_name(path);
    size_t length = 0;
    while (isalnum((unsigned char)file[length]) || file[length] == '_') {
        length++;
    }
    if (!isalpha((unsigned char)file[0]) || strcmp(file + length, ".comp") != 0 ||
        length > MOST_NAME_LETTERS) {
        fail("%s: a component's file is NAME.comp, where NAME starts with a letter and has at most "
             "%d letters, digits and underscores",
             path, MOST_NAME_LETTERS);
    }
    return text_copy(file, length);
}

/* halcompile reads a string as Python, and then writes it out as C and as troff. */
static const char *plain_text(const char *text) {
    char *plain = text_format("%s", printable(text));
    for (char *at = plain; (at = strpbrk(at, "\"\\?"));) {
        *at = '_';
    }
    return plain;
}

/* Lower-case words parted by hyphens, as is HAL's custom. */
static const char *stem_of(const char *name, size_t most_letters) {
    char *stem = NEW(char, most_letters + 1);
    size_t length = 0;
    for (const char *at = name; *at && length < most_letters; at++) {
        if (isalnum((unsigned char)*at)) {
            stem[length++] = (char)tolower((unsigned char)*at);
        } else if (length > 0 && stem[length - 1] != '-') {
            stem[length++] = '-';
        }
    }
    if (length > 0 && stem[length - 1] == '-') {
        stem[length - 1] = '\0';
    }
    return length > 0 ? stem : "column";
}

/* The macro that halcompile defines for a pin. */
static const char *macro_of(const pin *of) {
    char *macro = text_format("%s%s", of->group, of->stem);
    for (char *at = macro; (at = strpbrk(at, ".-"));) {
        *at = '_';
    }
    return macro;
}

static bool is_taken(const pin_list *pins, const char *group, const char *stem) {
    const scope begun = scope_begin();
    const char *macro = macro_of(&(pin){.group = group, .stem = stem});
    bool is_found = false;
    for (size_t p = 0; p < pins->count && !is_found; p++) {
        is_found = strcmp(macro_of(&pins->items[p]), macro) == 0;
    }
    scope_end(begun);
    return is_found;
}

static const char *free_stem(const pin_list *pins, const char *group, const char *name) {
    const char *stem = stem_of(name, MOST_STEM_LETTERS);
    for (size_t number = 2; is_taken(pins, group, stem); number++) {
        const char *suffix = text_format("-%zu", number);
        stem = text_format("%s%s", stem_of(name, MOST_STEM_LETTERS - strlen(suffix)), suffix);
    }
    return stem;
}

static const char *with_unit(const char *name, const char *unit) {
    return plain_text(unit[0] ? text_format("%s, in %s", name, unit)
                              : text_format("%s, in the recordings' unit", name));
}

static const char *input_meaning(const frozen_net *net, size_t index) {
    const signal_rule *rule = &net->layout->config->signals[index];
    const kerf_channel input = kerf_net_input(&net->net, index);
    const char *scaled =
        rule->scale == 1 ? "" : text_format(" It is the recorded column times %g.", rule->scale);
    if (!rule->is_position) {
        return text_format("Input %s; in range from %g to %g.%s", with_unit(rule->name, input.unit),
                           input.low, input.high, scaled);
    }
    /* The net's own input is the rate: in "mm/s", say, or in "1/s" where the unit is unknown. */
    const char *slash = strrchr(input.unit, '/');
    const bool has_unit = slash && strcmp(input.unit, "1/s") != 0;
    const char *unit = has_unit ? text_copy(input.unit, (size_t)(slash - input.unit)) : "";
    return text_format("Position %s; in range from %g to %g a second. It must not jump while "
                       "enabled.%s",
                       with_unit(rule->name, unit), input.low, input.high, scaled);
}

/* The status pins; then the net's inputs and outputs, in its own order. */
static pin_list list_pins(const frozen_net *net) {
    pin_list pins = {0};
    for (size_t p = 0; p < COUNT_OF(status_pins); p++) {
        APPEND(pins.items, pins.count) = status_pins[p];
    }
    for (size_t i = 0; i < net->net.input_count; i++) {
        const char *stem = free_stem(&pins, "in.", net->layout->config->signals[i].name);
        APPEND(pins.items, pins.count) = (pin){"in.", stem, "in", "float", input_meaning(net, i)};
    }
    const size_t estimate_count = net->net.output_count - net->net.band_count;
    for (size_t j = 0; j < net->net.output_count; j++) {
        const bool is_band = j >= estimate_count;
        const kerf_channel output = kerf_net_output(&net->net, is_band ? j - estimate_count : j);
        const char *group = is_band ? "band." : "out.";
        const char *stem = free_stem(&pins, group, output.name);
        const char *meaning =
            text_format("%s of %s.", is_band ? "Half-width of the error band" : "Estimate",
                        with_unit(output.name, output.unit));
        APPEND(pins.items, pins.count) = (pin){group, stem, "out", "float", meaning};
    }
    return pins;
}

static const char *declarations(pin_list pins) {
    buffer text = {0};
    for (const pin *next = pins.items; next < pins.items + pins.count; next++) {
        buffer_print(&text, "pin %s %s %s%s \"%s\";\n", next->direction, next->type, next->group,
                     next->stem, next->meaning);
    }
    return text.bytes;
}

typedef struct {
    buffer hide_pins;
    buffer show_pins;
    buffer is_position;
    buffer read_pins;
    buffer write_pins;
} pin_code;

static pin_code code_for_pins(const frozen_net *net, pin_list pins) {
    pin_code code = {0};
    for (size_t p = 0; p < pins.count; p++) {
        const char *macro = macro_of(&pins.items[p]);
        buffer_print(&code.hide_pins, "#pragma push_macro(\"%s\")\n#undef %s\n", macro, macro);
        buffer_print(&code.show_pins, "#pragma pop_macro(\"%s\")\n", macro);
    }
    const pin *inputs = pins.items + COUNT_OF(status_pins);
    for (size_t i = 0; i < net->net.input_count; i++) {
        buffer_print(&code.is_position, "%s%d", i ? ", " : "",
                     net->layout->config->signals[i].is_position);
        buffer_print(&code.read_pins, "        pins[%zu] = %s;\n", i, macro_of(&inputs[i]));
    }
    const pin *outputs = inputs + net->net.input_count;
    for (size_t j = 0; j < net->net.output_count; j++) {
        buffer_print(&code.write_pins, "    %s = outputs[%zu];\n", macro_of(&outputs[j]), j);
    }
    return code;
}

void export_linuxcnc(const frozen_net *net, const char *path) {
    const char *name = component_name(path);
    const pin_list pins = list_pins(net);
    const pin_code glue = code_for_pins(net, pins);
    const c_code code = c_code_generate(net, "estimator");
    const double rate_hz = net->layout->rate_hz;
    const char *period_ns = text_format("%.0f", rate_hz > 0 ? 1e9 / rate_hz : 0);
    const char *period_rule = rate_hz > 0
                                  ? text_format("It needs a thread period of %s ns.", period_ns)
                                  : "It runs at any thread period.";
    // clang-format off
    const char *text = template_fill("linuxcnc.comp.in", NAMES(
        "name", name, "version", KERF_VERSION, "summary", plain_text(frozen_note(net, "summary")),
        "rate", text_format("%.17g", rate_hz), "period", period_ns, "period_rule", period_rule,
        "pins", declarations(pins), "header", code.header, "source", code.source,
        "hide_pins", glue.hide_pins.bytes, "show_pins", glue.show_pins.bytes,
        "read_pins", glue.read_pins.bytes, "write_pins", glue.write_pins.bytes,
        "is_position", glue.is_position.bytes));
    // clang-format on
    file_write(path, text, strlen(text));
}
