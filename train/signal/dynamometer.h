/* A dynamometer's faults, and the config's `dynamometer` settings that mend them. */
#ifndef KERF_SIGNAL_DYNAMOMETER_H
#define KERF_SIGNAL_DYNAMOMETER_H

#include "config/config.h"

/* The config's targets, within wider rows. */
typedef struct {
    const char *path;
    size_t count;
    size_t stride;
    double *values;
    const double *time_s; /* NULL for even steps from 0 */
    double rate_hz;
    bool is_paired;
} force_rows;

/* Warns of clipping, then removes the zero offset, drift and noise as the config says. */
void dynamometer_condition(const config *rules, const force_rows *force);

#endif
