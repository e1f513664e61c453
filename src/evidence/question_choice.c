#include "evidence/question_choice.h"

#include <math.h>

#include "base/random.h"

/* If no examined patch is right: the chance that the right one leaves a result that a patch changes
 * as it is today, far from the failure and near it; and one that no patch changes. */
static const float TODAY_ELSEWHERE = 0.75F;
static const float TODAY_NEAR_FAILURE = 0.35F;
static const float TODAY_UNCHANGED = 0.75F;

/* Of the rest, this goes to a result that is no option. */
static const float NONE_SHARE = 0.4F;

/* At this size, a question is worth half. */
static const float LARGE_SIZE = 150;

static const float WITHOUT_TESTS = 0.5F;
static const float REPEATED = 0.5F;
static const float LEAST_WORTH = 0.05F;

static float surprise(float chance) {
    return chance > 0 ? -chance * log2f(chance) : 0;
}

static float worth_of(const Question *question, const float *chances) {
    float rest = 1;
    for (uint32_t i = 0; i < MOST_EXAMINED; i++) {
        rest -= chances[i];
    }
    rest = MAX(rest, 0);
    bool has_today = array_find(option, &question->options, option->is_of_today);
    uint32_t others = question->options.count - has_today;
    float today = !has_today                  ? 0
                  : others == 0               ? TODAY_UNCHANGED
                  : question->is_near_failure ? TODAY_NEAR_FAILURE
                                              : TODAY_ELSEWHERE;
    float none = rest * (1 - today) * (others == 0 ? 1 : NONE_SHARE);
    float entropy = surprise(none);
    array_each(option, &question->options) {
        float chance =
            option->is_of_today ? rest * today : (rest * (1 - today) - none) / (float)others;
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
        array_push(chosen, *best);
    }
}
