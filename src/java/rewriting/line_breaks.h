/* Operators write a value on one line. A patch keeps the line breaks and comments of the old code.
 */
#ifndef DEEPREPAIR_JAVA_REWRITING_LINE_BREAKS_H
#define DEEPREPAIR_JAVA_REWRITING_LINE_BREAKS_H

#include "model/edit.h"

/* An edit that gives the same tokens. If this one rewrites a value of several lines, it leaves
 * alone the tokens that stay at either end. */
Edit edit_keeping_line_breaks(const Model *model, const Edit *edit);

#endif
