#include "report/report.h"

#include <string.h>

#include "base/file.h"
#include "report/diff.h"
#include "report/json.h"

static bool remove_stale(const char *folder, uint32_t kept, Arena *arena, Error *error) {
    Strings names = {0};
    bool ok = !file_exists(folder) || file_list(folder, arena, &names, error);
    array_each(name, &names) {
        char *end = NULL;
        unsigned long rank = strtoul(*name, &end, 10);
        if (ok && rank > kept && end - *name >= 3 && strcmp(end, ".diff") == 0) {
            ok = file_remove(path_join(arena, folder, *name), error);
        }
    }
    array_free(&names);
    return ok;
}

bool report_write(const Session *session, const RepairOptions *options, const Findings *findings,
                  Error *error) {
    Arena arena = {0};
    Buffer content = {0};
    const char *folder = path_join(&arena, session->out.path, "patches");
    bool ok = true;
    for (uint32_t i = 0; ok && i < findings->patches.count; i++) {
        buffer_truncate(&content, 0);
        diff_of_patch(&session->program.model, findings->patches.items[i].candidate.patch,
                      DIFF_FILE_BYTES, &content);
        ok = file_write(arena_format(&arena, "%s/%03u.diff", folder, i + 1), buffer_text(&content),
                        error);
    }
    buffer_truncate(&content, 0);
    json_print(json_of_repair(session, options, findings), &content);
    ok = ok &&
         file_write(path_join(&arena, session->out.path, "report.json"), buffer_text(&content),
                    error) &&
         remove_stale(folder, findings->patches.count, &arena, error);
    buffer_free(&content);
    arena_free(&arena);
    return ok;
}
