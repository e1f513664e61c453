/* Source files in the JVM's other languages. Only a build tool compiles them. */
#ifndef DEEPREPAIR_PROJECT_SOURCES_OTHER_LANGUAGES_H
#define DEEPREPAIR_PROJECT_SOURCES_OTHER_LANGUAGES_H

#include "project/layouts/layout.h"

/* Whether a folder `src` or `test` of the project holds such a file, other than as a resource. */
bool other_languages_are_used(const Loader *loader);

/* Adds a sentence to the project's `left_out` for each suite and language of which there are tests,
 * but no classes. */
void other_languages_find_left_out(const Loader *loader, const Layout *layout);

/* After --test-src has replaced the folders of a suite's set: keeps the suite from running foreign
 * classes whose source files are not in them. */
void other_languages_exclude_unchosen(const Loader *loader, const SetLayout *set, Suite *suite);

#endif
