/* What an edit does to its file's tokens, without those that stay at either end. */
#ifndef DEEPREPAIR_JAVA_REWRITING_CHANGE_H
#define DEEPREPAIR_JAVA_REWRITING_CHANGE_H

#include "model/edit.h"

/* A zeroed one can be filled, and a filled one filled again. */
typedef struct {
    Range removed;     /* of the file's tokens */
    Tokens added;      /* with spans in the edit's text; a term is NONE if the model lacks it */
    uint64_t identity; /* equal for edits that give the same tokens, in any run on these sources */
} Change;

void change_of(const Model *model, const Edit *edit, Change *change);

bool change_is_empty(const Edit *edit, const Change *change);

void change_free(Change *change);

/* That of its one edit, or a hash of theirs. */
uint64_t patch_identity(const Model *model, Patch patch);

#endif
