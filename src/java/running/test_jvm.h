/* The command line of a JVM that runs one of the project's suites in a workspace. */
#ifndef DEEPREPAIR_JAVA_RUNNING_TEST_JVM_H
#define DEEPREPAIR_JAVA_RUNNING_TEST_JVM_H

#include "base/process.h"
#include "java/running/workspace.h"

typedef enum {
    JVM_PLAIN,     /* javac's own classes on the JVM's class path, as in the user's build */
    JVM_PROBED,    /* likewise, but the probed classes */
    JVM_SANDBOXED, /* only libraries and resources; class loaders bring the probed classes */
} JvmKind;

typedef struct {
    Workspace *workspace;
    uint32_t suite;
    JvmKind kind;
    const char *patched; /* NULL, or classes that go first; see changed_classes_folder */
    AccessLevel access;
    bool is_brief; /* it runs a few tests once, so most of its time goes to starting */
} TestJvm;

typedef enum { PATH_CLASSES = 1 << 0, PATH_LIBRARIES = 1 << 1, PATH_ALL = 3 } PathParts;

/* Appends parts of the suite's class path, in its order. Resources go with the libraries. */
void test_jvm_class_path(const TestJvm *jvm, PathParts parts, Arena *arena, Strings *paths);

/* Copies the classes to where that class path has them. Restoring the workspace undoes it. */
bool test_jvm_place_classes(const TestJvm *jvm, Error *error);

/* Starts the worker, confined to the workspace, which has been restored at least once. */
Process *test_jvm_start(const TestJvm *jvm, Error *error);

#endif
