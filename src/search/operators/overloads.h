/* Edits that call a signature with one argument more or less, or with one of them moved. */
#ifndef DEEPREPAIR_SEARCH_OPERATORS_OVERLOADS_H
#define DEEPREPAIR_SEARCH_OPERATORS_OVERLOADS_H

#include "search/operators/access.h"

/* `other` is an overload of the member that is used, or that member itself. */
void overloads_offer(Site *site, const Access *access, const Signature *other);

#endif
