/* One modification point while auto's families propose edits for it.
 *
 * A cost is about -ln of a chance, so costs add up. A family gives each kind of edit a cost by how
 * common such fixes are, and spreads that over its choices with `choices_normalize`. */
#ifndef DEEPREPAIR_SEARCH_OPERATORS_SITE_H
#define DEEPREPAIR_SEARCH_OPERATORS_SITE_H

#include "java/syntax/syntax.h"
#include "search/context.h"
#include "search/ingredients/token_set.h"

typedef enum {
    INGREDIENT_VALUE,
    INGREDIENT_STATEMENT,
    INGREDIENT_LOOP_HEADER,
    INGREDIENT_KINDS
} IngredientKind;

/* Code of the project, renamed to fit the site. */
typedef struct {
    Code code;           /* of a statement: with its own blanks */
    uint32_t origin;     /* a statement */
    uint32_t expression; /* for a value */
    Renamings renamings;
    TokenSet tokens;
    float cost;
} Ingredient;

typedef Array(Ingredient) Ingredients;

typedef struct {
    const SearchContext *context;
    const Model *model;
    const Weights *weights;
    uint32_t point;
    const Statement *statement;
    uint32_t scope;    /* of its expressions */
    Indices values;    /* its own expressions, not those of statements inside it */
    Indices variables; /* the bindings in scope */
    Ingredients ingredients[INGREDIENT_KINDS];
    float budget;   /* what an edit may cost here */
    float crowding; /* added to an edit of one value among many */
    void (*take)(void *receiver, const Patch *patch, float cost);
    void *receiver;
    Arena arena;
} Site;

/* What an edit is, for the report. */
typedef struct {
    Family family;
    const char *purpose;
} Label;

/* A composed edit of the site's point, made of the ingredient, or of the point itself if that is
 * NULL.
 */
Edit site_edit(const Site *site, Label label, Operator op, const Ingredient *ingredient,
               const char *text);

void site_offer(Site *site, const Edit *edit, float cost);

/* Offers to rewrite a span of the point, or an expression, with parentheses if it needs them. */
void site_rewrite(Site *site, Label label, Span span, const char *text, float cost);
void site_substitute(Site *site, Label label, uint32_t value, Code code,
                     const Ingredient *ingredient, float cost);

const Expression *site_value(const Site *site, uint32_t value);
Code site_code(Site *site, uint32_t value);
Text site_text(const Site *site, Span span);

/* Whether a value of the type could take the expression's place. */
bool site_accepts(const Site *site, uint32_t value, uint32_t type);

/* The cost of using the variable here. A local is the cheapest, then a field that the method
 * already names, then any other field. */
float site_variable_cost(const Site *site, const Binding *variable);

#endif
