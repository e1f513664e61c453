#include "validate/plan.h"

/* Source text runs to about as many bytes as its code, and a method holds 64 KB. A batch's bound
 * keeps its constants below the class file's limit, and the wait for its first verdict short. */
enum { CARRIER_VARIANTS = 128, CARRIER_BYTES = 12 << 10, BATCH_BYTES = 600 << 10, CASE_BYTES = 20 };

static int compare_variants(const void *left, const void *right) {
    const Variant *a = left;
    const Variant *b = right;
    const Edit *x = a->patch.items;
    const Edit *y = b->patch.items;
    const uint32_t first[] = {a->patch.count, x->point, x->op, a->seat.sharing, a->number};
    const uint32_t second[] = {b->patch.count, y->point, y->op, b->seat.sharing, b->number};
    size_t i = 0;
    while (i + 1 < COUNT_OF(first) && first[i] == second[i]) {
        i++;
    }
    return indices_compare(&first[i], &second[i]);
}

static int compare_batches(const void *left, const void *right) {
    return indices_compare(&((const Batch *)left)->earliest, &((const Batch *)right)->earliest);
}

static const Statement *point_of(const Model *model, const Variant *variant) {
    return &model->statements.items[variant->patch.items->point];
}

static bool can_join(const Variant *first, const Variant *next) {
    const Edit *a = first->patch.items;
    const Edit *b = next->patch.items;
    return first->seat.sharing != SHARES_NOTHING && first->seat.sharing == next->seat.sharing &&
           a->point == b->point && a->op == b->op;
}

typedef struct {
    Range variants;
    size_t bytes;
} Carrier;

static Carrier take_carrier(Plan *plan, const Model *model, uint32_t first) {
    Variant *variants = plan->variants.items + first;
    Carrier carrier = {.variants = {first, 0}};
    for (uint32_t i = 0; first + i < plan->variants.count; i++) {
        if (i > 0 && (i == CARRIER_VARIANTS || carrier.bytes > CARRIER_BYTES ||
                      !can_join(&variants[0], &variants[i]))) {
            break;
        }
        variants[i].carrier = first;
        Span host = variants[i].seat.host;
        carrier.bytes += variants[i].patch.items->text.size + host.end - host.start + CASE_BYTES;
        carrier.variants.count++;
    }
    Span body = model->members.items[point_of(model, variants)->member].body;
    carrier.bytes += body.end - body.start;
    return carrier;
}

void plan_make(Plan *plan, const Model *model, const Docket *docket, uint32_t jobs) {
    for (uint32_t i = 0; i < docket->needed; i++) {
        Patch patch = docket->candidates[i].patch;
        if (docket->rulings[i].verdict == VERDICT_NONE) {
            Seat seat = patch.count == 1 ? sharing_seat(model, patch.items)
                                         : (Seat){.sharing = SHARES_NOTHING};
            array_push(&plan->variants, (Variant){.patch = patch, .seat = seat, .number = i});
        }
    }
    array_sort(&plan->variants, compare_variants);
    uint32_t share = plan->variants.count / jobs + 1;
    uint32_t open = NONE; /* the batch that can take more carriers */
    size_t bytes = 0;
    for (uint32_t first = 0; first < plan->variants.count;) {
        Carrier carrier = take_carrier(plan, model, first);
        const Statement *point = point_of(model, &plan->variants.items[first]);
        bool in_place = !model->members.items[point->member].can_be_copied ||
                        plan->variants.items[first].patch.count > 1;
        if (in_place || open == NONE || bytes > BATCH_BYTES ||
            plan->batches.items[open].variants.count >= share ||
            point_of(model, &plan->variants.items[first - 1])->source != point->source) {
            open = plan->batches.count;
            bytes = 0;
            array_push(&plan->batches, (Batch){{first, 0}, NONE, in_place});
        }
        Batch *batch = &plan->batches.items[open];
        batch->variants.count += carrier.variants.count;
        batch->earliest = MIN(batch->earliest, plan->variants.items[first].number);
        bytes += carrier.bytes;
        first += carrier.variants.count;
        open = in_place ? NONE : open;
    }
    array_sort(&plan->batches, compare_batches);
}

void plan_free(Plan *plan) {
    array_free(&plan->variants);
    array_free(&plan->batches);
}
