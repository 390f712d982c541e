/* Other tools' models as nets. */
#ifndef KERF_EXCHANGE_IMPORT_H
#define KERF_EXCHANGE_IMPORT_H

#include "freeze/frozen.h"

typedef struct {
    const char *inputs; /* the columns' names, parted by commas; NULL keeps the file's */
    const char *outputs;
    double rate_hz; /* 0 where each row stands alone */
} import_settings;

/* Reads a FANN .net or a Sugeno .fis, whichever the content shows. */
frozen_net import_net(const char *path, import_settings settings);

#endif
