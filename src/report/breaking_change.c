#include "report/breaking_change.h"

#include "report/diff.h"

const char *breaking_change_sentence(const Session *session, Arena *arena) {
    const Regression *regression = &session->regression;
    if (!regression->since.commit) {
        return NULL;
    }
    uint32_t failing = spectrum_count(&session->spectrum, ROLE_FAILING);
    uint32_t all = regression->since.hunks.count;
    uint32_t breaking = regression->breaking.count;
    const char *tests =
        regression->tests.count < failing
            ? arena_format(arena, "%u of the %u failing tests", regression->tests.count, failing)
        : failing == 1 ? "The failing test"
                       : "The failing tests";
    const char *hunks =
        all == 1 ? "The one hunk since then breaks"
                 : arena_format(arena, "Of the %u hunks since then, %s", all,
                                breaking == 1 ? "this one breaks"
                                              : arena_format(arena, "these %u break", breaking));
    return arena_format(arena, "%s passed at commit " SHORT_COMMIT ". %s %s.", tests,
                        regression->since.commit, hunks,
                        regression->tests.count == 1 ? "it" : "them");
}

const SourceHunk *breaking_change_hunk(const Session *session, uint32_t position) {
    return &session->regression.since.hunks.items[session->regression.breaking.items[position]];
}

const char *breaking_change_location(const Session *session, const SourceHunk *hunk, Arena *arena) {
    const Model *model = &session->program.model;
    return arena_format(arena, "%s:%u", model->sources.items[hunk->source].path,
                        revision_hunk_line(model, hunk));
}

static bool is_worth_showing(const DiffLine *line) {
    return line->mark != ' ' && text_trim(line->text).size > 0;
}

const char *breaking_change_diff(const Session *session, const SourceHunk *hunk,
                                 uint32_t most_lines, Arena *arena) {
    DiffLines lines = {0};
    diff_align(revision_old_text(&session->regression.since, hunk),
               revision_new_text(&session->program.model, hunk), &lines);
    uint32_t first = 0;
    while (first < lines.count && !is_worth_showing(&lines.items[first])) {
        first++;
    }
    while (first < lines.count && !is_worth_showing(array_last(&lines))) {
        lines.count--;
    }
    Buffer out = {0};
    uint32_t count = lines.count - first;
    for (uint32_t i = first; i < first + MIN(count, most_lines); i++) {
        Text line = lines.items[i].text;
        line.size -= text_ends_with(line, "\r\n") ? 2 : text_ends_with(line, "\n");
        buffer_format(&out, "%c%.*s\n", lines.items[i].mark, TEXT_ARG(line));
    }
    if (count > most_lines) {
        buffer_format(&out, " ... and %u more line%s\n", count - most_lines,
                      plural(count - most_lines));
    }
    array_free(&lines);
    return arena_take(arena, &out);
}
