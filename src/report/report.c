#include "report/report.h"

#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "java/rewriting/member_insertion.h"
#include "report/account.h"
#include "report/json.h"
#include "report/review_notes.h"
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

/* A method for a test class, and the file that gets the diff which adds it. */
typedef struct {
    const char *name; /* in the output folder; NULL for none */
    const char *path;
    Text test_class;
    const char *method;
} TestToAdd;

/* The diff fits the test's file as it is with these files patched. */
static bool write_test(const Session *session, TestToAdd test, PatchedFiles patched, Arena *arena,
                       Error *error) {
    if (!test.name) {
        return true;
    }
    const char *path = project_absolute_path(&session->project, test.path, arena);
    const PatchedFile *changed =
        array_find(file, &patched, strcmp(file->source->path, test.path) == 0);
    Text before = changed ? changed->bytes_after : file_text(arena, path);
    Buffer *after = arena_buffer(arena);
    Buffer *diff = arena_buffer(arena);
    if (!member_insert(before, test.test_class, text_of(test.method), after)) {
        return true;
    }
    bool is_in_other_module = text_starts_with(text_of(test.path), "../");
    diff_write(is_in_other_module ? path_below(path, session->project.root) : test.path, before,
               buffer_text(after), diff);
    return file_write(path_join(arena, session->out.path, test.name), buffer_text(diff), error);
}

static bool write_option_test(const Session *session, const Question *question,
                              const QuestionOption *option, Arena *arena, Error *error) {
    return write_test(session,
                      (TestToAdd){summary_option_file(question, option, arena), question->path,
                                  test_name_class(question->test), option->test},
                      (PatchedFiles){0}, arena, error);
}

/* Those that an earlier run left in the folder. */
static bool remove_tests(const Session *session, const char *folder, Arena *arena, Error *error) {
    const Strings *stale =
        file_search(arena, path_join(arena, session->out.path, folder), ".diff", NULL);
    bool ok = true;
    array_each(path, stale) {
        unsigned id = 0;
        unsigned option = 0;
        bool is_ours =
            sscanf(path_name(*path), "%5x-%u.diff", &id, &option) == 2; // NOLINT(cert-err34-c)
        ok = ok && (!is_ours || file_remove(*path, error));
    }
    return ok;
}

static bool write_difference_tests(const RepairSummary *summary, Error *error) {
    bool ok = remove_tests(summary->session, "differences", summary->arena, error);
    array_each(patch, &summary->findings->patches) {
        for (uint32_t i = 0; ok && i < patch->evidence.difference_count; i++) {
            const Difference *each = &patch->evidence.differences[i];
            const char *name = review_test_file(summary, patch, each);
            ok = !name ||
                 write_test(summary->session,
                            (TestToAdd){name, each->path, text_of(each->test_class), each->test},
                            patch->review->files, summary->arena, error);
        }
    }
    return ok;
}

/* A file of this name is ours only if the last report names it, since the folder may be shared. */
static bool write_updated_tests(const RepairSummary *summary, Error *error) {
    const char *out = summary->session->out.path;
    const char *path = path_join(summary->arena, out, UPDATED_TESTS_FILE);
    if (summary->findings->updated.tests.count > 0) {
        return file_write(path, account_updated_diff(summary, DIFF_FILE_BYTES), error);
    }
    return !file_exists(path) ||
           !text_contains(file_text(summary->arena, path_join(summary->arena, out, "report.json")),
                          "\"updated_tests\": {") ||
           file_remove(path, error);
}

static bool write_option_tests(const Session *session, const Findings *findings, Arena *arena,
                               Error *error) {
    bool ok = remove_tests(session, "questions", arena, error);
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

bool report_write(const RepairSummary *summary, Error *error) {
    const Findings *findings = summary->findings;
    Arena *arena = summary->arena;
    Buffer *content = arena_buffer(arena);
    const char *out = summary->session->out.path;
    bool ok = write_option_tests(summary->session, findings, arena, error) &&
              write_difference_tests(summary, error) && write_updated_tests(summary, error);
    for (uint32_t i = 0; ok && i < findings->patches.count; i++) {
        ok = file_write(arena_format(arena, "%s/" PATCH_FILE, out, i + 1),
                        summary_diff(summary, &findings->patches.items[i], DIFF_FILE_BYTES), error);
    }
    for (size_t i = 0; ok && i < COUNT_OF(REPORTS); i++) {
        buffer_truncate(content, 0);
        REPORTS[i].write(summary, content);
        ok = file_write(path_join(arena, out, REPORTS[i].name), buffer_text(content), error);
    }
    ok =
        ok && remove_stale(path_join(arena, out, "patches"), findings->patches.count, arena, error);
    return ok;
}
