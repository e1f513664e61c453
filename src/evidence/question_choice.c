#include "evidence/question_choice.h"

#include <math.h>
#include <string.h>

#include "base/map.h"
#include "base/random.h"
#include "java/syntax/lexer.h"

/* If no examined patch is right, the right result is still mostly one of theirs. They share one
 * vote. Today's result and one that is no option get so many more, far from the failure and near.
 */
static const float TODAY_VOTES[] = {0.8F, 0.15F};
static const float NONE_VOTES[] = {0.3F, 0.1F};

/* At this size, a question is worth half. */
static const float LARGE_SIZE = 150;

static const float WITHOUT_TESTS = 0.5F;
static const float LEAST_WORTH = 0.02F;

/* How far the answer to a question follows from that to another with the same words: if their
 * options end alike, and if not. */
static const float SAME_ENDINGS = 0.9F;
static const float OTHER_ENDINGS = 0.3F;

static float surprise(float chance) {
    return chance > 0 ? -chance * log2f(chance) : 0;
}

/* The last good revision's result counts as that of one patch. */
static float count_voters(const QuestionOption *option) {
    return (float)MAX(__builtin_popcount(option->patches), !option->is_of_today);
}

/* The chance of an answer if no examined patch is right. NULL stands for none of the options. */
static float chance_without_patch(const Question *question, const QuestionOption *answer) {
    float today = TODAY_VOTES[question->is_near_failure];
    float none = NONE_VOTES[question->is_near_failure];
    float voters = 0;
    array_each(option, &question->options) {
        voters += count_voters(option);
    }
    float votes = !answer               ? none
                  : answer->is_of_today ? today + count_voters(answer) / MAX(voters, 1)
                                        : count_voters(answer) / MAX(voters, 1);
    return votes / (1 + today + none);
}

static float worth_of(const Question *question, const float *chances) {
    float rest = 1;
    for (uint32_t i = 0; i < MOST_EXAMINED; i++) {
        rest -= chances[i];
    }
    rest = MAX(rest, 0);
    float entropy = surprise(rest * chance_without_patch(question, NULL));
    array_each(option, &question->options) {
        float chance = rest * chance_without_patch(question, option);
        for (uint32_t i = 0; i < MOST_EXAMINED; i++) {
            chance += option->patches >> i & 1 ? chances[i] : 0;
        }
        entropy += surprise(chance);
    }
    bool lacks_test = array_find(option, &question->options, !*option->test);
    return entropy / (1 + (float)question->size / LARGE_SIZE) * (lacks_test ? WITHOUT_TESTS : 1);
}

static uint64_t division_of(const Question *question) {
    uint64_t division = 0;
    array_each(option, &question->options) {
        division += random_mix(2 * (uint64_t)option->patches + option->is_of_today);
    }
    return division;
}

static uint64_t endings_of(const Question *question) {
    Map endings = {0};
    uint64_t hash = question->options.count > 1;
    array_each(option, &question->options) {
        Text result = text_of(option->result);
        uint64_t ending = text_starts_with(result, "throws") ? text_hash(result, 0) : 1;
        hash += map_add(&endings, ending) ? random_mix(ending) : 0;
    }
    map_free(&endings);
    return hash;
}

/* Adds the names and the literals of its call, and its results. Returns how many were there
 * already. */
static uint32_t add_words(const Question *question, Map *words) {
    Map own = {0};
    uint32_t shared = 0;
    array_each(option, &question->options) {
        shared += !map_add(words, text_hash(text_of(option->key), 1));
    }
    Lexer lexer = {text_of(question->call), 0};
    for (Token token; lexer_next(&lexer, &token);) {
        Text word = text_slice(text_of(question->call), token.span.start, token.span.end);
        uint64_t hash = text_hash(word, 0);
        if (!char_is_one_of(*word.data, "()[]{}.,;=") && map_add(&own, hash)) {
            shared += !map_add(words, hash);
        }
    }
    map_free(&own);
    return shared;
}

/* From 0 to 1: how little of its answer follows from that of the other. */
static float novelty_beside(const Question *question, const Question *other) {
    if (strcmp(question->id, other->id) == 0) {
        return 0;
    }
    Map words = {0};
    add_words(other, &words);
    float shared = (float)add_words(question, &words);
    shared /= (float)MAX(words.count, 1);
    map_free(&words);
    return 1 - shared * (endings_of(question) == endings_of(other) ? SAME_ENDINGS : OTHER_ENDINGS);
}

static float novelty_of(const Question *question, const Questions *all, const Questions *earlier) {
    float novelty = 1;
    const Questions *lists[] = {all, earlier};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        array_each(other, lists[i]) {
            float beside = other->is_of_failure || other->answer != ANSWER_OPEN
                               ? novelty_beside(question, other)
                               : 1;
            novelty = MIN(novelty, beside);
        }
    }
    return novelty;
}

/* Where rivals disagree, the answer refutes some, however like another it is. */
static float weight_of(const Question *question, float novelty) {
    uint32_t sides = 0;
    array_each(option, &question->options) {
        sides += option->patches != 0;
    }
    return sides > 1 && novelty > 0 ? 1 : novelty;
}

/* A change that ends otherwise than the failing call's is another matter, whatever its origin. */
static void review_nearness(Questions *all) {
    array_each(question, all) {
        question->is_near_failure &=
            question->options.count == 1 || !array_find(failure, all, failure->is_of_failure) ||
            array_find(failure, all,
                       failure->is_of_failure && endings_of(failure) == endings_of(question));
    }
}

void questions_choose(Questions *all, const Questions *earlier, const float chances[MOST_EXAMINED],
                      Questions *chosen) {
    review_nearness(all);
    while (chosen->count < MOST_QUESTIONS) {
        const Question *best = NULL;
        float most = LEAST_WORTH;
        array_each(question, all) {
            float worth = worth_of(question, chances) *
                          weight_of(question, novelty_of(question, all, earlier));
            array_each(before, chosen) {
                worth *= division_of(before) == division_of(question)
                             ? novelty_beside(question, before)
                         : strcmp(before->id, question->id) != 0 ? 1
                                                                 : 0;
            }
            best = worth > most ? question : best;
            most = MAX(most, worth);
        }
        if (!best) {
            return;
        }
        float unit = SUPPORT_UNIT * novelty_of(best, all, earlier);
        array_each(option, &best->options) {
            option->support = (uint32_t)(-unit * logf(chance_without_patch(best, option)));
        }
        array_push(chosen, *best);
    }
}
