#include "report/report.h"
#include "support/cuts.h"

#include <sys/stat.h>

SUITE(report_page);

static void need_dygraphs(void) {
    if (strstr(shell("kerf eval no.kerf no.csv --report r.html").err, "libjs-dygraphs")) {
        skip_test("kerf was built without libjs-dygraphs");
    }
}

static void need_browser(void) {
    need_dygraphs();
    if (shell("'%s' --version", source_file("scripts/chromium.sh")).status == 127) {
        skip_test("chromium is not on the PATH");
    }
}

/* What probe.js sees in r.html. */
static json_t *browse(const char *fragment) {
    write_text("probed.html", text_format("%s<script>%s</script>", read_text("r.html"),
                                          read_text(source_file("tests/report/probe.js"))));
    const outcome run = shell("'%s' --enable-logging=stderr --window-size=1200,1200 --dump-dom "
                              "\"file://$PWD/probed.html#%s\"",
                              source_file("scripts/chromium.sh"), fragment);
    cr_assert_null(strstr(run.err, ":CONSOLE"), "%s", strstr(run.err, ":CONSOLE"));
    const char *seen = strstr(run.out, "seen:{");
    cr_assert_not_null(seen, "%s", run.err);
    return json_owned(json_loads(seen + strlen("seen:"), JSON_DISABLE_EOF_CHECK, NULL));
}

static const char *text_at(json_t *root, const char *path) {
    return json_string_value(json_at(root, path));
}

Test(report_page, shows_a_cut_and_zooms) {
    need_browser();
    train_swing("{kind: linear}");
    shell_ok("kerf eval swing.kerf b.csv a.csv --report r.html");
    json_t *seen = browse("file=2");
    assert_contains(text_at(seen, "opened/text"), "Tooth passing\n13.3 Hz");
    assert_contains(text_at(seen, "opened/text"), "over 6 reversals");
    assert_contains(text_at(seen, "opened/text"), "was trained on this file");
    assert_near(number_at(seen, "opened/measured/low"), -150, 0.01);
    assert_near(number_at(seen, "opened/measured/high"), 250, 0.01);
    assert_near(number_at(seen, "dragged/span/0"), 0.75, 0.01);
    assert_near(number_at(seen, "picked/span/1"), 1.5, 0.01);
    assert_near(number_at(seen, "reset/span/1"), 2.999, 1e-6);
}

Test(report_page, a_long_cut_keeps_its_peak_and_zooms_to_every_sample) {
    need_browser();
    train_swing("{kind: linear}");
    shell_ok("awk 'BEGIN {print \"t,iq,v,F\"; for (i = 0; i < 200000; i++) print i / 1000 \",1,\" "
             "(i %% 9000 - 4500) \",\" (i == 123457 ? 9999 : i %% 100)}' > long.csv");
    shell_ok("kerf eval swing.kerf long.csv --report r.html");
    struct stat report;
    cr_assert_eq(stat("r.html", &report), 0);
    cr_assert_lt(report.st_size, 250000 + 200000 * 3 * 2.75); /* force, estimate, band */

    json_t *seen = browse("from=50.0105&to=50.0605");
    assert_near(number_at(seen, "opened/measured/points"), 52, 0);
    assert_near(number_at(seen, "opened/measured/low"), 10, 1e-3);
    assert_near(number_at(seen, "opened/measured/high"), 61, 1e-3);
    assert_near(number_at(seen, "reset/measured/high"), 9999, 1e-3);
    cr_assert_lt(number_at(seen, "reset/measured/points"), 10000);
}

Test(report_page, a_clock_that_starts_again_hides_no_sample) {
    need_browser();
    train_swing("{kind: linear}");
    shell_ok("(head -201 a.csv; sed -n 2,101p a.csv) > twice.csv");
    shell_ok("kerf eval swing.kerf twice.csv --report r.html");
    json_t *seen = browse("");
    assert_near(number_at(seen, "opened/measured/points"), 300, 0);
    assert_near(number_at(seen, "opened/span/1"), 0.299, 1e-6);
}

Test(report_page, ranks_estimators_with_bands_and_keeps_names_as_text) {
    need_browser();
    train_swing("{kind: linear}");
    const frozen_net net = frozen_read("swing.kerf");
    source cut = {.path = "b.csv"};
    const dataset *data = dataset_for_scoring(net.layout, (source_list){&cut, 1});
    const trial plain = trial_run(&net, data);

    /* A second estimator, 7 N off, with a band of 500 N. */
    frozen_net banded_net = net;
    banded_net.net.band_count = 1;
    trial banded = plain;
    banded.net = &banded_net;
    banded.run = (run_result){NEW(float, 2 * data->row_count), 2, plain.run.flags};
    for (size_t r = 0; r < data->row_count; r++) {
        banded.run.cells[2 * r] = dataset_target(data, r, 0) + 7;
        banded.run.cells[2 * r + 1] = 500;
    }
    const char *name = "</script><!--<img src=x onerror=alert(1)> \"a\" 'b' {{page.css}} &amp;";
    const report_entry entries[] = {{"first", &plain, 41, 2.5}, {name, &banded, NAN, NAN}};
    report_write("r.html", name, entries, COUNT_OF(entries));

    json_t *seen = browse("");
    assert_contains(text_at(seen, "opened/title"), name);
    assert_contains(text_at(seen, "opened/text"), text_format("2. %s\t7.00 N\t7.00 N", name));
    assert_contains(text_at(seen, "opened/text"), "41.0 ns");
    assert_contains(text_at(seen, "picked/text"), "RMS error in this file\n7.00 N");
    assert_near(number_at(seen, "picked/images"), 0, 0);
    cr_assert_lt(number_at(seen, "opened/errorAxis/1"), 500);
    cr_assert_geq(number_at(seen, "picked/errorAxis/1"), 500);
}

Test(report_page, a_table_of_cuts_has_no_time) {
    need_browser();
    shell_ok("awk 'BEGIN {print \"depth,<img src=x> [<b>N]\"; for (i = 1; i <= 40; i++) "
             "print i * 7 %% 11 \",\" i * 7 %% 11 * 50 + i %% 3}' > cuts.csv");
    write_text("cuts.yaml", "train: [cuts.csv]\ninputs: [depth]\noutputs: [\"<img src=x>\"]\n"
                            "model: {kind: linear}\n");
    shell_ok("kerf train cuts.yaml -o cuts.kerf && kerf eval cuts.kerf cuts.csv --report r.html");
    json_t *seen = browse("");
    const char *text = text_at(seen, "opened/text");
    assert_contains(text, "40 cuts");
    assert_contains(text, "estimated <img src=x> [<b>N]");
    assert_near(number_at(seen, "opened/measured/points"), 40, 0);
    cr_assert(!strstr(text, "eversal") && !strstr(text, "Hz") && !strstr(text, "Time"), "%s", text);
}

Test(report_page, never_replaces_an_input) {
    need_dygraphs();
    train_swing("{kind: linear}");
    const char *before = read_text("b.csv");
    assert_refused("kerf eval swing.kerf b.csv --report b.csv", "b.csv");
    assert_refused("kerf eval swing.kerf b.csv --report nowhere/r.html", "nowhere/r.html");
    cr_assert_str_eq(read_text("b.csv"), before);
}
