#include "search/ranking/places.h"

#include <math.h>
#include <stdlib.h>

#include "search/ranking/initializer_costs.h"
#include "search/ranking/point_costs.h"

/* What a lead takes off the cost of its place, and one whose edit passed all tests besides. */
static const float LEAD_BONUS = 0.5F;
static const float PASSED_BONUS = 2.5F;

void leads_add(Leads *leads, Lead lead) {
    Lead *known = array_find(each, leads, each->source == lead.source && each->line == lead.line);
    if (known) {
        known->cost = MIN(known->cost, lead.cost);
        known->has_passed |= lead.has_passed;
    } else {
        array_push(leads, lead);
    }
}

void leads_add_candidate(Leads *leads, const Model *model, const Candidate *candidate,
                         bool passes) {
    array_each(edit, &candidate->patch) {
        uint32_t statement = edit_nearest_statement(model, edit);
        uint32_t line =
            statement == NONE ? edit_line(model, edit) : model_statement_line(model, statement);
        leads_add(leads, (Lead){edit_source(model, edit), line, candidate->cost, passes});
    }
}

static int compare_places(const void *left, const void *right) {
    const FaultPlace *a = left;
    const FaultPlace *b = right;
    return a->cost != b->cost       ? (a->cost < b->cost ? -1 : 1)
           : a->source != b->source ? indices_compare(&a->source, &b->source)
                                    : indices_compare(&a->span.start, &b->span.start);
}

static void add_place(const Model *model, const Leads *leads, FaultPlace place,
                      FaultPlaces *places) {
    const Source *source = &model->sources.items[place.source];
    place.line = source_line(source, place.span.start);
    uint32_t last = place.is_initial_value ? source_line(source, place.span.end) : place.line;
    const Lead *lead =
        array_find(each, leads,
                   each->source == place.source && each->line >= place.line && each->line <= last);
    place.is_lead = lead != NULL;
    place.cost -= lead ? LEAD_BONUS + (lead->has_passed ? PASSED_BONUS : 0) : 0;
    array_push(places, place);
}

/* The likeliest of a line stands for it. */
static void merge_lines(FaultPlaces *places) {
    Map positions = {0};
    uint32_t kept = 0;
    float sum = 0;
    float least = places->count > 0 ? places->items->cost : 0;
    array_each(place, places) {
        if (map_add(&positions, (uint64_t)place->source << 32 | place->line)) {
            place->chance = expf(least - place->cost);
            sum += place->chance;
            places->items[kept++] = *place;
        }
    }
    places->count = kept;
    array_each(place, places) {
        place->chance /= sum;
    }
    map_free(&positions);
}

void places_rank(const SearchContext *context, const Leads *leads, FaultPlaces *places) {
    const Model *model = context->model;
    const Point *points = context->points->items;
    Neighbours statements = {0};
    Neighbours values = {0};
    Map positions = {0};
    uint32_t *users = memory_zeroed(model->initializers.count + 1, sizeof(uint32_t));
    point_costs_of_statements(context, &statements);
    initializer_costs(context, &statements, &values, users);
    array_each(point, context->points) {
        map_put(&positions, point->statement, (uint32_t)(point - points));
    }
    array_each(each, &statements) {
        const Statement *statement = &model->statements.items[each->index];
        add_place(model, leads,
                  (FaultPlace){statement->source, statement->span,
                               .point = &points[map_get(&positions, each->index)],
                               .cost = each->distance},
                  places);
    }
    array_each(each, &values) {
        const Initializer *value = &model->initializers.items[each->index];
        add_place(model, leads,
                  (FaultPlace){value->source, value->span, .is_initial_value = true,
                               &points[map_get(&positions, users[each->index])],
                               .cost = each->distance},
                  places);
    }
    array_sort(places, compare_places);
    merge_lines(places);
    array_free(&statements);
    array_free(&values);
    map_free(&positions);
    free(users);
}
