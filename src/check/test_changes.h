/* What a change does to the tests, by the names in their sources. */
#ifndef DEEPREPAIR_CHECK_TEST_CHANGES_H
#define DEEPREPAIR_CHECK_TEST_CHANGES_H

#include "base/file_change.h"
#include "project/project.h"
#include "testing/spectrum.h"

/* Whether the changes, which the project has, bring this test. */
bool test_changes_add(const Project *project, const FileChanges *changes, const Test *test);

/* Appends, in the arena, the names of the test methods that they remove or disable. */
void test_changes_list_lost(const Project *project, const FileChanges *changes, Arena *arena,
                            Strings *names);

#endif
