/* What an array's name says. Each of its groups is followed by a dot or a slash. */
#ifndef KERF_RECORDING_ARRAY_NAME_H
#define KERF_RECORDING_ARRAY_NAME_H

#include "recording/recording.h"

const char *name_last_part(const char *name);

/* Whether `other` is in the same group as `name`, or in one around it. */
bool name_reaches(const char *name, const char *other);

/* Grows with the groups that two names share; then `t_x` is nearer to `F_x` than `t_y` is. */
size_t name_nearness(const char *a, const char *b);

/* The step in seconds that a setting such as `Fs` or `dt` states, or 0. */
double name_step_s(const char *name, double value);

/* Of a time vector: by its unit, or else by the end of its name, as in `time_ms`. */
double name_ticks_per_second(column named);

#endif
