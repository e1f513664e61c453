/* The places of a fault as they are shown to the user: statements and initial values of fields,
 * ranked by their costs in the search, and by what its edits there achieved. */
#ifndef DEEPREPAIR_SEARCH_RANKING_PLACES_H
#define DEEPREPAIR_SEARCH_RANKING_PLACES_H

#include "search/candidate.h"
#include "search/context.h"

/* Where edits made failing tests pass. A zeroed one has none. */
typedef struct {
    uint32_t source;
    uint32_t line;
    float cost;      /* the least of those edits' */
    bool has_passed; /* with one of them, so did the other tests */
} Lead;

typedef Array(Lead) Leads;

void leads_add(Leads *leads, Lead lead);
void leads_add_candidate(Leads *leads, const Model *model, const Candidate *candidate, bool passes);

typedef struct {
    uint32_t source;
    Span span;
    uint32_t line;
    bool is_initial_value;
    const Point *point; /* its own, or for an initial value that of its likeliest user */
    bool is_lead;
    float cost;
    float chance; /* its share of all */
} FaultPlace;

typedef Array(FaultPlace) FaultPlaces;

/* Appends one for each line, the likeliest first. */
void places_rank(const SearchContext *context, const Leads *leads, FaultPlaces *places);

#endif
