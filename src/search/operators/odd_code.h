/* Results of a substitution that nobody would write. Each is a longer form of another edit, or of
 * none: `x = x`, `x != x`, `0 + x`, `x * 1`, `1 < 2`, and `0 == x` unless the file is written so.
 */
#ifndef DEEPREPAIR_SEARCH_OPERATORS_ODD_CODE_H
#define DEEPREPAIR_SEARCH_OPERATORS_ODD_CODE_H

#include "search/operators/site.h"

/* Whether the code in the place of the value would give one. */
bool odd_code_results(const Site *site, uint32_t value, Code code);

#endif
