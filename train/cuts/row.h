/* The figures of one cut. */
#ifndef KERF_CUTS_ROW_H
#define KERF_CUTS_ROW_H

#include "cuts/summary.h"

void row_fill(cut_row *to, const cut_plan *plan, const dataset *data, found_cut cut);

#endif
