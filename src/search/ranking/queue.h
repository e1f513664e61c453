/* auto's one queue over all points, the cheapest candidate first. A candidate's cost is the sum of
 * those of its point, its kind of edit, its choices, and its text's surprisal. */
#ifndef DEEPREPAIR_SEARCH_RANKING_QUEUE_H
#define DEEPREPAIR_SEARCH_RANKING_QUEUE_H

#include "search/candidate.h"
#include "search/context.h"
#include "search/ingredients/fit.h"

/* No candidate of a higher cost is queued. Probabilities sum to about 1, so the queue holds at most
 * about e^QUEUE_CEILING candidates. */
#define QUEUE_CEILING 13.0F

typedef struct Queue Queue;

Queue *queue_new(const SearchContext *context, Fitter *fitter);
void queue_free(Queue *queue);

/* The cheapest candidate, whose edits live as long as the queue; NULL if there is none. */
const Candidate *queue_peek(Queue *queue);
void queue_pop(Queue *queue);

#endif
