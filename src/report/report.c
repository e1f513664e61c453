#include "report/report.h"

#include <string.h>

#include "base/file.h"
#include "report/json.h"
#include "report/writers.h"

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
    bool ok = true;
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
