/* The place where one job runs tests: a scratch copy of the project and a temporary folder. */
#ifndef DEEPREPAIR_JAVA_RUNNING_WORKSPACE_H
#define DEEPREPAIR_JAVA_RUNNING_WORKSPACE_H

#include "base/confinement/confinement.h"
#include "base/file_change.h"
#include "base/mirror.h"
#include "java/compiling/program.h"

/* What the user chose for every JVM that runs tests. */
typedef struct {
    const char *out;       /* the output folder, which is not copied */
    Strings jvm_arguments; /* after the project's own */
    Strings writable;      /* beside the workspace */
    Strings services;      /* that edited code may reach; see services.h */
    bool loopback_only;    /* for the unedited code too */
    bool is_unconfined;    /* then only Landlock limits the tests */
    bool is_edited;        /* the project itself is edited code, so nothing has ACCESS_UNEDITED */
} WorkspaceOptions;

/* Fails unless this system can confine tests as they ask. */
bool workspace_options_check(const WorkspaceOptions *options, Error *error);

/* Whose code a process runs, which decides what it may do outside its own folder. */
typedef enum {
    ACCESS_EDITED,   /* a candidate, or the original in its place: what the user has allowed */
    ACCESS_UNEDITED, /* the project as it is, on its tests' own values: any service too */
    ACCESS_INVENTED, /* any code on invented inputs: nothing */
} AccessLevel;

/* Appends what the user has allowed to `writable`, and fills a zeroed confinement. Returns that, or
 * NULL if the user has waived it. */
const Confinement *workspace_options_confine(const WorkspaceOptions *options, AccessLevel access,
                                             Strings *writable, Confinement *confinement);

/* Of those that can change how a test ends. */
uint64_t workspace_options_hash(const WorkspaceOptions *options, uint64_t seed);

typedef struct {
    const Program *program;
    const WorkspaceOptions *options;
    uint32_t number;
    Progress progress; /* the program's, with a deadline for what runs here */
    const char *folder;
    const char *generated; /* for what annotation processors write; it exists with the copy */
    const char *temporary; /* likewise, for the tests; restoring empties it */
    const char *root;      /* the copy of the project's */
    Mirror *mirror;        /* NULL until the first workspace_restore */
    uint32_t epoch;        /* grows when a JVM's working directory may have been replaced */
    Strings outside;       /* resource folders that the project's root does not hold */
    FileChanges overlay;   /* borrowed: each restoring ends with these changes; see overlay.h */
    Arena arena;
} Workspace;

void workspace_open(Workspace *workspace, const Program *program, const WorkspaceOptions *options,
                    uint32_t number);
void workspace_close(Workspace *workspace);

/* Makes the copy, or undoes what tests did to it. */
bool workspace_restore(Workspace *workspace, Error *error);

/* After the project's Java sources have changed, and nothing else: the next restoring copies them.
 */
bool workspace_renew_sources(Workspace *workspace, Error *error);

/* The text with each path into the project turned into one into the copy. */
const char *workspace_map(const Workspace *workspace, const char *text, Arena *arena);

/* The workspace's copy of one of the project's resource folders. */
const char *workspace_resources(const Workspace *workspace, const char *folder, Arena *arena);

#endif
