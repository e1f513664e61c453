/* A project as its build sees it: what is compiled, against what, and how its tests are run. All
 * paths are absolute. Opening a project changes none of the user's files. */
#ifndef DEEPREPAIR_PROJECT_PROJECT_H
#define DEEPREPAIR_PROJECT_PROJECT_H

#include "base/arena.h"
#include "base/array.h"
#include "base/confinement/confinement.h"
#include "base/error.h"
#include "base/progress.h"

typedef struct {
    const char *home;
    const char *java;
    const char *javac;       /* NULL in a JRE */
    uint32_t version;        /* 17, 21, ... */
    uint32_t oldest_release; /* the lowest language level that its javac accepts */
} Jdk;

/* Either the classes and resources of a source set, or a path. */
typedef struct {
    uint32_t set;     /* NONE for a path */
    const char *path; /* a jar or folder that the build does not make from the sources */
} ClassPathEntry;

typedef Array(ClassPathEntry) ClassPath;

typedef struct {
    const char *path;
    Text text;            /* decoded to UTF-8, without a byte-order mark; terminated by NUL */
    const char *encoding; /* iconv's name; encoding `text` in it gives back the file's bytes */
    bool has_bom;
    bool is_generated; /* compiled, but never patched */
} SourceFile;

/* What one call of the compiler takes. module-info.java is never among the files: everything is
 * compiled and run on the class path. */
typedef struct {
    const char *name; /* for messages: "core", "core (tests)" */
    bool is_test;
    Array(SourceFile) files;
    Strings resources;    /* folders as the tests see them on the class path */
    ClassPath class_path; /* it names only earlier sets */
    /* The language level, -parameters, -processorpath and the like. Never -d, -cp, -encoding,
     * -Werror or lint options. */
    Strings compiler_options;
    bool is_release_assumed;   /* --release only stands in for the library of the tests' Java */
    bool runs_processors;      /* if false, the options hold -proc:none */
    const char *classes_place; /* where the build puts the classes, below the root; or NULL */
    /* A folder of the set's classes that the build made from other languages, or NULL. They are run
     * like the others, but never patched. It is also first on `class_path`, so javac sees them and
     * the build's fingerprint covers them. A set that has some may have no files. */
    const char *foreign_classes;
} SourceSet;

enum {
    FRAMEWORK_JUNIT3 = 1 << 0,
    FRAMEWORK_JUNIT4 = 1 << 1,
    FRAMEWORK_PLATFORM = 1 << 2, /* JUnit 5 and later; the class path then has a launcher */
    FRAMEWORK_TESTNG = 1 << 3,
};

/* The tests that the build runs in one JVM. */
typedef struct {
    uint32_t set;          /* whose classes hold them */
    const char *folder;    /* their working directory */
    ClassPath class_path;  /* complete: `set` is on it */
    Strings jvm_arguments; /* system properties and -ea too */
    Strings environment;   /* NAME=VALUE */
    uint32_t frameworks;
    Strings included_tags; /* JUnit 5 tags, JUnit 4 categories or TestNG groups */
    Strings excluded_tags;
    Strings includes; /* read these two through project_suite_takes */
    Strings excludes;
    struct RegexMatcher *regexes; /* the project's */
    const char *name;             /* of the build's task or plugin, for messages; may be NULL */
    bool is_optional;             /* the build's usual test command does not run it */
    const char *java_home;        /* of the toolchain or JVM that the build names for it, or NULL */
    Jdk runtime;                  /* the Java that runs it */
} Suite;

/* A folder that the build wrote, such as `target`. Tests may expect it at its usual place. */
typedef struct {
    const char *made;  /* in the output folder */
    const char *place; /* relative to the root */
} BuildFolder;

typedef Array(BuildFolder) BuildFolders;

typedef struct {
    const char *root;      /* of the whole build; this is what is copied */
    const char *folder;    /* that the user named: the root, or a module below it */
    const char *kind;      /* "plain", "maven", "gradle" or "defects4j" */
    Jdk jdk;               /* analyses and compiles; 17 or later */
    Jdk test_jdk;          /* runs the suites for which the build names no Java */
    Jdk build_jdk;         /* runs the build tool */
    bool forces_build_jdk; /* even a tool that finds its own Java must be given that one */
    /* The tool that can run the tests as they are described here, or NULL; and then */
    const struct BuildTool *build_tool;
    const char *downloads; /* the folder in which it keeps what it downloads, and */
    Strings build_outputs; /* the folders that it and this program write */
    Array(SourceSet) sets; /* in the order of compiling */
    Array(Suite) suites;
    BuildFolders build_folders;
    Strings unused_folders; /* see unused_folders.h */
    Strings failing;        /* the tests that expose the bug, if the project declares them */
    Strings last_failures;  /* the test classes that failed in the build's last reports */
    Strings left_out;       /* for each group of the build's tests that cannot be run, a sentence */
    struct RegexMatcher *regexes; /* for the patterns of its sets and suites */
    Arena arena;
} Project;

/* NULL or 0 asks for what is detected. */
typedef struct {
    const char *root;       /* of a project, or of one of its modules */
    const char *out;        /* the run's output folder, which exists; caches go in out/cache */
    const char *sources;    /* --src: folders between colons */
    const char *tests;      /* --test-src */
    const char *class_path; /* --classpath: jars, folders, or FOLDER/ and a star, between colons */
    const char *encoding;
    const char *jdk;         /* --jdk: its home; else JAVA_HOME, else the javac on PATH */
    const char *test_jdk;    /* --test-jdk */
    Strings build_arguments; /* --build-arg */
    uint32_t release;
    const Progress *progress; /* must last as long as the project */
    /* It is a copy with a change that the user has not made. Its build tool then runs offline, with
     * this confinement or NULL, and with the original's folder of downloads. */
    bool is_edited;
    const Confinement *confinement;
    const char *downloads;
} ProjectOptions;

/* Fills a zeroed project, which has at least one source file and one suite on success. Close it
 * after a failure too. */
bool project_open(Project *project, const ProjectOptions *options, Error *error);

/* As project_open, but a project without tests will do. */
bool project_open_sources(Project *project, const ProjectOptions *options, Error *error);

void project_close(Project *project);

/* A path as the user reads it: from the project's `folder`, so that one in another module starts
 * with "../". A path outside the root stays absolute. */
const char *project_relative_path(const Project *project, const char *path, Arena *arena);

/* The reverse. */
const char *project_absolute_path(const Project *project, const char *path, Arena *arena);

/* A path that the user gave: from the project's folder, else the current one, else the root. NULL
 * if it does not exist. */
const char *project_locate(const Project *project, const char *given, Arena *arena);

/* Whether the build's includes and excludes let it run the class, given by its binary name. */
bool project_suite_takes(const Suite *suite, const char *class_name);

#endif
