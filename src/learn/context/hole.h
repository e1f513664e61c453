/* A hole is a run of tokens, perhaps empty, in whose place a name or a statement could stand. */
#ifndef DEEPREPAIR_LEARN_CONTEXT_HOLE_H
#define DEEPREPAIR_LEARN_CONTEXT_HOLE_H

#include "learn/context/patterns.h"

/* The names near a hole that a candidate is compared with. */
enum {
    NEAR_PREVIOUS,
    NEAR_NEXT,
    NEAR_METHOD,
    NEAR_CALLEE,
    NEAR_SECOND_PREVIOUS,
    NEAR_THIRD_PREVIOUS,
    NEAR_SECOND_NEXT,
    NEAR_NAMES
};

/* The digests of the eight terms on each side of a run. The nearest is in the lowest byte. */
typedef struct {
    uint64_t left;
    uint64_t right;
} Sides;

typedef struct {
    const TokenIndex *index;
    Range tokens; /* this and the next two are places in the index */
    Range member;
    Range file;
    Patterns patterns;
    Sides token_sides;
    Sides name_sides;
    const IndexedTerm *near[NEAR_NAMES];
} Hole;

/* The hole that the span leaves in the statement's member. */
Hole hole_of(const TokenIndex *index, uint32_t statement, Span span);

/* How well the best of some occurrences agree with a hole in their neighbours, from 0 to 8 terms on
 * each side. Each field has its own best occurrence. */
typedef struct {
    uint32_t count;
    uint32_t left; /* this and the next two count equal terms up to the first that differs */
    uint32_t right;
    uint32_t both;
    uint32_t tokens; /* equal terms at the same distance, on both sides */
    uint32_t names;  /* likewise, if all but the names are left out */
    uint32_t left_names;
    uint32_t right_names;
    bool follows; /* the name before the hole stands two names before, as in a list of parameters */
} Agreement;

typedef enum { REGION_MEMBER, REGION_FILE, REGION_PROGRAM, REGIONS } Region;

/* The occurrences of a name or statement that are nearest to a hole, and not in it. */
typedef struct {
    uint32_t total;    /* all outside the hole, however far */
    uint32_t previous; /* the place of the last before the hole in its file, or NONE */
    uint32_t next;
    uint32_t before; /* how many are in the member, before the hole */
    uint32_t after;
    uint32_t first;               /* the place of the first of those before, or NONE */
    Agreement agreement[REGIONS]; /* an occurrence counts in the narrowest region that holds it */
} Occurrences;

/* Looks at up to `reach` of the ascending `places` on each side. Each is `length` tokens long. */
Occurrences hole_occurrences(const Hole *hole, const Indices *places, uint32_t length,
                             uint32_t reach);

#endif
