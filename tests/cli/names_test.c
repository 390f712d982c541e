/* Awkward names of columns, units, files, materials and tools, through every output. Each output
 * is read back by a program that knows its syntax. */
#include "recording/recording.h"
#include "support/hal.h"

#include <sqlite3.h>
#include <stdlib.h>

SUITE(cli_names);

#define TEN(text) text text text text text text text text text text

static const char *const names[] = {"=1+1",
                                    "+A1",
                                    "-A1",
                                    "@SUM(A1)",
                                    "'=1",
                                    "a\"b\", 'c';d",
                                    "back\\slash\\",
                                    "*/ #error /*",
                                    "tri?\?/",
                                    "</script><!--<b>&amp;",
                                    "{{content}}$name$%s%n",
                                    "two\nlines\r;;\n.so x",
                                    "tab\there",
                                    "\033[2J\033]0;x\a",
                                    "csi\302\2332J",
                                    "Fräse \u2028刀",
                                    "int",
                                    "'); DROP TABLE cuts;--",
                                    "#1",
                                    TEN(TEN("long ")) "end"};
enum { NAME_COUNT = COUNT_OF(names), ROW_COUNT = 600 };

/* Not UTF-8, and how it reads as Windows-1252. */
#define FILE_NAME "=\"a\",\t<b>\\\n\033[2J\xe4.csv"
#define FILE_NAME_READ "=\"a\",\t<b>\\\n\033[2Jä.csv"

static const char *output_name(size_t index) {
    return text_format("%s F", names[index]);
}

/* Each name is an input, its unit, and the start of an output's name. The load steps once. */
static void write_job(void) {
    buffer rows = {0};
    for (size_t r = 0; r <= ROW_COUNT; r++) {
        buffer_print(&rows, r ? "%g" : "t", (double)r / 100);
        for (size_t i = 0; i < NAME_COUNT; i++) {
            const double ripple = (double)(r * r * (i + 3) % 101) / 1000;
            buffer_print(&rows, r ? ",%g" : ",c", 2 + 3 * (r > 200 && r < 400) + ripple);
        }
        buffer_print(&rows, "\n");
    }
    write_text(FILE_NAME, rows.bytes);
    setenv("FILE", FILE_NAME, 1);

    json_t *config = json_owned(json_pack(
        "{s:s, s:{}, s:[], s:[], s:{s:s}, s:{s:[s], s:[]}}", "train", "=*.csv", "columns", "inputs",
        "outputs", "model", "kind", "linear", "cuts", "currents", names[0], "speeds"));
    for (size_t i = 0; i < NAME_COUNT; i++) {
        const char *const roles[][2] = {{"inputs", names[i]}, {"outputs", output_name(i)}};
        for (size_t r = 0; r < COUNT_OF(roles); r++) {
            json_array_append_new(json_at(config, roles[r][0]), json_string(roles[r][1]));
            json_object_set_new(json_at(config, "columns"), roles[r][1],
                                json_pack("{s:i, s:s}", "from", (int)i + 2, "unit", names[i]));
        }
    }
    cr_assert_eq(json_dump_file(config, "job.yaml", JSON_ENSURE_ASCII), 0); /* JSON is YAML */
    shell_ok("kerf train job.yaml -o n.kerf");
}

static void assert_text(json_t *root, const char *path, const char *expected) {
    cr_assert_str_eq(json_string_value(json_at(root, path)), expected, "%s: %s", path,
                     json_string_value(json_at(root, path)));
}

static void assert_outputs_named(json_t *root, const char *list) {
    for (size_t i = 0; i < NAME_COUNT; i++) {
        assert_text(root, text_format("%s/%zu/name", list, i), output_name(i));
        assert_text(root, text_format("%s/%zu/unit", list, i), names[i]);
    }
}

/* A spreadsheet runs a cell, quoted or not, that starts with one of these and is no number. */
static void assert_no_formula(const char *csv) {
    bool is_quoted = false;
    bool starts_cell = true;
    for (const char *at = csv; *at; at++) {
        if (starts_cell) {
            const char *cell = at + (*at == '"');
            char *end = NULL;
            const bool is_number =
                isfinite(strtod(cell, &end)) && end > cell && strchr(",\n", *end);
            if (!is_number && strchr("=+-@\t\r", *cell)) {
                cr_assert_fail("a formula: %.40s", cell);
            }
        }
        is_quoted ^= *at == '"';
        starts_cell = !is_quoted && (*at == ',' || *at == '\n');
    }
    cr_assert_not(is_quoted);
}

/* In CSV a terminal's codes are masked, and a line end within a cell reads back as LF. */
static const char *as_cell(const char *name) {
    char *cell = text_format("%s", name);
    for (char *at = cell; (at = strpbrk(at, "\033\a\r"));) {
        *at = *at == '\r' ? '\n' : '?';
    }
    return cell;
}

/* Nothing in it that a terminal would obey. */
static void assert_harmless(const char *shown, const char *command) {
    const char *const orders[] = {"\033", "\a", "\r", "\xc2\x9b", "\u2028"};
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        cr_assert_null(strstr(shown, orders[i]), "kerf %s\n%s", command, shown);
    }
}

Test(cli_names, json_gives_them_back) {
    write_job();
    assert_outputs_named(shell_json("kerf inspect n.kerf --json"), "outputs");
    assert_outputs_named(shell_json("kerf bench job.yaml --only linear --json"),
                         "ranking/0/outputs");
    json_t *scores = shell_json("kerf eval n.kerf \"$FILE\" --json");
    assert_outputs_named(scores, "outputs");
    assert_text(scores, "files/0/file", FILE_NAME_READ);
    assert_text(shell_json("kerf train job.yaml -o \"$FILE.kerf\" --json"), "net",
                FILE_NAME_READ ".kerf");
    json_t *cuts = shell_json("kerf cuts job.yaml --json");
    assert_text(cuts, "cuts/0/file", FILE_NAME_READ);
    for (size_t i = 0; i < NAME_COUNT; i++) {
        cr_assert(json_is_number(json_object_get(json_at(cuts, "cuts/0"), names[i])), "%s",
                  names[i]);
    }
}

Test(cli_names, the_report_holds_them_as_data) {
    write_job();
    shell_ok("kerf eval n.kerf \"$FILE\" --report r.html");
    const char *start = strstr(read_text("r.html"), "{\"title\"");
    cr_assert_not_null(start);
    /* A browser ends the script at the first "<" that starts a closing tag. */
    json_t *content = json_loadb(start, strcspn(start, "<"), 0, NULL);
    cr_assert_not_null(content);
    assert_outputs_named(json_owned(content), "outputs");
    assert_text(content, "files/0/name", FILE_NAME_READ);
}

Test(cli_names, csv_holds_no_formula_and_reads_back) {
    write_job();
    shell_ok("kerf run n.kerf \"$FILE\" -o run.csv && kerf convert run.csv -o again.csv && "
             "kerf cuts job.yaml -o cuts.csv");
    const char *const files[] = {"run.csv", "again.csv", "cuts.csv"};
    for (size_t f = 0; f < COUNT_OF(files); f++) {
        assert_no_formula(read_text(files[f]));
    }
    json_t *again = shell_json("kerf inspect again.csv --json");
    assert_near(number_at(again, "rows"), ROW_COUNT, 0);
    for (size_t i = 0; i < NAME_COUNT; i++) {
        assert_text(again, text_format("channels/%zu/name", i + 1), as_cell(output_name(i)));
    }
    assert_contains(read_text("cuts.csv"), "ä.csv");
    assert_near(number_at(shell_json("kerf inspect cuts.csv --json"), "rows"), 1, 0);
}

Test(cli_names, generated_c_compiles_and_passes_its_self_test) {
    write_job();
    write_text("main.c",
               "#include \"int.h\"\nint main(void) { return int_self_test(&(int_state){0}); }\n");
    shell_ok("kerf export n.kerf --format c -o int.c && "
             "cc -std=c99 -pedantic -Wall -Wextra -Werror main.c int.c -o main && ./main");
}

Test(cli_names, a_hal_component_compiles) {
    write_job();
    hal_compile_net("n");
}

Test(cli_names, a_terminal_is_given_no_orders) {
    write_job();
    const char *const commands[] = {"train job.yaml -o \"$FILE.kerf\"",
                                    "inspect n.kerf",
                                    "inspect \"$FILE\"",
                                    "eval n.kerf \"$FILE\"",
                                    "bench job.yaml --only linear",
                                    "cuts job.yaml -o cuts.csv",
                                    "inspect cuts.csv",
                                    "run n.kerf cuts.csv",
                                    "inspect \"no$FILE\"",
                                    "\"$FILE\"",
                                    "export n.kerf --format fann -o n.net"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const outcome ran = shell("kerf %s", commands[i]);
        cr_assert(ran.out[0] || ran.err[0], "%s", commands[i]);
        assert_harmless(ran.out, commands[i]);
        assert_harmless(ran.err, commands[i]);
        cr_assert(!strstr(ran.out, "\n.so") && !strstr(ran.out, "\t"), "%s", ran.out);
    }
}

static void assert_stored(sqlite3_stmt *row, recording *exported, const char *name) {
    cr_assert(sqlite3_step(row) == SQLITE_ROW && recording_next(exported));
    const char *const columns[] = {"material", "tool"};
    for (int c = 0; c < 2; c++) {
        cr_assert_str_eq((const char *)sqlite3_column_text(row, c), name);
        const char *cell = recording_text(exported, recording_find(exported, columns[c]));
        cr_assert_str_eq(cell, as_cell(name), "%s\n%s", cell, name);
    }
}

Test(cli_names, the_database_keeps_them_exactly) {
    setenv("FILE", write_text(FILE_NAME, "depth,feed,speed,force\n1,0.2,100,500\n"), 1);
    for (size_t i = 0; i < NAME_COUNT; i++) {
        setenv("NAME", names[i], 1);
        const char *pair = "--material \"$NAME\" --tool \"$NAME\"";
        assert_harmless(shell_ok("kerf learn m.db \"$FILE\" %s", pair), "learn");
        assert_text(shell_json("kerf predict m.db %s --depth 1 --feed 1 --speed 1 --json", pair),
                    "tool", names[i]);
    }
    assert_harmless(shell_ok("kerf learn m.db --list"), "learn --list");
    assert_harmless(shell("kerf learn m.db --list --tool none").err, "learn --list");
    assert_no_formula(shell_ok("kerf learn m.db --export - | tee out.csv"));

    recording *exported = recording_open("out.csv", NULL);
    sqlite3 *database = NULL;
    sqlite3_stmt *rows = NULL;
    sqlite3_open("m.db", &database);
    sqlite3_prepare_v2(database, "SELECT material, tool FROM cuts ORDER BY id", -1, &rows, NULL);
    for (size_t i = 0; i < NAME_COUNT; i++) {
        assert_stored(rows, exported, names[i]);
    }
    sqlite3_finalize(rows);
    sqlite3_close(database);
}
