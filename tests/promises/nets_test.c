/* The nets and the programs of version 1 keep working. A failure here is a broken promise: mend
 * kerf, and never the fixture. */
#include "fit/estimator.h"
#include "support/fixtures.h"
#include "support/replay.h"

SUITE(promises_nets);

#define STRICT "-pedantic -Wall -Wextra -Wconversion -Werror"

/* libkerf.a holds calls into whatever this build is instrumented with. */
#ifdef KERF_COVERAGE
#define LIBRARY_NEEDS "--coverage"
#else
#define LIBRARY_NEEDS                                                                              \
    "$(nm '" KERF_BUILD_DIR "/libkerf.a' | grep -q __asan && echo -fsanitize=address,undefined)"
#endif

/* Another CPU or compiler rounds otherwise, and most of all just after the wild sample. */
#define SHARE_OF_RANGE 1e-4

enum { LACKS_PATH = 77 };

static void check_answers(const fixture *of, const char *text) {
    assert_same_answers(of, sheet_parse(text), of->answers, SHARE_OF_RANGE);
}

static const char *write_samples(const fixture *of) {
    const samples fed = fixture_samples(of);
    const size_t width = of->frozen.net.input_count;
    buffer text = {0};
    for (size_t r = 0; r < fed.count; r++) {
        buffer_print(&text, "\n%d", fed.starts_anew[r]);
        for (size_t i = 0; i < width; i++) {
            buffer_print(&text, " %.9g", fed.inputs[r * width + i]);
        }
    }
    return write_text("samples.txt", text.bytes);
}

Test(promises_nets, they_hold_every_estimator_and_every_stage) {
    buffer kinds = {0};
    indices stages = {0};
    FOR_EACH_FIXTURE(each) {
        buffer_print(&kinds, "|%s|", estimator_for(each->frozen.layout->config->model)->kind);
        const kerf_header *file = each->frozen.net.bytes;
        for (size_t s = 0; s < file->stage_count; s++) {
            indices_add(&stages, kerf_stages(file)[s].kind);
        }
    }
#define ASSERT_HAS_ESTIMATOR(name)                                                                 \
    assert_contains(kinds.bytes, text_format("|%s|", name##_estimator.kind));
    ESTIMATORS(ASSERT_HAS_ESTIMATOR)
#define LIST_KIND(kind, number, name) kind,
    static const kerf_stage_kind all[] = {KERF_STAGES(LIST_KIND)};
    for (size_t k = 0; k < COUNT_OF(all); k++) {
        cr_assert(indices_has(stages, all[k]), "add a net with the stage %s", stage_name(all[k]));
    }
}

Test(promises_nets, run_gives_the_stored_columns_times_answers_and_flags) {
    FOR_EACH_FIXTURE(each) {
        const char *text = shell_ok("kerf run '%s' '%s'", each->frozen.path, each->input);
        check_answers(each, text);
        const sheet actual = sheet_parse(text);
        const sheet expected = each->answers;
        cr_assert_str_eq(text_join(actual.headings, actual.width, ","),
                         text_join(expected.headings, expected.width, ","));
        for (size_t r = 0; each->frozen.net.sample_rate_hz > 0 && r < actual.rows; r++) {
            assert_near(sheet_row(actual, r)[0], sheet_row(expected, r)[0], 1e-9);
        }
    }
}

Test(promises_nets, eval_gives_the_stored_scores) {
    const sheet stored = sheet_parse(read_text(fixture_file("expected/scores.csv")));
    size_t row = 0;
    FOR_EACH_FIXTURE(each) {
        write_text("clean.csv", sheet_text(fixture_clean_input(each)));
        json_t *outputs =
            json_at(shell_json("kerf eval '%s' clean.csv --json", each->frozen.path), "outputs");
        for (size_t j = 0; j < json_array_size(outputs); j++, row++) {
            cr_assert_lt(row, stored.rows);
            for (size_t c = sheet_column(stored, "rows"); c < stored.width; c++) {
                const double score =
                    number_at(outputs, text_format("%zu/overall/%s", j, stored.headings[c]));
                cr_assert(fabs(score - sheet_row(stored, row)[c]) <=
                              SHARE_OF_RANGE * each->ranges[j],
                          "%s: %s is %g", each->name, stored.headings[c], score);
            }
        }
    }
    cr_assert_eq(row, stored.rows);
}

Test(promises_nets, inspect_tells_the_version_the_outputs_and_the_config) {
    FOR_EACH_FIXTURE(each) {
        const sheet expected = each->answers;
        const char *last_output = expected.headings[expected.width - 2];
        assert_contains(shell_ok("kerf inspect '%s'", each->frozen.path), last_output);
        json_t *net = shell_json("kerf inspect '%s' --json", each->frozen.path);
        assert_near(number_at(net, "version"), 1, 0);
        const char *name = text_format("outputs/%u/name", each->frozen.net.output_count - 1);
        cr_assert_str_eq(json_string_value(json_at(net, name)), last_output);
        if (strncmp(each->making, "train", 5) == 0) {
            cr_assert_str_eq(json_string_value(json_at(net, "notes/config")),
                             read_text(fixture_file("recipes/%s.yaml", each->name)));
        }
    }
}

Test(promises_nets, the_program_against_kerf_h_gives_them_on_every_path) {
    need_program("cc");
    shell_ok("cc -std=c11 " STRICT " " LIBRARY_NEEDS " -I'%s' '%s' '%s/libkerf.a' -o library",
             source_file("infer/include"), fixture_file("programs/library.c"), KERF_BUILD_DIR);
    FOR_EACH_FIXTURE(each) {
        const char *fed = write_samples(each);
        for (int path = KERF_PATH_PORTABLE; path <= KERF_PATH_NEON; path++) {
            const outcome ran = shell("./library '%s' %d <%s", each->frozen.path, path, fed);
            if (ran.status != LACKS_PATH || path == KERF_PATH_PORTABLE) {
                cr_assert_eq(ran.status, 0, "%s: %s", each->name, ran.err);
                check_answers(each, ran.out);
            }
        }
    }
}

Test(promises_nets, the_program_against_exported_c_gives_them) {
    need_program("cc");
    FOR_EACH_FIXTURE(each) {
        check_answers(each,
                      shell_ok("kerf export '%s' --format c -o force.c >&2 && cc -std=c99 " STRICT
                               " -DKERF_PORTABLE -I. '%s' force.c -o exported && ./exported <%s",
                               each->frozen.path, fixture_file("programs/exported.c"),
                               write_samples(each)));
    }
}
