/* What decides a build tool's answer. Any file of the project may feed a generator or be a
 * resource, so all count but the Java sources themselves, documentation, logs, and what a build
 * leaves. */
#ifndef DEEPREPAIR_PROJECT_BUILD_TOOLS_BUILD_INPUTS_H
#define DEEPREPAIR_PROJECT_BUILD_TOOLS_BUILD_INPUTS_H

#include "project/build_tools/build_tool.h"

typedef struct {
    const char *path;
    uint64_t hash; /* of its path and content */
} JavaInput;

typedef struct {
    uint64_t hash;               /* of all inputs except the Java files */
    Array(JavaInput) java_files; /* these count only if they lie outside the source folders */
    Strings outputs;             /* the folders that builds and this program write */
} BuildInputs;

/* Fills zeroed inputs. What cannot be read counts as empty. */
void build_inputs_scan(const Loader *loader, const BuildTool *tool, BuildInputs *inputs);

/* The key of an answer that gave this layout. It also changes when a file that the layout names
 * outside the project is removed. */
uint64_t build_inputs_key(const Loader *loader, const BuildInputs *inputs, const Layout *layout);

void build_inputs_free(BuildInputs *inputs);

#endif
