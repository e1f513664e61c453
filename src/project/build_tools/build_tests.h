/* Running a project's tests by its own build tool, confined, on a new copy each time.
 *
 * The files in share/ are told what to do by variables, each with an item on a line:
 * DEEPREPAIR_SUITES (the names of the suites to run), DEEPREPAIR_EXCLUDED (classes to leave out),
 * DEEPREPAIR_JVM_ARGUMENTS, and DEEPREPAIR_REPORTS (a folder, which gets a folder of JUnit's XML
 * for each suite). DEEPREPAIR_LATER is set if one of the suites is optional. */
#ifndef DEEPREPAIR_PROJECT_BUILD_TOOLS_BUILD_TESTS_H
#define DEEPREPAIR_PROJECT_BUILD_TOOLS_BUILD_TESTS_H

#include "project/build_tools/build_tool.h"
#include "project/suites/test_reports.h"

/* All is borrowed. */
typedef struct {
    const Project *project; /* with a `build_tool` */
    ProjectOptions options; /* that it was opened with, but for the progress */
    const char *folder;     /* for the copy; it must not exist */
    Indices suites;
    Strings jvm_arguments;
    Strings writable;               /* beside the folder */
    const Confinement *confinement; /* of the tests, or NULL */
} BuildTestsSetup;

typedef struct {
    const char *path; /* absolute, in the project */
    Text bytes;
} ReplacedFile;

typedef struct {
    const ReplacedFile *files;
    uint32_t file_count;
    Strings excluded;  /* classes, by their binary names */
    bool may_download; /* only with no files: the tool itself is then as free as for the user */
    double seconds;
} BuildRequest;

typedef struct {
    const char *failure; /* NULL if it came to its end, whatever the tests did; else the cause */
    bool is_timed_out;
    bool cannot_hold_files; /* one lies outside the copy, so nothing was run */
    bool was_hindered;      /* by confinement, or by being offline */
    TestCases cases;
    double seconds;
    Arena arena;
} BuildRun;

typedef struct BuildTests BuildTests;

BuildTests *build_tests_new(const BuildTestsSetup *setup);
void build_tests_free(BuildTests *tests);

/* Fills a zeroed run. It fails only if it is stopped, or cannot make the copy. One call at a time.
 */
bool build_tests_run(BuildTests *tests, const BuildRequest *request, BuildRun *run, Error *error);

void build_run_free(BuildRun *run);

#endif
