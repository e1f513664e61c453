#include "evidence/question_choice.h"

#include <math.h>

#include "base/random.h"

/* If no examined patch is right, the right result is still mostly one of theirs. They share one
 * vote. Today's result and one that is no option get so many more, far from the failure and near.
 */
static const float TODAY_VOTES[] = {0.8F, 0.15F};
static const float NONE_VOTES[] = {0.3F, 0.1F};

/* At this size, a question is worth half. */
static const float LARGE_SIZE = 150;

static const float WITHOUT_TESTS = 0.5F;
static const float REPEATED = 0.5F;
static const float LEAST_WORTH = 0.05F;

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

void questions_choose(const Questions *all, const float chances[MOST_EXAMINED], Questions *chosen) {
    while (chosen->count < MOST_QUESTIONS) {
        const Question *best = NULL;
        float most = LEAST_WORTH;
        array_each(question, all) {
            float worth = worth_of(question, chances);
            array_each(earlier, chosen) {
                worth *= text_is(text_of(earlier->id), question->id)     ? 0
                         : division_of(earlier) == division_of(question) ? REPEATED
                                                                         : 1;
            }
            best = worth > most ? question : best;
            most = MAX(most, worth);
        }
        if (!best) {
            return;
        }
        array_each(option, &best->options) {
            option->support = (uint32_t)(-SUPPORT_UNIT * logf(chance_without_patch(best, option)));
        }
        array_push(chosen, *best);
    }
}
