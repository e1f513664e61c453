/* A build tool's answer, which the files in share/ write as JSON:
 *
 *   {"sets":   [{"name", "is_test", "build_folder", "folders", "includes", "excludes", "resources",
 *                "outputs", "class_path", "options", "encoding", "classes"}],
 *    "suites": [{"set", "folder", "class_path", "jvm_arguments", "environment", "frameworks",
 *                "included_tags", "excluded_tags", "includes", "excludes", "testng_files",
 *                "name", "is_optional", "java_home"}],
 *    "warnings": [], "left_out": [], "uses_classes", "may_change", "downloads"}
 *
 * A set's outputs are the folders and jars that stand for it on a class path, and a suite's set is
 * one of them. A list that is absent is empty. Paths lead into the copy in which the tool ran.
 * `uses_classes` says that the build made something from the Java classes, such as the jar of an
 * annotation processor. The answer then lasts only until a Java file changes.
 * `may_change` says that the build uses a snapshot, a range of versions or the like. The answer
 * then lasts for one run. `downloads` is Maven's local repository, or Gradle's home. */
#ifndef DEEPREPAIR_PROJECT_BUILD_TOOLS_TOOL_ANSWER_H
#define DEEPREPAIR_PROJECT_BUILD_TOOLS_TOOL_ANSWER_H

#include <jansson.h>

#include "project/build_tools/build_tool.h"

/* Appends the strings of an object's list, in the arena. */
void tool_answer_strings(Arena *arena, const json_t *object, const char *key, Strings *strings);

/* Fills an empty layout. Its paths lead to the user's own files, except to what the build made. */
bool tool_answer_read(const ToolQuery *query, const json_t *answer, Layout *layout);

#endif
