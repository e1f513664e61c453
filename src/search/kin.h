/* The executables most like a statement's own, for auto. */
#ifndef DEEPREPAIR_SEARCH_KIN_H
#define DEEPREPAIR_SEARCH_KIN_H

#include "search/brief.h"

typedef struct Kin Kin;

Kin *kin_new(const Brief *brief);
void kin_free(Kin *kin);

/* Those within the brief's scope, the statement's own first. They live as long as `kin`. */
Indices kin_of(Kin *kin, uint32_t statement);

#endif
