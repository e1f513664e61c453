/* A table that is filled cell by cell, row after row, and written as CSV or HTML. */
#ifndef DEEPREPAIR_REPORT_TABLE_H
#define DEEPREPAIR_REPORT_TABLE_H

#include "base/arena.h"
#include "base/array.h"

typedef struct {
    const char *text;
    bool is_number;
} TableCell;

typedef struct {
    uint32_t width;
    Array(TableCell) cells; /* the heads first */
    Arena arena;
} Table;

/* The heads stand between commas. */
Table table_new(const char *heads);
void table_free(Table *table);

/* Each adds one cell. NaN leaves it empty. */
void table_text(Table *table, const char *text);
void table_count(Table *table, uint64_t count);
void table_number(Table *table, double number);

uint32_t table_rows(const Table *table);

void table_write_csv(const Table *table, Buffer *out);

/* With numbers rounded for the eye, and spaces for the underscores in heads. */
void table_write_html(const Table *table, Buffer *out);

#endif
