#include "support/recordings.h"

SUITE(recording_edge);

static const char *capture(const char *rest) {
    return write_text(
        "a",
        text_format("{\"Header\": {\"CycleTimeMs\": 2,\n"
                    " \"SignalListHFData\": [{\"Name\": \"CYCLE\"}, {\"Name\": \"CURRENT|1\"}]},\n"
                    "\"Payload\": [{\"HFData\": [[5, 1.5], [6, null]]}, {\"LFData\": [1]},\n%s",
                    rest));
}

static const char whole_end[] = "{\"HFData\": [[10, -2]]}], \"Footer\": {}}\n";

Test(recording_edge, times_rows_by_the_counter_in_any_encoding) {
    const char *table = "time [s],CYCLE,CURRENT|1 0.01,5,1.5 0.012,6,nan 0.02,10,-2";
    assert_table(capture(whole_end), table);
    shell_ok("iconv -t UTF-16 a | gzip > b");
    assert_table("b", table);
}

Test(recording_edge, reads_a_capture_that_is_one_long_line) {
    capture(text_format("%*s%s", 2 << 20, "", whole_end));
    shell_ok("tr -d '\\n' < a > b");
    check_column("b", "CYCLE", 3, 5, 10);
}

Test(recording_edge, keeps_the_whole_blocks_of_a_file_that_is_cut_off) {
    const outcome read = shell("kerf convert %s", capture("{\"HFData\": [[10, -"));
    cr_assert_eq(read.status, 0);
    assert_contains(read.err, "a:4: the file is cut off; the 2 rows");
}

Test(recording_edge, refuses_damage_by_its_place) {
    capture("{\"HFData\": [[10]]}]}");
    assert_refused("kerf convert a", "a:4: row 3 has 1 values, but the header names 2");
    capture("{\"HFData\": [[10, \"x\"]]}]}");
    assert_refused("kerf convert a", "\"CURRENT|1\" is not a number in row 3");
    capture("{\"HFData\": [[10 2]]}]}");
    assert_refused("kerf convert a", "a:4: the JSON is damaged");
    capture("{}]}\n{}");
    assert_refused("kerf convert a", "more text follows");
    write_text("a", "{\"x\": [1, 2]}");
    assert_refused("kerf convert a", "no SINUMERIK Edge capture");
    write_text("a", "// note\n{\n");
    assert_refused("kerf convert a", "a:1: the JSON is damaged");
    check_survives_damage(capture(whole_end));
}

Test(recording_edge, reads_a_real_capture_and_its_gap) {
    const char *path = shared_file("formats/sinumerik-edge.json");
    check_column(path, "CURRENT|1", 3818, 1.226623, -0.622925);
    assert_contains(shell_ok("kerf inspect %s", path), "after row 1494");
}
