/* Patches that passed their tests and wait to be confirmed, the best first. */
#ifndef DEEPREPAIR_REPAIR_ADEQUATE_PATCHES_H
#define DEEPREPAIR_REPAIR_ADEQUATE_PATCHES_H

#include "evidence/confidence.h"
#include "java/rewriting/patched_file.h"

/* Each outcome is "passed", "failed" or "skipped". */
typedef struct {
    const char *name;
    const char *before;
    const char *after;
} NewTest;

/* What a run of the whole changed project has shown of a change that is checked. */
typedef struct {
    PatchedFiles files;  /* for the reports */
    Strings other_files; /* that it changes too, by their names alone */
    FileChanges overlay; /* its files that are not compiled, as changes from today */
    Array(NewTest) new_tests;
    Strings lost_tests;      /* that it removes or disables */
    Strings rewritten_tests; /* that fail today, and pass for its edits of the tests alone */
    uint32_t passing;        /* tests */
    uint32_t repaired;       /* of those, the ones that fail without it */
    bool is_judged_by_build;
    Evidence evidence;
    PatchScore score;
} Review;

typedef struct {
    Candidate candidate;
    PatchScore score;
    bool is_confirmed; /* false only past LoopOptions.most_confirmed */
    Indices repairs; /* in the findings' arena: the failing tests that pass with it; none for all */
    bool is_rated;   /* only then does it have the next three */
    Evidence evidence;
    Signals signals;
    float confidence;
    bool is_like_simpler;      /* when it was last examined, no input told it from a simpler one */
    uint32_t expectations_met; /* how many it has been checked against */
    bool is_refuted;           /* by an answer */
    const char *diff_name;     /* of a diff that `check` was given, or NULL */
    const Review *review;      /* of such a diff, or NULL; with one, its patch may be empty */
} AdequatePatch;

typedef Array(AdequatePatch) AdequatePatches;

/* Where tests are weak, patches abound. So many are enough to choose from. */
enum { MOST_WAITING = 24 };

/* Whether it is rated, and neither likely nor the undoing of a slip. */
bool adequate_patch_is_in_doubt(const AdequatePatch *patch);

/* Puts it in its place by score and then by size, after its equals. */
void adequate_patches_insert(AdequatePatches *patches, AdequatePatch adequate);

/* After scores have changed. Equals keep their order. */
void adequate_patches_sort(AdequatePatches *patches);

/* Likewise, but a part of a combined patch costs no more than that patch. Both stay, since
 * confirmation may refute the part. */
void adequate_patches_add(AdequatePatches *waiting, AdequatePatch adequate);

/* Puts it in its place by confidence, after its equals and any that are not rated. */
void adequate_patches_insert_rated(AdequatePatches *patches, AdequatePatch adequate);

/* The position of the best part of it that has no part itself, or its own. */
uint32_t adequate_patches_smallest_part(const AdequatePatches *patches, uint32_t whole);

/* Takes out the rated one of the highest confidence, or if none is rated the first; but before it
 * any part of it that is waiting too. */
AdequatePatch adequate_patches_take(AdequatePatches *patches);

/* Merges into a confirmed patch its waiting equivalents, and drops those that hold it. */
void adequate_patches_absorb(AdequatePatches *waiting, AdequatePatch *confirmed);

/* Merges it into its equivalent, or drops it if it holds one. False if there is neither. */
bool adequate_patches_cover(AdequatePatches *confirmed, const AdequatePatch *adequate);

/* The cost up to which candidates must have been judged before this one is taken for the best. */
float adequate_patch_cost_limit(const AdequatePatch *adequate);

/* The same for the first `wanted` of them together; infinite while there are fewer. */
float adequate_patches_cost_limit(const AdequatePatches *waiting, uint32_t wanted);

/* Whether there is a first, and no candidate of this cost or more should be awaited to beat it. */
bool adequate_patches_are_settled(const AdequatePatches *waiting, float next_cost);

#endif
