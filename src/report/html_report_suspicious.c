/* The most suspicious statements, and the methods that hold any, shaded line by line. */
#include "base/file.h"
#include "report/highlight.h"
#include "report/html.h"
#include "report/writers.h"

enum { LISTED_POINTS = 10, LONGEST_CODE = 110, LINES_AROUND_POINT = 25 };

typedef struct {
    bool is_shown;
    bool starts_point;
    double score; /* the highest on it */
} Line;

static void write_ranking(const RepairSummary *summary, Buffer *out) {
    const Points *points = &summary->session->points;
    buffer_format(
        out,
        "<p>Ochiai's score is 1 if all failing tests run a statement, and no passing test "
        "does.%s</p>\n<div class=\"scroll\"><table "
        "class=\"points\"><thead><tr><th class=\"number\">Score</th><th>Place</th>"
        "<th>Statement</th><th class=\"number\">Failing</th>"
        "<th class=\"number\">Passing</th></tr></thead><tbody>\n",
        points->count > LISTED_POINTS
            ? arena_format(summary->arena, " These are the first of %u; the files below show all.",
                           points->count)
            : "");
    for (uint32_t i = 0; i < MIN(points->count, LISTED_POINTS); i++) {
        const Point *point = &points->items[i];
        buffer_format(out, "<tr><td class=\"number\">%.2f</td><td><a href=\"#line-%u-%u\">",
                      point->score, summary->model->statements.items[point->statement].source,
                      model_statement_line(summary->model, point->statement));
        html_add_text(out, text_of(path_name(summary_location(summary, point->statement))));
        buffer_add_string(out, "</a></td><td class=\"code\">");
        html_add_text(out, text_excerpt(model_statement_text(summary->model, point->statement),
                                        LONGEST_CODE));
        buffer_format(out, "</td><td class=\"number\">%u</td><td class=\"number\">%u</td></tr>\n",
                      point->failing, point->passing);
    }
    buffer_add_string(out, "</tbody></table></div>\n");
}

/* Of a statement that holds others, only the first line is shaded. */
static void shade(const Model *model, const Point *point, Line *lines) {
    const Statement *statement = &model->statements.items[point->statement];
    const Source *source = &model->sources.items[statement->source];
    Span member = model->members.items[statement->member].span;
    bool is_parent =
        point->statement + 1 < model->statements.count && statement[1].parent == point->statement;
    uint32_t first = source_line(source, statement->span.start);
    uint32_t last = is_parent ? first : source_line(source, statement->span.end - 1);
    for (uint32_t line = first; line <= last; line++) {
        lines[line].score = MAX(lines[line].score, point->score);
    }
    lines[first].starts_point = true;
    uint32_t top = source_line(source, member.start);
    uint32_t bottom = MIN(source_line(source, member.end - 1), last + LINES_AROUND_POINT);
    for (uint32_t line = top; line <= bottom; line++) {
        lines[line].is_shown |= line < top + 2 || line + LINES_AROUND_POINT >= first;
    }
}

static void write_lines(const Source *source, uint32_t index, const Line *lines, double highest,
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
        if (lines[line].score > 0) {
            buffer_format(out, " style=\"--heat:%.2f\"", lines[line].score / highest);
        }
        buffer_format(out, "><td class=\"line\">%u</td><td class=\"line score\">", line);
        if (lines[line].starts_point) {
            buffer_format(out, "%.2f", lines[line].score);
        }
        buffer_add_string(out, "</td>");
        highlight_write_cell(&code, source_line_text(source, line), 0, "", out);
        buffer_add_string(out, lines[line + 1].is_shown ? "</tr>\n" : "</tr></tbody>\n");
    }
    arena_free(&arena);
}

/* `best` is the file's most suspicious point. */
static void write_file(const RepairSummary *summary, const Point *best, Buffer *out) {
    const Model *model = summary->model;
    const Points *points = &summary->session->points;
    uint32_t index = model->statements.items[best->statement].source;
    const Source *source = &model->sources.items[index];
    Line *lines = memory_zeroed(source->line_starts.count + 2, sizeof(Line));
    uint32_t count = 0;
    array_each(point, points) {
        if (model->statements.items[point->statement].source == index) {
            shade(model, point, lines);
            count++;
        }
    }
    buffer_format(out, "<details class=\"card file\"%s><summary>",
                  best == points->items ? " open" : "");
    html_add_element(out, "code", source->path);
    buffer_format(out,
                  "<span class=\"soft\">%u statement%s, up to %.2f</span></summary>\n"
                  "<table class=\"listing heat\"><col class=\"line\"><col class=\"line\"><col>\n",
                  count, plural(count), best->score);
    write_lines(source, index, lines, points->items->score, out);
    buffer_add_string(out, "</table></details>\n");
    free(lines);
}

void html_report_write_suspicious(const RepairSummary *summary, Buffer *out) {
    Map written = {0};
    write_ranking(summary, out);
    array_each(point, &summary->session->points) {
        if (map_add(&written, summary->model->statements.items[point->statement].source)) {
            write_file(summary, point, out);
        }
    }
    map_free(&written);
}
