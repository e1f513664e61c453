/* The code that a breaking change replaced, as ingredients that are renamed to fit a site. */
#ifndef DEEPREPAIR_SEARCH_INGREDIENTS_OLD_CODE_H
#define DEEPREPAIR_SEARCH_INGREDIENTS_OLD_CODE_H

#include "search/operators/site.h"

typedef struct {
    /* A statement's later lines are indented as for Edit.text, from its own first line. */
    Code code;
    const char *type; /* of a value: its name; NULL for statements */
    TypeCategory category;
    Slot slot;
    uint32_t flow;
    TokenSet tokens;
    float cost;
} OldIngredient;

typedef Array(OldIngredient) OldIngredients;

/* The values and single statements of the breaking hunks, and of the other hunks in the site's
 * method, in its arena. There are none for a site that has nothing to do with the change. */
const OldIngredients *old_code_collect(Site *site);

/* Sets `run` to all the statements that the hunk replaced; its text is "" if there were none. False
 * if they are not whole statements, or do not fit. */
bool old_code_of_hunk(Site *site, const SourceHunk *hunk, OldIngredient *run);

/* Whether an old value may do in the place of one of the site's. */
bool old_code_serves(const Site *site, const OldIngredient *ingredient, uint32_t value);

/* A span of statements, with its later lines indented from its first. */
const char *old_code_outdent(Arena *arena, const Source *source, uint32_t start, Text code);

#endif
