#ifndef KERF_SIGNAL_UNITS_H
#define KERF_SIGNAL_UNITS_H

/* What a value in `from` is multiplied by to be in `to`: 1 where they are the same or either is
 * "", and NAN where no conversion is known. */
double unit_factor(const char *from, const char *to);

#endif
