#include "support/cuts.h"

SUITE(export_linuxcnc);

static const char *exported(const char *config) {
    write_swing("a.csv", 500, 1500, 13.3);
    write_text("c.yaml", text_format("train: [a.csv]\nmodel: {kind: linear}\n%s", config));
    shell_ok("kerf train c.yaml -o n.kerf && kerf export n.kerf --format linuxcnc -o mill.comp");
    return read_text("mill.comp");
}

Test(export_linuxcnc, each_pin_states_its_unit) {
    const char *text = exported("axes: {x: {current: iq, position: x}}\noutputs: [F]\n"
                                "columns: {iq: {from: iq, scale: 1000, unit: mA}}");
    assert_contains(text, "\ncomponent mill ");
    assert_contains(text, "a thread period of 2000000 ns");
    assert_contains(text, "\npin in float in.iq \"Input iq, in mA;");
    assert_contains(text, "the recorded column times 1000.");
    assert_contains(text, "\npin in float in.x \"Position x, in mm;");
    assert_contains(text, "\npin out float out.f \"Estimate of F, in N.\";");
    assert_contains(text, "\npin out float band.f \"Half-width of the error band of F, in N.\";");
}

Test(export_linuxcnc, names_that_collide_are_numbered_and_text_stays_text) {
    const char *text = exported("columns: {'I\"q\\': {from: iq}, i_q: {from: v}}\n"
                                "inputs: ['I\"q\\', i_q]\noutputs: [F]");
    assert_contains(text, " in.i-q \"Input I_q_, in A;");
    assert_contains(text, " in.i-q-2 \"Input i_q, in mm/min;");
}

Test(export_linuxcnc, refuses_a_file_name_that_halcompile_would) {
    train_swing("{kind: linear}");
    const char *const names[] = {"mill.c", "my-mill.comp", "5axis.comp", ".comp",
                                 "twenty_one_letters_xx.comp"};
    for (size_t n = 0; n < COUNT_OF(names); n++) {
        assert_refused(text_format("kerf export swing.kerf --format linuxcnc -o %s", names[n]),
                       "a component's file is NAME.comp");
    }
}
