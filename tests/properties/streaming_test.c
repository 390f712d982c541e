/* Streaming equals batch: a pipe gets the same answers as a file, and those are scored. */
#include "support/fixtures.h"

#include <sys/ioctl.h>
#include <unistd.h>

SUITE(properties_streaming);

enum { SEEDS = 2, MOST_WAITS = 100000 };

/* So that the reader sees each piece alone. */
static void wait_until_read(FILE *pipe) {
    int unread = 0;
    for (int waits = 0; ioctl(fileno(pipe), FIONREAD, &unread) == 0 && unread > 0; waits++) {
        cr_assert_lt(waits, MOST_WAITS, "kerf run has stopped reading");
        usleep(100);
    }
}

/* The pieces start at a few bytes, to split the header and the first rows, and then grow. */
static const char *run_in_pieces(const fixture *of, const char *text, generator *random) {
    FILE *pipe = popen(
        text_format("'%s/kerf' run '%s' - >piped.csv 2>piped.txt", KERF_BUILD_DIR, of->frozen.path),
        "w");
    const size_t size = strlen(text);
    for (size_t sent = 0; sent < size;) {
        const size_t piece = 1 + random_below(random, 30 + sent / 3);
        sent += fwrite(text + sent, 1, MIN(piece, size - sent), pipe);
        cr_assert_eq(fflush(pipe), 0);
        wait_until_read(pipe);
    }
    const int status = pclose(pipe);
    cr_assert_eq(status, 0, "%s: %s", of->name, read_text("piped.txt"));
    return read_text("piped.csv");
}

Test(properties_streaming, a_pipe_fed_in_odd_pieces_gives_what_the_file_gives) {
    generator random = {1};
    FOR_EACH_FIXTURE(each) {
        for (int seed = 0; seed < SEEDS; seed++) {
            const sheet input = sheet_roughened(fixture_clean_input(each), &random);
            sheet_spoil(input, &random);
            const char *text = sheet_text(input);
            const char *whole =
                shell_ok("kerf run '%s' %s", each->frozen.path, write_text("in.csv", text));
            cr_assert(strcmp(run_in_pieces(each, text, &random), whole) == 0, "%s, seed %d",
                      each->name, seed);
        }
    }
}

/* A resultant is that of its parts. */
static double measured(const config *rules, size_t output, sheet input, size_t row) {
    const indices parts = rules->outputs[output].targets;
    double value = 0;
    for (size_t i = 0; i < parts.count; i++) {
        const double part =
            sheet_row(input, row)[sheet_column(input, config_target(rules, parts.items[i])->name)];
        value = i ? hypot(value, part) : part;
    }
    return value;
}

static void check_scores(const fixture *of, size_t output, sheet input, sheet answers,
                         json_t *scores) {
    const size_t column = sheet_column(answers, kerf_net_output(&of->frozen.net, output).name);
    const bool has_time = strcmp(answers.headings[0], "time") == 0;
    double squares = 0;
    double largest = 0;
    /* A row that holds only a slower channel's empty cell has no answer. */
    for (size_t a = 0, r = 0; a < answers.rows; a++, r++) {
        while (has_time && sheet_row(input, r)[0] < sheet_row(answers, a)[0]) {
            r++;
        }
        const double miss =
            sheet_row(answers, a)[column] - measured(of->frozen.layout->config, output, input, r);
        squares += miss * miss;
        largest = fmax(largest, fabs(miss));
    }
    json_t *overall = json_at(scores, text_format("outputs/%zu/overall", output));
    const double tolerance = 1e-6 * fmax(of->ranges[output], largest);
    cr_assert(number_at(overall, "rows") == (double)answers.rows &&
                  fabs(number_at(overall, "rmse") - sqrt(squares / (double)answers.rows)) <
                      tolerance &&
                  fabs(number_at(overall, "max_error") - largest) < tolerance,
              "%s: %zu rows with a largest error of %g, but %s", of->name, answers.rows, largest,
              json_to_text(overall));
}

Test(properties_streaming, eval_scores_what_run_gives) {
    generator random = {2};
    FOR_EACH_FIXTURE(each) {
        const config *rules = each->frozen.layout->config;
        for (int seed = 0; seed < SEEDS; seed++) {
            const sheet input = sheet_roughened(fixture_clean_input(each), &random);
            write_text("in.csv", sheet_text(input));
            const sheet answers = sheet_parse(shell_ok("kerf run '%s' in.csv", each->frozen.path));
            json_t *scores = shell_json("kerf eval '%s' in.csv --json", each->frozen.path);
            for (size_t j = 0; j < rules->output_count; j++) {
                check_scores(each, j, input, answers, scores);
            }
        }
    }
}
