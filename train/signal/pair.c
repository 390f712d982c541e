#include "signal/pair.h"

#include "base/notice.h"
#include "pairing/align.h"
#include "signal/dynamometer.h"

#include <math.h>
#include <string.h>

static series series_of(const char *path, const trace *read) {
    series made = {
        .path = path, .count = read->row_count, .width = read->width, .values = read->values};
    series_set_clock(&made, read->time_s);
    return made;
}

static void condition(const config *rules, const series *force) {
    double *stamps_s = NEW(double, force->count);
    for (size_t r = 0; r < force->count; r++) {
        stamps_s[r] = force->origin_s + force->time_s[r];
    }
    dynamometer_condition(rules, &(force_rows){force->path, force->count, force->width,
                                               force->values, stamps_s, force->rate_hz, true});
    release(stamps_s);
}

static clock_link link_clocks(const config *rules, const force_source *given, const series *drive,
                              const series *force) {
    if (isnan(given->offset_s)) {
        return align_clocks(rules, drive, force, given->drift);
    }
    return (clock_link){given->offset_s - (force->origin_s - drive->origin_s),
                        isnan(given->drift) ? 0 : given->drift};
}

static void move_row(trace *in, size_t from, size_t to) {
    memmove(&in->values[to * in->width], &in->values[from * in->width], in->width * sizeof(double));
    in->time_s[to] = in->time_s[from];
    if (in->groups) {
        in->groups[to] = in->groups[from];
    }
}

void pair_traces(const layout *shared, const source *from, trace *drive, const trace *force) {
    const config *rules = shared->config;
    const series driven = series_of(from->path, drive);
    const series measured = series_of(from->force->path, force);
    condition(rules, &measured);
    const clock_link link = link_clocks(rules, from->force, &driven, &measured);

    size_t kept = 0;
    size_t outside = 0;
    size_t gap = 0;
    for (size_t r = 0; r < driven.count; r++) {
        if (gap < drive->restarts.count && drive->restarts.items[gap] == r) {
            drive->restarts.items[gap++] = kept;
        }
        const double time_s = link.offset_s + (1 + link.drift) * driven.time_s[r];
        double *targets = &drive->values[r * drive->width + rules->input_count];
        if (series_at(&measured, time_s, shared->rate_hz, targets)) {
            move_row(drive, r, kept++);
        } else {
            outside += time_s < 0 || time_s > series_duration_s(&measured);
        }
    }
    if (kept == 0) {
        fail("%s and %s: do not overlap at this offset; their times start at %.12g s and %.12g s",
             driven.path, measured.path, driven.origin_s, measured.origin_s);
    }
    if (kept < driven.count) {
        notice("%s: %zu of %zu rows are kept; %zu lie beyond the ends of %s, and %zu in its gaps",
               driven.path, kept, driven.count, outside, measured.path,
               driven.count - kept - outside);
    }
    drive->row_count = kept;
}
