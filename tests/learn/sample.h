/* Small programs to learn from, modelled without a compiler. */
#ifndef DEEPREPAIR_TESTS_LEARN_SAMPLE_H
#define DEEPREPAIR_TESTS_LEARN_SAMPLE_H

#include "learn/learn.h"

/* Adds a file that defines nothing. */
void sample_add_file(Model *model, const char *path, const char *text);

/* Adds NAME.java, which holds the class NAME with these methods. The list ends with NULL. Each
 * method begins with a return type of one word, and its key is NAME#METHOD. */
void sample_add_class(Model *model, const char *name, const char *const *methods);

/* Three classes. The models in fixtures/ were trained on them, so they must never change. */
Model sample_shop(void);

/* The same, with one more method at the end of its first class. */
Model sample_shop_with(const char *method);

/* Settings that train on the shop in milliseconds. */
LearnSettings sample_settings(void);

/* These fail the test if the model lacks the name. */
Symbol sample_symbol(const Model *model, const char *name);
uint32_t sample_executable(const Model *model, const char *key);

#endif
