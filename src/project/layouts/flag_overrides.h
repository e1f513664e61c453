/* The flags that replace what was detected. A relative path is looked for in the root of the
 * project first, then in the current folder. */
#ifndef DEEPREPAIR_PROJECT_LAYOUTS_FLAG_OVERRIDES_H
#define DEEPREPAIR_PROJECT_LAYOUTS_FLAG_OVERRIDES_H

#include "project/layouts/layout.h"

/* Appends the folders of a list between colons, which may be NULL. `flag` is for messages. */
bool flag_overrides_folders(const Loader *loader, const char *list, const char *flag,
                            Strings *folders);

/* Applies --src and --test-src to detected sets. A named folder goes to the set that has it, or
 * else to the first of its kind, and replaces that set's folders. The other sets of the kind are
 * still compiled, but their sources are not patched and their tests not run. */
bool flag_overrides_sets(const Loader *loader, Layout *layout);

/* Puts the entries of --classpath on every class path, after its sets and before its jars. */
bool flag_overrides_class_path(const Loader *loader, Layout *layout);

#endif
