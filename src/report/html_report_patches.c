/* The ranked patches: each one's diff side by side, its ingredients in place, and its reasons. */
#include <string.h>

#include "base/file.h"
#include "report/highlight.h"
#include "report/html.h"
#include "report/review_notes.h"
#include "report/writers.h"

enum { MOST_PATCHES = 50, OPEN_PATCHES = 3, LINES_AROUND_INGREDIENT = 12 };

/* Of one patch. A given diff may be far longer than anyone reads on a page. */
enum { MOST_LINES = 1000, MOST_CODE_BYTES = 100000, MOST_EDITS = 50 };

/* One half of a diff, while it is written. */
typedef struct {
    HighlightedCode code;
    uint32_t line; /* the last one written */
} Side;

static void write_half(Side *side, const DiffLine *line, size_t indent, Buffer *out) {
    if (!line) {
        buffer_add_string(out, "<td class=\"line gap\"></td><td class=\"code gap\"></td>");
        return;
    }
    const char *class = line->mark == ' ' ? "" : line->mark == '-' ? "removed" : "added";
    buffer_format(out, "<td class=\"line %s\">%u</td>", class, ++side->line);
    highlight_write_cell(&side->code, line->text, indent, class, out);
}

static Text joined(const DiffLine *lines, uint32_t count) {
    Text last = lines[count - 1].text;
    return (Text){lines->text.data, (size_t)(last.data - lines->text.data) + last.size};
}

static uint32_t run_length(const DiffLine *line, const DiffLine *end, char mark) {
    uint32_t count = 0;
    while (line + count < end && line[count].mark == mark) {
        count++;
    }
    return count;
}

/* Writes the removed and then the added lines from `line` on beside each other, and counts them. */
static uint32_t write_change(Side *old, Side *new, const DiffLine *line, const DiffLine *end,
                             size_t indent, Buffer *out) {
    uint32_t removed = run_length(line, end, '-');
    uint32_t added = run_length(line + removed, end, '+');
    if (removed > 0 && added > 0) {
        highlight_difference(&old->code, joined(line, removed), &new->code,
                             joined(line + removed, added));
    }
    for (uint32_t i = 0; i < MAX(removed, added); i++) {
        buffer_add_string(out, "<tr>");
        write_half(old, i < removed ? line + i : NULL, indent, out);
        write_half(new, i < added ? line + removed + i : NULL, indent, out);
        buffer_add_string(out, "</tr>\n");
    }
    return removed + added;
}

static void write_hunk(Side *old, Side *new, const DiffLines *lines, Hunk hunk, Buffer *out) {
    size_t indent = SIZE_MAX;
    range_each(i, hunk.lines) {
        indent = MIN(indent, highlight_indent(lines->items[i].text));
    }
    old->line = hunk.old.first;
    new->line = hunk.new.first;
    buffer_add_string(out, "<tbody>\n");
    const DiffLine *end = lines->items + hunk.lines.first + hunk.lines.count;
    for (const DiffLine *line = lines->items + hunk.lines.first; line < end;) {
        if (line->mark != ' ') {
            line += write_change(old, new, line, end, indent, out);
            continue;
        }
        buffer_add_string(out, "<tr>");
        write_half(old, line, indent, out);
        buffer_format(out, "<td class=\"line\">%u</td>", ++new->line);
        highlight_write_cell(&old->code, line++->text, indent, "", out);
        buffer_add_string(out, "</tr>\n");
    }
    buffer_add_string(out, "</tbody>\n");
}

/* What is left of a patch's share of the page. */
typedef struct {
    uint32_t lines;
    size_t bytes;
} Room;

/* Cuts the lines down to those that fit. Returns whether all do. */
static bool take_room(Room *room, const DiffLines *lines, Range *wanted) {
    range_each(i, *wanted) {
        if (room->lines == 0 || room->bytes < lines->items[i].text.size) {
            wanted->count = i - wanted->first;
            return false;
        }
        *room = (Room){room->lines - 1, room->bytes - lines->items[i].text.size};
    }
    return true;
}

/* Returns whether all of it had room. */
static bool write_diff(const PatchedFile *file, Room *room, Buffer *out) {
    Arena arena = {0};
    Side old = {highlight_code(file->source->text, &arena), 0};
    Side new = {highlight_code(file->text, &arena), 0};
    DiffLines *lines = arena_array(&arena);
    diff_align(file->source->text, file->text, lines);
    buffer_add_string(out, "<table class=\"listing diff\">");
    html_add_element(out, "caption", file->source->path);
    buffer_add_string(out,
                      "<col class=\"line\"><col><col class=\"line\"><col>\n<thead><tr>"
                      "<th colspan=\"2\">Before</th><th colspan=\"2\">After</th></tr></thead>");
    bool is_whole = true;
    for (Hunk hunk = {0}; is_whole && diff_next_hunk(lines, DIFF_CONTEXT, &hunk);) {
        is_whole = take_room(room, lines, &hunk.lines);
        write_hunk(&old, &new, lines, hunk, out);
    }
    buffer_add_string(out, "</table>\n");
    arena_free(&arena);
    return is_whole;
}

static void write_ingredient(const RepairSummary *summary, uint32_t ingredient, Buffer *out) {
    const Statement *statement = &summary->model->statements.items[ingredient];
    const Source *source = model_source_of(summary->model, ingredient);
    Span member = summary->model->members.items[statement->member].span;
    Span own = {source_line(source, statement->span.start),
                source_line(source, statement->span.end - 1)};
    uint32_t first = source_line(source, member.start);
    uint32_t last = MIN(source_line(source, member.end - 1), own.end + LINES_AROUND_INGREDIENT);
    size_t indent = source_indent(source, member.start).size;
    Arena arena = {0};
    HighlightedCode code = highlight_code(source->text, &arena);
    buffer_add_string(out, "<table class=\"listing ingredient\"><caption><b>Ingredient</b> ");
    html_add_text(out, text_of(summary_location(summary, ingredient)));
    buffer_add_string(out, "</caption><col class=\"line\"><col><tbody>\n");
    for (uint32_t line = first; line <= last; line++) {
        if (line == first + 2 && line + LINES_AROUND_INGREDIENT < own.start) {
            buffer_add_string(out, "</tbody><tbody>\n");
            line = own.start - LINES_AROUND_INGREDIENT;
        }
        const char *class = own.start <= line && line <= own.end ? "taken" : "";
        buffer_format(out, "<tr><td class=\"line %s\">%u</td>", class, line);
        highlight_write_cell(&code, source_line_text(source, line), indent, class, out);
        buffer_add_string(out, "</tr>\n");
    }
    buffer_add_string(out, "</tbody></table>\n");
    arena_free(&arena);
}

static void write_edit(const RepairSummary *summary, const Edit *edit, Buffer *out) {
    uint32_t line = edit_line(summary->model, edit);
    if (edit->point == NONE) { /* no listing need have its line */
        buffer_format(out, "<li>Line %u: ", line);
    } else {
        buffer_format(out, "<li><a href=\"#line-%u-%u\">Line %u</a>: ",
                      edit_source(summary->model, edit), line, line);
    }
    html_add_text(out, text_of(summary_purpose(summary, edit)));
    buffer_add_string(out, summary_uses_ingredient(edit) ? ", with code from the ingredient below."
                                                         : ".");
    array_each(renaming, &edit->renamings) {
        buffer_add_string(out, "<br>Renamed ");
        html_add_element(out, "code", model_name(summary->model, renaming->from));
        buffer_add_string(out, "to ");
        html_add_element(out, "code", model_name(summary->model, renaming->to));
    }
    buffer_add_string(out, "</li>\n");
}

static void write_heading(const RepairSummary *summary, uint32_t rank, Buffer *out) {
    const AdequatePatch *adequate = &summary->findings->patches.items[rank - 1];
    Patch patch = adequate->candidate.patch;
    buffer_format(out, "<details class=\"card patch\" id=\"patch-%u\"%s><summary><b>Patch %u</b> ",
                  rank, rank <= OPEN_PATCHES ? " open" : "", rank);
    if (adequate->is_rated) {
        buffer_format(out, "<span class=\"tag %s\">%s</span> ",
                      TRUST_NAMES[trust_of(adequate->confidence)],
                      summary_trust(summary, adequate));
    }
    html_add_text(out, text_of(adequate->diff_name ? adequate->diff_name
                                                   : summary_purpose(summary, patch.items)));
    if (patch.count > 1 && !adequate->diff_name) {
        buffer_format(out, ", and %u more edit%s", patch.count - 1, plural(patch.count - 1));
    }
    if (summary_revert(adequate)) {
        buffer_format(out, " <span class=\"tag\">%s</span>", summary_revert(adequate));
    }
    buffer_add_string(out, "</summary>\n");
}

static void write_differences(const RepairSummary *summary, const AdequatePatch *patch,
                              Buffer *out) {
    const Evidence *evidence = &patch->evidence;
    const Disagreement *other = &evidence->disagreement;
    if (evidence->difference_count == 0 && !other->rival) {
        return;
    }
    buffer_add_string(out, "<div class=\"effects\"><h3>What it changes</h3><ul>\n");
    for (uint32_t i = 0; i < evidence->difference_count; i++) {
        const Difference *each = &evidence->differences[i];
        buffer_add_string(out, "<li>");
        html_add_element(out, "code", each->call);
        html_add_text(out, text_of(arena_format(summary->arena, "%s, and now %s.", each->before,
                                                each->after)));
        buffer_add_string(out, "<br><span class=\"soft\">In ");
        html_add_text(out, text_of(each->input));
        const char *file = review_test_file(summary, patch, each);
        if (file) {
            buffer_format(out, ". <a href=\"%s\">Keep it as a test</a>", file);
        }
        buffer_add_string(out, "</span></li>\n");
    }
    buffer_add_string(out, "</ul>\n");
    if (other->rival) {
        html_add_element(out, "p", summary_disagreement(summary, other));
    }
    if (other->test) {
        html_add_element(out, "pre", other->test);
    }
    buffer_add_string(out, "</div>\n");
}

static void write_command(const RepairSummary *summary, uint32_t rank, Buffer *out) {
    const char *folder = summary->session->out.path;
    const char *below = path_below(folder, summary->session->project.folder);
    bool is_usual = below && strcmp(below, OUT_FOLDER) == 0;
    const Project *project = &summary->session->project;
    buffer_format(out, "<p>Take <a href=\"" PATCH_FILE "\">its diff</a>, or run in the %s: ", rank,
                  strcmp(project->folder, project->root) == 0 ? "project's root"
                                                              : "module's folder");
    html_add_element(out, "code",
                     arena_format(summary->arena, "deeprepair apply %u%s%s", rank,
                                  is_usual ? "" : " --out ",
                                  is_usual ? "" : path_for_shell(summary->arena, folder)));
    buffer_add_string(out, "</p>");
}

static void write_still_failing(const RepairSummary *summary, const AdequatePatch *patch,
                                Buffer *out) {
    Indices *tests = arena_array(summary->arena);
    summary_list_still_failing(summary, patch, tests);
    buffer_add_string(out, tests->count > 0
                               ? "<div class=\"warning\">These tests still fail with it:<ul>\n"
                               : "");
    array_each(test, tests) {
        html_add_element(out, "li", summary->session->spectrum.tests.items[*test].name);
    }
    buffer_add_string(out, tests->count > 0 ? "</ul></div>\n" : "");
}

static void write_patch(const RepairSummary *summary, uint32_t rank, Buffer *out) {
    const AdequatePatch *adequate = &summary->findings->patches.items[rank - 1];
    Patch patch = adequate->review ? (Patch){0} : adequate->candidate.patch;
    Strings *reasons = arena_array(summary->arena);
    const char *doubt = summary_reasons(summary, adequate, reasons);
    write_heading(summary, rank, out);
    PatchedFiles patched_files = summary_patched_files(summary, adequate);
    Room room = {MOST_LINES, MOST_CODE_BYTES};
    array_each(file, &patched_files) {
        if (!write_diff(file, &room, out)) {
            buffer_format(
                out,
                "<p class=\"warning\">The diff is too long for this page. <a href=\"" PATCH_FILE
                "\">Read all of it</a>.</p>\n",
                rank);
            break;
        }
    }
    write_still_failing(summary, adequate, out);
    if (doubt) {
        buffer_add_string(out, "<p class=\"warning\">");
        html_add_text(out, text_of(doubt));
        buffer_add_string(out, "</p>\n");
    }
    write_differences(summary, adequate, out);
    buffer_add_string(out, "<div class=\"columns\"><div><h3>What it does</h3><ul>\n");
    for (uint32_t i = 0; i < MIN(patch.count, MOST_EDITS); i++) {
        write_edit(summary, &patch.items[i], out);
    }
    if (patch.count > MOST_EDITS) {
        buffer_format(out, "<li>And %u more.</li>\n", patch.count - MOST_EDITS);
    }
    const ReviewNotes *notes = review_notes(summary, adequate);
    array_each(note, notes) {
        buffer_format(out, "<li%s><b>%s:</b> ", note->is_warning ? " class=\"bad\"" : "",
                      note->label);
        html_add_text(out, text_of(note->text));
        buffer_add_string(out, "</li>\n");
    }
    buffer_add_string(out, "</ul>");
    if (!summary->findings->is_of_own_change) {
        write_command(summary, rank, out);
    }
    buffer_format(out, "</div>\n<div><h3>%s</h3><ul>\n",
                  summary_status(summary) == STATUS_PASSES ? "What new inputs show"
                                                           : "Why it has this rank");
    array_each(reason, reasons) {
        html_add_element(out, "li", *reason);
    }
    buffer_add_string(out, "</ul></div></div>\n");
    array_each(edit, &patch) {
        if (summary_uses_ingredient(edit) &&
            (edit == patch.items || edit[-1].ingredient != edit->ingredient)) {
            write_ingredient(summary, edit->ingredient, out);
        }
    }
    buffer_add_string(out, "</details>\n");
}

void html_report_write_patches(const RepairSummary *summary, Buffer *out) {
    uint32_t count = summary->findings->patches.count;
    for (uint32_t rank = 1; rank <= MIN(count, MOST_PATCHES); rank++) {
        write_patch(summary, rank, out);
    }
    if (count > MOST_PATCHES) {
        buffer_format(out, "<p>The folder <code>patches</code> has %u more.</p>\n",
                      count - MOST_PATCHES);
    }
}
