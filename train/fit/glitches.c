#include "fit/glitches.h"

#include "maths/statistics.h"

#include <math.h>

enum { MOST_RANKED_ROWS = 100000 };
#define UNUSUAL_SHARE 0.002 /* of the rows, at each end of the span */
#define LEAP_SPANS 10

typedef struct {
    double low;
    double high;
} span;

static span usual_span(const dataset *data, size_t signal, indices rows) {
    double *values = NEW(double, rows.count);
    for (size_t i = 0; i < rows.count; i++) {
        values[i] = dataset_signal(data, rows.items[i], signal);
    }
    return (span){quantile(values, rows.count, UNUSUAL_SHARE),
                  quantile(values, rows.count, 1 - UNUSUAL_SHARE)};
}

static void check_file(const dataset *data, const dataset_file *file, size_t signal, span usual) {
    for (size_t r = file->rows.first + 1; r < file->rows.first + file->rows.count; r++) {
        const double before = dataset_signal(data, r - 1, signal);
        const double now = dataset_signal(data, r, signal);
        if (fabs(now - before) > LEAP_SPANS * (usual.high - usual.low)) {
            warn("%s: at %.10g s, %s leaps from %g to %g, though it is usually between %g and %g. "
                 "If that is a glitch or a wrapped position, delete the row, or it will spoil the "
                 "net",
                 file->path, data->time_s[r], layout_name(data->layout, signal), before, now,
                 usual.low, usual.high);
            return;
        }
    }
}

void warn_of_glitches(const dataset *data) {
    if (data->layout->rate_hz == 0) {
        return;
    }
    const scope checking = scope_begin();
    const indices rows = indices_thinned(indices_range(0, data->row_count), MOST_RANKED_ROWS);
    for (size_t s = 0; s < data->input_count + data->target_count; s++) {
        const span usual = usual_span(data, s, rows);
        for (size_t f = 0; usual.high > usual.low && f < data->file_count; f++) {
            check_file(data, &data->files[f], s, usual);
        }
    }
    scope_end(checking);
}
