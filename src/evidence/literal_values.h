/* The values of a trace's literals: new ones to try, and how Java writes them. */
#ifndef DEEPREPAIR_EVIDENCE_LITERAL_VALUES_H
#define DEEPREPAIR_EVIDENCE_LITERAL_VALUES_H

#include "base/random.h"
#include "evidence/trace.h"

/* A neighbour, a boundary, or one of `others`, which are of the same type. NULL stands for null.
 * It may be the same value. */
const char *literal_vary(LiteralType type, const char *value, const Strings *others, Random *random,
                         Arena *arena);

const char *literal_in_java(LiteralType type, const char *value, Arena *arena);

#endif
