#include "validate/validation_queue.h"

#include "base/clock.h"

static uint32_t question_of(const ValidationQueue *queue) {
    bool wants_fixed = queue->options.wants_fixed_tests;
    return (queue->options.budget == BUDGET_FULL ? ASKED_WITH_FULL_BUDGET : 0) |
           (queue->options.budget == BUDGET_WIDER ? ASKED_WITH_WIDER_BUDGET : 0) |
           (queue->options.budget == BUDGET_UNLIMITED ? ASKED_WITHOUT_BUDGET : 0) |
           (wants_fixed ? ASKED_FOR_FIXED_TESTS : 0) |
           (wants_fixed && queue->failing_tests > 1 ? ASKED_OF_EACH_CAUSE : 0) |
           (queue->failing_tests > 1 ? ASKED_OF_UNREACHED_TESTS : 0);
}

static uint64_t key_of(const ValidationQueue *queue, uint32_t candidate) {
    return journal_key(queue->candidates[candidate].identity, question_of(queue));
}

/* The older forms of a question, the latest first. */
static const struct {
    uint32_t lacks;
    uint32_t most_tests; /* for which its VERDICT_FAILS still holds */
} OLDER_QUESTIONS[] = {
    {ASKED_OF_UNREACHED_TESTS, FIXED_GROUPS},
    {ASKED_OF_UNREACHED_TESTS | ASKED_OF_EACH_CAUSE, OLD_TESTS_TRIED},
};

/* An answer to an older form of the question is taken where it cannot have changed. */
static ValidationResult recall(const ValidationQueue *queue, uint32_t candidate) {
    ValidationResult result = journal_recall(queue->journal, key_of(queue, candidate));
    for (size_t i = 0; i < COUNT_OF(OLDER_QUESTIONS) && result.verdict == VERDICT_NONE; i++) {
        uint32_t older = question_of(queue) & ~OLDER_QUESTIONS[i].lacks;
        result = journal_recall(queue->journal,
                                journal_key(queue->candidates[candidate].identity, older));
        bool may_differ = queue->options.wants_fixed_tests
                              ? result.verdict == VERDICT_PARTIAL ||
                                    (result.verdict == VERDICT_FAILS &&
                                     queue->failing_tests > OLDER_QUESTIONS[i].most_tests)
                              : result.verdict == VERDICT_UNREACHED;
        result = may_differ ? (ValidationResult){VERDICT_NONE, 0} : result;
    }
    return result;
}

static void note_passing(ValidationQueue *queue, uint32_t candidate) {
    pthread_mutex_lock(&queue->lock);
    array_push(&queue->passing, candidate);
    if (queue->passing.count >= queue->enough) {
        array_sort(&queue->passing, indices_compare);
        queue->needed = MIN(queue->needed, queue->passing.items[queue->enough - 1] + 1);
    }
    pthread_mutex_unlock(&queue->lock);
}

void validation_queue_open(ValidationQueue *queue, Journal *journal, uint32_t failing_tests,
                           const Progress *progress, Error *error) {
    pthread_mutex_init(&queue->lock, NULL);
    queue->journal = journal;
    queue->failing_tests = failing_tests;
    queue->progress = progress;
    queue->error = error;
    queue->failed = false;
    queue->needed = queue->count;
    queue->judged = 0;
    for (uint32_t i = 0; i < queue->count; i++) {
        ValidationResult *result = &queue->results[i];
        if (result->verdict == VERDICT_NONE && !queue->options.doubts_rejections) {
            *result = recall(queue, i);
        }
        if (result->verdict == VERDICT_PASSES) {
            note_passing(queue, i);
        }
    }
}

bool validation_queue_close(ValidationQueue *queue) {
    array_free(&queue->passing);
    pthread_mutex_destroy(&queue->lock);
    return !queue->failed;
}

bool validation_queue_wants(const ValidationQueue *queue, uint32_t candidate) {
    return candidate < queue->needed && clock_now() < queue->options.deadline &&
           !progress_stopped(queue->progress);
}

void validation_queue_record(ValidationQueue *queue, uint32_t candidate, ValidationResult result) {
    if (result.verdict == VERDICT_NONE) {
        return;
    }
    if (queue->options.budget == BUDGET_UNLIMITED && result.verdict == VERDICT_HANGS) {
        result = (ValidationResult){VERDICT_FAILS, 0};
    }
    Error error;
    if (!journal_record(queue->journal, key_of(queue, candidate), result, &error)) {
        validation_queue_fail(queue, &error);
    }
    queue->results[candidate] = result;
    queue->judged++;
    if (queue->on_judged) {
        queue->on_judged(queue->context, queue->judged);
    }
    if (result.verdict == VERDICT_PASSES) {
        note_passing(queue, candidate);
    }
}

void validation_queue_fail(ValidationQueue *queue, const Error *error) {
    if (clock_now() >= queue->options.deadline) {
        return;
    }
    pthread_mutex_lock(&queue->lock);
    if (!queue->failed) {
        *queue->error = *error;
    }
    queue->failed = true;
    queue->needed = 0;
    pthread_mutex_unlock(&queue->lock);
}
