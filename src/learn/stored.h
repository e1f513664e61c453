/* The stored model's bytes. docs/learning.md describes the format. */
#ifndef DEEPREPAIR_LEARN_STORED_H
#define DEEPREPAIR_LEARN_STORED_H

#include "base/store.h"
#include "learn/knowledge.h"

extern const StoreFormat stored_format;

/* Writes a whole file into the empty buffer `out`. */
void stored_write(const Knowledge *knowledge, Buffer *out);

/* Accepts any bytes, and takes memory only in proportion to them. On STORE_OK the caller frees
 * `knowledge`; otherwise it is empty, and `cause` is a constant phrase that says what is wrong. */
StoreStatus stored_read(Text bytes, Knowledge *knowledge, const char **cause);

#endif
