/* The settings that a copy of a git repository gets. */
#ifndef DEEPREPAIR_PROJECT_BUILD_TOOLS_GIT_CONFIG_H
#define DEEPREPAIR_PROJECT_BUILD_TOOLS_GIT_CONFIG_H

#include "base/text.h"

/* Appends only the settings that reading a repository needs, or that builds put into a version.
 * So no header, helper or include is among them, and URLs lose their users and queries. */
void git_config_filter(Buffer *out, Text config);

#endif
