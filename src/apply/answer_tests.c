#include "apply/answer_tests.h"

#include <string.h>

#include "base/file.h"
#include "evidence/questions.h"
#include "java/rewriting/member_insertion.h"
#include "testing/test_name.h"

static bool add_test(const Question *question, const char *root, Arena *arena, Rewrites *rewrites,
                     Error *error) {
    Rewrite *rewrite = array_find(each, rewrites, strcmp(each->name, question->path) == 0);
    Rewrite own = {arena_string(arena, text_of(question->path)),
                   path_join(arena, root, question->path), .before = arena_buffer(arena)};
    if (!rewrite && !file_read(own.path, own.before, error)) {
        return false;
    }
    Text file = buffer_text(rewrite ? rewrite->after : own.before);
    if (text_contains(file, arena_format(arena, "Case%s(", question->id))) {
        return true;
    }
    own.after = arena_buffer(arena);
    Text test_class = test_name_class(question->test);
    if (!member_insert(file, test_class, text_of(question_choice(question)->test), own.after)) {
        return error_fail(error, "Nothing was applied. Leave out --with-tests.",
                          "%s no longer has the class %.*s", own.name, TEXT_ARG(test_class));
    }
    if (rewrite) {
        rewrite->after = own.after;
    } else {
        array_push(rewrites, own);
    }
    return true;
}

bool answer_tests_add(const char *root, const char *out, Arena *arena, Rewrites *rewrites,
                      Error *error) {
    Answers answers = {0};
    bool ok = answers_read(&answers, out, error);
    bool has_test = false;
    array_each(question, &answers.questions) {
        if (ok && question_choice(question) && *question_choice(question)->test) {
            has_test = true;
            ok = add_test(question, root, arena, rewrites, error);
        }
    }
    answers_free(&answers);
    return ok &&
           (has_test ||
            error_fail(error,
                       "Choose an option with `repair --answer` first, or leave out --with-tests.",
                       "no answer has a test to add"));
}
