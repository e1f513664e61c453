#include "repair/findings.h"

const char *const STOP_NAMES[STOPS] = {"max-patches", "time-limit", "max-attempts", "used-up",
                                       "interrupted"};

void findings_count(Findings *findings, uint64_t attempts) {
    const uint64_t *verdicts = findings->verdicts;
    Counts counts = {.attempts = attempts, .adequate = verdicts[VERDICT_CONFIRMED]};
    for (Verdict verdict = VERDICT_FAILS; verdict <= VERDICT_CONFIRMED; verdict++) {
        counts.tested += verdicts[verdict];
    }
    counts.compiled = counts.tested + verdicts[VERDICT_UNREACHED];
    counts.fitting = counts.compiled + verdicts[VERDICT_BROKEN] + verdicts[VERDICT_JAVAC_CRASHED];
    findings->counts = counts;
}

void findings_offer_partial(Findings *findings, const Candidate *candidate,
                            const Indices *repaired) {
    if (repaired->count > findings->repaired.count) {
        findings->partial = candidate_copy(candidate, &findings->arena);
        findings->repaired.count = 0;
        array_each(test, repaired) {
            array_push(&findings->repaired, *test);
        }
    }
}

void findings_add(Findings *findings, const Findings *more) {
    for (Verdict verdict = 0; verdict < VERDICTS; verdict++) {
        findings->verdicts[verdict] += more->verdicts[verdict];
    }
    findings_count(findings, findings->counts.attempts + more->counts.attempts);
    findings_offer_partial(findings, &more->partial, &more->repaired);
    findings->judged += more->judged;
    findings->refuted += more->refuted;
    if (more->questions.count > 0) { /* of a group, whose rivals are not kept */
        array_push(&findings->questions, question_copy(more->questions.items, &findings->arena));
    }
    array_each(lead, &more->leads) {
        leads_add(&findings->leads, *lead);
    }
    for (uint32_t i = 0;
         i < more->near_misses.count && findings->near_misses.count < MOST_NEAR_MISSES; i++) {
        const NearMiss *miss = &more->near_misses.items[i];
        array_push(&findings->near_misses,
                   (NearMiss){candidate_copy(&miss->candidate, &findings->arena), miss->broken,
                              arena_string(&findings->arena, text_of(miss->reason))});
    }
    findings->search_seconds += more->search_seconds;
    findings->confirm_seconds += more->confirm_seconds;
}

void findings_take_answers(Findings *findings, const Answers *answers) {
    array_each(question, &answers->questions) {
        if (question->answer != ANSWER_OPEN) {
            array_push(&findings->answered, question_copy(question, &findings->arena));
        }
    }
}

static uint32_t count_trusted(const AdequatePatches *patches, Trust least) {
    uint32_t count = 0;
    while (count < patches->count && (!patches->items[count].is_rated ||
                                      trust_of(patches->items[count].confidence) <= least)) {
        count++;
    }
    return count;
}

Findings findings_trusted(const Findings *findings, Trust least) {
    Findings view = *findings;
    view.patches.count = count_trusted(&findings->patches, least);
    view.rivals.count = count_trusted(&findings->rivals, least);
    view.withheld = findings->patches.count - view.patches.count;
    view.near_misses.count *= view.withheld == 0; /* they deserve even less trust */
    return view;
}

void findings_free(Findings *findings) {
    array_free(&findings->rivals);
    array_free(&findings->questions);
    array_free(&findings->answered);
    array_free(&findings->rejections);
    array_free(&findings->patches);
    array_free(&findings->repaired);
    array_free(&findings->leads);
    array_free(&findings->near_misses);
    arena_free(&findings->arena);
}
