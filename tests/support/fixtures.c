#include "support/fixtures.h"

#include "signal/stream.h"

const char *fixture_file(const char *format, ...) {
    va_list values;
    va_start(values, format);
    const char *name = text_vformat(format, values);
    va_end(values);
    return source_file(text_format("tests/fixtures/v1/%s", name));
}

static const char *next_word(char **rest) {
    const char *word = strsep(rest, " ");
    *rest += strspn(*rest, " ");
    return word;
}

static double *measure_ranges(const fixture *of) {
    const kerf_net *net = &of->frozen.net;
    const size_t clean_rows = fixture_clean_input(of).rows;
    double *ranges = NEW(double, net->output_count);
    for (size_t j = 0; j < net->output_count; j++) {
        const size_t estimate = j % (net->output_count - net->band_count);
        const size_t column = sheet_column(of->answers, kerf_net_output(net, estimate).name);
        double low = INFINITY;
        double high = -INFINITY;
        for (size_t r = 0; r < clean_rows; r++) {
            low = fmin(low, sheet_row(of->answers, r)[column]);
            high = fmax(high, sheet_row(of->answers, r)[column]);
        }
        ranges[j] = high - low;
    }
    return ranges;
}

const fixture *fixtures(void) {
    fixture *list = NULL;
    size_t count = 0;
    char *rest = text_format("%s", read_text(fixture_file("nets.txt")));
    for (char *line; (line = strsep(&rest, "\n")) && line[0];) {
        const char *name = next_word(&line);
        const char *input = fixture_file("inputs/%s.csv", next_word(&line));
        fixture each = {name, line, input, frozen_read(fixture_file("nets/%s.kerf", name)),
                        sheet_parse(read_text(fixture_file("expected/%s.csv", name)))};
        each.ranges = measure_ranges(&each);
        APPEND(list, count) = each;
    }
    cr_assert_gt(count, 0);
    APPEND(list, count) = (fixture){0};
    return list;
}

void fixtures_record(void) {
    shell_ok("cp '%s'/* . && bash record.sh", fixture_file("recipes"));
}

sheet fixture_clean_input(const fixture *of) {
    sheet input = sheet_parse(read_text(of->input));
    size_t cell = 0;
    while (cell < input.rows * input.width && !isnan(input.cells[cell])) {
        cell++;
    }
    input.rows = cell / input.width;
    return input;
}

samples fixture_samples(const fixture *of) {
    samples all = {0};
    buffer inputs = {0};
    stream *rows = stream_open(of->frozen.layout, &(source){.path = of->input});
    for (sample next; stream_next(rows, &next);) {
        buffer_append(&inputs, next.inputs, of->frozen.net.input_count * sizeof(float));
        APPEND(all.starts_anew, all.count) = next.starts_anew;
    }
    all.inputs = (float *)inputs.bytes;
    return all;
}

void assert_same_answers(const fixture *of, sheet actual, sheet expected, double share) {
    const size_t count = of->frozen.net.output_count;
    cr_assert(actual.rows == expected.rows && actual.rows > 0, "%s: %zu rows, not %zu", of->name,
              actual.rows, expected.rows);
    for (size_t r = 0; r < actual.rows; r++) {
        const double *got = sheet_row(actual, r) + actual.width - 1 - count;
        const double *wanted = sheet_row(expected, r) + expected.width - 1 - count;
        for (size_t j = 0; j <= count; j++) {
            const double size = j < count ? fmax(of->ranges[j], fabs(wanted[j])) : 0;
            if (!(fabs(got[j] - wanted[j]) <= share * size)) {
                cr_expect_fail("%s: row %zu has %.9g for %s, not %.9g", of->name, r, got[j],
                               j < count ? kerf_net_output(&of->frozen.net, j).name : "flags",
                               wanted[j]);
                return;
            }
        }
    }
}
