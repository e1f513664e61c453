/* The text of a patched file as a person would leave it: with an import for each class that the new
 * code names, and with its line breaks. Candidates use qualified names, so that many can be
 * compiled together. */
#ifndef DEEPREPAIR_JAVA_REWRITING_IMPORTS_H
#define DEEPREPAIR_JAVA_REWRITING_IMPORTS_H

#include "model/edit.h"

/* As splice_apply. A name stays qualified if the file already has its last part, which may then
 * mean something else. Edits of text are left as they are. */
void splice_with_imports(const Model *model, Patch patch, Buffer *out);

#endif
