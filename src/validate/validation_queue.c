#include "validate/validation_queue.h"

#include "base/clock.h"

static uint32_t question_of(const ValidationQueue *queue) {
    bool has_several = queue->goal->failing_tests.count > 1;
    bool wants_fixed = queue->options.wants_fixed_tests;
    return (queue->options.budget == BUDGET_FULL ? ASKED_WITH_FULL_BUDGET : 0) |
           (queue->options.budget == BUDGET_WIDER ? ASKED_WITH_WIDER_BUDGET : 0) |
           (queue->options.budget == BUDGET_UNLIMITED ? ASKED_WITHOUT_BUDGET : 0) |
           (wants_fixed ? ASKED_FOR_FIXED_TESTS : 0) |
           (wants_fixed && has_several ? ASKED_OF_EACH_CAUSE : 0) |
           (has_several ? ASKED_OF_SEVERAL_TESTS : 0);
}

static uint64_t key_of(const ValidationQueue *queue, uint32_t candidate) {
    return journal_key(queue->candidates[candidate].identity, question_of(queue), queue->goal);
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

void validation_queue_open(ValidationQueue *queue, Journal *journal, const Goal *goal,
                           const Progress *progress, Error *error) {
    pthread_mutex_init(&queue->lock, NULL);
    queue->journal = journal;
    queue->goal = goal;
    queue->progress = progress;
    queue->error = error;
    queue->failed = false;
    queue->needed = queue->count;
    queue->judged = 0;
    for (uint32_t i = 0; i < queue->count; i++) {
        ValidationResult *result = &queue->results[i];
        if (result->verdict == VERDICT_NONE && !queue->options.doubts_rejections) {
            *result = journal_recall(queue->journal, key_of(queue, i));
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
        result = (ValidationResult){VERDICT_FAILS, .reason = result.reason};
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
