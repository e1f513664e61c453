/* The values inside statements, and the members that they use. Part of model.h. */
#ifndef DEEPREPAIR_MODEL_EXPRESSION_H
#define DEEPREPAIR_MODEL_EXPRESSION_H

#include "model/source.h"

typedef enum {
    EXPRESSION_VARIABLE, /* this too */
    EXPRESSION_FIELD,    /* after a dot */
    EXPRESSION_LITERAL,
    EXPRESSION_CALL,
    EXPRESSION_NEW,
    EXPRESSION_UNARY,
    EXPRESSION_BINARY,
    EXPRESSION_ASSIGNMENT, /* += and ++ too */
    EXPRESSION_CAST,
    EXPRESSION_CHOICE,  /* a ? b : c */
    EXPRESSION_ELEMENT, /* a[i] */
    EXPRESSION_GROUP,   /* (a) */
    EXPRESSION_TYPE_TEST,
    EXPRESSION_CLOSURE, /* it declares something: a lambda, a class, a pattern */
    EXPRESSION_OTHER,
    EXPRESSION_KINDS
} ExpressionKind;

/* What an expression is to the code around it. */
typedef enum {
    SLOT_CONDITION,
    SLOT_INITIALIZER,
    SLOT_RETURNED,
    SLOT_ASSIGNED,
    SLOT_ARGUMENT,
    SLOT_INDEX, /* or an array's dimension */
    SLOT_OPERAND,
    SLOT_RECEIVER, /* it must not be null */
    SLOT_TARGET,   /* of an assignment */
    SLOT_DISCARDED,
    SLOT_OTHER,
    SLOTS
} Slot;

/* Expressions stand in source order, a parent before its children. */
typedef struct {
    Span span;
    ExpressionKind kind;
    Slot slot;
    uint32_t parent;
    uint32_t statement; /* the innermost */
    uint32_t type;      /* a ValueType */
    uint32_t wanted;    /* the ValueType that its place declares, or NONE */
    uint32_t signature; /* of a field, call or constructor; may be NONE */
    bool is_constant;   /* a literal, or a name for one */
} Expression;

enum {
    SIGNATURE_STATIC = 1 << 0,
    SIGNATURE_FIELD = 1 << 1,
    SIGNATURE_CONSTRUCTOR = 1 << 2,
    SIGNATURE_PRIVATE = 1 << 3,
    SIGNATURE_PUBLIC = 1 << 4, /* and so is its type; a constructor's is not abstract */
};

/* A member that the sources declare or use, or a public one of a type in their reach. Its types are
 * erased, and a constructor's result is its own type. */
typedef struct {
    Symbol name;
    Symbol owner;
    uint32_t flags;
    uint32_t result;
    Range parameters; /* in Model.parameters */
} Signature;

#endif
