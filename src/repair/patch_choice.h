/* Takes a search's adequate patches, and examines and confirms the best of them. */
#ifndef DEEPREPAIR_REPAIR_PATCH_CHOICE_H
#define DEEPREPAIR_REPAIR_PATCH_CHOICE_H

#include "repair/rating.h"
#include "repair/repair_loop.h"

/* Set the rating's first three fields, the options, the error and whether it ranks. */
typedef struct {
    Rating rating;
    const LoopOptions *options;
    Error *error;
    bool ranks; /* else each patch is taken as it comes */
    AdequatePatches waiting;
    /* The findings' only patch is confirmed and saved, but a rival may still take its place. It is
     * still among the waiting. */
    bool is_in_doubt;
    bool has_shown;
    float revert_score; /* of the worst revert that has passed, or 0 */
    Map tried;          /* the identities of those that have passed, or were made simpler */
    uint64_t attempts;  /* of the search, which sets it */
    double deadline;    /* likewise */
    double next_save;
    Arena arena;
} PatchChoice;

void patch_choice_free(PatchChoice *choice);

/* It has passed its tests. */
void patch_choice_add(PatchChoice *choice, const Candidate *candidate);

/* Shows the best so far if none has been shown. */
void patch_choice_show(PatchChoice *choice);

/* Those that stay as they are. */
uint32_t patch_choice_count_final(const PatchChoice *choice);

/* Examines the best that wait, and confirms or drops one. If it `may_doubt`, a first patch that is
 * not likely stays in doubt. */
bool patch_choice_take_best(PatchChoice *choice, bool may_doubt);

#endif
