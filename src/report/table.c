#include "report/table.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "report/csv.h"
#include "report/html.h"

enum { LONG_TEXT = 48 };

Table table_new(const char *heads) {
    Table table = {0};
    Text rest = text_of(heads);
    for (Text head; text_split(&rest, ',', &head); table.width++) {
        array_push(&table.cells, (TableCell){arena_string(&table.arena, head), false});
    }
    return table;
}

void table_free(Table *table) {
    array_free(&table->cells);
    arena_free(&table->arena);
}

void table_text(Table *table, const char *text) {
    array_push(&table->cells, (TableCell){arena_string(&table->arena, text_of(text)), false});
}

void table_count(Table *table, uint64_t count) {
    array_push(&table->cells, (TableCell){arena_format(&table->arena, "%" PRIu64, count), true});
}

void table_number(Table *table, double number) {
    const char *text = isnan(number) ? "" : arena_format(&table->arena, "%.12g", number);
    array_push(&table->cells, (TableCell){text, true});
}

uint32_t table_rows(const Table *table) {
    return table->cells.count / table->width - 1;
}

void table_write_csv(const Table *table, Buffer *out) {
    for (uint32_t i = 0; i < table->cells.count; i++) {
        TableCell cell = table->cells.items[i];
        if (cell.is_number) {
            buffer_add_string(out, cell.text);
        } else {
            csv_add_text(out, text_of(cell.text));
        }
        buffer_add_char(out, (i + 1) % table->width == 0 ? '\n' : ',');
    }
}

static void write_head(const Table *table, uint32_t column, Buffer *out) {
    bool has_numbers = table_rows(table) > 0 && table->cells.items[table->width + column].is_number;
    buffer_format(out, "<th scope=\"col\"%s>", has_numbers ? " class=\"number\"" : "");
    Text rest = text_of(table->cells.items[column].text);
    for (Text word; text_split(&rest, '_', &word);) {
        html_add_text(out, word);
        buffer_add_string(out, rest.size > 0 ? " " : "</th>");
    }
}

static void write_cell(TableCell cell, Buffer *out) {
    buffer_format(out, "<td%s>",
                  cell.is_number                  ? " class=\"number\""
                  : strlen(cell.text) > LONG_TEXT ? " class=\"long\""
                                                  : "");
    if (cell.is_number && strpbrk(cell.text, ".e")) {
        double number = strtod(cell.text, NULL);
        buffer_format(out, fabs(number) >= 100 ? "%.0f" : "%.3g", number);
    } else {
        html_add_text(out, text_of(cell.text));
    }
    buffer_add_string(out, "</td>");
}

void table_write_html(const Table *table, Buffer *out) {
    buffer_add_string(out, "<div class=\"scroll\" tabindex=\"0\"><table>\n<thead><tr>");
    for (uint32_t column = 0; column < table->width; column++) {
        write_head(table, column, out);
    }
    buffer_add_string(out, "</tr></thead>\n<tbody>\n");
    for (uint32_t row = table->width; row < table->cells.count; row += table->width) {
        buffer_add_string(out, "<tr>");
        for (uint32_t column = 0; column < table->width; column++) {
            write_cell(table->cells.items[row + column], out);
        }
        buffer_add_string(out, "</tr>\n");
    }
    buffer_add_string(out, "</tbody></table></div>\n");
}
