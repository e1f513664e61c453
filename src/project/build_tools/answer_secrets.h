/* A build tool's answer without its secrets, for the cache. A string that has some becomes
 * {"parts": [...]}, where each part is a string or {"in", "at", "size"}: a place in a variable
 * ("$NAME"), in a --build-arg ("#POSITION") or in a file of settings. */
#ifndef DEEPREPAIR_PROJECT_BUILD_TOOLS_ANSWER_SECRETS_H
#define DEEPREPAIR_PROJECT_BUILD_TOOLS_ANSWER_SECRETS_H

#include <jansson.h>

#include "project/build_tools/build_inputs.h"

/* Notes the variables and properties that the build gives to javac and to its tests. */
void answer_secrets_note(const Layout *layout);

/* These two return a new document. A secret that stands in no such place, since the build computed
 * it, is lost. So the caller must check that the second gave back the answer. */
json_t *answer_secrets_remove(const Loader *loader, const BuildInputs *inputs, json_t *answer);
json_t *answer_secrets_restore(const Loader *loader, const BuildInputs *inputs, json_t *stored);

#endif
