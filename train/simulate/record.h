/* A simulated cut as a CSV recording. */
#ifndef KERF_SIMULATE_RECORD_H
#define KERF_SIMULATE_RECORD_H

#include "base/output.h"
#include "simulate/lathe.h"
#include "simulate/mill.h"

/* Runs the cut into the file at `path`, or stdout for NULL, in constant memory. */
void mill_record(const mill *cut, const char *path);
void lathe_record(const lathe *job, const char *path);

/* The parts of that, for a run with a sink of its own. */
output_file *lathe_open_record(const char *path);
void lathe_write_row(output_file *to, const lathe_sample *sample);

#endif
