/* Questions for the user: what should this call give? They are kept in the output folder with their
 * answers. */
#ifndef DEEPREPAIR_EVIDENCE_QUESTIONS_H
#define DEEPREPAIR_EVIDENCE_QUESTIONS_H

#include "base/arena.h"
#include "base/array.h"
#include "base/error.h"

/* In the output folder. The second is for printf, with an id and the number of an option. */
#define ANSWERS_FILE "answers"
#define OPTION_FILE "questions/%s-%u.diff"

/* Any other answer is the number of an option, counted from 1. */
#define ANSWER_OPEN 0U
#define ANSWER_NONE UINT32_MAX

#define SUPPORT_UNIT 100.0F

typedef struct {
    const char *result; /* "returns 5" */
    const char *key;    /* see input_result_key */
    const char *test;   /* a method in Java that expects it; "" if none can be written */
    uint32_t patches;   /* not stored: a bit for each examined patch that gives it */
    bool is_of_today;   /* likewise: the code gives it without a patch */
    /* How much this answer speaks for a patch that gives it: -ln of its chance if the patches are
     * wrong, times SUPPORT_UNIT. */
    uint32_t support;
} QuestionOption;

typedef struct {
    const char *id;
    const char *call;
    const char *test;              /* the name of the one that its input stems from */
    const char *path;              /* of that test's source, from the project's folder; or "" */
    const char *failing;           /* the name of a test that was being repaired */
    Text input;                    /* as inputs_write gives it */
    Array(QuestionOption) options; /* in the arena */
    uint32_t answer;
    bool is_near_failure; /* not stored, as the next two */
    bool is_of_failure;   /* a failing test makes this call, so it is never asked */
    uint32_t size;
} Question;

typedef Array(Question) Questions;

/* Those of the last run, after all that were ever answered. A zeroed one is empty. */
typedef struct {
    Questions questions;
    uint64_t attempts; /* that the last run made */
    Arena arena;
} Answers;

Question question_copy(const Question *question, Arena *arena);

/* The answer that a user means by an option's number or "none". ANSWER_OPEN for any other word. */
uint32_t question_read_answer(const Question *question, const char *word);

/* The chosen option, or NULL. */
const QuestionOption *question_choice(const Question *question);

/* Fills zeroed answers, with none if the folder has no such file. */
bool answers_read(Answers *answers, const char *out, Error *error);
bool answers_write(const Answers *answers, const char *out, Error *error);

/* Takes an answer as users give it: ID=N or ID=none. */
bool answers_give(Answers *answers, const char *given, Error *error);

/* Puts these in the place of the open ones. */
void answers_replace_open(Answers *answers, const Questions *open);

void answers_free(Answers *answers);

#endif
