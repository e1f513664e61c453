/* Candidates that undo a breaking change, or a part of it. They have no point. */
#ifndef DEEPREPAIR_SEARCH_OPERATORS_REVERTS_H
#define DEEPREPAIR_SEARCH_OPERATORS_REVERTS_H

#include "search/context.h"

/* The context's clues have a regression. */
void reverts_offer(const SearchContext *context,
                   void (*enqueue)(void *receiver, const Patch *patch, float cost), void *receiver);

#endif
