/* The lines of a text that holds a diff, and what a line alone tells of its part in it. */
#ifndef DEEPREPAIR_DIFF_DIFF_LINES_H
#define DEEPREPAIR_DIFF_DIFF_LINES_H

#include "base/arena.h"
#include "base/array.h"
#include "base/error.h"

enum { DIFF_QUOTED_BYTES = 80 };

#define UTF8_MARK "\xEF\xBB\xBF"

/* Each without its line feed, but with any carriage return. */
typedef Array(Text) RawLines;

/* Appends the lines, without the terminal's colours if the diff's headers have some. Fails if the
 * colours cannot be told from an added line's own escape sequences. */
bool diff_lines_split(Text text, Arena *arena, RawLines *lines, Error *error);

/* Without a carriage return; past the end, an empty text. */
Text diff_lines_at(const RawLines *lines, uint32_t at);

/* Whether the lines "--- NAME" and "+++ NAME" stand there. */
bool diff_lines_start_file(const RawLines *lines, uint32_t at);

/* If an indented or quoted diff starts there, as in a list or a reply, removes that margin. */
void diff_lines_remove_margin(RawLines *lines, uint32_t at);

/* It starts with + or -, and is no mere rule of dashes. */
bool diff_line_is_marked(Text line);

/* It starts as an item of a list in prose does: "- Words". */
bool diff_line_is_bullet(Text line);

/* It ends with a semicolon or a brace, or has a comment after one. */
bool diff_line_is_code(Text line);

/* It opens or closes a block of code in Markdown. */
bool diff_line_is_fence(Text line);

#endif
