#include "validate/batches/plan.h"

#include "base/random.h"

/* Source text runs to about as many bytes as its code, and a method holds 64 KB. A batch's bound
 * keeps its constants below the class file's limit. */
enum { SCHEMA_VARIANTS = 192, SCHEMA_BYTES = 16 << 10, BATCH_BYTES = 400 << 10, CASE_BYTES = 24 };

/* All the schemata of a constructor end up in one method, each with the fields' initializers. */
enum { CONSTRUCTOR_BYTES = 64 << 10, INITIALIZER_BYTES = 400 };

/* Under these, a compilation costs what its file does. */
enum { FEW_BYTES = 48 << 10, FEW_CHECKED = 8 };

typedef struct {
    Variant variant;
    uint32_t layer; /* NONE in place */
} Entry;

typedef Array(Entry) Entries;

static const Statement *point_of(const Model *model, const Variant *variant) {
    return &model->statements.items[variant->patch.items->point];
}

static const Member *member_of(const Model *model, const Variant *variant) {
    return &model->members.items[variant_member(model, variant)];
}

static int compare_entries(const void *left, const void *right, void *data) {
    const Model *model = data;
    uint32_t keys[2][9] = {0};
    for (int side = 0; side < 2; side++) {
        const Entry *entry = side ? right : left;
        const Variant *variant = &entry->variant;
        uint32_t *key = keys[side];
        if (patch_replaces_text(variant->patch)) {
            key[0] = NONE;
            key[1] = variant->number;
            continue;
        }
        *key++ = variant->patch.count;
        *key++ = point_of(model, variant)->source;
        *key++ = entry->layer;
        *key++ = member_of(model, variant)->span.start;
        *key++ = variant->placement.sharing != SHARES_METHOD;
        *key++ = variant->patch.items->point;
        *key++ = variant->placement.form;
        *key++ = variant->placement.sharing;
        *key = variant->number;
    }
    size_t i = 0;
    while (i + 1 < COUNT_OF(keys[0]) && keys[0][i] == keys[1][i]) {
        i++;
    }
    return indices_compare(&keys[0][i], &keys[1][i]);
}

static int compare_batches(const void *left, const void *right) {
    return indices_compare(&((const Batch *)left)->earliest, &((const Batch *)right)->earliest);
}

static Entries gather(const Model *model, const ValidationQueue *queue) {
    Entries entries = {0};
    for (uint32_t i = 0; i < queue->needed; i++) {
        Variant variant = {
            .patch = queue->candidates[i].patch, .placement.sharing = SHARES_NOTHING, .number = i};
        bool replaces_text = patch_replaces_text(variant.patch);
        if (queue->results[i].verdict != VERDICT_NONE) {
            continue;
        }
        if (variant.patch.count == 1 && !replaces_text) {
            variant.placement = placement_of(model, variant.patch.items);
        }
        bool in_place =
            variant.patch.count > 1 || replaces_text || !member_of(model, &variant)->can_be_copied;
        array_push(&entries, (Entry){variant, in_place ? NONE : 0});
    }
    return entries;
}

static uint32_t bytes_of(const Variant *variant) {
    return (uint32_t)variant->patch.items->text.size + variant->placement.host.end -
           variant->placement.host.start + CASE_BYTES;
}

/* With the copy of its member, unless `copies` has one that it can share. */
static uint32_t bytes_with_copy(const Model *model, const Variant *variant, Map *copies) {
    Placement placement = variant->placement;
    const Member *member = member_of(model, variant);
    uint64_t place = placement.sharing == SHARES_METHOD
                         ? variant_member(model, variant)
                         : random_mix(variant->patch.items->point) + placement.form;
    bool needs_copy = placement.sharing == SHARES_NOTHING ||
                      map_add(copies, random_mix(place) + placement.sharing);
    return bytes_of(variant) + (needs_copy ? member->body.end - member->body.start +
                                                 (member->is_constructor ? INITIALIZER_BYTES : 0)
                                           : 0);
}

/* A file that has most of the text is divided, so that all jobs can compile. */
static void choose_layers(const Model *model, Entries *entries, uint32_t jobs) {
    Indices sizes = {0};
    Map copies = {0};
    size_t total = 0;
    array_each(entry, entries) {
        array_push(&sizes,
                   entry->layer == NONE ? 0 : bytes_with_copy(model, &entry->variant, &copies));
        total += *array_last(&sizes);
    }
    uint32_t most = (uint32_t)MIN(MAX(total / jobs + 1, FEW_BYTES), BATCH_BYTES);
    Map by_file = {0};
    Map by_constructor = {0};
    for (uint32_t i = 0; i < sizes.count; i++) {
        Entry *entry = &entries->items[i];
        if (entry->layer != NONE) {
            entry->layer =
                map_increase(&by_file, point_of(model, &entry->variant)->source, sizes.items[i]) /
                most;
        }
        if (entry->layer != NONE && member_of(model, &entry->variant)->is_constructor) {
            uint32_t before = map_increase(&by_constructor, variant_member(model, &entry->variant),
                                           sizes.items[i]);
            entry->layer = MAX(entry->layer, before / CONSTRUCTOR_BYTES);
        }
    }
    map_free(&by_constructor);
    map_free(&by_file);
    map_free(&copies);
    array_free(&sizes);
}

static void sort_into(Plan *plan, const Model *model, Entries *entries) {
    if (entries->count > 0) {
        qsort_r(entries->items, entries->count, sizeof(Entry), compare_entries, (void *)model);
    }
    array_each(entry, entries) {
        entry->variant.slot = plan->variants.count;
        array_push(&plan->variants, entry->variant);
    }
}

static bool share_text(const Model *model, const Entry *a, const Entry *b) {
    return a->layer == b->layer &&
           point_of(model, &a->variant)->source == point_of(model, &b->variant)->source;
}

static bool share_schema(const Model *model, const Variant *first, const Variant *next) {
    if (first->placement.sharing != next->placement.sharing ||
        first->placement.sharing == SHARES_NOTHING) {
        return false;
    }
    return first->placement.sharing == SHARES_METHOD
               ? variant_member(model, first) == variant_member(model, next)
               : point_of(model, first) == point_of(model, next) &&
                     first->placement.form == next->placement.form;
}

/* Returns how many variants it has. */
static uint32_t take_schema(Plan *plan, const Model *model, const Entries *entries,
                            uint32_t first) {
    Variant *variants = plan->variants.items + first;
    uint32_t count = 0;
    size_t bytes = 0;
    do {
        variants[count].schema = first;
        bytes += bytes_of(&variants[count++]);
    } while (first + count < entries->count && count < SCHEMA_VARIANTS && bytes < SCHEMA_BYTES &&
             entries->items[first].layer == entries->items[first + count].layer &&
             share_schema(model, variants, &variants[count]));
    return count;
}

static void add_to_last(Plan *plan, uint32_t count) {
    Batch *batch = array_last(&plan->batches);
    for (; count > 0; count--) {
        const Variant *next =
            &plan->variants.items[batch->variants.first + batch->variants.count++];
        batch->earliest = MIN(batch->earliest, next->number);
    }
}

void plan_batches(Plan *plan, const Model *model, const ValidationQueue *queue, uint32_t jobs) {
    Entries entries = gather(model, queue);
    choose_layers(model, &entries, jobs);
    sort_into(plan, model, &entries);
    for (uint32_t first = 0, count = 0; first < entries.count; first += count) {
        const Entry *entry = &entries.items[first];
        if (first == 0 || entry->layer == NONE || !share_text(model, entry - 1, entry)) {
            array_push(&plan->batches,
                       (Batch){{first, 0}, NONE, entry->layer, entry->layer == NONE});
        }
        count = take_schema(plan, model, &entries, first);
        add_to_last(plan, count);
    }
    array_sort(&plan->batches, compare_batches);
    array_free(&entries);
}

/* Keeps those that can be checked, and gives them the placement for that. */
static void keep_checkable(Entries *entries) {
    uint32_t kept = 0;
    array_each(entry, entries) {
        Placement *placement = &entry->variant.placement;
        if (placement->sharing != SHARES_METHOD && placement->can_be_checked_in_place) {
            placement->form = placement->form == FORM_AFTER ? FORM_AFTER : FORM_BEFORE;
            placement->sharing = SHARES_METHOD;
            entry->layer = NONE;
            entries->items[kept++] = *entry;
        }
    }
    entries->count = kept;
}

void plan_compile_checks(Plan *plan, const Model *model, const ValidationQueue *queue) {
    Entries entries = gather(model, queue);
    keep_checkable(&entries);
    sort_into(plan, model, &entries);
    size_t bytes = 0;
    for (uint32_t i = 0; i < entries.count; i++) {
        if (i == 0 || bytes >= BATCH_BYTES ||
            !share_text(model, &entries.items[i - 1], &entries.items[i])) {
            bytes = 0;
            array_push(&plan->batches, (Batch){{i, 0}, NONE, NONE, true});
        }
        bytes += bytes_of(&plan->variants.items[i]);
        add_to_last(plan, 1);
    }
    uint32_t kept = 0;
    array_each(batch, &plan->batches) {
        if (batch->variants.count >= FEW_CHECKED) {
            plan->batches.items[kept++] = *batch;
        }
    }
    plan->batches.count = kept;
    array_free(&entries);
}

void plan_free(Plan *plan) {
    array_free(&plan->variants);
    array_free(&plan->batches);
}
