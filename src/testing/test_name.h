/* The patterns by which users name tests: CLASS, CLASS::METHOD or CLASS#METHOD. A star matches
 * anything. A class may lack its package, and stands for its nested classes too. A method stands
 * for all its invocations. */
#ifndef DEEPREPAIR_TESTING_TEST_NAME_H
#define DEEPREPAIR_TESTING_TEST_NAME_H

#include "base/text.h"

/* Whether the pattern's class part fits a binary name. */
bool test_pattern_fits_class(const char *pattern, const char *class_name);

/* The pattern's method part, or NULL. */
const char *test_pattern_method(const char *pattern);

/* Whether it fits a test's name: CLASS, or CLASS::METHOD with any [INDEX] after it. */
bool test_pattern_fits(const char *pattern, const char *test_name);

/* The parts of a test's name. The method lacks its index, and may be empty. */
Text test_name_class(const char *test_name);
Text test_name_method(const char *test_name);

/* Whether build tools take a class of this binary name for a test by default. */
bool test_name_is_usual(const char *class_name);

#endif
