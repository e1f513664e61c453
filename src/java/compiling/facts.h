/* Reads the worker's facts into the model. */
#ifndef DEEPREPAIR_JAVA_COMPILING_FACTS_H
#define DEEPREPAIR_JAVA_COMPILING_FACTS_H

#include "model/model.h"

/* The facts are about the model's sources from `first_source` on. Every index and offset is
 * checked; after a failure the model is fit only to be freed. */
bool facts_read(Model *model, uint32_t first_source, Text facts);

/* Likewise, but those of the sources in `renewed`, which ascend, come from a later compilation. */
bool facts_read_renewed(Model *model, uint32_t first_source, Text facts, const Indices *renewed,
                        Text newer_facts);

#endif
