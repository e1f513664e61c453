#include "check/comparison.h"

#include "evidence/question_choice.h"
#include "repair/rating.h"

/* A diff whose methods together have less of a chance to hold the fault is far from it. */
static const float LEAST_CHANCE = 0.01F;

typedef struct {
    Session *session;
    const RepairOptions *options;
    SearchContext context;
    Rating rating;
    AdequatePatches patches;
    Answers answers;
    Error *error;
} Comparison;

static bool is_elsewhere(const Session *session, Patch patch) {
    const Model *model = &session->program.model;
    Arena arena = {0};
    const FaultPlaces *places = session_places(session, &(Leads){0}, &arena);
    float chance = places->count > 0 ? 0 : 1;
    array_each(place, places) {
        bool is_edited =
            array_find(edit, &patch,
                       edit_statements(model, edit).count == 0 ||
                           place->point->statement - edit_statements(model, edit).first <
                               edit_statements(model, edit).count);
        chance += is_edited ? place->chance : 0;
    }
    arena_free(&arena);
    return chance < LEAST_CHANCE;
}

/* A review has seen the diff's own tests, and all of its files. */
static void keep_review(AdequatePatch *patch) {
    Evidence among_rivals = patch->evidence;
    patch->evidence = patch->review->evidence;
    patch->evidence.behaviour = among_rivals.behaviour;
    patch->evidence.position = among_rivals.position;
    patch->evidence.disagreement = among_rivals.disagreement;
    patch->evidence.answers = among_rivals.answers;
    patch->score.switches_off = patch->review->score.switches_off;
    patch->score.copies_test |= patch->review->score.copies_test;
}

/* A confidence is that of repairing the failing tests, so a change of a green project has none. */
static void rate(const Comparison *comparison, AdequatePatch *patch, const Trigrams *trigrams) {
    if (patch->review) {
        keep_review(patch);
    }
    patch->is_rated = comparison->rating.validator->goal.failing_tests.count > 0 &&
                      patch->candidate.patch.count > 0;
    if (patch->is_rated) {
        Rival alone = {&patch->candidate, &patch->score, &patch->evidence};
        patch->signals = signals_of(&comparison->context, trigrams, &alone, 1, 0);
        patch->confidence = confidence_of(&CHECK_CONFIDENCE, &patch->signals, &patch->evidence);
        patch->score.is_elsewhere = is_elsewhere(comparison->session, patch->candidate.patch);
    }
    if (patch->review && patch->review->rewritten_tests.count > 0) { /* it repairs nothing */
        patch->is_rated = true;
        patch->confidence = 0;
    }
}

static bool is_better(const AdequatePatch *a, const AdequatePatch *b) {
    return a->confidence != b->confidence ? a->confidence > b->confidence
                                          : a->evidence.harms == 0 && b->evidence.harms != 0;
}

static void rank(Comparison *comparison) {
    Findings *findings = comparison->rating.findings;
    Trigrams trigrams = trigrams_count(comparison->context.model);
    uint32_t kept = 0;
    findings->patches.count = findings->rivals.count = 0;
    array_each(patch, &comparison->patches) {
        if (patch->is_refuted) {
            findings->refuted++;
            array_push(&findings->rejections,
                       (Rejection){patch->diff_name, "goes against your answer"});
            continue;
        }
        rate(comparison, patch, &trigrams);
        comparison->patches.items[kept++] = *patch;
        array_push(&findings->patches, *patch);
        for (AdequatePatch *at = array_last(&findings->patches);
             at > findings->patches.items && is_better(patch, at - 1); at--) {
            *at = at[-1];
            at[-1] = *patch;
        }
    }
    comparison->patches.count = kept;
    for (uint32_t i = 0; kept > 1 && i < kept; i++) {
        array_push(&findings->rivals, findings->patches.items[i]);
    }
    trigrams_free(&trigrams);
}

/* Only what divides the diffs is asked. */
static void choose_questions(Comparison *comparison) {
    Findings *findings = comparison->rating.findings;
    float chances[MOST_EXAMINED + 1] = {0};
    uint32_t left = 0;
    array_each(patch, &findings->patches) {
        chances[patch->evidence.position] = 1 / (float)findings->patches.count;
        left |= 1U << patch->evidence.position;
    }
    Questions *dividing = arena_array(&findings->arena);
    array_each(question, &comparison->rating.questions) {
        const QuestionOption *first =
            array_find(option, &question->options, option->patches & left);
        if (first &&
            array_find(option, &question->options, option != first && option->patches & left)) {
            array_push(dividing, *question);
        }
    }
    findings->questions.count = 0;
    questions_choose(dividing, &comparison->answers.questions, chances, &findings->questions);
}

static bool compare_once(Comparison *comparison) {
    Rating *rating = &comparison->rating;
    const AdequatePatches *patches = &comparison->patches;
    rating->earlier = comparison->answers.questions;
    expectations_add_answers(&rating->expectations, &comparison->answers, &rating->validator->goal);
    bool is_known =
        patches->count == 1 && patches->items->review && rating->expectations.list.count == 0;
    if (!is_known && !rating_examine_given(rating, &comparison->patches, comparison->error)) {
        return false;
    }
    rank(comparison);
    choose_questions(comparison);
    answers_replace_open(&comparison->answers, &rating->findings->questions);
    return answers_write(&comparison->answers, comparison->session->out.path, comparison->error);
}

bool comparison_run(Session *session, const RepairOptions *options, Validator *validator,
                    const AdequatePatches *confirmed, Findings *findings, Error *error) {
    Comparison comparison = {session, options,
                             session_search_context(session, &options->loop.search),
                             .patches = *confirmed, .error = error};
    Answers *answers = &comparison.answers;
    comparison.rating = (Rating){&comparison.context, validator, .findings = findings};
    bool ok = answers_read(answers, session->out.path, error);
    array_each(answer, &options->answers) {
        ok = ok && answers_give(answers, *answer, error);
    }
    ok = ok && compare_once(&comparison);
    while (ok && options->ask && findings->questions.count > 0) {
        Question *first =
            &answers->questions.items[answers->questions.count - findings->questions.count];
        first->answer = options->ask(options->loop.context, findings);
        if (first->answer == ANSWER_OPEN) {
            break;
        }
        ok = compare_once(&comparison);
    }
    findings_take_answers(findings, answers);
    rating_free(&comparison.rating);
    answers_free(answers);
    return ok;
}
