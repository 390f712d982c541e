/* A net's estimates in other tools' formats. What a format cannot express is refused by name. */
#ifndef KERF_EXCHANGE_EXPORT_H
#define KERF_EXCHANGE_EXPORT_H

#include "freeze/frozen.h"

void export_fann(const frozen_net *net, const char *path);
void export_fis(const frozen_net *net, const char *path);

#endif
