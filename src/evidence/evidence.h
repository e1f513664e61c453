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

/* What speaks heavily against a patch, whatever the program is meant to do. The last refutes it. */
typedef enum {
    HARM_CRASH,            /* an input that used to work crashes or hangs */
    HARM_SAME_CRASH,       /* another input still crashes as the failing test did */
    HARM_CONTRACT,         /* of equals, hashCode or compareTo */
    HARM_NEITHER_REVISION, /* a result that neither today's code gives nor the last good one */
    HARM_ANSWER,           /* the user wants another result */
    HARMS
} Harm;

typedef struct {
    const char *input;      /* the test that it stems from */
    const char *call;       /* "new Cart().insurance(-1)" */
    const char *before;     /* "threw IllegalArgumentException" */
    const char *after;      /* "returns 150" */
    bool is_pinned;         /* a test makes this very call, and fails without the change */
    const char *id;         /* as a question on it would have */
    const char *test;       /* NULL, or a method in Java that expects the new result, */
    const char *test_class; /* for this class, */
    const char *path;       /* in this file */
    uint64_t likeness;      /* of its last call, and how that ends */
} Difference;

/* Beside a patch of the search, and for a change that is checked. */
enum { USUAL_DIFFERENCES = 3, MOST_DIFFERENCES = 8 };

typedef struct {
    const char *path;
    uint32_t line;
} SourceLine;

typedef Array(SourceLine) SourceLines;

/* An input on which the patch and a rival disagree. */
typedef struct {
    const char *rival; /* its first edit, as "PATH:LINE"; NULL if there is none */
    const char *call;
    const char *own_result;
    const char *rival_result;
    const char *test; /* a method in Java that expects its own result, or NULL */
} Disagreement;

/* A zeroed one says that nothing was compared. */
typedef struct {
    Share rerouted_passing;   /* passing tests that run other lines */
    Share avoided_lines;      /* of those that the failing tests ran in its methods */
    uint32_t switched_off;    /* statements that the tests no longer run */
    bool switches_off_change; /* one of those is a statement of a breaking change */
    bool avoids_change;       /* the failing tests no longer run one of that change's */
    Share changed;            /* inputs that now end otherwise */
    uint32_t harms;           /* a bit for each */
    const char *harm;         /* a sentence on the first of them, or NULL */
    bool loses_check;         /* an exception that was thrown on purpose no longer is */
    bool changes_passing;     /* a call of a passing test gives or leaves something else */
    bool repairs_tests;       /* some fail without it */
    bool behaves_as_old;      /* no input tells it from the last good revision */
    uint32_t answers;         /* in which the user chose its result */
    float support;            /* the sum over those: see QuestionOption */
    uint32_t position;        /* among the patches that were examined together */
    uint64_t behaviour;       /* equal for those of them that no input tells apart */
    Difference differences[MOST_DIFFERENCES];
    uint32_t difference_count;
    Disagreement disagreement;
    SourceLines unreached; /* of a change that the program has: its statements that no test and no
                              input ran */
} Evidence;

/* 0 if there were no inputs. */
float share_value(Share share);

/* How many inputs it was compared on. */
uint32_t evidence_inputs(const Evidence *evidence);

/* `call` ends in `result`, such as "throws NullPointerException". */
void evidence_add_harm(Evidence *evidence, Harm harm, const char *call, const char *result,
                       Arena *arena);

static inline bool evidence_has_harm(const Evidence *evidence, Harm harm) {
    return evidence->harms >> harm & 1;
}

/* With its texts in the arena, but for `unreached`. */
Evidence evidence_copy(const Evidence *evidence, Arena *arena);

/* Appends a sentence for each finding. */
void evidence_explain(const Evidence *evidence, Arena *arena, Strings *sentences);

#endif
