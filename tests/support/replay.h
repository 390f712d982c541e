/* A simulated cut, replayed through a net on another processor and compared with `kerf run`.
 * The program under test reads inputs.f32, and writes each sample's outputs, then its flags, as
 * floats to outputs.f32. */
#ifndef KERF_TESTS_REPLAY_H
#define KERF_TESTS_REPLAY_H

#include "support/support.h"

/* A name and a quickly trained model for each estimator. */
#define EACH_ESTIMATOR(X)                                                                          \
    X(linear, "{kind: linear}")                                                                    \
    X(mlp, "{kind: mlp, hidden: [7, 5], steps: 2}")                                                \
    X(hindsight, "{kind: hindsight, hidden: [5, 3], ensemble: 2, steps: 2}")                       \
    X(bell_anfis, "{kind: anfis, membership: bell, rules: 3, steps: 2}")                           \
    X(gaussian_anfis, "{kind: anfis, membership: gaussian, rules: 5, steps: 2}")                   \
    X(kalman, "{kind: kalman}")

/* Skips the test, by the program's name, where it is not on the path. */
void need_program(const char *name);

/* Trains net.kerf on one simulated cut, and writes another, with a lost and a wild sample, as
 * cut.csv and inputs.f32. */
void replay_prepare(const char *model);

/* Asserts that outputs.f32 has the flags of `kerf run`, and its forces and bands to within 1e-4 of
 * the force's range. Then removes the file. */
void replay_check(void);

#endif
