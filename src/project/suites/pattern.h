/* The patterns with which builds choose files and tests.
 *
 *   a/b?/C*.class   Ant's: a star stays within one name, and two stars match any folders
 *   %regex[R]       a regular expression for the whole path
 *   %name[a.b.*]    Gradle's test filter, for a class name: a star matches anything */
#ifndef DEEPREPAIR_PROJECT_SUITES_PATTERN_H
#define DEEPREPAIR_PROJECT_SUITES_PATTERN_H

#include <stdbool.h>

#include "base/array.h"

/* Whether a relative path matches no exclude, and an include if there are any. Includes by name
 * narrow the others: the path must match one of each kind that is present. */
bool patterns_take(const Strings *includes, const Strings *excludes, const char *path);

/* False for a regular expression that java_regex.h does not support. It matches nothing. */
bool pattern_is_supported(const char *pattern);

#endif
