#include "signal/stream.h"

#include "signal/clock.h"
#include "signal/sampler.h"
#include "signal/seconds.h"

enum { BLOCK_ROWS = 1024, LEAST_CHECKED_ROWS = 4 };

/* Rows are read ahead while they are at hand, so that a file of another rate is refused before
 * its first answer. A slow pipe is answered at once, and checked as its rows add up. */
struct stream {
    layout *shared;
    picker file;
    sampler samples;
    double *rows;
    double stamps[BLOCK_ROWS];
    bool follows_gap[BLOCK_ROWS];
    bool is_repeat[BLOCK_ROWS];
    size_t read_count; /* within the block */
    size_t given_count;
    bool has_ended;
    bool is_checked;
    bool starts_again; /* at the next row */
};

stream *stream_open(layout *shared, const source *from) {
    stream *opened = NEW(stream, 1);
    opened->shared = shared;
    opened->file = picker_open(shared, from, 0, shared->config->input_count);
    opened->samples = sampler_new(shared);
    opened->rows = NEW(double, BLOCK_ROWS * opened->file.count);
    return opened;
}

static bool stream_has_time(const stream *from) {
    return from->file.time_column != NO_COLUMN;
}

static void check_rate(stream *from) {
    /* A few rows after a checked block may be all gap, and say nothing of the rate. */
    const size_t enough = from->is_checked ? BLOCK_ROWS : from->has_ended ? 2 : LEAST_CHECKED_ROWS;
    if (stream_has_time(from) && from->read_count >= enough) {
        clock_check(from->shared, &from->file, from->stamps, from->read_count);
    }
}

static void read_ahead(stream *from) {
    if (from->read_count == BLOCK_ROWS) {
        from->read_count = from->given_count = 0;
        from->is_checked = true;
    }
    do {
        const size_t r = from->read_count;
        from->has_ended =
            !picker_next(&from->file, &from->rows[r * from->file.count], &from->stamps[r]);
        from->follows_gap[r] = recording_starts_anew(from->file.file);
        from->is_repeat[r] = from->file.repeats.is_repeat;
        from->read_count += !from->has_ended;
    } while (!from->has_ended && from->read_count < BLOCK_ROWS &&
             !recording_would_wait(from->file.file));
    check_rate(from);
}

bool stream_next(stream *from, sample *next) {
    if (from->given_count == from->read_count && !from->has_ended) {
        read_ahead(from);
    }
    if (from->given_count == from->read_count) {
        return false;
    }
    const size_t r = from->given_count++;
    next->time_s = seconds_exact(from->stamps[r], from->file.time_to_seconds);
    next->is_repeat = from->is_repeat[r];
    if (next->is_repeat) {
        return true;
    }
    if (from->follows_gap[r]) {
        sampler_restart(&from->samples);
    }
    const bool is_first =
        sampler_take(&from->samples, next->time_s, &from->rows[r * from->file.count], next->inputs);
    next->starts_anew = is_first || from->starts_again;
    from->starts_again = is_first && config_takes_position(from->shared->config);
    return true;
}

bool stream_would_wait(const stream *from) {
    return from->given_count == from->read_count && !from->has_ended &&
           recording_would_wait(from->file.file);
}
