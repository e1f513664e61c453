/* The likeliest places of the fault, and the methods that hold any, shaded line by line. */
#include "base/file.h"

#include "report/account.h"
#include "report/highlight.h"
#include "report/html.h"
#include "report/writers.h"
#include <math.h>

enum { LISTED_POINTS = 10, LONGEST_CODE = 110, LINES_AROUND_POINT = 25 };

typedef struct {
    bool is_shown;
    bool starts_point;
    float chance; /* the highest on it */
} Line;

static void write_ranking(const RepairSummary *summary, Buffer *out) {
    const FaultPlaces *places = account_places(summary);
    buffer_format(out,
                  "<p>Each has a share of the suspicion, by the tests that run it, by its code, "
                  "and by what edits there achieved.%s</p>\n<div class=\"scroll\"><table "
                  "class=\"points\"><thead><tr><th class=\"number\">Share</th><th>Place</th>"
                  "<th>Code</th><th class=\"number\">Failing</th>"
                  "<th class=\"number\">Passing</th></tr></thead><tbody>\n",
                  places->count > LISTED_POINTS
                      ? arena_format(summary->arena,
                                     " These are the first of %u; the files below show all.",
                                     places->count)
                      : "");
    for (uint32_t i = 0; i < MIN(places->count, LISTED_POINTS); i++) {
        const FaultPlace *place = &places->items[i];
        buffer_add_string(out, "<tr><td class=\"number\">");
        html_add_text(out, text_of(account_place_chance(summary, place)));
        buffer_format(out, "</td><td><a href=\"#line-%u-%u\">", place->source, place->line);
        html_add_text(out, text_of(path_name(account_place_location(summary, place))));
        buffer_format(out, "</a><br><span class=\"soft\">%s</span></td><td class=\"code\">",
                      account_place_remark(summary, place));
        html_add_text(out, text_excerpt(account_place_code(summary, place), LONGEST_CODE));
        buffer_format(out, "</td><td class=\"number\">%u</td><td class=\"number\">%u</td></tr>\n",
                      place->point->failing, place->point->passing);
    }
    buffer_add_string(out, "</tbody></table></div>\n");
}

/* Of a statement that holds others, only the first line is shaded. */
static void shade(const Model *model, const FaultPlace *place, Line *lines) {
    const Statement *statement = &model->statements.items[place->point->statement];
    const Source *source = &model->sources.items[place->source];
    Span member =
        place->is_initial_value ? place->span : model->members.items[statement->member].span;
    bool is_parent = !place->is_initial_value &&
                     place->point->statement + 1 < model->statements.count &&
                     statement[1].parent == place->point->statement;
    uint32_t first = place->line;
    uint32_t last = is_parent ? first : source_line(source, place->span.end - 1);
    for (uint32_t line = first; line <= last; line++) {
        lines[line].chance = MAX(lines[line].chance, place->chance);
    }
    lines[first].starts_point = true;
    uint32_t top = source_line(source, member.start);
    uint32_t bottom = MIN(source_line(source, member.end - 1), last + LINES_AROUND_POINT);
    for (uint32_t line = top; line <= bottom; line++) {
        lines[line].is_shown |= line < top + 2 || line + LINES_AROUND_POINT >= first;
    }
}

static void write_lines(const Source *source, uint32_t index, const Line *lines, float highest,
                        Buffer *out) {
    Arena arena = {0};
    HighlightedCode code = highlight_code(source->text, &arena);
    for (uint32_t line = 1; line <= source->line_starts.count; line++) {
        if (!lines[line].is_shown) {
            continue;
        }
        buffer_add_string(out, lines[line - 1].is_shown ? "<tr" : "<tbody><tr");
        if (lines[line].starts_point) {
            buffer_format(out, " id=\"line-%u-%u\"", index, line);
        }
        if (lines[line].chance > 0) {
            buffer_format(out, " style=\"--heat:%.2f\"",
                          sqrt((double)(lines[line].chance / highest)));
        }
        buffer_format(out, "><td class=\"line\">%u</td><td class=\"line score\">", line);
        if (lines[line].starts_point && lines[line].chance >= 0.005F) {
            buffer_format(out, "%.0f%%", 100.0 * lines[line].chance);
        }
        buffer_add_string(out, "</td>");
        highlight_write_cell(&code, source_line_text(source, line), 0, "", out);
        buffer_add_string(out, lines[line + 1].is_shown ? "</tr>\n" : "</tr></tbody>\n");
    }
    arena_free(&arena);
}

/* `best` is the file's likeliest place. */
static void write_file(const RepairSummary *summary, const FaultPlace *best, Buffer *out) {
    const FaultPlaces *places = account_places(summary);
    const Source *source = &summary->model->sources.items[best->source];
    Line *lines = memory_zeroed(source->line_starts.count + 2, sizeof(Line));
    uint32_t count = 0;
    array_each(place, places) {
        if (place->source == best->source) {
            shade(summary->model, place, lines);
            count++;
        }
    }
    buffer_format(out, "<details class=\"card file\"%s><summary>",
                  best == places->items ? " open" : "");
    html_add_element(out, "code", source->path);
    buffer_format(out,
                  "<span class=\"soft\">%u place%s</span></summary>\n"
                  "<table class=\"listing heat\"><col class=\"line\"><col class=\"line\"><col>\n",
                  count, plural(count));
    write_lines(source, best->source, lines, places->items->chance, out);
    buffer_add_string(out, "</table></details>\n");
    free(lines);
}

void html_report_write_suspicious(const RepairSummary *summary, Buffer *out) {
    const FaultPlaces *places = account_places(summary);
    Map written = {0};
    write_ranking(summary, out);
    array_each(place, places) {
        if (map_add(&written, place->source)) {
            write_file(summary, place, out);
        }
    }
    map_free(&written);
}
