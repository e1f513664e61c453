#include "session/history/regression_file.h"

#include "base/file.h"
#include "base/store.h"

static const StoreFormat FORMAT = {"DRCHANGE", 3};

bool regression_save(const Regression *regression, const char *note, const char *path,
                     uint64_t fingerprint, Error *error) {
    Buffer out = {0};
    cache_begin(&out, &FORMAT, fingerprint);
    wire_put_string(&out, note ? note : "");
    wire_put_string(&out, regression->since.commit ? regression->since.commit : "");
    wire_put_u32(&out, regression->since.hunks.count);
    wire_put_indices(&out, &regression->tests);
    for (size_t i = 0; i < MOST_REVERTS; i++) {
        wire_put_indices(&out, &regression->reverts[i]);
    }
    wire_put_u32(&out, regression->is_minimal);
    wire_put_indices(&out, &regression->old_files);
    wire_put_text(&out, buffer_text(&regression->old_facts));
    store_seal(&out);
    bool ok = file_write(path, buffer_text(&out), error);
    buffer_free(&out);
    return ok;
}

bool regression_load(Regression *regression, Git *git, const Program *program, uint32_t tests,
                     const char *path, uint64_t fingerprint, const char **note) {
    Buffer bytes = {0};
    WireReader in = {.failed = true};
    Error ignored;
    bool ok = cache_open(path, &FORMAT, fingerprint, &bytes, &in);
    *note = ok ? arena_string(&git->arena, wire_text(&in)) : "";
    *note = **note ? *note : NULL;
    const char *commit = ok ? arena_string(&git->arena, wire_text(&in)) : "";
    ok = ok && (!*commit || revision_read(&regression->since, git, program, commit, &ignored)) &&
         wire_u32(&in) == regression->since.hunks.count;
    if (ok) {
        wire_indices(&in, tests, &regression->tests);
        for (size_t i = 0; i < MOST_REVERTS; i++) {
            wire_indices(&in, regression->since.hunks.count, &regression->reverts[i]);
        }
        regression->is_minimal = wire_u32(&in) != 0;
        wire_indices(&in, regression->since.files.count, &regression->old_files);
        buffer_add(&regression->old_facts, wire_text(&in));
    }
    if (!ok || in.failed) {
        regression_free(regression);
    }
    buffer_free(&bytes);
    return ok && !in.failed;
}
