#include "report/report.h"

#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "java/rewriting/member_insertion.h"
#include "report/json.h"
#include "report/writers.h"
#include "testing/test_name.h"

static bool remove_stale(const char *folder, uint32_t kept, Arena *arena, Error *error) {
    Strings *names = arena_array(arena);
    bool ok = !file_exists(folder) || file_list(folder, arena, names, error);
    array_each(name, names) {
        char *end = NULL;
        unsigned long rank = strtoul(*name, &end, 10);
        if (ok && rank > kept && end - *name >= 3 && strcmp(end, ".diff") == 0) {
            ok = file_remove(path_join(arena, folder, *name), error);
        }
    }
    return ok;
}

static bool write_option_test(const Session *session, const Question *question,
                              const QuestionOption *option, Arena *arena, Error *error) {
    const char *name = summary_option_file(question, option, arena);
    const char *path = project_absolute_path(&session->project, question->path, arena);
    Buffer *before = arena_buffer(arena);
    Buffer *after = arena_buffer(arena);
    Buffer *diff = arena_buffer(arena);
    Error is_gone;
    if (!name || !file_read(path, before, &is_gone) ||
        !member_insert(buffer_text(before), test_name_class(question->test), text_of(option->test),
                       after)) {
        return true;
    }
    bool is_in_other_module = text_starts_with(text_of(question->path), "../");
    diff_write(is_in_other_module ? path_below(path, session->project.root) : question->path, false,
               buffer_text(before), buffer_text(after), diff);
    return file_write(path_join(arena, session->out.path, name), buffer_text(diff), error);
}

static bool write_option_tests(const Session *session, const Findings *findings, Arena *arena,
                               Error *error) {
    const Strings *stale =
        file_search(arena, path_join(arena, session->out.path, "questions"), ".diff", NULL);
    bool ok = true;
    array_each(path, stale) {
        unsigned id = 0;
        unsigned option = 0;
        bool is_ours =
            sscanf(path_name(*path), "%5x-%u.diff", &id, &option) == 2; // NOLINT(cert-err34-c)
        ok = ok && (!is_ours || file_remove(*path, error));
    }
    array_each(question, &findings->questions) {
        array_each(option, &question->options) {
            ok = ok && write_option_test(session, question, option, arena, error);
        }
    }
    array_each(question, &findings->answered) {
        ok = ok && (!question_choice(question) ||
                    write_option_test(session, question, question_choice(question), arena, error));
    }
    return ok;
}

static void write_json(const RepairSummary *summary, Buffer *out) {
    json_print(json_of_repair(summary), out);
}

static const struct {
    const char *name;
    void (*write)(const RepairSummary *summary, Buffer *out);
} REPORTS[] = {{"report.json", write_json},
               {"report.html", html_report_write},
               {"report.md", markdown_write},
               {"report.sarif", sarif_write}};

bool report_write(const Session *session, const RepairOptions *options, const Findings *findings,
                  Error *error) {
    Arena arena = {0};
    RepairSummary summary = summary_of(session, options, findings, &arena);
    Buffer *content = arena_buffer(&arena);
    const char *out = session->out.path;
    bool ok = write_option_tests(session, findings, &arena, error);
    for (uint32_t i = 0; ok && i < findings->patches.count; i++) {
        ok =
            file_write(arena_format(&arena, "%s/" PATCH_FILE, out, i + 1),
                       summary_diff(&summary, &findings->patches.items[i], DIFF_FILE_BYTES), error);
    }
    for (size_t i = 0; ok && i < COUNT_OF(REPORTS); i++) {
        buffer_truncate(content, 0);
        REPORTS[i].write(&summary, content);
        ok = file_write(path_join(&arena, out, REPORTS[i].name), buffer_text(content), error);
    }
    ok = ok &&
         remove_stale(path_join(&arena, out, "patches"), findings->patches.count, &arena, error);
    arena_free(&arena);
    return ok;
}
