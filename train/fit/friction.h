/* Each axis's friction, as a current. A net notes it at training, so that an air cut can later show
 * how far the machine has drifted. */
#ifndef KERF_FIT_FRICTION_H
#define KERF_FIT_FRICTION_H

#include "fit/filters.h"

/* The terms: the velocity, then directions and presliding states. The offset's weight follows. */
enum { FRICTION_TERM_COUNT = 7, FRICTION_OFFSET = FRICTION_TERM_COUNT };

typedef struct {
    double top_speed; /* scales the terms */
    double weights[FRICTION_TERM_COUNT + 1];
    double current_per_force; /* 0 where no force was measured */
    double cutting_current;   /* its standard deviation; likewise */
    double unexplained;       /* the RMS of the current that the fit leaves */
    bool is_from_air;
} friction_model;

indices friction_terms(const fit_job *job, size_t axis_index, double top_speed);

/* Fits the air cuts where the axis moves in them, else the cuts less their measured force. */
friction_model friction_fit(const fit_job *job, size_t axis_index, double top_speed);

/* For a net's notes: one entry for each axis, null where the recordings cannot tell. */
json_t *friction_notes(const fit_job *job);

/* Returns false where the entry is null or not whole. */
bool friction_from_notes(const json_t *entry, friction_model *read);

/* Reads or writes FRICTION_TERM_COUNT + 1 weights. */
bool friction_weights_from_json(const json_t *list, double *weights);
json_t *friction_weights_json(const double *weights);

#endif
