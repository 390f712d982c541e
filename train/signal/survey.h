/* What a recording holds, for a first look at it. */
#ifndef KERF_SIGNAL_SURVEY_H
#define KERF_SIGNAL_SURVEY_H

#include "recording/recording.h"

typedef struct {
    size_t count; /* of finite numbers; the rest are NAN where there is none */
    double first;
    double last;
    double low;
    double high;
    size_t text_count; /* cells that hold no number, but are not empty */
} column_survey;

typedef struct {
    size_t row_count;
    double rate_hz; /* NAN, like the duration, where the file has no clock */
    double duration_s;
    size_t gap_count;
    column_survey *columns;
} survey;

survey survey_recording(recording *file);

#endif
