/* Java's regular expressions, as far as POSIX can express them. */
#ifndef DEEPREPAIR_PROJECT_FORMATS_JAVA_REGEX_H
#define DEEPREPAIR_PROJECT_FORMATS_JAVA_REGEX_H

#include <regex.h>

#include "base/text.h"

/* Compiles one that must match a whole string; release it with regfree. False if it is invalid, or
 * uses look-around, flags, quoting or named classes. */
bool java_regex_compile(Text java, regex_t *regex);

#endif
