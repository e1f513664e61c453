#include "evidence/question_choice.h"
#include "support/scratch.h"
#include "support/test.h"

static Question question_of(const char *id, QuestionOption *options, uint32_t count) {
    return (Question){
        id, "f(1)", "a.T::t", "T.java", "a.T::u", text_of("input"), .options = {options, count, 0}};
}

static QuestionOption option_of(uint32_t patches, bool is_of_today) {
    return (QuestionOption){"returns 1", "value 1", "test", .patches = patches, is_of_today};
}

TEST(the_question_that_divides_the_likeliest_patches_comes_first) {
    QuestionOption of_weak[] = {option_of(3, true), option_of(4, false)};
    QuestionOption of_strong[] = {option_of(5, true), option_of(2, false)};
    Question all[] = {question_of("weak", of_weak, 2), question_of("strong", of_strong, 2)};
    Questions chosen = {0};
    questions_choose(&(Questions){all, 2, 0}, &(Questions){0},
                     (float[MOST_EXAMINED]){0.45F, 0.4F, 0.05F}, &chosen);
    assert_int_equal(chosen.count, 2);
    assert_string_equal(chosen.items->id, "strong");
    array_free(&chosen);
}

TEST(a_change_far_from_the_failure_is_asked_first_and_its_answer_counts_more) {
    QuestionOption near[] = {option_of(1, false), option_of(0, true)};
    QuestionOption far[] = {option_of(1, false), option_of(0, true)};
    Question all[] = {question_of("near", near, 2), question_of("far", far, 2)};
    all->is_near_failure = true;
    all->call = "g(2)";
    Questions chosen = {0};
    questions_choose(&(Questions){all, 2, 0}, &(Questions){0}, (float[MOST_EXAMINED]){0.3F},
                     &chosen);
    assert_string_equal(chosen.items->id, "far");
    assert_int_equal(near->support, 22); /* ln 1.25 */
    assert_int_equal(far->support, 74);  /* ln 2.1 */
    array_free(&chosen);
}

TEST(a_question_like_an_answered_one_comes_later_and_its_answer_counts_less) {
    QuestionOption again[] = {option_of(1, false), option_of(0, true)};
    QuestionOption other[] = {option_of(1, false), option_of(0, true)};
    Question all[] = {question_of("again", again, 2), question_of("other", other, 2)};
    all[0].call = "new Day(3, 30).before().month()";
    all[1].call = "Day.parse(\"\")";
    Question answered = question_of("first", again, 2);
    answered.call = "new Day(3, 30).before().toString()";
    answered.answer = 1;
    Questions chosen = {0};
    questions_choose(&(Questions){all, 2, 0}, &(Questions){&answered, 1, 0},
                     (float[MOST_EXAMINED]){0.3F}, &chosen);
    assert_string_equal(chosen.items->id, "other");
    assert_true(again->support < other->support / 2);
    array_free(&chosen);
}

TEST(answers_are_kept_and_open_questions_are_replaced) {
    Scratch scratch = scratch_open();
    QuestionOption options[] = {option_of(1, false), option_of(0, true)};
    Question first[] = {question_of("aaaaa", options, 2), question_of("bbbbb", options, 2)};
    Question second = question_of("ccccc", options, 1);
    Answers answers = {0};
    options[1].support = 70;
    Error error;
    answers_replace_open(&answers, &(Questions){first, 2, 0});
    assert_ok(answers_give(&answers, "bbbbb=2", &error), &error);
    answers_replace_open(&answers, &(Questions){&second, 1, 0});
    assert_ok(answers_write(&answers, scratch.root, &error), &error);
    answers_free(&answers);
    assert_ok(answers_read(&answers, scratch.root, &error), &error);
    assert_int_equal(answers.questions.count, 2);
    assert_ptr_equal(question_choice(answers.questions.items),
                     &answers.questions.items->options.items[1]);
    assert_int_equal(question_choice(answers.questions.items)->support, 70);
    assert_ok(answers_give(&answers, "ccccc=NONE", &error), &error);
    assert_int_equal(answers.questions.items[1].answer, ANSWER_NONE);
    static const char *const BAD[][2] = {{"aaaaa=1", "asked no question aaaaa"},
                                         {"ccccc=2", "has 1 option, and 2 is not one"},
                                         {"ccccc=0", "0 is not one"},
                                         {"ccccc=1x", "1x is not one"},
                                         {"ccccc", "is no answer"}};
    for (size_t i = 0; i < COUNT_OF(BAD); i++) {
        assert_false(answers_give(&answers, BAD[i][0], &error));
        assert_contains(error.message, BAD[i][1]);
    }
    answers_free(&answers);
    scratch_write(&scratch, ANSWERS_FILE, "DRANSWER and no more");
    assert_false(answers_read(&answers, scratch.root, &error));
    assert_contains(error.message, "is damaged");
    answers_free(&answers);
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_question_that_divides_the_likeliest_patches_comes_first),
        cmocka_unit_test(a_change_far_from_the_failure_is_asked_first_and_its_answer_counts_more),
        cmocka_unit_test(a_question_like_an_answered_one_comes_later_and_its_answer_counts_less),
        cmocka_unit_test(answers_are_kept_and_open_questions_are_replaced),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
