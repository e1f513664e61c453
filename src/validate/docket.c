#include "validate/docket.h"

#include "base/clock.h"

static void note_passing(Docket *docket, uint32_t candidate) {
    pthread_mutex_lock(&docket->lock);
    array_push(&docket->passing, candidate);
    if (docket->passing.count >= docket->enough) {
        array_sort(&docket->passing, indices_compare);
        docket->needed = MIN(docket->needed, docket->passing.items[docket->enough - 1]);
    }
    pthread_mutex_unlock(&docket->lock);
}

void docket_open(Docket *docket, Journal *journal, const Progress *progress, Error *error) {
    pthread_mutex_init(&docket->lock, NULL);
    docket->journal = journal;
    docket->progress = progress;
    docket->error = error;
    docket->failed = false;
    docket->needed = docket->count;
    docket->judged = 0;
    for (uint32_t i = 0; i < docket->count; i++) {
        if (docket->verdicts[i] == VERDICT_NONE) {
            Verdict known = journal_recall(journal, docket->candidates[i].identity);
            docket->verdicts[i] = docket->patient && known == VERDICT_HANGS ? VERDICT_NONE : known;
        }
        if (docket->verdicts[i] >= VERDICT_PASSES) {
            note_passing(docket, i);
        }
    }
}

bool docket_close(Docket *docket) {
    array_free(&docket->passing);
    pthread_mutex_destroy(&docket->lock);
    return !docket->failed;
}

bool docket_wants(const Docket *docket, uint32_t candidate) {
    return candidate < docket->needed && clock_now() < docket->deadline &&
           !progress_stopped(docket->progress);
}

void docket_record(Docket *docket, uint32_t candidate, Verdict verdict) {
    if (verdict == VERDICT_NONE) {
        return;
    }
    verdict = docket->patient && verdict == VERDICT_HANGS ? VERDICT_FAILS : verdict;
    Error error;
    if (!journal_record(docket->journal, docket->candidates[candidate].identity, verdict, &error)) {
        docket_fail(docket, &error);
    }
    docket->verdicts[candidate] = verdict;
    docket->judged++;
    if (verdict == VERDICT_PASSES) {
        note_passing(docket, candidate);
    }
}

void docket_fail(Docket *docket, const Error *error) {
    pthread_mutex_lock(&docket->lock);
    if (!docket->failed) {
        *docket->error = *error;
    }
    docket->failed = true;
    docket->needed = 0;
    pthread_mutex_unlock(&docket->lock);
}
