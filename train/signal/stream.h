/* A recording as a net's inputs, row by row, in constant memory. */
#ifndef KERF_SIGNAL_STREAM_H
#define KERF_SIGNAL_STREAM_H

#include "signal/picker.h"

typedef struct stream stream;

typedef struct {
    float inputs[MOST_SIGNALS];
    double time_s;    /* NAN where the file has no clock */
    bool starts_anew; /* the state must be reset before this sample */
    bool is_repeat;   /* the last row again: the rest stays, and the net is not to be stepped */
} sample;

stream *stream_open(layout *shared, const source *from);
bool stream_next(stream *from, sample *next);

/* Whether stream_next() would have to wait for a pipe. */
bool stream_would_wait(const stream *from);

#endif
