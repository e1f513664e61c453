#include "base/align.h"

#include "base/map.h"

/* A region of more pairs than this is divided at its unique elements, or else left unaligned. */
enum { MOST_CELLS = 1 << 24, DEEPEST_DIVISION = 64 };

/* In a map of positions: the element occurs more than once. */
static const uint32_t REPEATED = NONE - 1;

typedef struct {
    const uint64_t *a;
    const uint64_t *b;
    AlignMethod method;
    uint32_t *partners;
} Alignment;

typedef struct {
    uint32_t a_start;
    uint32_t a_end;
    uint32_t b_start;
    uint32_t b_end;
} Region;

static void align_longest(const Alignment *alignment, Region region) {
    const uint64_t *a = alignment->a + region.a_start;
    const uint64_t *b = alignment->b + region.b_start;
    size_t a_count = region.a_end - region.a_start;
    size_t b_count = region.b_end - region.b_start;
    size_t width = b_count + 1;
    uint32_t *common = memory_zeroed((a_count + 1) * width, sizeof(uint32_t));
    for (size_t i = a_count; i-- > 0;) {
        for (size_t k = b_count; k-- > 0;) {
            common[i * width + k] =
                a[i] == b[k] ? common[(i + 1) * width + k + 1] + 1
                             : MAX(common[(i + 1) * width + k], common[i * width + k + 1]);
        }
    }
    for (size_t i = 0, k = 0; i < a_count && k < b_count;) {
        if (a[i] == b[k]) {
            alignment->partners[region.a_start + i++] = region.b_start + (uint32_t)k++;
        } else if (common[(i + 1) * width + k] >= common[i * width + k + 1]) {
            i++;
        } else {
            k++;
        }
    }
    free(common);
}

static Map positions_of(const uint64_t *items, uint32_t start, uint32_t end) {
    Map positions = {0};
    for (uint32_t i = start; i < end; i++) {
        map_put(&positions, items[i], map_get(&positions, items[i]) == NONE ? i : REPEATED);
    }
    return positions;
}

/* Pairs the longest ascending run of the elements that occur once on each side. False if there are
 * none. */
static bool pair_unique(const Alignment *alignment, Region region) {
    Map in_a = positions_of(alignment->a, region.a_start, region.a_end);
    Map in_b = positions_of(alignment->b, region.b_start, region.b_end);
    uint32_t *previous = memory_zeroed(region.a_end - region.a_start, sizeof(uint32_t));
    Indices ends = {0}; /* of the best run of each length */
    for (uint32_t i = region.a_start; i < region.a_end; i++) {
        uint32_t partner = map_get(&in_b, alignment->a[i]);
        if (partner >= REPEATED || map_get(&in_a, alignment->a[i]) == REPEATED) {
            continue;
        }
        uint32_t low = partition_point(k, 0, ends.count,
                                       map_get(&in_b, alignment->a[ends.items[k]]) < partner);
        previous[i - region.a_start] = low > 0 ? ends.items[low - 1] : NONE;
        if (low == ends.count) {
            array_push(&ends, i);
        }
        ends.items[low] = i;
    }
    bool has_any = ends.count > 0;
    for (uint32_t i = has_any ? *array_last(&ends) : NONE; i != NONE;
         i = previous[i - region.a_start]) {
        alignment->partners[i] = map_get(&in_b, alignment->a[i]);
    }
    array_free(&ends);
    free(previous);
    map_free(&in_a);
    map_free(&in_b);
    return has_any;
}

static void pair_ends(const Alignment *alignment, Region *region) {
    while (region->a_start < region->a_end && region->b_start < region->b_end &&
           alignment->a[region->a_start] == alignment->b[region->b_start]) {
        alignment->partners[region->a_start++] = region->b_start++;
    }
    while (region->a_start < region->a_end && region->b_start < region->b_end &&
           alignment->a[region->a_end - 1] == alignment->b[region->b_end - 1]) {
        alignment->partners[--region->a_end] = --region->b_end;
    }
}

static void align_region(const Alignment *alignment, Region region, uint32_t depth) {
    pair_ends(alignment, &region);
    size_t cells = (size_t)(region.a_end - region.a_start) * (region.b_end - region.b_start);
    bool divides = cells > 0 && depth < DEEPEST_DIVISION &&
                   (alignment->method == ALIGN_PATIENCE || cells > MOST_CELLS);
    if (!divides || !pair_unique(alignment, region)) {
        if (cells > 0 && cells <= MOST_CELLS) {
            align_longest(alignment, region);
        }
        return;
    }
    Region gap = region;
    for (uint32_t i = region.a_start; i <= region.a_end; i++) {
        if (i == region.a_end || alignment->partners[i] != NONE) {
            gap.a_end = i;
            gap.b_end = i == region.a_end ? region.b_end : alignment->partners[i];
            align_region(alignment, gap, depth + 1);
            gap.a_start = gap.a_end + 1;
            gap.b_start = gap.b_end + 1;
        }
    }
}

uint32_t *align(const Hashes *a, const Hashes *b, AlignMethod method) {
    Alignment alignment = {a->items, b->items, method,
                           memory_zeroed(a->count + 1, sizeof(uint32_t))};
    for (uint32_t i = 0; i < a->count; i++) {
        alignment.partners[i] = NONE;
    }
    align_region(&alignment, (Region){0, a->count, 0, b->count}, 0);
    return alignment.partners;
}

uint32_t align_distance(const Hashes *a, const Hashes *b) {
    uint32_t *partners = align(a, b, ALIGN_LONGEST);
    uint32_t distance = a->count + b->count;
    for (uint32_t i = 0; i < a->count; i++) {
        distance -= partners[i] == NONE ? 0 : 2;
    }
    free(partners);
    return distance;
}
