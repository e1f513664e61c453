#include "localize/breaking_order.h"

static int compare_ranks(const void *left, const void *right, void *data) {
    const uint32_t *ranks = data;
    int order = indices_compare(&ranks[*(const uint32_t *)left], &ranks[*(const uint32_t *)right]);
    return order != 0 ? order : indices_compare(left, right);
}

/* A removal has the statement beside it. */
static bool has_point(const Model *model, const SourceHunk *hunk, const Point *point) {
    const Statement *statement = &model->statements.items[point->statement];
    bool is_removal = hunk->now.start == hunk->now.end && hunk->member == statement->member &&
                      point->relation == RELATION_CHANGED;
    return statement->source == hunk->source &&
           (is_removal ||
            (hunk->now.start <= statement->span.start && statement->span.start < hunk->now.end) ||
            model_statement_at(model, hunk->source, hunk->now.start) == point->statement);
}

void breaking_order_sort(const Model *model, const Points *points, Regression *regression) {
    if (regression->breaking.count < 2) {
        return;
    }
    uint32_t *ranks = memory_zeroed(regression->since.hunks.count, sizeof(uint32_t));
    array_each(index, &regression->breaking) {
        while (ranks[*index] < points->count &&
               !has_point(model, &regression->since.hunks.items[*index],
                          &points->items[ranks[*index]])) {
            ranks[*index]++;
        }
    }
    qsort_r(regression->breaking.items, regression->breaking.count, sizeof(uint32_t), compare_ranks,
            ranks);
    free(ranks);
}
