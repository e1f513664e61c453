#include "validate/journal.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/map.h"
#include "base/random.h"
#include "base/store.h"

static const StoreFormat FORMAT = {"DRVERDCT", 1};
enum { HEADER_BYTES = 28, RECORD_BYTES = 16 };

struct Journal {
    char *path;
    int descriptor;
    Map verdicts;
    Map fixed_tests;
};

static uint32_t sealed(uint64_t key, FixedTests fixed, uint32_t verdict) {
    return (uint32_t)random_mix(random_mix(key + verdict + 1) + fixed) << 8 | verdict;
}

uint64_t journal_key(uint64_t identity, uint32_t question, const Goal *goal) {
    return identity + random_mix(question) + goal->aside_hash;
}

/* False at the end, or at a damaged record. */
static bool read_record(Text bytes, size_t at, uint64_t *key, ValidationResult *result) {
    if (at + RECORD_BYTES > bytes.size) {
        return false;
    }
    WireReader in = {.rest = text_slice(bytes, at, at + RECORD_BYTES)};
    *key = wire_u64(&in);
    FixedTests fixed = wire_u32(&in);
    uint32_t word = wire_u32(&in);
    uint32_t verdict = word & 0xFF;
    *result = (ValidationResult){(Verdict)MIN(verdict, VERDICTS), .fixed = fixed};
    return verdict < VERDICTS && word == sealed(*key, fixed, verdict) && fixed != NONE;
}

/* Returns the size of the part that is whole. */
static size_t read_records(Journal *journal, Text bytes) {
    size_t size = HEADER_BYTES;
    uint64_t key = 0;
    for (ValidationResult result; read_record(bytes, size, &key, &result); size += RECORD_BYTES) {
        map_put(&journal->verdicts, key, result.verdict);
        map_put(&journal->fixed_tests, key, result.fixed);
    }
    return size;
}

/* Leaves in `content` what is worth keeping. */
static bool load(Journal *journal, uint64_t fingerprint, Buffer *content, const Progress *progress,
                 Error *error) {
    if (file_exists(journal->path) && !file_read(journal->path, content, error)) {
        return false;
    }
    Text bytes = buffer_text(content);
    uint32_t version = 0;
    WireReader header;
    StoreStatus status =
        store_open(text_slice(bytes, 0, MIN(bytes.size, HEADER_BYTES)), &FORMAT, &version, &header);
    if (status == STORE_NEWER) {
        return error_fail(error, "Use the newer deeprepair, or run without --resume.",
                          "%s was written by a newer deeprepair", journal->path);
    }
    if (status == STORE_OK && wire_u64(&header) == fingerprint) {
        buffer_truncate(content, read_records(journal, bytes));
        return true;
    }
    progress_report(progress, MESSAGE_WARNING, PHASE_SEARCH, "starting anew, since %s",
                    bytes.size == 0 ? "there is no run to resume"
                    : status == STORE_OK
                        ? "the project, the options or the environment have changed"
                        : "the stored verdicts are damaged");
    buffer_truncate(content, 0);
    return true;
}

Journal *journal_open(const char *path, uint64_t fingerprint, bool resumes,
                      const Progress *progress, Error *error) {
    Journal *journal = memory_zeroed(1, sizeof(Journal));
    journal->path = memory_zeroed(strlen(path) + 1, 1);
    memcpy(journal->path, path, strlen(path) + 1);
    Buffer content = {0};
    bool ok = !resumes || load(journal, fingerprint, &content, progress, error);
    if (content.size == 0) {
        store_begin(&content, &FORMAT);
        wire_put_u64(&content, fingerprint);
        store_seal(&content);
    }
    ok = ok && file_write(path, buffer_text(&content), error);
    buffer_free(&content);
    journal->descriptor = ok ? open(path, O_WRONLY | O_APPEND | O_CLOEXEC) : -1;
    if (journal->descriptor < 0) {
        if (ok) {
            error_set_system(error, "write", path);
        }
        journal_close(journal);
        return NULL;
    }
    return journal;
}

void journal_close(Journal *journal) {
    if (!journal) {
        return;
    }
    if (journal->descriptor >= 0) {
        close(journal->descriptor);
    }
    map_free(&journal->verdicts);
    map_free(&journal->fixed_tests);
    free(journal->path);
    free(journal);
}

ValidationResult journal_recall(const Journal *journal, uint64_t key) {
    uint32_t verdict = journal ? map_get(&journal->verdicts, key) : NONE;
    return verdict == NONE
               ? (ValidationResult){.verdict = VERDICT_NONE}
               : (ValidationResult){(Verdict)verdict, .fixed = map_get(&journal->fixed_tests, key)};
}

bool journal_record(Journal *journal, uint64_t key, ValidationResult result, Error *error) {
    if (!journal || result.verdict == VERDICT_JAVAC_CRASHED) {
        return true;
    }
    Buffer record = {0};
    wire_put_u64(&record, key);
    wire_put_u32(&record, result.fixed);
    wire_put_u32(&record, sealed(key, result.fixed, result.verdict));
    bool ok = file_write_all(journal->descriptor, buffer_text(&record)) ||
              error_fail_system(error, "write", journal->path);
    buffer_free(&record);
    return ok;
}
