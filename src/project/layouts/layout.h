/* Where the parts of a project are, before any source is read. Each kind of project fills a Layout,
 * and one piece of code makes a Project of it. */
#ifndef DEEPREPAIR_PROJECT_LAYOUTS_LAYOUT_H
#define DEEPREPAIR_PROJECT_LAYOUTS_LAYOUT_H

#include "project/project.h"

typedef struct {
    const char *name;
    bool is_test;
    Strings folders;   /* source roots; some may not exist */
    Strings generated; /* roots of sources that the build wrote */
    Strings includes;  /* of files below the roots: see pattern.h */
    Strings excludes;
    Strings resources;
    ClassPath class_path;      /* its sets are those of the layout, in any order */
    Strings compiler_options;  /* as the build gives them to javac */
    const char *encoding;      /* as the build calls it, or NULL */
    const char *classes_place; /* see SourceSet */
    const char *foreign_classes;
} SetLayout;

typedef struct {
    Array(SetLayout) sets;
    Array(Suite) suites; /* with no frameworks, the tests' text decides */
    BuildFolders build_folders;
    bool has_tests_among_sources; /* set 0 holds the tests too, which belong in set 1 */
} Layout;

/* What every step of opening a project works with. */
typedef struct {
    Project *project; /* its root and JDK are set; its arena holds every string */
    const ProjectOptions *options;
    const char *out; /* absolute */
    Arena *arena;
    Error *error;
} Loader;

void suite_free(Suite *suite);
void layout_free(Layout *layout);

#endif
