/* Shows questions in the terminal, and with --ask reads their answers. */
#ifndef DEEPREPAIR_CLI_QUESTIONS_H
#define DEEPREPAIR_CLI_QUESTIONS_H

#include <stdio.h>

#include "report/summary.h"

/* On a stream, with its options. */
void question_print(FILE *stream, const Findings *findings, const Question *question);

/* Asks on standard error, and reads a line of standard input. ANSWER_OPEN if the user passes. */
uint32_t question_ask(const Findings *findings, const Question *question, const Progress *progress);

#endif
