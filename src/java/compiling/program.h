/* A project once it is compiled: its model, and its classes on disk in two forms. The plain form is
 * javac's own. The probed form records coverage and is guarded. */
#ifndef DEEPREPAIR_JAVA_COMPILING_PROGRAM_H
#define DEEPREPAIR_JAVA_COMPILING_PROGRAM_H

#include "java/compiling/leave_out.h"
#include "model/model.h"

typedef struct {
    const char *plain;
    const char *probed;
    const char *generated; /* by annotation processors */
    Strings options;       /* of javac */
    Strings class_path;    /* for compiling the set */
    Strings patch_path;    /* for compiling one file of it: its own classes and the hooks too */
    Strings class_names;   /* sorted */
    Indices files;         /* of the SourceSet: those that were not left out */
    Buffer facts;
    Range sources; /* of the model */
    /* Of the SourceSet: the files that have been edited since `facts` were made, and theirs. */
    Indices edited;
    Buffer edited_facts;
    bool is_outdated;     /* one of those differs from its classes */
    Indices first_probes; /* of each of its sources, in the probed classes */
} BuiltSet;

typedef struct {
    const Project *project;
    const char *work;     /* a scratch folder, which exists */
    const char *classes;  /* a folder that outlives the run */
    bool is_reused;       /* the classes are those of an earlier run */
    bool is_updated;      /* likewise, but for the files that were edited since */
    bool has_old_library; /* each set is compiled against the class library of its level */
    const Progress *progress;
    const char *worker_jar;
    Compiler *compiler;
    Model model;
    BuiltSet *sets; /* one for each of the project's */
    uint32_t set_count;
    Omissions omissions;
    uint64_t setup;       /* a hash of all that the classes depend on but the sources' texts */
    uint64_t fingerprint; /* that, plus text_hash(TEXT, text_hash(PATH, 0)) of each source */
    Arena arena;
} Program;

typedef struct {
    const char *work;
    const char *classes;
    uint32_t channels; /* of the compiler */
    const Progress *progress;
} ProgramOptions;

/* Sets up a zeroed program. If `classes` holds a build of these very sources, the two calls below
 * compile nothing. If only the bodies of methods differ, they compile just those files. Close it
 * after a failure too. */
bool program_open(Program *program, const Project *project, const ProgramOptions *options,
                  Error *error);

/* Compiles the main sources, and fills the model. A file that does not compile is left out with a
 * warning, unless another needs it. Then all is tried once more with the class library of the
 * sources' own level, as old code may clash with what later JDKs have added. */
bool program_build_sources(Program *program, Error *error);

/* Then compiles the tests, and the probed form. */
bool program_build_tests(Program *program, Error *error);

/* After the project has been opened anew: as program_open, but it keeps a warm compiler. */
bool program_reopen(Program *program, Error *error);

void program_close(Program *program);

/* The absolute path of one of the model's sources. */
const char *program_source_path(const Program *program, uint32_t source, Arena *arena);

#endif
