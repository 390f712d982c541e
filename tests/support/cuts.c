#include "support/cuts.h"

#include <stdlib.h>

const char *write_swing(const char *name, double rate_hz, size_t rows, double ripple_hz) {
    buffer text = {0};
    buffer_print(&text, "t [s],iq [A],v [mm/min],x [mm],F [N]\n");
    for (size_t r = 0; r < rows; r++) {
        const double t = (double)r / rate_hz;
        const double angle = 2 * M_PI * t + 0.5;
        const double v = 600 * sin(angle);
        const double force = 50 + 200 * sin(2 * M_PI * ripple_hz * t);
        buffer_print(&text, "%.6f,%.6f,%.4f,%.9f,%.4f\n", t,
                     (force + copysign(30, v) + 0.05 * v) / 100, v,
                     1000 - 10 * cos(angle) / (2 * M_PI), force);
    }
    return write_text(name, text.bytes);
}

const char *write_swing_config(const char *name, const char *more) {
    return write_text(name, text_format("train: [a.csv]\n"
                                        "axes:\n"
                                        "  x: {current: iq, velocity: v}\n"
                                        "outputs: [F]\n%s\n",
                                        more));
}

void train_swing(const char *model) {
    write_swing("a.csv", 1000, 3000, 13.3);
    write_swing("b.csv", 1000, 2000, 11.7);
    write_swing_config("swing.yaml", text_format("model: %s", model));
    shell_ok("kerf train swing.yaml -o swing.kerf");
}

double *csv_column(const char *text, size_t column, size_t *count) {
    double *values = NULL;
    *count = 0;
    for (const char *line = strchr(text, '\n'); line && line[1]; line = strchr(line + 1, '\n')) {
        const char *cell = line;
        for (size_t c = 0; c < column; c++) {
            cell = strchr(cell + 1, ',');
        }
        APPEND(values, *count) = strtod(cell + 1, NULL);
    }
    return values;
}
