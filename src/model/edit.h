/* Changes to a program. The paper's put a statement of its own, perhaps renamed, at another. */
#ifndef DEEPREPAIR_MODEL_EDIT_H
#define DEEPREPAIR_MODEL_EDIT_H

#include "model/edit_kind.h"
#include "model/model.h"

typedef enum {
    INSERT_BEFORE,
    INSERT_AFTER,
    REPLACE,
    REWRITE, /* a span of the point, or one that starts with it */
    WRAP,    /* the point in an `if`, whose condition is the text */
    REMOVE,
    REPLACE_TEXT, /* any span of a source, in a method or not; it has no point and no ingredient */
    OPERATOR_COUNT,
    PAPER_OPERATORS = REWRITE
} Operator;

/* What speaks for the condition that an edit adds, if it adds one. */
typedef enum {
    CONDITION_NONE,
    CONDITION_THROWN,      /* it tests for what made a failing test throw */
    CONDITION_GUESSED,     /* nothing but the verdict of the tests */
    CONDITION_CHOOSES_OLD, /* likewise, and it chooses between old code and a breaking change's */
} ConditionBasis;

typedef struct {
    UseKind how; /* this.x and x may be different variables */
    Symbol from;
    Symbol to;
} Renaming;

typedef struct {
    const Renaming *items;
    uint32_t count;
} Renamings;

typedef struct {
    uint32_t point; /* a statement */
    Operator op;
    Span span;           /* for REWRITE and REPLACE_TEXT */
    uint32_t source;     /* for REPLACE_TEXT */
    uint32_t ingredient; /* the statement that the new code comes from, which may be the point */
    Renamings renamings;
    Text text; /* the new code as it reads at the point */
    /* The text is not the whole ingredient with the blanks that it came with, but was put together.
     * A tab in it is a level of indentation, and `flow` is what it adds to the point's flow. */
    bool is_composed;
    uint32_t flow;
    ConditionBasis condition;
    Family family;
    EditKind kind;
    bool is_initial_value; /* an operator made this REPLACE_TEXT outside all statements */
} Edit;

/* Edits in source order, of which no two overlap. */
typedef struct {
    const Edit *items;
    uint32_t count;
} Patch;

/* Code that can be put elsewhere: a statement, or a part of one. */
typedef struct {
    uint32_t source;
    Span span;
    Range uses;
} Fragment;

/* "insert-before", "insert-after", "replace", "rewrite", "wrap" or "remove". */
const char *operator_name(Operator op);

/* An edit that puts the text, as it is, in the place of the span. */
Edit edit_of_text(uint32_t source, Span span, Text text);

/* The scope in which new statements will stand. */
uint32_t edit_scope(const Model *model, const Edit *edit);

/* The original text that it changes or moves. */
Span edit_extent(const Model *model, const Edit *edit);

uint32_t edit_source(const Model *model, const Edit *edit);

/* The line of the first token that it changes, or of its point. */
uint32_t edit_line(const Model *model, const Edit *edit);

/* The statements that a test runs if it comes to the edit: its point, or else those of the member
 * or the file around it. */
Range edit_statements(const Model *model, const Edit *edit);

/* Its point. For an edit of text, the statement that it starts in, or else the next one of its
 * member, or else the last; NONE outside members. */
uint32_t edit_nearest_statement(const Model *model, const Edit *edit);

/* Whether one of its edits lies in the definition, or overlaps it. */
bool patch_touches(const Model *model, Patch patch, const Definition *definition);

/* With its texts and renamings in the arena. */
Edit edit_copy(const Edit *edit, Arena *arena);

/* Whether one of its edits is a REPLACE_TEXT. Such a patch is compiled by itself. */
bool patch_replaces_text(Patch patch);

/* Sorts edits into source order. False if two overlap or share a point, so that they are no patch.
 */
bool patch_sort(const Model *model, Edit *edits, uint32_t count);

/* How many edits, from this one on, are in one file. */
uint32_t patch_same_source(const Model *model, Patch patch, uint32_t first);

Fragment fragment_of(const Model *model, uint32_t statement, Span span);

/* Whether a use within a span names something declared outside it. */
bool use_is_free(const Use *use, Span span);

bool use_is_variable(const Use *use);

/* The name that a free variable has after the renamings. */
Symbol renamed(Renamings renamings, const Use *use);

#endif
