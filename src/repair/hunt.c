#include "repair/hunt.h"

#include <inttypes.h>
#include <string.h>

#include "base/clock.h"

/* Small windows give an early patch at once, and large ones share more of each compilation. */
enum { FIRST_WINDOW = 256, LARGEST_WINDOW = 16384, ATTEMPTS_BETWEEN_LOOKS = 20000 };

/* A test that fails early may need far more than its budget to pass. So if nothing else is found,
 * the first candidates that ran out get another try, in the last share of the time. */
enum { MOST_SECOND_CHANCES = 200 };
static const double SECOND_CHANCE_SHARE = 0.1;

const char *const STOP_NAMES[STOPS] = {"max-patches", "time-limit", "max-attempts", "used-up",
                                       "interrupted"};

typedef Array(Candidate) Candidates;

typedef struct {
    const Session *session;
    Validator *validator;
    const HuntOptions *options;
    Findings *findings;
    Search *search;
    double start;
    Candidates hung; /* with their parts in the findings' arena */
    Error *error;
} Hunt;

HuntOptions hunt_options(void) {
    return (HuntOptions){.search = {.strategy = STRATEGY_AUTO, .scope = SCOPES, .seed = 1},
                         .seconds = 300,
                         .most_attempts = UINT64_MAX,
                         .most_patches = 1};
}

static bool has_enough(const Hunt *hunt) {
    return hunt->findings->patches.count >= hunt->options->most_patches;
}

static double deadline(const Hunt *hunt) {
    bool saves_time = hunt->findings->patches.count == 0 && hunt->hung.count > 0;
    return hunt->start + hunt->options->seconds * (saves_time ? 1 - SECOND_CHANCE_SHARE : 1);
}

static bool may_go_on(const Hunt *hunt, double until) {
    return !has_enough(hunt) && clock_now() < until && !progress_stopped(&hunt->session->progress);
}

static bool confirm(Hunt *hunt, const Candidate *candidate, Verdict *verdict) {
    double start = clock_now();
    bool ok = validator_confirm(hunt->validator, candidate, verdict, hunt->error);
    hunt->findings->confirm_seconds += clock_now() - start;
    return ok;
}

static bool take_verdict(Hunt *hunt, const Candidate *candidate, Verdict verdict) {
    Findings *findings = hunt->findings;
    findings->verdicts[verdict]++;
    if (verdict == VERDICT_HANGS && hunt->hung.count < MOST_SECOND_CHANCES) {
        array_push(&hunt->hung, candidate_copy(candidate, &findings->arena));
    }
    if (verdict != VERDICT_CONFIRMED) {
        return true;
    }
    array_push(&findings->patches, candidate_copy(candidate, &findings->arena));
    return !hunt->options->on_patch ||
           hunt->options->on_patch(hunt->options->context, findings, hunt->error);
}

/* Takes the docket's verdicts up to the first gap, and moves its start there. Once time is up it
 * passes over gaps, and confirms only what could be a first patch. */
static bool take_verdicts(Hunt *hunt, Docket *docket) {
    bool ok = true;
    for (; ok && docket->count > 0 && !has_enough(hunt); docket->count--) {
        bool is_late = !may_go_on(hunt, docket->deadline);
        Verdict verdict = docket->verdicts[0];
        if (verdict == VERDICT_NONE && !is_late) {
            break;
        }
        if (verdict == VERDICT_PASSES && !progress_stopped(&hunt->session->progress) &&
            (!is_late || hunt->findings->patches.count == 0)) {
            ok = confirm(hunt, docket->candidates, &verdict);
        }
        if (verdict != VERDICT_NONE) {
            hunt->findings->verdicts[VERDICT_HANGS] -= docket->patient;
            ok = ok && take_verdict(hunt, docket->candidates, verdict);
        }
        docket->candidates++;
        docket->verdicts++;
    }
    return ok;
}

static bool judge(Hunt *hunt, const Candidates *window, bool patient, double until) {
    Verdict *verdicts = memory_zeroed(window->count + 1, sizeof(Verdict));
    Docket docket = {.candidates = window->items,
                     .verdicts = verdicts,
                     .count = window->count,
                     .deadline = until,
                     .patient = patient};
    bool ok = true;
    while (ok && docket.count > 0 && !has_enough(hunt)) {
        docket.enough = hunt->options->most_patches - hunt->findings->patches.count;
        ok = validator_judge(hunt->validator, &docket, hunt->error) ||
             progress_stopped(&hunt->session->progress);
        hunt->findings->judged += docket.judged;
        ok = ok && take_verdicts(hunt, &docket);
    }
    free(verdicts);
    return ok;
}

static bool can_attempt(const Hunt *hunt) {
    return !search_is_used_up(hunt->search) &&
           search_attempts(hunt->search) < hunt->options->most_attempts;
}

static void fill_window(const Hunt *hunt, uint32_t size, Arena *arena, Candidates *window) {
    window->count = 0;
    while (window->count < size && can_attempt(hunt) && may_go_on(hunt, deadline(hunt))) {
        uint64_t most = MIN(hunt->options->most_attempts,
                            search_attempts(hunt->search) + ATTEMPTS_BETWEEN_LOOKS);
        Candidate candidate;
        if (search_next(hunt->search, most, arena, &candidate)) {
            array_push(window, candidate);
        }
    }
}

static void count(const Hunt *hunt) {
    const uint64_t *verdicts = hunt->findings->verdicts;
    Counts *counts = &hunt->findings->counts;
    counts->attempts = has_enough(hunt) ? array_last(&hunt->findings->patches)->attempt
                                        : search_attempts(hunt->search);
    counts->adequate = verdicts[VERDICT_CONFIRMED];
    counts->tested = 0;
    for (Verdict verdict = VERDICT_FAILS; verdict < VERDICTS; verdict++) {
        counts->tested += verdicts[verdict];
    }
    counts->compiled = counts->tested + verdicts[VERDICT_UNREACHED];
    counts->fitting = counts->compiled + verdicts[VERDICT_BROKEN];
}

static void tell(const Hunt *hunt, News news) {
    const Counts *counts = &hunt->findings->counts;
    progress_tell(&hunt->session->progress, news, PHASE_SEARCH,
                  "%" PRIu64 " attempts, %" PRIu64 " fitting, %" PRIu64 " compiled, %" PRIu64
                  " adequate",
                  counts->attempts, counts->fitting, counts->compiled, counts->adequate);
}

static Stop why_stopped(const Hunt *hunt, bool ran_out_of_time) {
    if (has_enough(hunt)) {
        return STOP_PATCHES;
    }
    if (progress_stopped(&hunt->session->progress)) {
        return STOP_INTERRUPTED;
    }
    if (ran_out_of_time) {
        return STOP_TIME;
    }
    return search_is_used_up(hunt->search) ? STOP_USED_UP : STOP_ATTEMPTS;
}

bool hunt(const Session *session, Validator *validator, const HuntOptions *options,
          Findings *findings, Error *error) {
    Hunt hunt = {session, validator, options, findings, .start = clock_now(), .error = error};
    hunt.search = session_search(session, &options->search);
    Candidates window = {0};
    bool ok = true;
    for (uint32_t size = FIRST_WINDOW;
         ok && can_attempt(&hunt) && may_go_on(&hunt, deadline(&hunt));
         size = MIN(2 * size, LARGEST_WINDOW)) {
        tell(&hunt, NEWS_STATUS);
        Arena arena = {0};
        fill_window(&hunt, size, &arena, &window);
        ok = judge(&hunt, &window, false, deadline(&hunt));
        arena_free(&arena);
        count(&hunt);
    }
    bool ran_out_of_time = clock_now() >= deadline(&hunt);
    if (ok && findings->patches.count == 0) {
        ok = judge(&hunt, &hunt.hung, true, hunt.start + options->seconds);
    }
    count(&hunt);
    findings->stop = why_stopped(&hunt, ran_out_of_time);
    findings->search_seconds = clock_now() - hunt.start - findings->confirm_seconds;
    tell(&hunt, NEWS_RESULT);
    array_free(&window);
    array_free(&hunt.hung);
    search_free(hunt.search);
    return ok || findings->stop == STOP_INTERRUPTED;
}

void findings_free(Findings *findings) {
    array_free(&findings->patches);
    arena_free(&findings->arena);
}
