/* What a recording holds, for a first look at it. Memory does not grow with the rows. */
#ifndef KERF_SURVEY_SURVEY_H
#define KERF_SURVEY_SURVEY_H

#include "recording/recording.h"
#include "survey/cadence.h"
#include "survey/outline.h"

typedef struct {
    size_t count; /* of finite numbers; the next four are NAN where there is none */
    double first;
    double last;
    double low;
    double high;
    size_t text_count; /* cells that hold no number, but are not empty */
    cadence clock;     /* of the rows in which it has a number */
    outline shape;
} column_survey;

typedef struct {
    size_t row_count;
    cadence clock; /* has no stamps where the file has no clock */
    column_survey *columns;
} survey;

survey survey_recording(recording *file);

#endif
