/* Writes inputs and their results as Java. */
#ifndef DEEPREPAIR_INPUTS_INPUT_TEXT_H
#define DEEPREPAIR_INPUTS_INPUT_TEXT_H

#include "inputs/input_run.h"

typedef struct {
    Api *api;
    Text test_class;
    Text source; /* of that class, whose imports decide which names are qualified; empty for none */
    Arena *arena;
    bool is_incomplete; /* set: something cannot be written there, such as a lambda */
    bool has_raw_types; /* set */
} InputWriter;

typedef struct {
    Strings *statements; /* all but the last call, each with its semicolon */
    const char *last;    /* an expression */
    bool is_statement;   /* it can stand alone */
} InputText;

InputText input_text(InputWriter *writer, const Input *input);
const char *input_type_name(InputWriter *writer, uint32_t type);

/* All of it on one line, for people. */
const char *input_in_one_line(Api *api, const Input *input, Text test_class, Arena *arena);

/* Of a run with texts: "returns 5", "throws IllegalStateException", or with `is_past` "returned 5".
 * Secrets are masked. Of a long text, it shows a part from just before the character `from`. */
const char *input_result(const Api *api, const Input *input, const InputRun *run, uint32_t from,
                         bool is_past, Arena *arena);

/* The first character at which the texts of some two of the runs differ, or 0. */
uint32_t input_results_agree_for(const InputRun *runs, uint32_t count);

/* Equal for runs with texts that show a caller the same, in every release. */
const char *input_result_key(const Input *input, const InputRun *run, Arena *arena);

#endif
