/* The patched file, as a person would have typed it. */
#ifndef DEEPREPAIR_JAVA_REWRITING_SPLICE_H
#define DEEPREPAIR_JAVA_REWRITING_SPLICE_H

#include "model/edit.h"

/* Appends the whole text of a file after a patch of it alone, in UTF-8. The new code takes the
 * file's indentation and line ends, braces are added where they are needed, and characters that the
 * file's encoding lacks become Unicode escapes. */
void splice_apply(const Model *model, Patch patch, Buffer *out);

/* One level of indentation: what the first line after an opening brace adds to that brace's. */
Text splice_indent_unit(const Source *source);

#endif
