/* Wavelet de-noising. It looks ahead, so it serves targets and summaries, never a net's inputs. */
#ifndef KERF_MATHS_WAVELET_H
#define KERF_MATHS_WAVELET_H

#include "base/job.h"

enum { MOST_WAVELET_LEVELS = 16 };

/* In place, with the db5 wavelet and mirrored ends. Each level's details shrink towards 0 by
 * sigma sqrt(2 ln count), where sigma is the noise that the finest details show (Donoho and
 * Johnstone, 1994). Levels that the samples are too few for are left out. */
void wavelet_denoise(double *samples, size_t count, size_t levels);

#endif
