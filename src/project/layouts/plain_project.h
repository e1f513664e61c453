/* Projects that no build tool describes: one set of sources, one of tests, and jars. */
#ifndef DEEPREPAIR_PROJECT_LAYOUTS_PLAIN_PROJECT_H
#define DEEPREPAIR_PROJECT_LAYOUTS_PLAIN_PROJECT_H

#include "project/layouts/layout.h"

enum { PLAIN_MAIN, PLAIN_TESTS };

/* Adds the two sets, without folders, and their suite. */
void plain_project_begin(const Loader *loader, Layout *layout);

/* Adds the folders of resources that lie beside and in a set's source folders. */
void plain_project_add_resources(const Loader *loader, SetLayout *set);

/* Puts a jar on all three class paths, if it exists. */
void plain_project_add_jar(Layout *layout, const char *path);

/* Puts the jars below a folder on all three class paths. */
bool plain_project_add_jars(const Loader *loader, Layout *layout, const char *folder);

/* The layout from --src and --test-src, and by convention for what they leave open. */
bool plain_project_describe(const Loader *loader, Layout *layout);

#endif
