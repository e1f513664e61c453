/* auto's one queue over all points, the cheapest candidate first. A candidate's cost is the sum of
 * those of its point, its kind of edit, its choices, and its text's surprisal. */
#ifndef DEEPREPAIR_SEARCH_RANKING_QUEUE_H
#define DEEPREPAIR_SEARCH_RANKING_QUEUE_H

#include "search/candidate.h"
#include "search/context.h"
#include "search/ingredients/fit.h"

/* Nothing dearer is queued. Since chances sum to about 1, that bounds the queue's size. */
#define QUEUE_CEILING 13.0F

typedef struct Queue Queue;

Queue *queue_new(const SearchContext *context, Fitter *fitter);
void queue_free(Queue *queue);

/* The cheapest candidate, whose parts live as long as the queue; NULL if there is none. */
const Candidate *queue_peek(Queue *queue);
void queue_pop(Queue *queue);

#endif
