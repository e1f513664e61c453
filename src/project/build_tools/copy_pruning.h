/* Cutting the copy in which a build ran down to what its layout names. */
#ifndef DEEPREPAIR_PROJECT_BUILD_TOOLS_COPY_PRUNING_H
#define DEEPREPAIR_PROJECT_BUILD_TOOLS_COPY_PRUNING_H

#include "project/build_tools/build_tool.h"

typedef struct {
    Strings *products;  /* the files that are left */
    Strings *originals; /* the user's files that the copy held */
} PrunedCopy;

/* Fills the result, in the arena, even if it fails. */
bool copy_prune(const ToolQuery *query, const Layout *layout, Arena *arena, PrunedCopy *pruned);

#endif
