/* Compiling one batch, and finding which of its variants javac rejects. */
#ifndef DEEPREPAIR_VALIDATE_BATCHES_BATCH_COMPILE_H
#define DEEPREPAIR_VALIDATE_BATCHES_BATCH_COMPILE_H

#include "validate/executor.h"
#include "validate/validation_queue.h"

typedef struct {
    Variant *items; /* those that are rejected, or no longer wanted, are taken out */
    uint32_t count;
    bool in_place;
} BatchVariants;

/* Records and drops the variants that javac's errors point at, and compiles again. It ends when
 * none is left, when `result` is a success, or when its errors point at no variant. */
bool batch_compile(Executor *executor, ValidationQueue *queue, BatchVariants *batch,
                   Compilation *result, Error *error);

/* Compiles the variants once, for no classes, and records those with errors inside their edits. */
bool batch_check(Executor *executor, ValidationQueue *queue, BatchVariants *batch, Error *error);

#endif
