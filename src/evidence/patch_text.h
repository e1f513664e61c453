/* What a patch's tokens say of it, without running it. Tokens that it only moves do not count, so a
 * diff that rewrites whole lines reads like the smallest edit of the same effect. */
#ifndef DEEPREPAIR_EVIDENCE_PATCH_TEXT_H
#define DEEPREPAIR_EVIDENCE_PATCH_TEXT_H

#include "learn/lexical/trigrams.h"
#include "model/edit.h"

typedef struct {
    uint32_t added; /* tokens, but for brackets and separators */
    uint32_t removed;
    bool leaves_unused; /* it removes the last use of a parameter or a local variable */
    bool adds_throw;
    bool removes_throw;
    bool adds_check;     /* a condition with `null` or `instanceof` */
    bool adds_condition; /* any other */
    /* By how much its tokens are less surprising, on average, than those that they replace, judged
     * by the rest of the project. */
    float naturalness;
} PatchText;

/* With no trigrams, it has no naturalness. */
PatchText patch_text_of(const Model *model, const Trigrams *trigrams, Patch patch);

#endif
