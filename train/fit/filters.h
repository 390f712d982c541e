/* The stages that features are made of, by their physical settings. Each takes a value's place in
 * the job's net, and returns the places of the new values. */
#ifndef KERF_FIT_FILTERS_H
#define KERF_FIT_FILTERS_H

#include "fit/estimator.h"

typedef struct {
    const double *items;
    size_t count;
} number_list;

#define NUMBERS(...)                                                                               \
    ((number_list){(const double[]){__VA_ARGS__}, sizeof((double[]){__VA_ARGS__}) / sizeof(double)})

/* All the values one step ago, then all two steps ago, and so on. */
indices filter_lags(const fit_job *job, indices values, size_t lags);

/* A value `steps` ago; for 0, the value itself. */
size_t filter_delay(const fit_job *job, size_t value, size_t steps);

/* A time constant of 0 gives the one-step difference. */
indices filter_highpasses(const fit_job *job, size_t value, number_list time_constants_s);

/* The last `count` changes, each over a millisecond or over a step, whichever is longer. */
indices filter_changes(const fit_job *job, size_t value, size_t count);

/* The steps that one of those changes spans. */
size_t filter_change_steps(const fit_job *job);

typedef struct {
    size_t velocity;
    double top_speed;
} motion;

motion filter_motion(const fit_job *job, size_t axis_index);

/* tanh(v / s), with each s a share of the top speed. */
indices filter_directions(const fit_job *job, motion of, number_list shares);

/* Dahl states, each with the length that is travelled in that time at the top speed. */
indices filter_presliding(const fit_job *job, motion of, number_list times_s);

#endif
