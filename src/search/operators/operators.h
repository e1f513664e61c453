/* The repair operators of auto. Each is a file of this folder that defines one function, which
 * offers all the edits that the operator has for a site, or for one of its values.
 * docs/contributing/adding-an-operator.md has an example. */
#ifndef DEEPREPAIR_SEARCH_OPERATORS_OPERATORS_H
#define DEEPREPAIR_SEARCH_OPERATORS_OPERATORS_H

#include "search/ingredients/fit.h"
#include "search/operators/site.h"

/* These only rewrite a value, and take no ingredients. So they serve outside statements too. */
#define VALUE_OPERATORS(X)                                                                         \
    X(offer_mutations) /* operators, signs, parentheses and the order of operands */               \
    X(offer_literals)  /* other numbers and truth values, and what a failing test expects */       \
    X(offer_variables) /* another variable in the place of one */                                  \
    X(offer_members)   /* another field, method, overload or class, and accessors for fields */    \
    X(offer_calls)     /* one more call, on a value or around it */                                \
    X(offer_equality)  /* equals for ==, and the other way round */                                \
    X(offer_terms)     /* one more term or factor */

#define STATEMENT_OPERATORS(X)                                                                     \
    X(offer_widening)      /* casts and declared types */                                          \
    X(offer_expressions)   /* expressions and loop headers of similar code */                      \
    X(offer_clauses)       /* one more clause in a condition, or a new condition */                \
    X(offer_siblings)      /* code for one constant or field, repeated for another */              \
    X(offer_defaults)      /* a choice by ?: where a value may be null */                          \
    X(offer_resets)        /* a field set back to a default */                                     \
    X(offer_guards)        /* an early exit, a default value or a wrapping `if` */                 \
    X(offer_statements)    /* statements of similar code, and the point moved */                   \
    X(offer_control_flow)  /* jumps, `else`, and a loop for an `if` */                             \
    X(offer_case_labels)   /* a further label of a switch, or another one */                       \
    X(offer_catches)       /* `try` and `catch` around the point */                                \
    X(offer_old_code)      /* values, clauses and statements from before a breaking change */      \
    X(offer_old_branches)  /* the old behaviour as a branch beside the new */                      \
    X(offer_skipped_steps) /* a later statement of the method, before a new exit */                \
    X(offer_removals)      /* the point, or a part of it, taken away */

#define DECLARE_FOR_VALUE(function) void function(Site *site, uint32_t index);
#define DECLARE_FOR_SITE(function) void function(Site *site);
VALUE_OPERATORS(DECLARE_FOR_VALUE)
STATEMENT_OPERATORS(DECLARE_FOR_SITE)

/* Lets every operator offer its edits. Of the site, set the context, the members, the point, the
 * budget and the receiver. */
void operators_offer(Site site, Fitter *fitter, Indices similar_methods);

/* The same with the operators of values alone. */
void operators_offer_for_values(Site site);

#endif
