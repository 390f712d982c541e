/* A turning job on a lathe, sample by sample. Lengths are in m and speeds in rad/s or m/s. */
#ifndef KERF_SIMULATE_LATHE_H
#define KERF_SIMULATE_LATHE_H

#include "simulate/drives.h"

#include <stdbool.h>
#include <stdint.h>

enum { LATHE_X, LATHE_Z, LATHE_SLIDES };
enum { TANGENTIAL_FORCE, FEED_FORCE, PASSIVE_FORCE, TURNING_FORCES };

/* F = K d^a f^b v^c, in N, mm, mm/rev and m/min, as the handbooks have it. */
typedef struct {
    double k, a, b, c;
    double scatter; /* standard deviation of the force's logarithm, from pass to pass */
} turning_law;

typedef struct {
    double depth;
    double feed; /* m/rev */
    double spindle_speed;
    double diameter; /* the finished one; in facing, where the pass starts */
    size_t slide;    /* the one that feeds */
    double heading;  /* 1 or -1 along it */
} lathe_pass;

/* Seconds from a pass's start to the end of each of its parts. */
typedef struct {
    double run_up, air, entry, steady, exit, all;
} pass_times;

typedef struct {
    double rate; /* Hz */
    spindle_drive spindle;
    slide_drive slides[LATHE_SLIDES];
    double stiffness[LATHE_SLIDES]; /* N/m, between tool and work */
    turning_law laws[TURNING_FORCES];
    double force_noise;                /* N, standard deviation */
    double gauge_noise;                /* m, standard deviation */
    double air_s, steady_s, overrun_s; /* of each pass */
    double entry;                      /* m over which the depth grows, and at the end shrinks */
    lathe_pass *passes;
    size_t pass_count;
    bool in_air;
    uint64_t seed;
} lathe;

/* The recording's columns: an index, a name, a unit and the decimals that are written. */
#define LATHE_COLUMNS(X)                                                                           \
    X(LATHE_TIME, "t", "s", 9)                                                                     \
    X(LATHE_IU_S, "iu_s", "A", 4)                                                                  \
    X(LATHE_IV_S, "iv_s", "A", 4)                                                                  \
    X(LATHE_IU_Z, "iu_z", "A", 4)                                                                  \
    X(LATHE_IV_Z, "iv_z", "A", 4)                                                                  \
    X(LATHE_IU_X, "iu_x", "A", 4)                                                                  \
    X(LATHE_IV_X, "iv_x", "A", 4)                                                                  \
    X(LATHE_RPM, "rpm", "rpm", 2)                                                                  \
    X(LATHE_V_Z, "v_z", "mm/min", 3)                                                               \
    X(LATHE_V_X, "v_x", "mm/min", 3)                                                               \
    X(LATHE_DIAMETER, "diameter", "mm", 4)                                                         \
    X(LATHE_DEPTH, "depth", "mm", 4)                                                               \
    X(LATHE_FEED, "feed", "mm/rev", 6)                                                             \
    X(LATHE_F_C, "F_c", "N", 2)                                                                    \
    X(LATHE_F_F, "F_f", "N", 2)                                                                    \
    X(LATHE_F_P, "F_p", "N", 2)                                                                    \
    X(LATHE_E_X, "e_x", "mm", 6)                                                                   \
    X(LATHE_E_Z, "e_z", "mm", 6)

#define LATHE_COLUMN_INDEX(index, name, unit, decimals) index,
enum { LATHE_COLUMNS(LATHE_COLUMN_INDEX) LATHE_COLUMN_COUNT };

typedef struct {
    double columns[LATHE_COLUMN_COUNT]; /* in those units */
    size_t pass;
    bool is_steady;
} lathe_sample;

/* The origin's commanded offset. */
typedef struct {
    double along[LATHE_SLIDES];
} lathe_shift;

/* Returns the shift for the next sample. */
typedef lathe_shift lathe_sink(void *context, const lathe_sample *sample);

pass_times lathe_times(const lathe *job, size_t pass);
void lathe_run(const lathe *job, lathe_sink *take, void *context);

#endif
