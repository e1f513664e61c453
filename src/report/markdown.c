/* All of the project's text stands in code spans and fenced blocks, where nothing is markup. */
#include "report/markdown.h"

#include "report/diff.h"

/* A comment on GitHub holds 65,536 characters. */
enum { MOST_PATCHES = 3, MOST_TESTS = 10, MOST_POINTS = 5, LONGEST_LINE = 300 };

/* More backticks than the text has in a row. */
static const char *fence_for(Text text, uint32_t least, Arena *arena) {
    uint32_t length = least;
    for (uint32_t at = 0, run = 0; at < text.size; at++) {
        run = text.data[at] == '`' ? run + 1 : 0;
        length = MAX(length, run + 1);
    }
    char *fence = arena_alloc(arena, length + 1, 1);
    for (uint32_t i = 0; i < length; i++) {
        fence[i] = '`';
    }
    return fence;
}

static const char *span_of(const RepairSummary *summary, Text text) {
    text = text_excerpt(text, LONGEST_LINE);
    const char *fence = fence_for(text, 1, summary->arena);
    const char *pad = fence[1] || text.size == 0 ? " " : "";
    return arena_format(summary->arena, "%s%s%.*s%s%s", fence, pad, TEXT_ARG(text), pad, fence);
}

static const char *span(const RepairSummary *summary, const char *text) {
    return span_of(summary, text_of(text));
}

static void write_diff(const RepairSummary *summary, const AdequatePatch *patch, Buffer *out) {
    Buffer diff = {0};
    diff_of_files(summary_patched_files(summary, patch), DIFF_UTF8, &diff);
    const char *fence = fence_for(buffer_text(&diff), 3, summary->arena);
    buffer_format(out, "%sdiff\n", fence);
    buffer_add(out, buffer_text(&diff));
    buffer_format(out, "%s\n\n", fence);
    buffer_free(&diff);
}

static void write_patch(const RepairSummary *summary, uint32_t rank, Buffer *out) {
    const AdequatePatch *patch = &summary->findings->patches.items[rank - 1];
    buffer_format(out, "\n### Patch %u\n\n", rank);
    write_diff(summary, patch, out);
    Strings reasons = {0};
    const char *doubt = summary_reasons(summary, patch, &reasons);
    array_each(edit, &patch->candidate.patch) {
        const char *renamings = summary_renamings(summary, edit);
        buffer_format(out, "- %s at %s", summary_purpose(summary, edit),
                      span(summary, summary_location(summary, edit->point)));
        if (summary_uses_ingredient(edit)) {
            buffer_format(out, ", with code from %s",
                          span(summary, summary_location(summary, edit->ingredient)));
        }
        buffer_format(out, "%s%s.\n", renamings ? ", renaming " : "",
                      renamings ? span(summary, renamings) : "");
    }
    array_each(reason, &reasons) {
        buffer_format(out, "- %s\n", *reason);
    }
    if (doubt) {
        buffer_format(out, "- **%s**\n", doubt);
    }
    array_free(&reasons);
}

static void write_tests(const RepairSummary *summary, Buffer *out) {
    uint32_t count = 0;
    array_each(test, &summary->session->spectrum.tests) {
        if (test->role == ROLE_FAILING && ++count <= MOST_TESTS) {
            buffer_format(out, "%s- %s: %s\n", count == 1 ? "\n### Failing tests\n\n" : "",
                          span(summary, test->name),
                          span(summary, summary_failure(test, summary->arena)));
        }
    }
    if (count > MOST_TESTS) {
        buffer_format(out, "- and %u more\n", count - MOST_TESTS);
    }
    uint32_t aside = spectrum_count(&summary->session->spectrum, ROLE_ASIDE);
    if (aside > 0) {
        buffer_format(out, "\nTests that were set aside and decide nothing: %u.\n", aside);
    }
}

static void write_points(const RepairSummary *summary, Buffer *out) {
    const Points *points = &summary->session->points;
    for (uint32_t i = 0; i < MIN(points->count, MOST_POINTS); i++) {
        uint32_t statement = points->items[i].statement;
        buffer_format(out, "%s- %.2f at %s: %s\n", i == 0 ? "\n### Suspicious statements\n\n" : "",
                      points->items[i].score, span(summary, summary_location(summary, statement)),
                      span_of(summary, model_statement_text(summary->model, statement)));
    }
}

void markdown_write(const RepairSummary *summary, Buffer *out) {
    uint32_t count = summary->findings->patches.count;
    bool has_failed = summary_status(summary) == STATUS_NO_PATCH;
    buffer_format(out, "## deeprepair: %s\n\n%s%s%s\n", summary_headline(summary),
                  summary_description(summary), has_failed ? " " : "",
                  has_failed ? summary_stop_advice(summary) : "");
    for (uint32_t rank = 1; rank <= MIN(count, MOST_PATCHES); rank++) {
        write_patch(summary, rank, out);
    }
    if (count > MOST_PATCHES) {
        buffer_format(out, "\nThe run's `patches` folder has %u more.\n", count - MOST_PATCHES);
    }
    write_tests(summary, out);
    if (has_failed) {
        write_points(summary, out);
    }
}
