/* The sources of auto's edits. Each offers all that it has for a site, within the site's budget. */
#ifndef DEEPREPAIR_SEARCH_OPERATORS_OPERATORS_H
#define DEEPREPAIR_SEARCH_OPERATORS_OPERATORS_H

#include "search/operators/site.h"

/* Operators, constants, signs, parentheses and the order of arguments. */
void offer_mutations(Site *site);

/* Casts and declared types. */
void offer_widening(Site *site);

/* Another variable in the place of one. */
void offer_variables(Site *site);

/* What it costs that a variable is not close at hand. */
float variable_remoteness(const Site *site, const Binding *variable);

/* Lowers the costs of the choices whose names, one for each, are like the old one. */
void choices_add_likeness(const Site *site, Symbol old, const Symbol *names, Choices *choices);

/* Another field, method or overload, and accessors for fields. */
void offer_members(Site *site);

/* Expressions, clauses and loop headers of similar code. */
void offer_expressions(Site *site);

/* An early exit, a default value or a wrapping `if`. */
void offer_guards(Site *site);

/* Statements of similar code, the point moved, and a missing `break`. */
void offer_statements(Site *site);

/* The point, or a part of it, taken away. */
void offer_removals(Site *site);

#endif
