/* A site is a modification point with all that the operators need to offer edits for it. A "value"
 * is one of the point's expressions, given by its index in the model.
 *
 * An operator gives each kind of edit a cost from ranking/weights.h, by how common such fixes are.
 * If it has several choices for the edit, it adds their costs from site_choose. */
#ifndef DEEPREPAIR_SEARCH_OPERATORS_SITE_H
#define DEEPREPAIR_SEARCH_OPERATORS_SITE_H

#include "java/syntax/syntax.h"
#include "model/member_names.h"
#include "search/context.h"
#include "search/ingredients/member_index.h"
#include "search/ingredients/token_set.h"

typedef enum {
    INGREDIENT_VALUE,
    INGREDIENT_STATEMENT,
    INGREDIENT_LOOP_HEADER,
    INGREDIENT_RUN, /* of several statements; its lines are indented as for a composed Edit.text */
    INGREDIENT_KINDS
} IngredientKind;

/* Code of the project, renamed to fit the site. */
typedef struct {
    Code code;           /* a statement keeps its original white space */
    uint32_t origin;     /* the statement that it comes from */
    uint32_t expression; /* the expression that it comes from, if it is a value */
    uint32_t flow;       /* of a run */
    Renamings renamings;
    TokenSet tokens;
    float cost;
} Ingredient;

typedef Array(Ingredient) Ingredients;

/* A test that is built anew for the site. */
typedef struct {
    Code holds;
    Code fails; /* its opposite, as a person writes it */
    float cost;
    EditKind guard;       /* the kind of one that makes the test */
    uint32_t value;       /* that a crash condition tests for null; else NONE */
    ConditionBasis basis; /* of a crash condition: whether a failing test crashed in that way */
} Condition;

typedef Array(Condition) Conditions;

/* One of an operator's alternatives for an edit, such as a variable that could replace another. */
typedef struct {
    float cost;
    uint32_t index; /* a name, or a position in a list that the operator knows */
} Choice;

typedef Array(Choice) Choices;

typedef struct {
    const SearchContext *context;
    const MemberIndex *members;
    MemberNames *names;
    const Model *model;
    const Weights *weights;
    uint32_t point;
    const Statement *statement;
    const Source *source;
    uint32_t scope;           /* in which its expressions are evaluated */
    Indices values;           /* its own expressions, not those of statements inside it */
    Array(Binding) variables; /* in scope, innermost first */
    Indices open_classes;     /* the names of those whose members need no qualifier */
    Ingredients ingredients[INGREDIENT_KINDS];
    Conditions crash_conditions; /* what could make the point throw */
    Conditions special_cases;    /* of one variable, such as zero or an empty list */
    Conditions comparisons;      /* of two */
    Choices considered;          /* since the last site_choose */
    float budget;                /* the highest cost that an edit may have here */
    float value_cost; /* added to each edit of a value; it grows with the number of values */
    void (*enqueue)(void *receiver, const Patch *patch, float cost);
    void *receiver; /* the first argument of `enqueue` */
    Arena arena;    /* for texts; it is freed after the last operator */
} Site;

typedef struct {
    EditKind kind;
    ConditionBasis condition;
    const Ingredient *ingredient; /* NULL if the text comes from the point itself or a template */
} EditLabel;

#define LABEL(kind) ((EditLabel){kind, CONDITION_NONE, NULL})
#define GUESS(kind) ((EditLabel){kind, CONDITION_GUESSED, NULL})
#define BORROWED(kind, ingredient) ((EditLabel){kind, CONDITION_NONE, ingredient})

void site_consider(Site *site, float cost, uint32_t index);

/* Lowers the costs of the considered names that are similar to the old one, by their embeddings and
 * by their words, and raises those of the others. */
void site_prefer_names_like(Site *site, Symbol old);

/* Moves what was considered to the arena. It shifts the costs so that their probabilities sum to 1
 * together with that of one more choice, "none of these". Without it, the best of several poor
 * choices would become cheap. */
Choices site_choose(Site *site, float none_cost);

/* An edit of the site's point with this text. */
Edit site_edit(const Site *site, EditLabel label, Operator op, const char *text);

/* Queues a copy of the edit, unless its cost is over the site's budget. */
void site_offer(Site *site, const Edit *edit, float cost);

/* Offers the text for the span, with what it adds to the point's flow. */
void site_offer_text(Site *site, EditLabel label, Operator op, Span span, const char *text,
                     uint32_t flow, float cost);

/* Offers to replace a span of the point by the text. */
void site_rewrite(Site *site, EditLabel label, Span span, const char *text, float cost);

/* Offers to replace a value by the code, in parentheses if it needs them, unless nobody would write
 * the result; see operators/odd_code.h. */
void site_substitute(Site *site, EditLabel label, uint32_t value, Code code, float cost);

const Expression *site_value(const Site *site, uint32_t value);
Code site_code(Site *site, uint32_t value);
Text site_text(const Site *site, Span span);
TypeCategory site_category(const Site *site, uint32_t value);
uint32_t site_type(const Site *site, uint32_t value);
Code site_name(const Site *site, Symbol name);

#define site_format(site, ...) arena_format(&(site)->arena, __VA_ARGS__)

/* The value's text, in parentheses if it binds less tightly than `least`. */
const char *site_operand(Site *site, uint32_t value, Precedence least);

/* The text of syntax_operator. */
Text site_operator(const Site *site, uint32_t value);

/* Whether the value, which may be NONE, is of this kind. */
bool site_is(const Site *site, uint32_t value, ExpressionKind kind);

/* The nearest value around it that is more than parentheses, or NONE. */
uint32_t site_outer(const Site *site, uint32_t value);

/* Whether a value of the type could take the expression's place. */
bool site_accepts(const Site *site, uint32_t value, uint32_t type);

/* As clues_saw_fault, unless the clues are switched off. */
bool site_saw_fault(const Site *site, uint32_t statement, Fault fault);

/* The cost of using the variable here. A local is the cheapest, then a field that the method
 * already names, then any other field. */
float site_variable_cost(const Site *site, const Binding *variable);

bool site_is_if_without_else(const Site *site);
bool site_is_in_loop(const Site *site);

/* The next (+1) or the previous (-1) statement in the same block, or NONE. */
uint32_t site_sibling(const Model *model, uint32_t index, int direction);

/* Whether the point's method has the name in its text. */
bool site_method_names(const Site *site, Symbol name);

bool site_point_uses(const Site *site, Symbol name);

/* Whether the point is inside a class, or below one, whose members need no qualifier. */
bool site_is_in_class(const Site *site, Symbol owner);

/* Whether a breaking change touched the statement. */
bool site_is_changed(const Site *site, uint32_t statement);

/* Whether the point may use the member. */
bool site_sees(const Site *site, const Signature *member);

/* The shortest name that the type has at the point. */
const char *site_type_name(Site *site, Text qualified);

/* Whether the value is read, and is more than parentheses. */
bool site_is_read(const Site *site, uint32_t value);

/* Whether an ingredient that is a value is a condition, and no constant. */
bool site_is_condition(const Site *site, const Ingredient *ingredient);

/* The opposite of an ingredient that is a condition. */
Code site_negate(Site *site, const Ingredient *ingredient);

#endif
