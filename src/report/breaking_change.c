#include "report/breaking_change.h"

#include <string.h>

#include "base/secrets.h"
#include "report/diff.h"

const char *breaking_change_sentence(const Session *session, Arena *arena) {
    const Regression *regression = &session->regression;
    if (session->of_groups.count > 0) {
        return "The failing tests form several groups. These hunks break them.";
    }
    uint32_t failing = spectrum_count(&session->spectrum, ROLE_FAILING);
    uint32_t all = regression->since.hunks.count + regression->others.hunks.count;
    uint32_t breaking = regression->breaking.count + regression->other_breaking.count;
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

static void add_hunk(BreakingHunk hunk, uint32_t group, Arena *arena, BreakingHunks *hunks) {
    BreakingHunk *known =
        array_find(each, hunks,
                   strcmp(each->source->path, hunk.source->path) == 0 &&
                       each->now.start == hunk.now.start && text_equal(each->old, hunk.old));
    if (!known) {
        hunk.groups = arena_array(arena);
        array_push(hunks, hunk);
        known = array_last(hunks);
    }
    indices_merge(known->groups, &(Indices){&group, 1, 0});
}

/* Settings may hold secrets, so its source has only the hunk's own lines, masked. */
static BreakingHunk of_other_file(const Session *session, const Regression *regression,
                                  const OtherHunk *hunk, Arena *arena) {
    const FileChange *file = &regression->others.files.items[hunk->file];
    const char *remark = !file->before.data            ? " the file is new\n"
                         : !file->after.data           ? " the file is gone\n"
                         : file_change_is_binary(file) ? " the file is binary\n"
                                                       : NULL;
    Text old = remark ? text_of("") : text_slice(file->before, hunk->old.start, hunk->old.end);
    Text now = remark ? text_of("") : text_slice(file->after, hunk->now.start, hunk->now.end);
    secrets_note_settings(old);
    secrets_note_settings(now);
    Buffer *lines = arena_buffer(arena);
    for (uint32_t i = 0; file->after.data && i < hunk->now.start; i++) {
        buffer_add(lines, (Text){"\n", file->after.data[i] == '\n'});
    }
    uint32_t start = (uint32_t)lines->size;
    buffer_add(lines, secrets_mask(now, arena));
    const Source *source = source_of_file(&session->project, file->path, buffer_text(lines), arena);
    return (BreakingHunk){
        source,
        {start, (uint32_t)source->text.size},
        start + 1,
        source_of_file(&session->project, file->path, secrets_mask(old, arena), arena)->text,
        remark,
        .commit = regression->since.commit};
}

const BreakingHunks *breaking_change_hunks(const Session *session, Arena *arena) {
    const Model *model = &session->program.model;
    BreakingHunks *hunks = arena_array(arena);
    for (uint32_t group = 0; group < session->groups.count; group++) {
        const Regression *regression = session_regression_of(session, group);
        array_each(index, &regression->other_breaking) {
            add_hunk(
                of_other_file(session, regression, &regression->others.hunks.items[*index], arena),
                group + 1, arena, hunks);
        }
        array_each(index, &regression->breaking) {
            const SourceHunk *hunk = &regression->since.hunks.items[*index];
            add_hunk((BreakingHunk){&model->sources.items[hunk->source], hunk->now,
                                    revision_hunk_line(model, hunk),
                                    revision_old_text(&regression->since, hunk),
                                    .commit = regression->since.commit},
                     group + 1, arena, hunks);
        }
    }
    return hunks;
}

const char *breaking_change_location(const Session *session, const BreakingHunk *hunk,
                                     Arena *arena) {
    Buffer *text = arena_buffer(arena);
    buffer_format(text, "%s:%u", hunk->source->path, hunk->line);
    if (session->of_groups.count > 0) {
        buffer_format(text, " breaks group%s", plural(hunk->groups->count));
        array_each(group, hunk->groups) {
            buffer_format(text, " %u,", *group);
        }
        buffer_format(text, " which passed at " SHORT_COMMIT, hunk->commit);
    }
    return text->data;
}

static bool is_worth_showing(const DiffLine *line) {
    return line->mark != ' ' && text_trim(line->text).size > 0;
}

const char *breaking_change_diff(const BreakingHunk *hunk, uint32_t most_lines, Arena *arena) {
    if (hunk->remark) {
        return hunk->remark;
    }
    DiffLines lines = {0};
    diff_align(hunk->old, source_text(hunk->source, hunk->now), &lines);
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
