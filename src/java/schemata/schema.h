/* A mutant schema: source text with edits that are switched on at run time. Part of batch.h. */
#ifndef DEEPREPAIR_JAVA_SCHEMATA_SCHEMA_H
#define DEEPREPAIR_JAVA_SCHEMATA_SCHEMA_H

#include "java/schemata/batch.h"

/* Appends `around`, a span that holds the variants' points, and sets their spans. */
void schema_write(const Model *model, Span around, Variant *variants, uint32_t count, Buffer *out);

#endif
