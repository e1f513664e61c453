/* Judging one batch. */
#ifndef DEEPREPAIR_VALIDATE_FAST_H
#define DEEPREPAIR_VALIDATE_FAST_H

#include "validate/executor.h"
#include "validate/validation_queue.h"

/* Compiles the variants, which it may reorder and overwrite, and tests those that compile. */
bool fast_judge(Executor *executor, ValidationQueue *queue, Variant *variants, uint32_t count,
                bool in_place, Error *error);

/* Compiles the variants in place, runs none, and records those with errors inside their edits. */
bool fast_check_compiles(Executor *executor, ValidationQueue *queue, Variant *variants,
                         uint32_t count, Error *error);

#endif
