/* Conversions to UTF-8, for base/lines.c. */
#ifndef KERF_BASE_ENCODING_H
#define KERF_BASE_ENCODING_H

#include "base/text.h"

typedef enum { ENCODING_BYTES, ENCODING_UTF16_LITTLE, ENCODING_UTF16_BIG } encoding;

/* From a file's first bytes, of which two are enough where the first letter is ASCII. */
encoding encoding_detect(const char *bytes, size_t size);

bool encoding_is_utf8(const char *bytes, size_t size);

/* Returns the number of bytes used: a letter that is not yet whole is left for the next call. */
size_t encoding_append_utf16(buffer *to, const char *bytes, size_t size, encoding order);

/* For text that is not UTF-8. It is taken as Windows-1252; but where it is mostly UTF-8, only the
 * stray bytes are. */
void encoding_append_repaired(buffer *to, const char *bytes, size_t size);

#endif
