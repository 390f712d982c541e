/* Samples as compact text, which unpack() in page/samples.js reads.
 *
 * Base64 of blocks of up to 256 samples. A block is its lowest and highest value as floats, then a
 * 16-bit code for each sample, all little-endian. So peaks are exact, the rest are within 1e-5 of
 * their block's range, and a spike coarsens only its own block. */
#ifndef KERF_REPORT_PACK_H
#define KERF_REPORT_PACK_H

#include "base/job.h"
#include "base/json.h"

/* A JSON string. What is not finite as a float reads back as NaN. */
json_t *pack_samples(const double *samples, size_t count);

#endif
