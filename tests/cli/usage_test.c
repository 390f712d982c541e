#include "cli/commands.h"
#include "support/cuts.h"

SUITE(cli_usage);

#define NAME_COMMAND(name) #name,

Test(cli_usage, each_command_has_help_with_an_example) {
    const char *const names[] = {COMMANDS(NAME_COMMAND)};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_contains(shell_ok("kerf --help"), text_format("\n  %s ", names[i]));
        assert_contains(shell_ok("kerf %s --help", names[i]),
                        text_format("Example:\n  kerf %s ", names[i]));
    }
    assert_contains(shell_ok("kerf --version"), "kerf 1.");
}

Test(cli_usage, bad_usage_has_status_2_and_says_what_is_wrong) {
    const char *const cases[][2] = {
        {"", "Commands:\n  inspect "},
        {"trian c.yaml", "did you mean \"train\"?"},
        {"train c.yaml", "-o NET is needed"},
        {"train c.yaml -o", "needs a value"},
        {"train c.yaml -o a --output=b", "given twice"},
        {"eval n f --jsno", "did you mean \"--json\"?"},
        {"eval n f --json=1", "takes no value"},
        {"learn m.db --list --repeats", "--repeats needs CUTS.csv"},
        {"learn m.db --export a.csv --json", "--export writes CSV"},
        {"convert a.csv --rate 0x10", "not a number"},
        {"eval n f --force-format csv", "need --force"},
        {"run n", "expected NET FILE"},
        {"inspect a b", "\"b\" follows"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const outcome ran = shell("kerf %s", cases[i][0]);
        cr_assert(ran.status == 2 && !ran.out[0], "%s", cases[i][0]);
        assert_contains(ran.err, cases[i][1]);
    }
}

Test(cli_usage, inspect_tells_a_recordings_rate_ranges_and_gaps) {
    shell_ok("sed 101,110d %s > gap.csv", write_swing("a.csv", 500, 1000, 10));
    json_t *seen = shell_json("kerf inspect gap.csv --json");
    assert_near(number_at(seen, "rows"), 990, 0);
    assert_near(number_at(seen, "rate_hz"), 500, 1e-6);
    assert_near(number_at(seen, "gaps"), 1, 0);
    assert_near(number_at(seen, "channels/2/high"), 600, 0.1);
    assert_contains(shell_ok("kerf inspect gap.csv"), "mm/min");
    assert_refused("kerf inspect nowhere.csv", "nowhere.csv: cannot read it");
}

Test(cli_usage, each_command_that_is_given_a_recording_takes_its_format) {
    train_swing("{kind: linear}");
    const char *const starts[] = {
        "inspect",        "convert",         "init",
        "run swing.kerf", "eval swing.kerf", "adapt swing.kerf -o warm.kerf"};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        assert_refused(text_format("kerf %s b.csv --format cvs", starts[i]), "no format \"cvs\"");
    }
    assert_refused("kerf eval swing.kerf b.csv --force a.csv --force-format cvs",
                   "a.csv: there is no format");
    shell_ok("cut -d, -f1-3 b.csv >drive.csv && cut -d, -f1,5 b.csv >force.csv");
    const char *config = shell_ok("kerf init drive.csv force.csv --format csv");
    assert_contains(config, "\nformat: csv\n");
    assert_contains(config, "force: {file: force.csv, format: csv}");
}
