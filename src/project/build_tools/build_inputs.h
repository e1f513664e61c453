/* What decides a build tool's answer. Any file of the project may feed a generator or be a
 * resource, so all count but the Java sources themselves, documentation, logs, unused folders and
 * what a build leaves. Any variable may activate a profile, so the environment counts too. */
#ifndef DEEPREPAIR_PROJECT_BUILD_TOOLS_BUILD_INPUTS_H
#define DEEPREPAIR_PROJECT_BUILD_TOOLS_BUILD_INPUTS_H

#include "project/build_tools/build_tool.h"

typedef struct {
    const char *path;
    uint64_t hash; /* of its path and content */
} JavaInput;

/* The lists are in the loader's arena. */
typedef struct {
    uint64_t hash;                /* of all inputs except the Java files */
    Array(JavaInput) *java_files; /* these count only if they lie outside the source folders */
    Strings *outputs;             /* the folders that builds and this program write */
    Strings *settings;            /* build files and the like, from which a secret may come */
} BuildInputs;

/* What cannot be read counts as empty. Notes the secrets in the tool's settings. */
BuildInputs build_inputs_scan(const Loader *loader, const BuildTool *tool);

/* The key of an answer that gave this layout. It also changes when a file that the layout names
 * outside the project changes. */
uint64_t build_inputs_key(const Loader *loader, const BuildInputs *inputs, const Layout *layout);

/* Whether the layout names a snapshot of a library. Only the tool can tell if there is a newer. */
bool build_inputs_have_snapshot(const Loader *loader, const Layout *layout);

#endif
