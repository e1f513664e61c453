#include "repair/confirmation_queue.h"

#include <math.h>

#include "base/clock.h"

void confirmation_queue_add(ConfirmationQueue *queue, AdequatePatch patch) {
    if (!queue->ranks || !adequate_patches_cover(&queue->findings->patches, &patch)) {
        adequate_patches_add(&queue->waiting, patch);
    }
}

uint32_t confirmation_queue_wanted(const ConfirmationQueue *queue) {
    return queue->most_patches - queue->findings->patches.count;
}

static bool must_confirm(const ConfirmationQueue *queue) {
    return queue->findings->patches.count < queue->most_confirmed;
}

float confirmation_queue_cost_limit(const ConfirmationQueue *queue) {
    uint32_t wanted = MAX(confirmation_queue_wanted(queue), 1);
    return queue->ranks ? adequate_patches_cost_limit(&queue->waiting, wanted) : INFINITY;
}

uint32_t confirmation_queue_room(const ConfirmationQueue *queue) {
    uint32_t wanted = isinf(confirmation_queue_cost_limit(queue)) ? confirmation_queue_wanted(queue)
                                                                  : MOST_WAITING;
    /* Patches are confirmed as they come, or time might run out on a whole window's. */
    wanted = must_confirm(queue) ? MIN(wanted, MOST_WAITING) : wanted;
    return wanted - MIN(queue->waiting.count, wanted - 1);
}

static bool confirm_best(ConfirmationQueue *queue) {
    Findings *findings = queue->findings;
    double start = clock_now();
    if (queue->rate && !queue->rate(queue->context, &queue->waiting)) {
        return false;
    }
    AdequatePatch best = adequate_patches_take(&queue->waiting);
    Verdict verdict = VERDICT_CONFIRMED;
    best.is_confirmed = must_confirm(queue);
    bool ok = !best.is_confirmed || queue->confirm(queue->context, &best.candidate, &verdict);
    findings->confirm_seconds += clock_now() - start;
    findings->verdicts[VERDICT_PASSES] -= ok;
    findings->verdicts[verdict] += ok;
    if (!ok || verdict != VERDICT_CONFIRMED) {
        return ok;
    }
    if (queue->ranks) {
        adequate_patches_absorb(&queue->waiting, &best);
    }
    (best.is_rated ? adequate_patches_insert_rated : adequate_patches_insert)(&findings->patches,
                                                                              best);
    return queue->on_patch(queue->context);
}

static bool has_time(const ConfirmationQueue *queue) {
    return !progress_stopped(queue->progress) &&
           (queue->findings->patches.count == 0 || !must_confirm(queue) ||
            clock_now() < queue->deadline);
}

static bool best_is_final(const ConfirmationQueue *queue, float next_cost) {
    return !queue->ranks || queue->waiting.count >= MOST_WAITING ||
           next_cost >= adequate_patch_cost_limit(queue->waiting.items);
}

bool confirmation_queue_run(ConfirmationQueue *queue, float next_cost) {
    bool ok = true;
    while (ok && queue->waiting.count > 0 && confirmation_queue_wanted(queue) > 0 &&
           has_time(queue) && best_is_final(queue, next_cost)) {
        ok = confirm_best(queue);
    }
    return ok;
}

void confirmation_queue_free(ConfirmationQueue *queue) {
    array_free(&queue->waiting);
}
