/* Sets of statements, as ascending lists. */
#ifndef DEEPREPAIR_MODEL_STATEMENT_SET_H
#define DEEPREPAIR_MODEL_STATEMENT_SET_H

#include "model/source.h"

bool statements_contain(const Indices *statements, uint32_t statement);
bool statements_meet(const Indices *statements, Range range);

#endif
