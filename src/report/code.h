/* Java text for a page, coloured by its tokens. */
#ifndef DEEPREPAIR_REPORT_CODE_H
#define DEEPREPAIR_REPORT_CODE_H

#include "model/source.h"

typedef struct {
    Text text;
    uint8_t *looks; /* one for each byte */
} Code;

/* Of a whole file, since a line alone does not show whether it is in a comment. */
Code code_of(Text text, Arena *arena);

/* Marks the tokens between what two stretches of lines have in common at their starts and ends.
 * Parts, and lines below, are slices of their code's text. */
void code_mark_difference(Code *a, Text a_part, Code *b, Text b_part);

/* Appends a table's cell for a line, without its line end and its first `indent` blanks. */
void code_write_cell(const Code *code, Text line, size_t indent, const char *class, Buffer *out);

/* The blanks that open a line; SIZE_MAX if it has nothing else. */
size_t code_indent(Text line);

#endif
