/* Text files that the build puts into the program, with cmake/embed.cmake. */
#ifndef KERF_BASE_EMBEDDED_H
#define KERF_BASE_EMBEDDED_H

/* A list of these ends with a NULL name. */
typedef struct {
    const char *name;           /* without its folder */
    const unsigned char *bytes; /* terminated */
} embedded_file;

/* NULL where the list has no such file. */
const char *embedded_text(const embedded_file *files, const char *name);

#endif
