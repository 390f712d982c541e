/* Jansson, on the trainer's error path and ownership rule. */
#ifndef KERF_BASE_JSON_H
#define KERF_BASE_JSON_H

#include <jansson.h>

/* Gives a root value to the arena. */
json_t *json_owned(json_t *root);

/* A string, from text in any encoding: see as_utf8(). */
json_t *json_text(const char *text);

/* A number, or null where it is not finite. */
json_t *json_figure(double value);

char *json_to_text(const json_t *root);

/* Prints to stdout, and takes the value over. */
void json_print(json_t *root);

#endif
