/* CSV for spreadsheets, and from them. */
#ifndef DEEPREPAIR_REPORT_CSV_H
#define DEEPREPAIR_REPORT_CSV_H

#include "base/arena.h"
#include "base/array.h"
#include "base/error.h"

/* Appends a cell that no spreadsheet takes for a formula, even one that splits at another mark:
 * such a start gets an apostrophe before it, and such a place further in gets a space. Bytes that
 * are not UTF-8 are read as Latin-1. */
void csv_add_text(Buffer *out, Text text);

typedef Array(Strings) CsvRows;

/* Reads UTF-8, or UTF-16 with a byte-order mark; commas, semicolons or tabs; any line ends. Cells
 * are trimmed and go in the arena. An empty row has no cells. `name` is for messages. */
bool csv_parse(const char *name, Text bytes, Arena *arena, CsvRows *rows, Error *error);

void csv_rows_free(CsvRows *rows);

#endif
