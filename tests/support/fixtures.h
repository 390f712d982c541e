/* The nets of tests/fixtures/v1, one of each kind: the table that every property runs over. */
#ifndef KERF_TESTS_FIXTURES_H
#define KERF_TESTS_FIXTURES_H

#include "freeze/frozen.h"
#include "support/sheet.h"

typedef struct {
    const char *name;
    const char *making; /* after "kerf", and before "-o NAME.kerf" */
    const char *input;  /* the path of a recording, whose last rows hold bad samples */
    frozen_net frozen;
    sheet answers; /* to that recording, as version 1.0 gave them */
    double
        *ranges; /* of each output's answers before the bad samples; for a band, its estimate's */
} fixture;

/* In the order of their making. The list ends with a NULL name. */
const fixture *fixtures(void);
#define FOR_EACH_FIXTURE(each) for (const fixture *(each) = fixtures(); (each)->name; (each)++)

/* A file of that folder, such as "nets.txt". */
const char *fixture_file(const char *format, ...) PRINTF_LIKE(1, 2);

/* Fills the working folder with the configs, and with the recordings that they train on. */
void fixtures_record(void);

/* The input, up to its first bad sample. */
sheet fixture_clean_input(const fixture *of);

typedef struct {
    float *inputs; /* row by row */
    bool *starts_anew;
    size_t count;
} samples;

/* The whole input, as `kerf run` feeds it to the net. */
samples fixture_samples(const fixture *of);

/* Asserts that two tables as `kerf run` writes them have the same flags, and the same outputs to
 * within `share` of the output's range, or of the value where that is larger. */
void assert_same_answers(const fixture *of, sheet actual, sheet expected, double share);

#endif
