/* One change to a program: a statement of its own, perhaps renamed, put at another. */
#ifndef DEEPREPAIR_MODEL_EDIT_H
#define DEEPREPAIR_MODEL_EDIT_H

#include "model/model.h"

typedef enum { INSERT_BEFORE, INSERT_AFTER, REPLACE, OPERATOR_COUNT } Operator;

typedef struct {
    UseKind how; /* this.x and x may be different variables */
    Symbol from;
    Symbol to;
} Renaming;

typedef struct {
    uint32_t point; /* a statement */
    Operator op;
    uint32_t ingredient; /* a statement */
    const Renaming *renamings;
    uint32_t renaming_count;
    Text text; /* the ingredient as it reads at the point, with the blanks that it came with */
} Edit;

/* "insert-before", "insert-after" or "replace". */
const char *operator_name(Operator op);

/* The scope in which the ingredient will stand. */
uint32_t edit_scope(const Model *model, const Edit *edit);

/* Whether a use within a statement names something declared outside it. */
bool use_is_free(const Use *use, const Statement *statement);

bool use_is_variable(const Use *use);

/* The name that a free variable of the ingredient has after the edit. */
Symbol edit_new_name(const Edit *edit, const Use *use);

#endif
