/* A warm javac. One JVM serves all channels, so that they share what its JIT has compiled; it
 * starts with the first job, and again if it dies. Each channel belongs to one thread at a time. */
#ifndef DEEPREPAIR_JAVA_COMPILING_COMPILER_H
#define DEEPREPAIR_JAVA_COMPILING_COMPILER_H

#include "project/project.h"

typedef struct {
    const char *path;
    Text text;
    bool wants_facts;
} CompileSource;

typedef struct {
    Text name;
    Text plain;
    Text guarded;
} ClassFile;

typedef Array(ClassFile) ClassFiles;

/* Writes a class, unless it has no bytes, to its place below a folder of the class path. */
bool class_file_write(const char *folder, Text name, Text bytes, Error *error);
bool class_file_remove(const char *folder, Text name, Error *error);

/* Makes the guarded classes tell what they do: see inputs/replayer.h. A zeroed one does nothing.
 */
typedef struct {
    Strings types;        /* top-level ones, and for each */
    Strings methods;      /* the name of the methods in it that count as edited, or "" for all */
    Strings main_folders; /* if given, the classes of those types are taken from there too */
    Strings tests;        /* classes to take from `test_folders`, with those that they name */
    Strings test_folders; /* of plain classes: all that have a file there are traced as tests */
} Tracing;

typedef struct {
    const Strings *options;
    const Strings *class_path;
    const char *folder;    /* for what annotation processors write; it exists */
    const char *resources; /* a folder whose files they find there too, or NULL */
    /* If set, `folder` is empty and keeps their other files, and the result has their classes.
     * Otherwise all that they make is dropped. */
    bool wants_generated;
    const CompileSource *sources;
    uint32_t source_count;
    ClassFiles compiled; /* plain classes, which follow javac's own in the result, in order */
    bool wants_plain;    /* classes as javac made them */
    bool wants_guarded;  /* classes that count steps and cannot exit */
    bool wants_messages; /* of the errors */
    Tracing tracing;
    double seconds;
} CompileJob;

typedef struct {
    uint32_t source; /* of the job, or NONE */
    uint32_t offset; /* or NONE */
    bool is_limit;   /* of the class file format */
    Text message;
} CompileError;

/* Its texts point into `reply` or `arena`. A zeroed one can be filled, and a filled one filled
 * again. */
typedef struct {
    Text crash; /* why javac gave no answer; empty if it did */
    Array(CompileError) errors;
    ClassFiles classes;
    Text facts;
    bool has_generated; /* some of the classes are the work of processors */
    Buffer reply;
    Arena arena;
} Compilation;

typedef struct Compiler Compiler;

/* The JVM may write only below `work` and `classes`. */
Compiler *compiler_new(const Project *project, const char *work, const char *classes,
                       uint32_t channels, const Progress *progress);
void compiler_free(Compiler *compiler);

/* The next job gets a new JVM. No job may be running. */
void compiler_restart(Compiler *compiler);

/* Fails if the JVM cannot be started or the run is stopped. A JVM that dies or takes too long is a
 * crash in the result. */
bool compiler_run(Compiler *compiler, uint32_t channel, const CompileJob *job, Compilation *result,
                  Error *error);

/* Fills the rest of a Compilation from its reply. False if that is malformed. */
bool compilation_parse(Compilation *compilation, const CompileJob *job);

bool compilation_succeeded(const Compilation *compilation);
void compilation_free(Compilation *compilation);

#endif
