/* The stored model's bytes. docs/research/learning.md describes the format. */
#ifndef DEEPREPAIR_LEARN_MODEL_FILE_H
#define DEEPREPAIR_LEARN_MODEL_FILE_H

#include "base/store.h"
#include "learn/trained_model.h"

extern const StoreFormat model_file_format;

/* Writes a whole file into the empty buffer `out`. */
void model_file_write(const TrainedModel *trained, Buffer *out);

/* Accepts any bytes, and takes memory only in proportion to them. On STORE_OK the caller frees
 * `trained`; otherwise it is empty, and `cause` is a constant phrase that says what is wrong. */
StoreStatus model_file_read(Text bytes, TrainedModel *trained, const char **cause);

#endif
