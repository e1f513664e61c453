/* A small project, compiled by the real worker, for tests that need a model. */
#ifndef DEEPREPAIR_TESTS_SUPPORT_SUBJECT_H
#define DEEPREPAIR_TESTS_SUPPORT_SUBJECT_H

#include "session/session.h"
#include "support/scratch.h"

typedef struct {
    Scratch scratch;
    Session session;
    const Model *model;
} Subject;

/* Unpacks the archive, whose project is in `project`, and compiles its main sources. */
Subject *subject_open(const char *archive);
void subject_close(Subject *subject);

/* The one statement whose text starts so. */
uint32_t subject_statement(const Subject *subject, const char *start);

/* Makes points, all equally suspicious, of the statements of files whose paths hold `part`. */
void subject_suspect(Subject *subject, const char *part);

Search *subject_search(const Subject *subject, SearchSettings settings);

/* Whether the text compiles in the place of the model's source. */
bool subject_compiles(Subject *subject, uint32_t source, Text text);

/* For cmocka's groups: `*state` is the subject. */
int subject_teardown(void **state);

#endif
