/* The text of one test method, found by its tokens alone. */
#ifndef DEEPREPAIR_LOCALIZE_TEST_SOURCE_H
#define DEEPREPAIR_LOCALIZE_TEST_SOURCE_H

#include "model/source.h"
#include "project/project.h"

typedef struct {
    Source file;
    Range method; /* its tokens, annotations too; none if it was not found */
} TestSource;

/* The file with the class of this binary name, or NULL; and its text, or none. */
const SourceFile *test_source_file(const Project *project, uint32_t suite, Text class_name);
Text test_source_text(const Project *project, uint32_t suite, Text class_name);

/* Fills a zeroed one. */
void test_source_find(TestSource *source, Text file, Text method);
void test_source_free(TestSource *source);

/* Appends the exceptions that it catches or names as classes, if they are not there yet. */
void test_source_expected(const TestSource *source, Arena *arena, Strings *names);

#endif
