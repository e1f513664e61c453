/* What is known of a change that broke tests. */
#ifndef DEEPREPAIR_HISTORY_REGRESSION_H
#define DEEPREPAIR_HISTORY_REGRESSION_H

#include "history/other_files.h"
#include "history/revision.h"

enum { MOST_REVERTS = 3 };

typedef struct {
    Revision since; /* the last commit at which they passed */
    Indices tests;  /* the failing tests that passed there, ascending */
    /* Sets of hunks, none with another's. Undoing any one of them makes those tests pass. */
    Indices reverts[MOST_REVERTS];
    Indices
        breaking; /* those of their hunks that the tests run, and the added code that those use */
    OtherFiles others;      /* of that commit, if some of them break the tests too, */
    Indices other_breaking; /* and those hunks. If they do so alone, there are no reverts. */
    Indices passed_once;    /* failing tests that passed at any commit that was tried, ascending */
    bool is_minimal;        /* the reduction came to its end */
    Model old;              /* of some of the revision's files, as they were */
    Indices old_files;      /* the file of each of its sources */
    Buffer old_facts;
} Regression;

void regression_free(Regression *regression);

/* Whether only files other than Java sources break the tests, so that no patch is the fix. */
bool regression_is_outside_java(const Regression *regression);

/* Sets `breaking` from `reverts`. `covered` are the statements that the tests run. */
void regression_find_breaking(Regression *regression, const Model *model, const Indices *covered);

/* Fills `old` from `old_files` and `old_facts`, or else empties all three. */
void regression_read_old_model(Regression *regression);

#endif
