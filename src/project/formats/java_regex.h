/* Matching names against Java's regular expressions, with PCRE2. */
#ifndef DEEPREPAIR_PROJECT_FORMATS_JAVA_REGEX_H
#define DEEPREPAIR_PROJECT_FORMATS_JAVA_REGEX_H

#include "base/text.h"

/* False if the expression is invalid, or uses something that PCRE2 lacks or would read differently:
 *
 *   nested classes and intersections   [a-z&&[^e]]
 *   most named properties              \p{IsLatin}, \p{javaLowerCase}; \p{Lu} and \p{Upper} work
 *   rare escapes                       \0101, \cA, \N{NAME}, \b{g}
 *   the flags d and U, and x together with a #
 *   the flag i together with characters beyond ASCII, unless the flag u is set too
 *   look-behind of varying length, before PCRE2 10.43 */
bool java_regex_is_supported(Text regex);

/* Whether the whole of `subject` matches, as with Java's String.matches. Both are in UTF-8. An
 * expression that is not supported matches nothing. As since Java 19, \b takes only ASCII
 * letters for letters. */
bool java_regex_matches(Text regex, Text subject);

#endif
