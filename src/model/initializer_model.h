/* A second model of a program, in which each Initializer is a declaration statement and nothing
 * else is a statement. Code that edits the values of statements so serves for initial values too.
 */
#ifndef DEEPREPAIR_MODEL_INITIALIZER_MODEL_H
#define DEEPREPAIR_MODEL_INITIALIZER_MODEL_H

#include "model/model.h"

/* Its statements have the indices of the initializers. It borrows from `whole`. */
Model initializer_model_new(const Model *whole);
void initializer_model_free(Model *model);

#endif
