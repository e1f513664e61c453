/* Taking Java's expressions apart and putting them together. Texts go in the given arena. */
#ifndef DEEPREPAIR_JAVA_SYNTAX_SYNTAX_H
#define DEEPREPAIR_JAVA_SYNTAX_SYNTAX_H

#include "model/model.h"

/* How tightly an expression's outermost operator binds. */
typedef enum {
    BINDS_ASSIGNMENT,
    BINDS_CHOICE,
    BINDS_OR,
    BINDS_AND,
    BINDS_BIT_OR,
    BINDS_BIT_XOR,
    BINDS_BIT_AND,
    BINDS_EQUALITY,
    BINDS_ORDER,
    BINDS_SHIFT,
    BINDS_SUM,
    BINDS_PRODUCT,
    BINDS_UNARY,
    BINDS_PRIMARY,
} Precedence;

/* An expression's text on one line. */
typedef struct {
    const char *text;
    Precedence precedence;
} Code;

static inline Code syntax_primary(const char *text) {
    return (Code){text, BINDS_PRIMARY};
}

/* What follows the last dot, if there is one. */
const char *syntax_simple_name(const char *qualified);

/* Without comments and line breaks. NULL if it holds a text block. */
const char *syntax_one_line(Arena *arena, Text text);

Code syntax_code(const Model *model, uint32_t expression, Arena *arena);
Precedence syntax_precedence(const Model *model, uint32_t expression);
Precedence syntax_binary_precedence(Text op);

/* The least precedence that stands in the expression's place without parentheses. */
Precedence syntax_place(const Model *model, uint32_t expression);

/* The text, in parentheses if it binds less tightly than `least`. */
const char *syntax_fit(Arena *arena, Code code, Precedence least);

Code syntax_binary(Arena *arena, Code left, const char *op, Code right);

/* The opposite condition, in its shortest form that is exact. */
Code syntax_negate(Arena *arena, Code condition);

/* The same for code that was made from this expression, whose types may allow a shorter form. */
Code syntax_negate_value(const Model *model, uint32_t expression, Code code, Arena *arena);

/* The operator of a unary or binary expression or an assignment; else empty. */
Span syntax_operator(const Model *model, uint32_t expression);

/* The name of the member that a call or a field access uses; empty if it has none. */
Span syntax_member_name(const Model *model, uint32_t expression);

/* What stands between the parentheses of a `for` statement; empty for any other. */
Span syntax_loop_header(const Model *model, uint32_t statement);

/* Without the parentheses around it. */
uint32_t syntax_bare(const Model *model, uint32_t expression);

/* Its slot, or that of the parentheses around it, as those of an `if`. */
Slot syntax_slot(const Model *model, uint32_t expression);

typedef enum {
    CATEGORY_BOOLEAN,
    CATEGORY_INTEGER,
    CATEGORY_FLOAT,
    CATEGORY_REFERENCE,
    CATEGORY_VOID
} TypeCategory;

TypeCategory syntax_category(const Model *model, uint32_t type);
bool syntax_is_number(const Model *model, uint32_t type);

/* The category of the primitive type that a box such as Integer holds; else the type's own. */
TypeCategory syntax_unboxed_category(const Model *model, uint32_t type);

/* Whether arithmetic takes it: a number, or a box of one. */
bool syntax_is_numeric(const Model *model, uint32_t type);

/* Whether a value of `from` may do for `to`, type arguments aside. javac has the last word. */
bool syntax_serves(const Model *model, uint32_t from, uint32_t to);

#endif
