#ifndef KERF_EXPORT_TEMPLATE_H
#define KERF_EXPORT_TEMPLATE_H

/* The file of this name in templates/, with each $key$ replaced. `pairs` is key, value, key, value
 * and so on, then NULL. A value is not searched for keys in its turn. */
const char *template_fill(const char *name, const char *const *pairs);

#endif
