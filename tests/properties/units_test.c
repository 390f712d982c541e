/* A change of units changes no force, whether in the file that is run or in those of training. */
#include "support/fixtures.h"

#include <glob.h>

SUITE(properties_units);

typedef struct {
    const char *from;
    const char *to;
    double factor;
} change;

/* From the units' definitions, and not from kerf's table. */
static const change changes[] = {
    {"s", "ms", 1e3},
    {"s", "us", 1e6},
    {"A", "mA", 1e3},
    {"mm", "m", 1e-3},
    {"mm", "in", 1 / 25.4},
    {"mm", "um", 1e3},
    {"mm/min", "m/s", 1 / 6e4},
    {"mm/min", "ipm", 1 / 25.4},
    {"mm/min", "um/s", 1e3 / 60},
    {"rpm", "rad/s", M_PI / 30},
    {"rpm", "deg/s", 6},
    {"rev", "deg", 360},
    {"rev", "rad", 2 * M_PI},
    {"N", "kN", 1e-3},
    {"N", "lbf", 1 / (0.45359237 * 9.80665)},
};

static const change *choose_change(const char *unit, generator *random) {
    const change *chosen = NULL;
    for (size_t i = 0, seen = 0; i < COUNT_OF(changes); i++) {
        if (strcmp(unit, text_format("[%s]", changes[i].from)) == 0 &&
            random_below(random, ++seen) == 0) {
            chosen = &changes[i];
        }
    }
    return chosen;
}

/* Each column in another unit, unless its own is `kept`. Neighbours in one unit, such as the parts
 * of a resultant, change alike. */
static const char *in_other_units(const char *path, const char *kept, generator *random) {
    const sheet file = sheet_parse(read_text(path));
    const change *chosen = NULL;
    const char *last_unit = "";
    for (size_t c = 0; c < file.width; c++) {
        const char *heading = file.headings[c];
        const char *unit = strchr(heading, '[');
        chosen = strcmp(unit, last_unit) == 0 ? chosen : choose_change(unit, random);
        last_unit = unit;
        if (chosen && strcmp(unit, kept) != 0) {
            file.headings[c] =
                text_with_unit(text_copy(heading, strcspn(heading, " ")), chosen->to);
            for (size_t r = 0; r < file.rows; r++) {
                sheet_row(file, r)[c] *= chosen->factor;
            }
        }
    }
    return sheet_text(file);
}

static sheet run(const char *net, const char *input) {
    return sheet_parse(shell_ok("kerf run '%s' '%s'", net, input));
}

static bool has_units(const fixture *net) {
    return !net->frozen.layout->is_imported;
}

Test(properties_units, in_the_file_that_is_run) {
    generator random = {1};
    FOR_EACH_FIXTURE(each) {
        const sheet expected = run(each->frozen.path, each->input);
        for (int seed = 0; has_units(each) && seed < 2; seed++) {
            write_text("other.csv", in_other_units(each->input, "", &random));
            assert_same_answers(each, run(each->frozen.path, "other.csv"), expected, 1e-5);
        }
    }
}

/* The answers of a net in other units, in those of the fixture. */
static sheet run_converted(const fixture *like, const char *path) {
    const kerf_net net = frozen_read(path).net;
    const sheet answers = run(path, like->input);
    for (size_t j = 0; j < net.output_count; j++) {
        const kerf_channel output = kerf_net_output(&net, j);
        const char *usual = kerf_net_output(&like->frozen.net, j).unit;
        for (const change *each = changes; each < changes + COUNT_OF(changes); each++) {
            const bool applies =
                strcmp(each->from, usual) == 0 && strcmp(each->to, output.unit) == 0;
            for (size_t r = 0; applies && r < answers.rows; r++) {
                sheet_row(answers, r)[answers.width - 1 - net.output_count + j] /= each->factor;
            }
        }
    }
    return answers;
}

/* Trains each config on the recordings as they are, and again in the folder "other". */
Test(properties_units, in_the_files_of_training) {
    fixtures_record();
    shell_ok("mkdir other && cp *.yaml other");
    generator random = {2};
    glob_t found;
    cr_assert_eq(glob("*.csv", 0, NULL, &found), 0);
    for (size_t f = 0; f < found.gl_pathc; f++) {
        const char *name = found.gl_pathv[f];
        /* The force constant in kalman-air.yaml is for each unit of the current's column. */
        const char *kept = strcmp(name, "mill-air.csv") == 0 ? "[A]" : "";
        write_text(text_format("other/%s", name), in_other_units(name, kept, &random));
    }
    globfree(&found);
    FOR_EACH_FIXTURE(each) {
        if (has_units(each)) {
            const char *net = text_format("%s.kerf", each->name);
            shell_ok("for d in . other; do (cd $d && kerf %s -o %s) || exit; done", each->making,
                     net);
            assert_same_answers(each, run_converted(each, text_format("other/%s", net)),
                                run(net, each->input), 1e-3);
        }
    }
}

Test(properties_units, signals_that_are_joined_must_share_one_and_the_advice_converts_them) {
    static const char *const cases[][4] = {{"resultant", "F_y", "kN", "N"},
                                           {"phases-q", "iv_z", "mA", "A"},
                                           {"offset", "iv_s", "mA", "A"},
                                           {"offset", "e_z", "um", "mm"}};
    fixtures_record();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *const *each = cases[i];
        const char *advice = text_format("%s: {unit: %s}", each[1], each[3]);
        shell_ok("mkdir %zu && for f in *-cut.csv; do sed '1s/%s [^,]*/%s [%s]/' $f >%zu/$f; done",
                 i, each[1], each[1], each[2], i);
        const char *train = text_format("kerf train %zu/c.yaml -o n.kerf", i);
        shell_ok("cp %s.yaml %zu/c.yaml", each[0], i);
        assert_refused(train, advice);
        shell_ok("sed -i '/^columns:/a\\  %s' %zu/c.yaml && %s", advice, i, train);
    }
}
