#include "support/replay.h"

#include "freeze/frozen.h"
#include "signal/stream.h"
#include "support/cuts.h"

enum { FORCE_COUNT = 2, OUTPUT_COUNT = 2 * FORCE_COUNT, FIRST_FORCE_COLUMN = 9 };

void need_program(const char *name) {
    if (shell("command -v %s", name).status != 0) {
        skip_test("%s is absent", name);
    }
}

static void write_inputs(void) {
    const frozen_net net = frozen_read("net.kerf");
    cr_assert_eq(net.net.output_count, OUTPUT_COUNT);
    stream *rows = stream_open(net.layout, &(source){.path = "cut.csv"});
    buffer inputs = {0};
    for (sample next; stream_next(rows, &next);) {
        buffer_append(&inputs, next.inputs, net.net.input_count * sizeof(float));
    }
    write_bytes("inputs.f32", inputs.bytes, inputs.size);
}

void replay_prepare(const char *model) {
    const char *machine = source_file("configs/machines/horizontal.yaml");
    shell_ok("kerf simulate '%s' --cut B -o train.csv", machine);
    shell_ok("kerf simulate '%s' --cut B --seed 2 | awk -F, -v OFS=, "
             "'NR == 5000 { $2 = \"nan\" } NR == 9000 { $6 = 60 } 1' >cut.csv",
             machine);
    write_text("net.yaml", text_format("train: [train.csv]\n"
                                       "axes:\n"
                                       "  x: {current: iq_x, velocity: v_x}\n"
                                       "  y: {current: iq_y, velocity: v_y}\n"
                                       "outputs: [F_x, F_y]\n"
                                       "model: %s\n",
                                       model));
    shell_ok("kerf train net.yaml -o net.kerf");
    write_inputs();
}

static double force_range(const char *cut, size_t force) {
    size_t count = 0;
    const double *values = csv_column(cut, FIRST_FORCE_COLUMN + force, &count);
    double low = INFINITY;
    double high = -INFINITY;
    for (size_t r = 0; r < count; r++) {
        low = fmin(low, values[r]);
        high = fmax(high, values[r]);
    }
    return high - low;
}

void replay_check(void) {
    const char *cut = read_text("cut.csv");
    const char *run = shell_ok("kerf run net.kerf cut.csv");
    const buffer bytes = file_read("outputs.f32", SIZE_MAX);
    const float *outputs = (const float *)bytes.bytes;
    kerf_flags seen = 0;
    for (size_t j = 0; j <= OUTPUT_COUNT; j++) {
        const bool is_flags = j == OUTPUT_COUNT;
        /* The wild sample gives thousands of ranges, where a float has no digit that fine. */
        const double range = force_range(cut, j % FORCE_COUNT);
        size_t count = 0;
        const double *expected = csv_column(run, 1 + j, &count);
        cr_assert_eq(bytes.size, count * (OUTPUT_COUNT + 1) * sizeof(float));
        for (size_t r = 0; r < count; r++) {
            assert_near(outputs[r * (OUTPUT_COUNT + 1) + j], expected[r],
                        is_flags ? 0 : 1e-4 * fmax(range, fabs(expected[r])));
            seen |= is_flags ? (kerf_flags)expected[r] : 0;
        }
    }
    cr_assert((seen & KERF_OUT_OF_RANGE) && (seen & KERF_INPUT_NOT_FINITE));
    cr_assert_eq(remove("outputs.f32"), 0);
}
