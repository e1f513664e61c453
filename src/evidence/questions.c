#include "evidence/questions.h"

#include <string.h>
#include <strings.h>

#include "base/file.h"
#include "base/store.h"

static const StoreFormat FORMAT = {"DRANSWER", 1};

static void copy_texts(const char **const *texts, size_t count, Arena *arena) {
    for (size_t i = 0; i < count; i++) {
        *texts[i] = arena_string(arena, text_of(*texts[i]));
    }
}

/* In the order of the file. */
#define TEXTS_OF_QUESTION(q)                                                                       \
    { &(q)->id, &(q)->call, &(q)->test, &(q)->path, &(q)->failing }
#define TEXTS_OF_OPTION(o)                                                                         \
    { &(o)->result, &(o)->key, &(o)->test }

Question question_copy(const Question *question, Arena *arena) {
    Question copy = *question;
    const char **texts[] = TEXTS_OF_QUESTION(&copy);
    copy_texts(texts, COUNT_OF(texts), arena);
    copy.input = arena_text(arena, question->input);
    copy.options.items = arena_alloc(arena, copy.options.count, sizeof(QuestionOption));
    for (uint32_t i = 0; i < copy.options.count; i++) {
        copy.options.items[i] = question->options.items[i];
        const char **own[] = TEXTS_OF_OPTION(&copy.options.items[i]);
        copy_texts(own, COUNT_OF(own), arena);
    }
    return copy;
}

uint32_t question_read_answer(const Question *question, const char *word) {
    char *end = NULL;
    unsigned long number = strtoul(word, &end, 10);
    return strcasecmp(word, "none") == 0                              ? ANSWER_NONE
           : *end || *word == '-' || number > question->options.count ? ANSWER_OPEN
                                                                      : (uint32_t)number;
}

const QuestionOption *question_choice(const Question *question) {
    return question->answer == ANSWER_OPEN || question->answer == ANSWER_NONE
               ? NULL
               : &question->options.items[question->answer - 1];
}

static void read_texts(WireReader *in, const char **const *texts, size_t count, Arena *arena) {
    for (size_t i = 0; i < count; i++) {
        *texts[i] = arena_string(arena, wire_text(in));
    }
}

static Question read_question(WireReader *in, Arena *arena) {
    Question question = {0};
    const char **texts[] = TEXTS_OF_QUESTION(&question);
    read_texts(in, texts, COUNT_OF(texts), arena);
    question.input = arena_text(arena, wire_text(in));
    question.options.count = wire_count(in, 12);
    question.options.items = arena_alloc(arena, question.options.count, sizeof(QuestionOption));
    array_each(option, &question.options) {
        const char **own[] = TEXTS_OF_OPTION(option);
        read_texts(in, own, COUNT_OF(own), arena);
        option->support = wire_u32(in);
    }
    question.answer = wire_u32(in);
    in->failed |= question.answer != ANSWER_NONE && question.answer > question.options.count;
    return question;
}

bool answers_read(Answers *answers, const char *out, Error *error) {
    const char *path = path_join(&answers->arena, out, ANSWERS_FILE);
    Buffer *bytes = arena_buffer(&answers->arena);
    if (!file_exists(path) || !file_read(path, bytes, error)) {
        return !file_exists(path);
    }
    WireReader in = {.failed = true};
    uint32_t version = 0;
    StoreStatus status = store_open(buffer_text(bytes), &FORMAT, &version, &in);
    answers->attempts = wire_u64(&in);
    for (uint32_t left = wire_count(&in, 32); left > 0 && !in.failed; left--) {
        array_push(&answers->questions, read_question(&in, &answers->arena));
    }
    if (status == STORE_NEWER) {
        return error_fail(error, "Use that version, or give --out another folder.",
                          "%s was written by a newer deeprepair", path);
    }
    return (status == STORE_OK && !in.failed) ||
           error_fail(error,
                      "Delete it to go on without your answers, or give --out another folder.",
                      "%s is damaged, or is not deeprepair's", path);
}

static void write_texts(Buffer *out, const char *const *const *texts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        wire_put_string(out, *texts[i]);
    }
}

bool answers_write(const Answers *answers, const char *out, Error *error) {
    Arena arena = {0};
    Buffer *bytes = arena_buffer(&arena);
    store_begin(bytes, &FORMAT);
    wire_put_u64(bytes, answers->attempts);
    wire_put_u32(bytes, answers->questions.count);
    array_each(question, &answers->questions) {
        const char *const *texts[] = TEXTS_OF_QUESTION(question);
        write_texts(bytes, texts, COUNT_OF(texts));
        wire_put_text(bytes, question->input);
        wire_put_u32(bytes, question->options.count);
        array_each(option, &question->options) {
            const char *const *own[] = TEXTS_OF_OPTION(option);
            write_texts(bytes, own, COUNT_OF(own));
            wire_put_u32(bytes, option->support);
        }
        wire_put_u32(bytes, question->answer);
    }
    store_seal(bytes);
    const char *path = path_join(&arena, out, ANSWERS_FILE);
    bool ok = answers->questions.count > 0 ? file_write(path, buffer_text(bytes), error)
                                           : file_remove(path, error);
    arena_free(&arena);
    return ok;
}

bool answers_give(Answers *answers, const char *given, Error *error) {
    Text id = {given, strcspn(given, "=")};
    const char *choice = given + id.size + (given[id.size] == '=');
    if (id.size == 0 || !*choice) {
        return error_fail(error,
                          "Give a question's id and an option's number, or none: ID=2, ID=none.",
                          "--answer %s is no answer", given);
    }
    Question *question = array_find(each, &answers->questions, text_is(id, each->id));
    if (!question) {
        return error_fail(
            error,
            answers->questions.count > 0
                ? "The ids are in its report.json and report.html."
                : "Run `deeprepair repair` first, or name that run's folder with --out.",
            "the last run asked no question %.*s", TEXT_ARG(id));
    }
    uint32_t answer = question_read_answer(question, choice);
    if (answer == ANSWER_OPEN) {
        return error_fail(error, "Give the number of an option, counted from 1, or none.",
                          "question %s has %u option%s, and %s is not one", question->id,
                          question->options.count, plural(question->options.count), choice);
    }
    question->answer = answer;
    return true;
}

void answers_replace_open(Answers *answers, const Questions *open) {
    uint32_t kept = 0;
    array_each(question, &answers->questions) {
        answers->questions.items[kept] = *question;
        kept += question->answer != ANSWER_OPEN;
    }
    answers->questions.count = kept;
    array_each(question, open) {
        array_push(&answers->questions, question_copy(question, &answers->arena));
    }
}

void answers_free(Answers *answers) {
    array_free(&answers->questions);
    arena_free(&answers->arena);
}
