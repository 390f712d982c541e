/* What the tests of other tools' models share. */
#ifndef KERF_TESTS_MODELS_H
#define KERF_TESTS_MODELS_H

#include "base/random.h"
#include "exchange/export.h"
#include "exchange/import.h"
#include "support/cuts.h"

/* A model file as a net, with the file's own names. */
frozen_net model_import(const char *path);

/* A net's outputs for one sample. */
const float *model_outputs(const frozen_net *net, const float *inputs);

/* Uniform within +-size. */
float *model_random_inputs(generator *random, size_t count, double size);

/* Writes a .fis over +-1, with both shapes of set and of consequent, weights, and zeros in rules.
 * Its first rule has a wide set and gives every output a value. */
const char *write_random_fis(const char *name, generator *random);

/* Trains lagged.kerf: the inputs iq and v, and the outputs F and x, with their bands. Returns the
 * rows of another cut as another tool is fed them: iq, v, and both of one sample before. */
enum { LAGGED_ROWS = 300, LAGGED_WIDTH = 4 };
float *train_lagged(const char *model);

/* Asserts that `outputs`, two a row, are what `kerf run` gives on that cut. */
void assert_matches_lagged(const double *outputs);

#endif
