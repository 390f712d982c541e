/* The rate and the gaps of a stream of time stamps, in constant memory. */
#ifndef KERF_SURVEY_CADENCE_H
#define KERF_SURVEY_CADENCE_H

#include <stdbool.h>
#include <stddef.h>

enum { MOST_LISTED_GAPS = 20 };

typedef struct {
    size_t after_row; /* from 1 */
    double from_s;
    double length_s; /* from stamp to stamp; negative where time runs back */
    bool is_marked;  /* as a gap, by the file; with no clock, both times are NAN */
} time_step;

/* Starts as {0}. Gaps are judged against the median of the first thousand steps. */
typedef struct {
    size_t stamp_count;
    double first_s;
    double last_s;
    size_t last_row;
    bool is_broken; /* the next step is marked */
    size_t repeat_count;
    size_t gap_count;
    time_step gaps[MOST_LISTED_GAPS]; /* the first ones */
    time_step *waiting;               /* until the usual step is known */
    size_t waiting_count;
    double usual_s;
    double steady_s; /* the sum of the steps that are no gaps */
    size_t steady_count;
} cadence;

void cadence_add(cadence *to, size_t row, double time_s);

/* Notes a gap that the file marks after this row, whatever the stamps show. */
void cadence_break(cadence *to, size_t after_row);

/* Call it after the last stamp, before anything is read. */
void cadence_settle(cadence *of);

/* Both are NAN where the stamps do not tell. */
double cadence_rate_hz(const cadence *of);
double cadence_duration_s(const cadence *of);

#endif
