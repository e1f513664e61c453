/* auto's one queue over all points, the cheapest candidate first. A candidate's cost is the sum of
 * those of its point, its kind of edit, its choices, and its traits. */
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

/* Fills an empty list with the point's waiting candidates up to a cost, the cheapest first. They
 * stay in the queue. */
void queue_list_at(const Queue *queue, uint32_t point, float limit, Candidates *candidates);

#endif
