#include "store/database.h"
#include "support/support.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

SUITE(store_database);

#define PAIR " --material C45 --tool T1"
#define LEARN "kerf learn m.db" PAIR " "
#define PREDICT "kerf predict m.db --depth 2 --speed 200"
#define HEADER "depth,feed,speed,force\n"

static void learn_example(void) {
    shell_ok("cp '%s' a.csv && " LEARN "a.csv", source_file("datasets/simulated-turning-cuts.csv"));
}

static double added_by(const char *words) {
    return number_at(shell_json(LEARN "%s --json", words), "added");
}

static size_t stored_count(void) {
    return json_array_size(json_at(shell_json("kerf learn m.db --list --json"), "cuts"));
}

Test(store_database, a_file_counts_once_and_its_repeats_all_count) {
    write_text("a.csv", HEADER "1,0.2,100,500.123456\n1,0.2,100,500.123456\n2,0.2,100,900\n");
    write_text("b.csv", "force [kN];depth;feed;speed\r\n0,9;2;0,2;100\r\n0,500123;1;0,2;100\r\n"
                        "0,500123;1;0,2;100\r\n0,9;2;0,2;100\r\n1,3;3;0,2;100\r\n");
    assert_near(added_by("a.csv"), 3, 0);
    assert_near(added_by("a.csv"), 0, 0);
    assert_near(added_by("b.csv"), 2, 0);
    assert_near(added_by("a.csv --repeats"), 3, 0);
    assert_contains(shell_ok(LEARN "a.csv"), "speed never varied");
}

Test(store_database, units_columns_and_uncertainties_are_read) {
    write_text("a.csv", "ap [in],feed [ipr],speed [sfm],Fc [kN],Fc_band\n"
                        "0.1,0.01,500,1.5,0.03\n0.2,0.01,500,3,\n");
    assert_refused(LEARN "a.csv", "no column \"depth\"");
    shell_ok(LEARN "a.csv --columns depth=ap,force=Fc --from-current");
    json_t *list = shell_json("kerf learn m.db --list --json");
    assert_near(number_at(list, "cuts/0/depth"), 2.54, 1e-9);
    assert_near(number_at(list, "cuts/0/feed"), 0.254, 1e-9);
    assert_near(number_at(list, "cuts/0/speed"), 152.4, 1e-9);
    assert_near(number_at(list, "cuts/0/uncertainty"), 30, 1e-9);
    assert_near(number_at(list, "cuts/1/uncertainty"), 600, 1e-9);
    write_text("b.csv", "depth,feed,speed [rpm],force\n1,0.2,900,500\n");
    assert_refused(LEARN "b.csv", "cannot be converted to m/min");
}

Test(store_database, flagged_rows_are_named_and_left_out) {
    write_text("a.csv", "depth,feed,speed,force,flags\n1,.2,200,600,0\n2,.2,200,9000,16\n"
                        "2,.2,200,nan,1\n3,.2,200,1640,0\n2,.2,200,9000,\n");
    const char *messages = shell(LEARN "a.csv --from-current").err;
    assert_contains(messages, "a.csv:3: left out, since column \"flags\" holds \"16\"");
    assert_contains(messages, "a.csv:4: left out");
    assert_contains(messages, "a.csv:6: left out");
    cr_assert_eq(stored_count(), 2);
    shell_ok("(head -1 a.csv; seq -f '%%g,.2,200,600,4' 30) >b.csv");
    assert_contains(shell(LEARN "b.csv").err, "30 flagged rows were left out");
    assert_refused(LEARN "b.csv", "no cuts whose flags are 0");
}

Test(store_database, a_speed_that_barely_varied_counts_as_a_fixed_one) {
    write_text("a.csv", HEADER "1,0.2,198,600\n2,0.2,203,1190\n3,0.2,200,1640\n1,0.3,201,800\n"
                               "2,0.3,197,1600\n");
    write_text("b.csv", HEADER "1,0.2,200,600\n2,0.2,200,1190\n3,0.2,200,1640\n1,0.3,200,800\n"
                               "2,0.3,200,1600\n");
    assert_contains(shell_ok(LEARN "a.csv"), "speed varied too little");
    shell_ok("kerf learn m.db b.csv --material C45 --tool T2");
    const char *faster = "kerf predict m.db --depth 2 --feed 0.2 --speed 250 --material C45 --json";
    json_t *barely = shell_json("%s --tool T1", faster);
    json_t *fixed = shell_json("%s --tool T2", faster);
    assert_near(number_at(barely, "force"), number_at(fixed, "force"), 10);
    assert_near(number_at(barely, "uncertainty"), number_at(fixed, "uncertainty"), 10);
    assert_contains(shell("%s --tool T1", faster).err, "speed varied too little");
}

Test(store_database, a_force_beside_a_limit_names_its_feed) {
    learn_example();
    assert_contains(shell_ok(PREDICT PAIR " --feed 0.25 --limit 1200"),
                    "force at 0.25 mm/rev: 1095 N");
    assert_contains(shell_ok(PREDICT PAIR " --limit 1200"), "force at that feed: 1080 N");
}

Test(store_database, a_bad_row_changes_nothing) {
    write_text("bad.csv", HEADER "1,0.2,100,500\n1,0,100,500\n");
    assert_refused(LEARN "bad.csv", "bad.csv:3: column \"feed\" holds \"0\"");
    shell_ok("test ! -e m.db");
    learn_example();
    shell_ok("cp m.db before.db && ! " LEARN "bad.csv && cmp m.db before.db");
}

/* Enough cuts to overflow SQLite's cache, so that the file itself is half written. */
static void add_uncommitted(database *to) {
    stored_cuts cuts = {0};
    while (cuts.count < 60000) {
        APPEND(cuts.items, cuts.count) = (stored_cut){{1, 1, 1, 1}, 1, .file = "many.csv"};
    }
    database_add(to, (cut_pair){"C45", "T2"}, cuts);
}

Test(store_database, a_kill_loses_nothing) {
    learn_example();
    shell_ok("cp m.db before.db");
    const pid_t writer = fork();
    if (writer == 0) {
        add_uncommitted(database_begin("m.db", DATABASE_CHANGE));
        raise(SIGKILL);
    }
    waitpid(writer, NULL, 0);
    shell_ok("test -s m.db-journal && ! cmp m.db before.db");
    cr_assert_eq(stored_count(), 24);
    shell_ok("cmp m.db before.db");
}

Test(store_database, a_second_writer_waits_its_turn) {
    write_text("a.csv", HEADER "1,0.2,100,500\n2,0.2,100,900\n");
    shell_ok("for tool in 1 1 2 2 3 3; do kerf learn m.db a.csv --material C45 --tool $tool "
             "|| touch failed & done; wait; test ! -e failed");
    cr_assert_eq(stored_count(), 6);

    database *first = database_begin("m.db", DATABASE_CHANGE);
    database_remove(first, (cut_pair){"C45", "1"}, 0, INT64_MAX);
    shell_ok("(" LEARN "a.csv; echo $? >status) >log 2>&1 & sleep 0.3; test ! -e status");
    database_commit(first);
    cr_assert_str_eq(shell_ok("until test -s status; do sleep 0.05; done; cat status"), "0\n");
    cr_assert_eq(stored_count(), 6);
}

static void check_left_alone(buffer contents, const char *message) {
    write_bytes("m.db", contents.bytes, contents.size);
    write_bytes("before.db", contents.bytes, contents.size);
    assert_refused(LEARN "a.csv", message);
    assert_refused(PREDICT PAIR " --feed 0.2", message);
    shell_ok("cmp m.db before.db");
}

Test(store_database, other_files_and_newer_schemas_are_left_alone) {
    assert_refused(PREDICT PAIR " --feed 0.2", "m.db: cannot read it");
    shell_ok("! kerf learn m.db --list && ! " LEARN "--remove all && test ! -e m.db");
    learn_example();
    assert_refused("kerf learn m.db --export m.db", "is an input");
    const buffer bytes = file_read("m.db", 1 << 20);
    bytes.bytes[63] = 2; /* user_version */
    check_left_alone(bytes, "use a newer kerf");
    bytes.bytes[68] = 0; /* application_id */
    check_left_alone(bytes, "not a kerf database");
    check_left_alone(file_read("a.csv", 1 << 20), "not a kerf database");
    check_left_alone((buffer){.bytes = "\n", .size = 1}, "not a kerf database");
}

Test(store_database, cuts_are_exported_and_removed) {
    learn_example();
    shell_ok("kerf learn m.db --export out.csv && kerf learn copy.db out.csv" PAIR);
    cr_assert_str_eq(shell_ok("kerf learn copy.db --export - | cut -d, -f1-9"),
                     shell_ok("cut -d, -f1-9 out.csv"));
    assert_refused(LEARN "--remove 1,99", "no cut 99");
    assert_near(number_at(shell_json(LEARN "--remove 1,7-9 --json"), "cuts"), 20, 0);
    assert_near(added_by("out.csv"), 4, 0);
    shell_ok("kerf learn m.db a.csv --material C45 --tool T2");
    assert_refused("kerf learn m.db --export - | " LEARN "-", "one material and tool at a time");
    shell_ok(LEARN "--remove all");
    cr_assert_eq(stored_count(), 24);
}

Test(store_database, names_stay_text) {
    write_text("a.csv", HEADER "1,0.2,100,500\n");
    shell_ok("kerf learn m.db a.csv --material \"=O'Neil; 1,2\" --tool '007 1/2\"'");
    json_t *list = shell_json("kerf learn m.db --list --json");
    cr_assert_str_eq(json_string_value(json_at(list, "cuts/0/material")), "=O'Neil; 1,2");
    cr_assert_str_eq(json_string_value(json_at(list, "cuts/0/tool")), "007 1/2\"");
    assert_contains(shell_ok("kerf learn m.db --export -"), ",\"'=O'Neil; 1,2\",\"007 1/2\"\"\",");
}

Test(store_database, predict_warns_limits_and_falls_back) {
    learn_example();
    cr_assert_str_eq(shell(PREDICT PAIR " --feed 0.25").err, "");
    assert_contains(shell(PREDICT PAIR " --feed 0.9").err, "feed 0.9 mm/rev is outside");
    json_t *limited = shell_json(PREDICT PAIR " --limit 1200 --json");
    assert_near(number_at(limited, "high"), 1200, 1e-3);
    assert_refused(PREDICT " --feed 0.25 --material C45 --tool T9", "\"C45\" with \"T1\" (24)");
    json_t *supplied = shell_json(
        PREDICT " --feed 0.25 --material C45 --tool T9 --coefficients 1000,1,0.5,0 --json");
    assert_near(number_at(supplied, "force"), 1000, 1e-9);
    cr_assert(json_is_null(json_at(supplied, "uncertainty")));
}

/* Users hold files like this one: it is never made again. */
Test(store_database, a_version_1_file_opens_whole_and_gives_its_answers) {
    shell_ok("cp '%s' m.db", source_file("tests/fixtures/v1/cuts.db"));
    cr_assert_str_eq(shell_ok("kerf learn m.db --export -"),
                     read_text(source_file("tests/fixtures/v1/cuts.csv")));
    json_t *answer = shell_json(PREDICT PAIR " --feed 0.25 --json");
    assert_near(number_at(answer, "force"), 1094.867, 0.01);
    assert_near(number_at(answer, "uncertainty"), 113.408, 0.01);
}
