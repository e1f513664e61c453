#include "validate/docket.h"

#include "base/clock.h"

static uint64_t key_of(const Docket *docket, uint32_t candidate) {
    return journal_key(docket->candidates[candidate].identity,
                       (docket->terms.patient ? ASKED_PATIENTLY : 0) |
                           (docket->terms.wants_gain ? ASKED_FOR_GAIN : 0));
}

static void note_passing(Docket *docket, uint32_t candidate) {
    pthread_mutex_lock(&docket->lock);
    array_push(&docket->passing, candidate);
    if (docket->passing.count >= docket->enough) {
        array_sort(&docket->passing, indices_compare);
        docket->needed = MIN(docket->needed, docket->passing.items[docket->enough - 1] + 1);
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
        Ruling *ruling = &docket->rulings[i];
        if (ruling->verdict == VERDICT_NONE) {
            *ruling = journal_recall(journal, key_of(docket, i));
        }
        if (ruling->verdict == VERDICT_PASSES) {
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
    return candidate < docket->needed && clock_now() < docket->terms.deadline &&
           !progress_stopped(docket->progress);
}

void docket_record(Docket *docket, uint32_t candidate, Ruling ruling) {
    if (ruling.verdict == VERDICT_NONE) {
        return;
    }
    if (docket->terms.patient && ruling.verdict == VERDICT_HANGS) {
        ruling.verdict = VERDICT_FAILS;
    }
    Error error;
    if (!journal_record(docket->journal, key_of(docket, candidate), ruling, &error)) {
        docket_fail(docket, &error);
    }
    docket->rulings[candidate] = ruling;
    docket->judged++;
    if (ruling.verdict == VERDICT_PASSES) {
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
