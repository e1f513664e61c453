/* An earlier commit, as the hunks by which its main sources differ from today's. */
#ifndef DEEPREPAIR_HISTORY_REVISION_H
#define DEEPREPAIR_HISTORY_REVISION_H

#include "history/git.h"
#include "history/git_changes.h"
#include "history/hunks.h"
#include "java/compiling/program.h"

typedef struct {
    uint32_t source; /* of the model; NONE if the file has since been deleted */
    uint32_t set;
    const char *path; /* absolute */
    Text text;        /* in UTF-8, with today's line ends */
    bool is_added;    /* the commit lacks it: it has one hunk, which is never undone */
} OldFile;

typedef struct {
    uint32_t file;
    uint32_t source;
    Span old;
    Span now;
    uint32_t member; /* of the model, if the hunk lies inside its body; else NONE */
} SourceHunk;

typedef struct {
    const char *commit;
    Array(OldFile) files;    /* those that differ */
    Array(SourceHunk) hunks; /* in source order */
    uint64_t hash;           /* equal for commits that differ from today in the same way */
    uint32_t common_sources; /* that both the commit and today have, changed or not */
    bool has_deleted_files;
    bool has_submodules; /* which hold sources */
    Arena arena;
} Revision;

/* Enough of a commit's id for people. */
#define SHORT_COMMIT "%.10s"

/* Fills a zeroed revision. Free it after a failure too. */
bool revision_read(Revision *revision, Git *git, const Program *program, const char *commit,
                   Error *error);

/* The same for the state before these changes, which the program's files have. It has no commit.
 */
void revision_of_changes(Revision *revision, const Program *program, const FileChanges *changes);
void revision_free(Revision *revision);

/* The hunk's text then, and now. */
Text revision_old_text(const Revision *revision, const SourceHunk *hunk);
Text revision_new_text(const Model *model, const SourceHunk *hunk);

/* The line in today's file of the hunk's first token, or of what follows a removal. */
uint32_t revision_hunk_line(const Model *model, const SourceHunk *hunk);

/* Appends the numbers of all hunks that can be undone. */
void revision_list_undoable(const Revision *revision, Indices *hunks);

/* Whether undoing the hunk alone could change what tests do that run these statements. */
bool hunk_may_matter(const Model *model, const SourceHunk *hunk, const Indices *covered);

#endif
