/* Writes an input as a test method that expects one result. */
#ifndef DEEPREPAIR_EVIDENCE_EXPECTING_TEST_H
#define DEEPREPAIR_EVIDENCE_EXPECTING_TEST_H

#include "inputs/replayer.h"

/* For the class of the test that the input stems from, in that test's framework. It is ASCII, and
 * has a tab for each level of indentation. The run must have texts. NULL if the class is not in
 * Java, or the input or the result cannot be written. */
const char *expecting_test_write(const Replayer *replayer, const Input *input, const InputRun *run,
                                 const char *id, Arena *arena);

#endif
