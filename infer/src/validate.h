#ifndef KERF_VALIDATE_H
#define KERF_VALIDATE_H

#include "format.h"
#include "kerf.h"

/* KERF_OK means that stepping this net touches no memory outside its bytes and its state. */
kerf_status kerf_validate(const void *bytes, size_t size);

kerf_stage_shape kerf_shape_of(const kerf_stage *stage);

#endif
