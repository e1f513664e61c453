/* A fragment's text as it must read at another place. */
#ifndef DEEPREPAIR_JAVA_REWRITING_ADAPT_H
#define DEEPREPAIR_JAVA_REWRITING_ADAPT_H

#include "model/edit.h"

/* Appends the fragment with the renamings. A type or static method that the scope cannot see by its
 * simple name is qualified, so that no import has to change. */
void adapt_fragment(const Model *model, Fragment fragment, Renamings renamings, uint32_t scope,
                    Buffer *out);

/* Appends the shortest form of a type's qualified name that means it in the scope. */
void adapt_type_name(const Model *model, uint32_t scope, Text name, Buffer *out);

#endif
