/* From a frozen net back to a builder, so that stages can be put in front of it. */
#ifndef KERF_FREEZE_THAW_H
#define KERF_FREEZE_THAW_H

#include "freeze/builder.h"

/* A builder with the net's inputs, and no stages. */
builder *thaw_inputs(const kerf_net *net);

/* Appends the net's stages, and returns its outputs. A stage that the builder already has is not
 * added again. Wherever one of the values in `old` would be read, that of `new` is read instead. */
net_outputs thaw_stages(builder *to, const kerf_net *net, indices old, indices new);

#endif
