#include "repair/hunt.h"

#include <inttypes.h>
#include <math.h>

#include "base/clock.h"

/* Small windows give an early patch at once, and large ones share more of each compilation. */
enum { FIRST_WINDOW = 256, LARGEST_WINDOW = 16384, ATTEMPTS_BETWEEN_LOOKS = 20000 };

/* Where tests are weak, patches abound. So many are enough to choose from. */
enum { MOST_FINALISTS = 24 };

/* A test that fails early may need far more than its budget to pass. So the first candidates that
 * ran out get another try. auto gives its likeliest few that at once, or any later patch would
 * outrank them. The others get it in the last share of the time, if nothing else is found. */
enum { MOST_SECOND_CHANCES = 200, FIRST_CHANCES = 8, ATTEMPTS_PER_CHANCE = 1000 };
static const double SECOND_CHANCE_SHARE = 0.1;

static const double ANNOUNCING_SHARE = 0.1;

const char *const STOP_NAMES[STOPS] = {"max-patches", "time-limit", "max-attempts", "used-up",
                                       "interrupted"};

typedef struct {
    const Session *session;
    Validator *validator;
    const HuntOptions *options;
    Findings *findings;
    Brief brief;
    Search *search;
    bool ranks; /* else each patch is taken as it comes */
    double start;
    double next_announcement;
    uint64_t drawn;    /* candidates */
    uint64_t spent;    /* the attempts behind the candidates whose verdicts were taken */
    Finalists waiting; /* these two with their parts in the findings' arena */
    Candidates hung;
    uint32_t retried; /* of those */
    bool is_cut;      /* time ran out on a candidate that was drawn */
    Error *error;
} Hunt;

HuntOptions hunt_options(void) {
    return (HuntOptions){.search = {.strategy = STRATEGY_AUTO, .scope = SCOPES, .seed = 1},
                         .seconds = 300,
                         .most_attempts = UINT64_MAX,
                         .most_candidates = UINT64_MAX,
                         .most_patches = 1,
                         .most_confirmed = UINT32_MAX};
}

static uint32_t patches_wanted(const Hunt *hunt) {
    return hunt->options->most_patches - hunt->findings->patches.count;
}

static bool must_confirm(const Hunt *hunt) {
    return hunt->findings->patches.count < hunt->options->most_confirmed;
}

static bool is_stopped(const Hunt *hunt) {
    return progress_stopped(&hunt->session->progress);
}

static double deadline(const Hunt *hunt, bool patient) {
    const Findings *findings = hunt->findings;
    bool saves_time = !patient && findings->patches.count + hunt->waiting.count == 0 &&
                      hunt->hung.count > hunt->retried;
    return hunt->start + hunt->options->seconds * (saves_time ? 1 - SECOND_CHANCE_SHARE : 1);
}

static bool may_go_on(const Hunt *hunt, double until) {
    return patches_wanted(hunt) > 0 && clock_now() < until && !is_stopped(hunt);
}

/* Saving all patches after each would take quadratic time, so it gets a share of the time. */
static bool announce(Hunt *hunt) {
    const HuntOptions *options = hunt->options;
    double start = clock_now();
    if (!options->on_patch || start < hunt->next_announcement) {
        return true;
    }
    bool ok = options->on_patch(options->context, hunt->findings, hunt->error);
    hunt->next_announcement = start + (clock_now() - start) / ANNOUNCING_SHARE;
    return ok;
}

static bool confirm_best(Hunt *hunt) {
    Findings *findings = hunt->findings;
    Finalist best = finalists_take(&hunt->waiting);
    Verdict verdict = VERDICT_CONFIRMED;
    double start = clock_now();
    best.is_confirmed = must_confirm(hunt);
    bool ok = !best.is_confirmed ||
              validator_confirm(hunt->validator, &best.candidate, &verdict, hunt->error);
    findings->confirm_seconds += clock_now() - start;
    findings->verdicts[VERDICT_PASSES] -= ok;
    findings->verdicts[verdict] += ok;
    if (!ok || verdict != VERDICT_CONFIRMED) {
        return ok;
    }
    if (hunt->ranks) {
        finalists_absorb(&hunt->waiting, &best);
    }
    finalists_insert(&findings->patches, best);
    return announce(hunt);
}

/* The cost below which candidates are still of interest. */
static float horizon(const Hunt *hunt) {
    return hunt->ranks ? finalists_horizon(&hunt->waiting, MAX(patches_wanted(hunt), 1)) : INFINITY;
}

/* Confirms the finalists that no candidate from this cost on can beat. Once time is up, it confirms
 * only what could be a first patch. */
static bool settle(Hunt *hunt, float frontier) {
    bool ok = true;
    while (ok && hunt->waiting.count > 0 && patches_wanted(hunt) > 0 && !is_stopped(hunt) &&
           (hunt->findings->patches.count == 0 || !must_confirm(hunt) ||
            clock_now() < deadline(hunt, true)) &&
           (!hunt->ranks || hunt->waiting.count >= MOST_FINALISTS ||
            frontier >= finalist_horizon(hunt->waiting.items))) {
        ok = confirm_best(hunt);
    }
    return ok;
}

static bool shortlist(Hunt *hunt, const Candidate *candidate) {
    Behaviour behaviour = {0};
    if (hunt->ranks && brief_has(&hunt->brief, PART_BEHAVIOUR) &&
        !validator_observe(hunt->validator, candidate->patch, &behaviour, hunt->error)) {
        return false;
    }
    Finalist finalist = {.candidate = candidate_copy(candidate, &hunt->findings->arena)};
    if (hunt->ranks) {
        finalist.merit = merit_assess(&hunt->brief, candidate, behaviour);
    }
    if (!hunt->ranks || !finalists_cover(&hunt->findings->patches, &finalist)) {
        finalists_add(&hunt->waiting, finalist);
    }
    return true;
}

static void note_partial(Hunt *hunt, const Candidate *candidate, Gain gain) {
    Findings *findings = hunt->findings;
    Indices repaired = {0};
    validator_gained(hunt->validator, gain, &repaired);
    if (repaired.count > findings->repaired.count) {
        findings->partial = candidate_copy(candidate, &findings->arena);
        findings->repaired.count = 0;
        array_each(test, &repaired) {
            array_push(&findings->repaired, *test);
        }
    }
    array_free(&repaired);
}

static bool take_ruling(Hunt *hunt, const Candidate *candidate, Ruling ruling, bool patient) {
    Findings *findings = hunt->findings;
    bool passes = ruling.verdict == VERDICT_PASSES;
    findings->verdicts[VERDICT_HANGS] -= patient;
    findings->verdicts[ruling.verdict]++;
    if (hunt->options->on_ruling) {
        hunt->options->on_ruling(hunt->options->context, candidate, ruling);
    }
    hunt->spent += candidate->effort;
    if (ruling.verdict == VERDICT_HANGS && hunt->hung.count < MOST_SECOND_CHANCES) {
        array_push(&hunt->hung, candidate_copy(candidate, &findings->arena));
        array_last(&hunt->hung)->effort = 0;
    }
    if (ruling.verdict == VERDICT_PARTIAL) {
        note_partial(hunt, candidate, ruling.gain);
    }
    if (search_follows_up(hunt->search)) {
        search_hear(hunt->search, candidate, passes, ruling.gain);
    }
    return !passes || shortlist(hunt, candidate);
}

/* Judges the docket until `enough` pass, takes those rulings, and moves its start past them. A gap
 * among them means that time ran out. */
static bool judge_some(Hunt *hunt, Docket *docket) {
    bool ok = validator_judge(hunt->validator, docket, hunt->error) || is_stopped(hunt);
    uint32_t count = is_stopped(hunt) ? docket->count : docket->needed;
    hunt->findings->judged += docket->judged;
    for (uint32_t i = 0; ok && i < count; i++) {
        Ruling ruling = docket->rulings[i];
        hunt->is_cut |= ruling.verdict == VERDICT_NONE;
        if (ruling.verdict != VERDICT_NONE) {
            ok = take_ruling(hunt, &docket->candidates[i], ruling, docket->terms.patient);
        }
    }
    docket->candidates += count;
    docket->rulings += count;
    return ok;
}

static Docket docket_of(const Hunt *hunt, const Candidates *window, bool patient) {
    return (Docket){.candidates = window->items,
                    .rulings = memory_zeroed(window->count + 1, sizeof(Ruling)),
                    .count = window->count,
                    .enough = UINT32_MAX,
                    .terms = {deadline(hunt, patient), patient, search_follows_up(hunt->search)}};
}

/* Judges all of them, however many pass. */
static bool judge_all(Hunt *hunt, const Candidates *candidates, bool patient) {
    Docket docket = docket_of(hunt, candidates, patient);
    Ruling *rulings = docket.rulings;
    bool ok = candidates->count == 0 || judge_some(hunt, &docket);
    free(rulings);
    return ok;
}

static bool follow_up(Hunt *hunt) {
    Candidates window = {0};
    bool ok = true;
    do {
        window.count = 0;
        search_follow_up(hunt->search, &window);
        ok = judge_all(hunt, &window, false);
    } while (ok && window.count > 0);
    array_free(&window);
    return ok;
}

/* A copy of the hung candidates that are due, up to the one of that number. */
static Candidates take_hung(Hunt *hunt, uint64_t end) {
    Candidates due = {0};
    while (hunt->retried < MIN(end, hunt->hung.count)) {
        array_push(&due, hunt->hung.items[hunt->retried++]);
    }
    return due;
}

static bool retry_likeliest(Hunt *hunt) {
    Candidates due =
        take_hung(hunt, hunt->ranks ? FIRST_CHANCES + hunt->spent / ATTEMPTS_PER_CHANCE : 0);
    bool ok = judge_all(hunt, &due, true);
    array_free(&due);
    return ok;
}

static bool judge(Hunt *hunt, const Candidates *window, bool patient) {
    Docket docket = docket_of(hunt, window, patient);
    Ruling *rulings = docket.rulings;
    const Candidate *end = window->items + window->count;
    bool ok = true;
    while (ok && docket.candidates < end && may_go_on(hunt, docket.terms.deadline)) {
        docket.count = 0;
        while (docket.candidates + docket.count < end &&
               docket.candidates[docket.count].cost < horizon(hunt)) {
            docket.count++;
        }
        uint32_t wanted = isinf(horizon(hunt)) ? patches_wanted(hunt) : MOST_FINALISTS;
        /* Patches are confirmed as they come, or time might run out on a whole window's. */
        wanted = must_confirm(hunt) ? MIN(wanted, MOST_FINALISTS) : wanted;
        docket.enough = wanted - MIN(hunt->waiting.count, wanted - 1);
        ok = judge_some(hunt, &docket) && retry_likeliest(hunt) && follow_up(hunt) &&
             settle(hunt, docket.candidates < end ? docket.candidates->cost : end[-1].cost);
        docket.terms.deadline = deadline(hunt, patient);
    }
    hunt->is_cut |= docket.candidates < end;
    free(rulings);
    return ok;
}

static bool can_attempt(const Hunt *hunt) {
    return !search_is_used_up(hunt->search) && hunt->drawn < hunt->options->most_candidates &&
           search_attempts(hunt->search) < hunt->options->most_attempts;
}

static void fill_window(Hunt *hunt, uint32_t size, Arena *arena, Candidates *window) {
    window->count = 0;
    while (window->count < size && can_attempt(hunt) && may_go_on(hunt, deadline(hunt, false)) &&
           (window->count == 0 || array_last(window)->cost < horizon(hunt))) {
        uint64_t most = MIN(hunt->options->most_attempts,
                            search_attempts(hunt->search) + ATTEMPTS_BETWEEN_LOOKS);
        Candidate candidate;
        if (search_next(hunt->search, most, arena, &candidate)) {
            array_push(window, candidate);
            hunt->drawn++;
        }
    }
}

static void tell(const Hunt *hunt, News news) {
    const uint64_t *verdicts = hunt->findings->verdicts;
    Counts *counts = &hunt->findings->counts;
    Stop stop = hunt->findings->stop;
    bool is_through = news == NEWS_RESULT && (stop == STOP_ATTEMPTS || stop == STOP_USED_UP);
    counts->attempts = is_through ? search_attempts(hunt->search) : hunt->spent;
    counts->adequate = verdicts[VERDICT_CONFIRMED];
    counts->tested = 0;
    for (Verdict verdict = VERDICT_FAILS; verdict < VERDICTS; verdict++) {
        counts->tested += verdicts[verdict];
    }
    counts->compiled = counts->tested + verdicts[VERDICT_UNREACHED];
    counts->fitting = counts->compiled + verdicts[VERDICT_BROKEN];
    progress_tell(&hunt->session->progress, news, PHASE_SEARCH,
                  "%" PRIu64 " attempts, %" PRIu64 " fitting, %" PRIu64 " compiled, %" PRIu64
                  " adequate",
                  counts->attempts, counts->fitting, counts->compiled, counts->adequate);
}

static Stop why_stopped(const Hunt *hunt, bool ran_out_of_time) {
    if (is_stopped(hunt) && patches_wanted(hunt) > 0) {
        return STOP_INTERRUPTED;
    }
    if (ran_out_of_time || patches_wanted(hunt) == 0) {
        return patches_wanted(hunt) == 0 ? STOP_PATCHES : STOP_TIME;
    }
    return search_is_used_up(hunt->search) ? STOP_USED_UP : STOP_ATTEMPTS;
}

bool hunt(const Session *session, Validator *validator, const HuntOptions *options,
          Findings *findings, Error *error) {
    Hunt hunt = {session,
                 validator,
                 options,
                 findings,
                 session_brief(session, &options->search),
                 .ranks = options->search.strategy == STRATEGY_AUTO,
                 .start = clock_now(),
                 .error = error};
    hunt.search = search_new(&hunt.brief);
    Candidates window = {0};
    bool ok = true;
    for (uint32_t size = FIRST_WINDOW;
         ok && can_attempt(&hunt) && may_go_on(&hunt, deadline(&hunt, false));
         size = MIN(2 * size, LARGEST_WINDOW)) {
        tell(&hunt, NEWS_STATUS);
        Arena arena = {0};
        fill_window(&hunt, size, &arena, &window);
        ok = judge(&hunt, &window, false);
        arena_free(&arena);
    }
    bool ran_out_of_time = clock_now() >= deadline(&hunt, false);
    ok = ok && settle(&hunt, INFINITY);
    if (ok && findings->patches.count == 0) {
        Candidates hung = take_hung(&hunt, UINT64_MAX);
        ok = judge(&hunt, &hung, true) && settle(&hunt, INFINITY);
        array_free(&hung);
    }
    findings->stop = why_stopped(&hunt, ran_out_of_time || hunt.is_cut);
    findings->search_seconds = clock_now() - hunt.start - findings->confirm_seconds;
    tell(&hunt, NEWS_RESULT);
    array_free(&window);
    array_free(&hunt.waiting);
    array_free(&hunt.hung);
    search_free(hunt.search);
    return ok || findings->stop == STOP_INTERRUPTED;
}

void findings_free(Findings *findings) {
    array_free(&findings->patches);
    array_free(&findings->repaired);
    arena_free(&findings->arena);
}
