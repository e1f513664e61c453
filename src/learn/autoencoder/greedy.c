/* A merge makes up to two new candidates, whose errors must be known before the stream's next
 * merge. So the streams advance in step: each goes on until it needs a pair that is not computed
 * yet, and then the pairs that all of them wait for are computed in one matrix product. */
#include "learn/autoencoder/greedy.h"

#include <string.h>

/* A place in a stream's doubly linked list. A merge keeps the left cell and unlinks the right. */
typedef struct {
    uint32_t vertex;
    uint32_t candidate; /* the pair of this vertex and the next, or NONE */
    uint32_t previous;
    uint32_t next;
} ListCell;

/* Stale once its cell has another candidate. */
typedef struct {
    uint64_t rank; /* the error's bits, which sort as the error does, and then the cell */
    uint32_t candidate;
} HeapEntry;

typedef struct {
    ListCell *cells;
    HeapEntry *heap;
    uint32_t heap_size;
    uint32_t merges_left;
    uint32_t waiting[2]; /* the cells whose candidates are not on the heap yet */
    uint32_t waiting_count;
} Parse;

/* A stream of n tokens starts with n - 1 candidates, and each of its n - 1 merges adds two. */
enum { CANDIDATES_PER_TOKEN = 3 };

static void push_candidate(Parse *parse, const Pairs *pairs, uint32_t cell) {
    uint32_t candidate = parse->cells[cell].candidate;
    uint32_t bits = 0;
    memcpy(&bits, &pairs_at(pairs, candidate)->error, sizeof bits);
    HeapEntry added = {(uint64_t)bits << 32 | cell, candidate};
    uint32_t at = parse->heap_size++;
    for (; at > 0 && added.rank < parse->heap[(at - 1) / 2].rank; at = (at - 1) / 2) {
        parse->heap[at] = parse->heap[(at - 1) / 2];
    }
    parse->heap[at] = added;
}

static HeapEntry pop_candidate(Parse *parse) {
    HeapEntry *heap = parse->heap;
    HeapEntry best = heap[0];
    HeapEntry last = heap[--parse->heap_size];
    uint32_t at = 0;
    for (uint32_t child = 1; child < parse->heap_size; at = child, child = 2 * at + 1) {
        child += heap[child + 1].rank < heap[child].rank; /* `last` is still there, as a guard */
        if (last.rank <= heap[child].rank) {
            break;
        }
        heap[at] = heap[child];
    }
    heap[at] = last;
    return best;
}

static uint32_t take_best_cell(Parse *parse) {
    HeapEntry best = pop_candidate(parse);
    while (parse->cells[(uint32_t)best.rank].candidate != best.candidate) {
        best = pop_candidate(parse);
    }
    return (uint32_t)best.rank;
}

static void propose(Parse *parse, Pairs *pairs, uint32_t at) {
    ListCell *cell = &parse->cells[at];
    cell->candidate = pairs_join(pairs, cell->vertex, parse->cells[cell->next].vertex);
    parse->waiting[parse->waiting_count++] = at;
}

static void merge(Parse *parse, Pairs *pairs, uint32_t at) {
    ListCell *left = &parse->cells[at];
    ListCell *right = &parse->cells[left->next];
    pairs_at(pairs, left->candidate)->merges++;
    left->vertex = left->candidate;
    left->next = right->next;
    left->candidate = right->candidate = NONE;
    parse->merges_left--;
    if (left->previous != NONE) {
        propose(parse, pairs, left->previous);
    }
    if (left->next != NONE) {
        parse->cells[left->next].previous = at;
        propose(parse, pairs, at);
    }
}

/* Merges until the stream is done, or has to wait. */
static void advance(Parse *parse, Pairs *pairs) {
    while (parse->merges_left > 0) {
        for (; parse->waiting_count > 0; parse->waiting_count--) {
            uint32_t cell = parse->waiting[parse->waiting_count - 1];
            if (!pairs_is_computed(pairs, parse->cells[cell].candidate)) {
                return;
            }
            push_candidate(parse, pairs, cell);
        }
        merge(parse, pairs, take_best_cell(parse));
    }
}

static Parse start_parse(const uint32_t *terms, uint32_t count, Pairs *pairs) {
    Parse parse = {
        .cells = memory_resize(NULL, count, sizeof(ListCell)),
        .heap = memory_resize(NULL, (size_t)count * CANDIDATES_PER_TOKEN, sizeof(HeapEntry)),
        .merges_left = count > 0 ? count - 1 : 0,
    };
    parse.cells[0].vertex = NONE;
    for (uint32_t i = 0; i < count; i++) {
        bool last = i + 1 == count;
        parse.cells[i] = (ListCell){
            .vertex = terms[i],
            .candidate = last ? NONE : pairs_join(pairs, terms[i], terms[i + 1]),
            .previous = i == 0 ? NONE : i - 1,
            .next = last ? NONE : i + 1,
        };
    }
    return parse;
}

static bool advance_all(Parse *parses, uint32_t count, Pairs *pairs,
                        const ComputeContext *compute) {
    if (!pairs_compute(pairs, compute)) {
        return false;
    }
    Indices active = {0};
    for (uint32_t i = 0; i < count; i++) {
        array_push(&active, i);
        for (uint32_t cell = 0; cell < parses[i].merges_left; cell++) {
            push_candidate(&parses[i], pairs, cell);
        }
    }
    while (active.count > 0 && pairs_compute(pairs, compute)) {
        uint32_t kept = 0;
        array_each(index, &active) {
            advance(&parses[*index], pairs);
            if (parses[*index].merges_left > 0) {
                active.items[kept++] = *index;
            }
        }
        active.count = kept;
    }
    bool done = active.count == 0;
    array_free(&active);
    return done;
}

bool greedy_parse(StreamBatch batch, const PackedNetwork *packed, const ComputeContext *compute,
                  Pairs *pairs, uint32_t *roots) {
    uint32_t tokens = 0;
    for (uint32_t i = 0; i < batch.count; i++) {
        tokens += batch.streams[i].count;
    }
    pairs_reset(pairs, packed, tokens * CANDIDATES_PER_TOKEN);
    Parse *parses = memory_zeroed(batch.count, sizeof(Parse));
    for (uint32_t i = 0; i < batch.count; i++) {
        Range stream = batch.streams[i];
        const uint32_t *terms = stream.count > 0 ? batch.tokens + stream.first : NULL;
        parses[i] = start_parse(terms, stream.count, pairs);
    }
    bool done = advance_all(parses, batch.count, pairs, compute);
    for (uint32_t i = 0; i < batch.count; i++) {
        if (roots) {
            roots[i] = parses[i].cells[0].vertex;
        }
        free(parses[i].cells);
        free(parses[i].heap);
    }
    free(parses);
    return done;
}
