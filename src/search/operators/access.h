/* A field access, a call or a `new` in the point, taken apart. */
#ifndef DEEPREPAIR_SEARCH_OPERATORS_ACCESS_H
#define DEEPREPAIR_SEARCH_OPERATORS_ACCESS_H

#include "search/operators/site.h"

enum { MOST_ARGUMENTS = 16 };

typedef struct {
    uint32_t value;
    const Signature *used;
    uint32_t receiver; /* or NONE */
    uint32_t arguments[MOST_ARGUMENTS];
    uint32_t argument_count;
} Access;

/* The value must have a signature. */
Access access_of(const Site *site, uint32_t value);

/* Whether the arguments suit the parameters of the other member, if one position of either list is
 * skipped. NONE skips nothing. */
bool access_suits(const Site *site, const Access *access, const Signature *other,
                  uint32_t skipped_argument, uint32_t skipped_parameter);

/* Offers calls of `other`: an overload of the member that is used, or that member itself. */
void overloads_offer(Site *site, const Access *access, const Signature *other);

#endif
