#include "config/config.h"
#include "support/support.h"

SUITE(config_node);

static void parse(void *text) {
    config_parse("c.yaml", text);
}

static const char *fault_of(const char *text) {
    return job_try(parse, text_format("%s", text));
}

Test(config_node, each_fault_has_its_line_and_cause) {
    const char *const cases[][2] = {
        {"# nothing\n", "c.yaml: holds no settings"},
        {"- a\n", "c.yaml:1: expected settings"},
        {"inputs: [a\noutputs: b\n", "c.yaml:2: not valid YAML"},
        {"axes:\n\tx: 1\n", "c.yaml:2: not valid YAML: indent with spaces"},
        {"inputs: a\nInputs: b\n", "c.yaml:2: \"Inputs\" is already set on line 1"},
        {"train: *.csv\n", "c.yaml:1: "},
        {"inputs: a\n---\noutputs: b\n", "c.yaml:2: a second YAML document"},
        {"inputs: a\n", "needs the key \"outputs\""},
        {"outputs: a\n", "needs \"axes\" or \"inputs\""},
        {"inputs: a\noutputs: [a]\n", "c.yaml:2: \"a\" is used twice"},
        {"inputs: a\noutputs: b\nrate: 1,5\n", "c.yaml:3: rate is \"1,5\", not a number; write"},
        {"inputs: a\noutputs: b\nrate: -1\n", "it must be above 0"},
        {"inputs: a\noutputs: b\nseed: 1.5\n", "must be a whole number"},
        {"inputs: a\noutputs:\n", "c.yaml:2: outputs has no value"},
        {"axes: {x: {current: i}}\n", "axis x needs either a velocity or a position"},
        {"inputs:\u00A0a\noutputs: b\n",
         "c.yaml:1: \"inputs:\u00A0a outputs\" holds a no-break space"},
        {"inputs: a\noutputs:\u00A0b\n", "line 2 holds a no-break space"},
        {"inputs: a\noutputs\u00A0: b\n", "c.yaml:2: \"outputs\u00A0\" holds a no-break space"},
        {"inputs: [a,\u00A0b]\n", "holds a no-break space"},
        {"train: \"cuts\\01.csv\"\n", "c.yaml:1: a value holds \\0"},
        {"columns: {a: {form: 1}}\n", "did you mean \"from\"?"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(fault_of(cases[i][0]), cases[i][1]);
    }
}

Test(config_node, inputs_come_in_the_configs_order) {
    const config *read = config_parse("c.yaml", "inputs: [rpm]\nOutputs: [F]\naxes:\n"
                                                "  y: {velocity: vy, current: iy}\n"
                                                "  x: {current: ix, position: px}\n");
    const char *const expected[] = {"iy", "vy", "ix", "px", "rpm", "F"};
    cr_assert_eq(config_signal_count(read), COUNT_OF(expected));
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        cr_assert_str_eq(read->signals[i].name, expected[i]);
    }
}
