/* Rewrites the value that a failed assertion expects, by the tokens of its test alone. */
#ifndef DEEPREPAIR_LOCALIZE_EXPECTED_VALUE_H
#define DEEPREPAIR_LOCALIZE_EXPECTED_VALUE_H

#include "base/arena.h"
#include "base/array.h"
#include "base/text.h"

/* Appends, in the arena, versions of the file in which the assertion on this line may expect what
 * it got. `message` is that of its failure. Only a run can tell which of them does. Each has the
 * same lines, and none changes the code whose result is checked. */
void expected_value_rewrite(Text file, uint32_t line, const char *message, Arena *arena,
                            Strings *texts);

#endif
