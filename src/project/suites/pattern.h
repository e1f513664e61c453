/* The patterns with which builds choose files and tests.
 *
 *   a/b?/C*.class   Ant's: a star stays within one name, and two stars match any folders
 *   %regex[R]       a regular expression for the whole path
 *   %name[a.b.*]    Gradle's test filter, for a class name: a star matches anything */
#ifndef DEEPREPAIR_PROJECT_SUITES_PATTERN_H
#define DEEPREPAIR_PROJECT_SUITES_PATTERN_H

#include "base/array.h"
#include "project/suites/regex_matcher.h"

/* Whether a relative path matches no exclude, and an include if there are any. Includes by name
 * narrow the others: the path must match one of each kind that is present. */
bool patterns_take(RegexMatcher *regexes, const Strings *includes, const Strings *excludes,
                   const char *path);

#endif
