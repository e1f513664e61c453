/* Adequate patches that wait for the run of the whole suite. It decides when the best of them is
 * confirmed, and moves the confirmed ones to the findings. */
#ifndef DEEPREPAIR_REPAIR_CONFIRMATION_QUEUE_H
#define DEEPREPAIR_REPAIR_CONFIRMATION_QUEUE_H

#include "base/error.h"
#include "base/progress.h"
#include "repair/findings.h"

/* Where tests are weak, patches abound. So many are enough to choose from. */
enum { MOST_WAITING = 24 };

/* Set all but `waiting`. */
typedef struct {
    Findings *findings;
    bool ranks; /* else each patch is taken as it comes */
    uint32_t most_patches;
    uint32_t most_confirmed; /* the patches after so many are taken without confirmation */
    double deadline;         /* after it, only what could be a first patch is confirmed */
    const Progress *progress;
    /* Optional: called before each confirmation. It must rate the first of them, or a part of it.
     */
    bool (*rate)(void *context, AdequatePatches *waiting);
    bool (*confirm)(void *context, const Candidate *candidate, Verdict *verdict);
    bool (*on_patch)(void *context); /* called after each new patch of the findings */
    void *context;
    AdequatePatches waiting;
} ConfirmationQueue;

/* The candidate's parts must live as long as the findings. */
void confirmation_queue_add(ConfirmationQueue *queue, AdequatePatch patch);

/* How many more patches the findings should get. */
uint32_t confirmation_queue_wanted(const ConfirmationQueue *queue);

/* The cost below which candidates are still of interest. */
float confirmation_queue_cost_limit(const ConfirmationQueue *queue);

/* How many more adequate patches validation should find before the next call below: at least 1. */
uint32_t confirmation_queue_room(const ConfirmationQueue *queue);

/* Confirms the patches that no candidate of this cost or more can beat. False if a callback is. */
bool confirmation_queue_run(ConfirmationQueue *queue, float next_cost);

void confirmation_queue_free(ConfirmationQueue *queue);

#endif
