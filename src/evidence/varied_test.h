/* Writes an input as a test method that the user can paste beside the one that it varies. */
#ifndef DEEPREPAIR_EVIDENCE_VARIED_TEST_H
#define DEEPREPAIR_EVIDENCE_VARIED_TEST_H

#include "evidence/inputs.h"

/* The method's text with the input's literal in place, up to the statement that makes `call`, and
 * then `comment`. NULL if the test is not written in Java, or the literal is not plainly in it. */
const char *varied_test_write(const Project *project, const Spectrum *spectrum, const Input *input,
                              const TraceEvent *call, const char *comment, Arena *arena);

#endif
