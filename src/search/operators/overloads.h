/* Edits that call another overload: with one argument more or less, or with them in another order.
 */
#ifndef DEEPREPAIR_SEARCH_OPERATORS_OVERLOADS_H
#define DEEPREPAIR_SEARCH_OPERATORS_OVERLOADS_H

#include "search/operators/access.h"

void overloads_offer(Site *site, const Access *access, const Signature *other);

#endif
