/* Matching Java's regular expressions, in a worker that starts when the first one is met. */
#ifndef DEEPREPAIR_PROJECT_SUITES_REGEX_MATCHER_H
#define DEEPREPAIR_PROJECT_SUITES_REGEX_MATCHER_H

#include "base/progress.h"
#include "base/text.h"

typedef struct RegexMatcher RegexMatcher;

/* Borrows the path of a `java`, and `progress`. Any thread may use it. */
RegexMatcher *regex_matcher_new(const char *java, const Progress *progress);

/* Accepts NULL. */
void regex_matcher_free(RegexMatcher *matcher);

/* As Java's String.matches. An expression that cannot be matched is warned of, and is false. */
bool regex_matches(RegexMatcher *matcher, Text regex, const char *subject);

#endif
