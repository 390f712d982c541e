/* A simulated cut as a CSV recording. */
#ifndef KERF_SIMULATE_RECORD_H
#define KERF_SIMULATE_RECORD_H

#include "simulate/simulation.h"

/* Runs the cut into the file at `path`, or stdout for NULL, in constant memory. */
void simulation_record(const simulation *cut, const char *path);

#endif
