/* What stays of the copy in which a build ran. CI may upload the output folder, so between runs it
 * holds only what the build made, and nothing with a secret in it. */
#ifndef DEEPREPAIR_PROJECT_BUILD_TOOLS_BUILD_PRODUCTS_H
#define DEEPREPAIR_PROJECT_BUILD_TOOLS_BUILD_PRODUCTS_H

#include "project/build_tools/build_tool.h"

/* Removes all of the copy that the layout does not name, and records which of the rest must go when
 * the run ends. */
bool build_products_keep(const ToolQuery *query, const Layout *layout);

/* At the end of a run, for a query's folder: removes the files that the build only copied from the
 * user's. If a product holds a secret, it removes the whole folder and returns true. */
bool build_products_withdraw(const char *folder);

/* Copies those files again. False if the build must run anew. */
bool build_products_restore(const ToolQuery *query);

#endif
