/* The repair operators of auto. Each is a file of this folder that defines one function, which
 * offers all the edits that the operator has for a site. docs/contributing/adding-an-operator.md
 * has an example. */
#ifndef DEEPREPAIR_SEARCH_OPERATORS_OPERATORS_H
#define DEEPREPAIR_SEARCH_OPERATORS_OPERATORS_H

#include "search/operators/site.h"

#define REPAIR_OPERATORS(X)                                                                        \
    X(offer_mutations)   /* operators, constants, signs, parentheses and the order of arguments */ \
    X(offer_widening)    /* casts and declared types */                                            \
    X(offer_variables)   /* another variable in the place of one */                                \
    X(offer_members)     /* another field, method or overload, and accessors for fields */         \
    X(offer_expressions) /* expressions and loop headers of similar code */                        \
    X(offer_clauses)     /* one more clause in a condition, or a test for a special case */        \
    X(offer_assignments) /* a local variable stored in a field */                                  \
    X(offer_guards)      /* an early exit, a default value or a wrapping `if` */                   \
    X(offer_statements)  /* statements of similar code, the point moved, and a missing `break` */  \
    X(offer_old_code)    /* values, clauses and statements from before a breaking change */        \
    X(offer_old_branches)  /* the old behaviour as a branch beside the new */                      \
    X(offer_skipped_steps) /* a later statement of the method, before a new exit */                \
    X(offer_removals)      /* the point, or a part of it, taken away */

#define DECLARE_OPERATOR(function) void function(Site *site);
REPAIR_OPERATORS(DECLARE_OPERATOR)
#undef DECLARE_OPERATOR

#endif
