/* What running a patch beside the original and its rivals has shown. */
#ifndef DEEPREPAIR_EVIDENCE_EVIDENCE_H
#define DEEPREPAIR_EVIDENCE_EVIDENCE_H

#include "base/arena.h"
#include "base/array.h"

/* So many of the inputs on which it was compared. */
typedef struct {
    uint32_t count;
    uint32_t of;
} Share;

typedef struct {
    const char *input;  /* the test, and what was varied in it */
    const char *call;   /* "insurance(-1)" */
    const char *before; /* "threw IllegalArgumentException" */
    const char *after;  /* "returns 150" */
} Difference;

enum { MOST_DIFFERENCES = 3 };

/* An input on which the patch and a rival disagree. */
typedef struct {
    const char *rival; /* its first edit, as "PATH:LINE"; NULL if there is none */
    const char *call;
    const char *own_result;
    const char *rival_result;
    const char *test; /* a method in Java, or NULL if none could be written */
} Disagreement;

/* A zeroed one says that nothing was compared. Only inputs that come to the patch count. */
typedef struct {
    Share changed_passing;      /* passing tests in which a call ends otherwise */
    Share rerouted_passing;     /* passing tests that run other lines */
    Share changed_near_passing; /* variations of passing tests in which a call ends otherwise */
    Share changed_near_failing; /* the same of failing tests */
    Share avoided_lines;        /* of those that the failing tests ran in its methods */
    uint32_t new_crashes;       /* inputs */
    uint32_t lost_checks;       /* these two only of passing tests and their variations */
    uint32_t side_effects;
    uint32_t dead_lines;          /* that some input ran, and now none does */
    uint32_t switched_off;        /* statements that the tests as they are no longer run */
    bool switches_off_change;     /* one of those is a statement of a breaking change */
    bool avoids_change;           /* the failing tests no longer run one of that change's */
    uint32_t repaired_assertions; /* of failing tests: they get other values, or are now reached */
    uint64_t behaviour; /* equal for patches, examined together, that no input tells apart */
    Difference differences[MOST_DIFFERENCES];
    uint32_t difference_count;
    Disagreement disagreement;
} Evidence;

/* 0 if there were no inputs. */
float share_value(Share share);

/* How many inputs it was compared on, apart from the failing tests themselves. */
uint32_t evidence_inputs(const Evidence *evidence);

/* With its texts in the arena. */
Evidence evidence_copy(const Evidence *evidence, Arena *arena);

/* Appends a sentence for each finding. */
void evidence_explain(const Evidence *evidence, Arena *arena, Strings *sentences);

#endif
