/* A build tool that can be asked to describe a project, and to run its tests. */
#ifndef DEEPREPAIR_PROJECT_BUILD_TOOLS_BUILD_TOOL_H
#define DEEPREPAIR_PROJECT_BUILD_TOOLS_BUILD_TOOL_H

#include "base/process.h"
#include "project/layouts/layout.h"

typedef struct {
    const Loader *loader;
    const char *folder; /* out/cache/build, which holds the rest */
    const char *copy;   /* of the project; the tool runs in it */
    Strings linked;     /* the project's folders to which the copy only links */
} ToolQuery;

/* The lists end with NULL. */
typedef struct BuildTool {
    const char *kind;  /* as in Project, and the name of its folder of shipped files */
    const char *title; /* for messages */
    const char *program;
    const char *wrapper;
    const char *output; /* the usual name of a module's output folder */
    const char *const *build_files;
    const char *const *user_files; /* settings below the home folder */
    const char *inherited;         /* a folder of settings that it also seeks above, or NULL */
    const char *jvm_variable;      /* the one that holds its JVM's arguments */
    const char *step_failed;       /* what it says when a step, and not a build file, is at fault */
    bool runs_on_chosen_jdk;       /* else on the one that the user's own build runs on */

    /* Appends the arguments for a run of the named suites, as build_tests.h describes. With NULL
     * for those, it is to write its answer to the file that the variable DEEPREPAIR_ANSWER names.
     * `version` is what it printed for --version. The program, which a run of suites may replace,
     * and the user's arguments are there already. */
    bool (*prepare)(const ToolQuery *query, Text version, const Strings *suites,
                    Strings *arguments);

    /* An argument of the process in which it does its work. That must always write to the folder of
     * downloads, and never runs the project's code. "" if it has no such process. */
    const char *daemon_argument;

    /* The part of a failed run's output that states the cause; may be empty. */
    Text (*cause)(Text output);
} BuildTool;

extern const BuildTool MAVEN;
extern const BuildTool GRADLE;

/* The tool whose build file is in `folder`, or NULL. Of several, the first that can be run. */
const BuildTool *build_tool_find(const char *folder, Arena *arena);

bool build_tool_has_file(const BuildTool *tool, const char *folder, Arena *arena);

/* The tool's inherited folder in `folder` or the nearest above it, or NULL. */
const char *build_tool_find_inherited(const BuildTool *tool, const char *folder, Arena *arena);

/* Whether `path` is a module's output folder, as it would be after a build. */
bool build_tool_is_output(const BuildTool *tool, const char *path, Arena *arena);

/* What follows the first `opening` in a tool's output, up to `closing` or the end. */
Text build_tool_excerpt(Text output, const char *opening, const char *closing);

#endif
