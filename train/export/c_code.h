/* A net as C99 that needs no library: the runtime's own kernels, with its shape as constants. */
#ifndef KERF_EXPORT_C_CODE_H
#define KERF_EXPORT_C_CODE_H

#include "freeze/frozen.h"

typedef struct {
    const char *header;
    const char *source; /* needs the header before it, and does not include it */
} c_code;

/* Declares NAME_state, NAME_init(), NAME_step() and NAME_self_test(). */
c_code c_code_generate(const frozen_net *net, const char *name);

/* Writes DIR/name.c and DIR/name.h, given the first. */
void export_c(const frozen_net *net, const char *path);

/* A file's name, less its folder and suffix, as an identifier. */
const char *c_name_of_path(const char *path);

/* The text with all taken out that could end a comment or change the code after it. */
const char *c_comment_text(const char *user_text);

#endif
