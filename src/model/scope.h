/* Questions to a scope, which is given by its innermost Binding. */
#ifndef DEEPREPAIR_MODEL_SCOPE_H
#define DEEPREPAIR_MODEL_SCOPE_H

#include "model/model.h"

/* Appends the bindings of the variables that can be used there, innermost first: by their simple
 * names, or with USE_THIS_FIELD as this.name. */
void scope_variables(const Model *model, uint32_t scope, UseKind how, Indices *bindings);

/* The binding that the name has when it is used so, or NONE. */
uint32_t scope_find_variable(const Model *model, uint32_t scope, UseKind how, Symbol name);

bool scope_has_method(const Model *model, uint32_t scope, Symbol name);

/* Whether the simple name means the type of that name in `owner`. */
bool scope_has_type(const Model *model, uint32_t scope, Text owner, Text name);

/* That of a statement's own expressions. A loop's header sees the loop's variables, as its body
 * does. */
uint32_t scope_of_values(const Model *model, uint32_t point);

#endif
