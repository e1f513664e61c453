/* An ingredient's text as it must read at another place. */
#ifndef DEEPREPAIR_JAVA_ADAPT_H
#define DEEPREPAIR_JAVA_ADAPT_H

#include "model/edit.h"

/* Appends the ingredient with the edit's renamings. A type or static method that the point cannot
 * see by its simple name is qualified, so that no import has to change. */
void adapt_ingredient(const Model *model, const Edit *edit, Buffer *out);

/* Equal for edits that give the same tokens, in any run on the same sources. */
uint64_t edit_identity(const Model *model, const Edit *edit);

/* Whether it replaces a statement by its like. */
bool edit_changes_nothing(const Model *model, const Edit *edit);

#endif
