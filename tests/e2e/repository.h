/* A git repository in the scratch folder's `project`. */
#ifndef DEEPREPAIR_TESTS_E2E_REPOSITORY_H
#define DEEPREPAIR_TESTS_E2E_REPOSITORY_H

#include "e2e/harness.h"

#define CART "project/src/main/java/shop/Cart.java"
#define GATE "project/src/main/java/shop/Gate.java"

/* Its trimmed output. A failure fails the test. */
const char *run_git(Scratch *scratch, const char *const *arguments);
#define GIT(scratch, ...) run_git(scratch, (const char *const[]){__VA_ARGS__, NULL})

/* Commits all files, and returns the commit's id. */
const char *commit_all(Scratch *scratch);

/* The case `history`, with one commit on the branch main. */
Scratch open_shop(void);

/* Adds a test method of this body to ShopTest. */
void add_shop_test(Scratch *scratch, const char *name, const char *body);

/* Runs the program, and fails the test unless all files of `project`, `.git` too, are as before.
 * The output folder is not compared. */
Run run_unchanged(Scratch *scratch, const char *const *words);
#define RUN_UNCHANGED(scratch, ...)                                                                \
    run_unchanged(scratch, (const char *const[]){DEEPREPAIR, __VA_ARGS__, NULL})

#endif
