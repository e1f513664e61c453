#include "repair/repair_loop.h"

#include <inttypes.h>
#include <math.h>

#include "base/clock.h"

/* Small windows give an early patch at once, and large ones share more of each compilation. */
enum { FIRST_WINDOW = 256, LARGEST_WINDOW = 16384, ATTEMPTS_BETWEEN_LOOKS = 20000 };

/* Where tests are weak, patches abound. So many are enough to choose from. */
enum { MOST_ADEQUATE = 24 };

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
    const LoopOptions *options;
    Findings *findings;
    SearchContext context;
    Search *search;
    bool ranks; /* else each patch is taken as it comes */
    double start;
    double next_announcement;
    uint64_t drawn;          /* candidates */
    uint64_t spent;          /* the attempts behind the candidates whose verdicts were taken */
    AdequatePatches waiting; /* these two with their parts in the findings' arena */
    Candidates hung;
    uint32_t retried; /* of those */
    bool is_cut;      /* time ran out on a candidate that was drawn */
    Error *error;
} RepairLoop;

LoopOptions loop_options(void) {
    return (LoopOptions){.search = {.strategy = STRATEGY_AUTO, .scope = SCOPES, .seed = 1},
                         .seconds = 300,
                         .most_attempts = UINT64_MAX,
                         .most_candidates = UINT64_MAX,
                         .most_patches = 1,
                         .most_confirmed = UINT32_MAX};
}

static uint32_t patches_wanted(const RepairLoop *loop) {
    return loop->options->most_patches - loop->findings->patches.count;
}

static bool must_confirm(const RepairLoop *loop) {
    return loop->findings->patches.count < loop->options->most_confirmed;
}

static bool is_stopped(const RepairLoop *loop) {
    return progress_stopped(&loop->session->progress);
}

static double deadline(const RepairLoop *loop, bool extended_budget) {
    const Findings *findings = loop->findings;
    bool saves_time = !extended_budget && findings->patches.count + loop->waiting.count == 0 &&
                      loop->hung.count > loop->retried;
    return loop->start + loop->options->seconds * (saves_time ? 1 - SECOND_CHANCE_SHARE : 1);
}

static bool may_go_on(const RepairLoop *loop, double until) {
    return patches_wanted(loop) > 0 && clock_now() < until && !is_stopped(loop);
}

/* Saving all patches after each would take quadratic time, so it gets a share of the time. */
static bool announce(RepairLoop *loop) {
    const LoopOptions *options = loop->options;
    double start = clock_now();
    if (!options->on_patch || start < loop->next_announcement) {
        return true;
    }
    bool ok = options->on_patch(options->context, loop->findings, loop->error);
    loop->next_announcement = start + (clock_now() - start) / ANNOUNCING_SHARE;
    return ok;
}

static bool confirm_best(RepairLoop *loop) {
    Findings *findings = loop->findings;
    AdequatePatch best = adequate_patches_take(&loop->waiting);
    Verdict verdict = VERDICT_CONFIRMED;
    double start = clock_now();
    best.is_confirmed = must_confirm(loop);
    bool ok = !best.is_confirmed ||
              validator_confirm(loop->validator, &best.candidate, &verdict, loop->error);
    findings->confirm_seconds += clock_now() - start;
    findings->verdicts[VERDICT_PASSES] -= ok;
    findings->verdicts[verdict] += ok;
    if (!ok || verdict != VERDICT_CONFIRMED) {
        return ok;
    }
    if (loop->ranks) {
        adequate_patches_absorb(&loop->waiting, &best);
    }
    adequate_patches_insert(&findings->patches, best);
    return announce(loop);
}

/* The cost below which candidates are still of interest. */
static float cost_limit(const RepairLoop *loop) {
    return loop->ranks ? adequate_patches_cost_limit(&loop->waiting, MAX(patches_wanted(loop), 1))
                       : INFINITY;
}

/* Confirms the adequate patches that no candidate from this cost on can beat. Once time is up, it
 * confirms only what could be a first patch. */
static bool settle(RepairLoop *loop, float frontier) {
    bool ok = true;
    while (ok && loop->waiting.count > 0 && patches_wanted(loop) > 0 && !is_stopped(loop) &&
           (loop->findings->patches.count == 0 || !must_confirm(loop) ||
            clock_now() < deadline(loop, true)) &&
           (!loop->ranks || loop->waiting.count >= MOST_ADEQUATE ||
            frontier >= adequate_patch_cost_limit(loop->waiting.items))) {
        ok = confirm_best(loop);
    }
    return ok;
}

static bool shortlist(RepairLoop *loop, const Candidate *candidate) {
    Behaviour behaviour = {0};
    if (loop->ranks && context_has(&loop->context, FEATURE_BEHAVIOUR) &&
        !validator_observe(loop->validator, candidate->patch, &behaviour, loop->error)) {
        return false;
    }
    AdequatePatch adequate = {.candidate = candidate_copy(candidate, &loop->findings->arena)};
    if (loop->ranks) {
        adequate.score = patch_score_of(&loop->context, candidate, behaviour);
    }
    if (!loop->ranks || !adequate_patches_cover(&loop->findings->patches, &adequate)) {
        adequate_patches_add(&loop->waiting, adequate);
    }
    return true;
}

static void note_partial(RepairLoop *loop, const Candidate *candidate, FixedTests fixed) {
    Findings *findings = loop->findings;
    Indices repaired = {0};
    validator_list_fixed(loop->validator, fixed, &repaired);
    if (repaired.count > findings->repaired.count) {
        findings->partial = candidate_copy(candidate, &findings->arena);
        findings->repaired.count = 0;
        array_each(test, &repaired) {
            array_push(&findings->repaired, *test);
        }
    }
    array_free(&repaired);
}

static bool take_result(RepairLoop *loop, const Candidate *candidate, ValidationResult result,
                        bool extended_budget) {
    Findings *findings = loop->findings;
    bool passes = result.verdict == VERDICT_PASSES;
    findings->verdicts[VERDICT_HANGS] -= extended_budget;
    findings->verdicts[result.verdict]++;
    if (loop->options->on_result) {
        loop->options->on_result(loop->options->context, candidate, result);
    }
    loop->spent += candidate->effort;
    if (result.verdict == VERDICT_HANGS && loop->hung.count < MOST_SECOND_CHANCES) {
        array_push(&loop->hung, candidate_copy(candidate, &findings->arena));
        array_last(&loop->hung)->effort = 0;
    }
    if (result.verdict == VERDICT_PARTIAL) {
        note_partial(loop, candidate, result.fixed);
    }
    if (search_follows_up(loop->search)) {
        search_take_result(loop->search, candidate, passes, result.fixed);
    }
    return !passes || shortlist(loop, candidate);
}

/* Judges the validation queue until `enough` pass, takes those results, and moves its start past
 * them. A gap among them means that time ran out. */
static bool judge_some(RepairLoop *loop, ValidationQueue *queue) {
    bool ok = validator_judge(loop->validator, queue, loop->error) || is_stopped(loop);
    uint32_t count = is_stopped(loop) ? queue->count : queue->needed;
    loop->findings->judged += queue->judged;
    for (uint32_t i = 0; ok && i < count; i++) {
        ValidationResult result = queue->results[i];
        loop->is_cut |= result.verdict == VERDICT_NONE;
        if (result.verdict != VERDICT_NONE) {
            ok = take_result(loop, &queue->candidates[i], result, queue->options.extended_budget);
        }
    }
    queue->candidates += count;
    queue->results += count;
    return ok;
}

static ValidationQueue queue_of(const RepairLoop *loop, const Candidates *window,
                                bool extended_budget) {
    return (ValidationQueue){.candidates = window->items,
                             .results = memory_zeroed(window->count + 1, sizeof(ValidationResult)),
                             .count = window->count,
                             .enough = UINT32_MAX,
                             .options = {deadline(loop, extended_budget), extended_budget,
                                         search_follows_up(loop->search)}};
}

/* Judges all of them, however many pass. */
static bool judge_all(RepairLoop *loop, const Candidates *candidates, bool extended_budget) {
    ValidationQueue queue = queue_of(loop, candidates, extended_budget);
    ValidationResult *results = queue.results;
    bool ok = candidates->count == 0 || judge_some(loop, &queue);
    free(results);
    return ok;
}

static bool follow_up(RepairLoop *loop) {
    Candidates window = {0};
    bool ok = true;
    do {
        window.count = 0;
        search_follow_up(loop->search, &window);
        ok = judge_all(loop, &window, false);
    } while (ok && window.count > 0);
    array_free(&window);
    return ok;
}

/* A copy of the hung candidates that are due, up to the one of that number. */
static Candidates take_hung(RepairLoop *loop, uint64_t end) {
    Candidates due = {0};
    while (loop->retried < MIN(end, loop->hung.count)) {
        array_push(&due, loop->hung.items[loop->retried++]);
    }
    return due;
}

static bool retry_likeliest(RepairLoop *loop) {
    Candidates due =
        take_hung(loop, loop->ranks ? FIRST_CHANCES + loop->spent / ATTEMPTS_PER_CHANCE : 0);
    bool ok = judge_all(loop, &due, true);
    array_free(&due);
    return ok;
}

static bool judge(RepairLoop *loop, const Candidates *window, bool extended_budget) {
    ValidationQueue queue = queue_of(loop, window, extended_budget);
    ValidationResult *results = queue.results;
    const Candidate *end = window->items + window->count;
    bool ok = true;
    while (ok && queue.candidates < end && may_go_on(loop, queue.options.deadline)) {
        queue.count = 0;
        while (queue.candidates + queue.count < end &&
               queue.candidates[queue.count].cost < cost_limit(loop)) {
            queue.count++;
        }
        uint32_t wanted = isinf(cost_limit(loop)) ? patches_wanted(loop) : MOST_ADEQUATE;
        /* Patches are confirmed as they come, or time might run out on a whole window's. */
        wanted = must_confirm(loop) ? MIN(wanted, MOST_ADEQUATE) : wanted;
        queue.enough = wanted - MIN(loop->waiting.count, wanted - 1);
        ok = judge_some(loop, &queue) && retry_likeliest(loop) && follow_up(loop) &&
             settle(loop, queue.candidates < end ? queue.candidates->cost : end[-1].cost);
        queue.options.deadline = deadline(loop, extended_budget);
    }
    loop->is_cut |= queue.candidates < end;
    free(results);
    return ok;
}

static bool can_attempt(const RepairLoop *loop) {
    return !search_is_used_up(loop->search) && loop->drawn < loop->options->most_candidates &&
           search_attempts(loop->search) < loop->options->most_attempts;
}

static void fill_window(RepairLoop *loop, uint32_t size, Arena *arena, Candidates *window) {
    window->count = 0;
    while (window->count < size && can_attempt(loop) && may_go_on(loop, deadline(loop, false)) &&
           (window->count == 0 || array_last(window)->cost < cost_limit(loop))) {
        uint64_t most = MIN(loop->options->most_attempts,
                            search_attempts(loop->search) + ATTEMPTS_BETWEEN_LOOKS);
        Candidate candidate;
        if (search_next(loop->search, most, arena, &candidate)) {
            array_push(window, candidate);
            loop->drawn++;
        }
    }
}

static void report(const RepairLoop *loop, MessageKind kind) {
    const uint64_t *verdicts = loop->findings->verdicts;
    Counts *counts = &loop->findings->counts;
    Stop stop = loop->findings->stop;
    bool is_through = kind == MESSAGE_RESULT && (stop == STOP_ATTEMPTS || stop == STOP_USED_UP);
    counts->attempts = is_through ? search_attempts(loop->search) : loop->spent;
    counts->adequate = verdicts[VERDICT_CONFIRMED];
    counts->tested = 0;
    for (Verdict verdict = VERDICT_FAILS; verdict < VERDICTS; verdict++) {
        counts->tested += verdicts[verdict];
    }
    counts->compiled = counts->tested + verdicts[VERDICT_UNREACHED];
    counts->fitting = counts->compiled + verdicts[VERDICT_BROKEN];
    progress_report(&loop->session->progress, kind, PHASE_SEARCH,
                    "%" PRIu64 " attempts, %" PRIu64 " fitting, %" PRIu64 " compiled, %" PRIu64
                    " adequate",
                    counts->attempts, counts->fitting, counts->compiled, counts->adequate);
}

static Stop why_stopped(const RepairLoop *loop, bool ran_out_of_time) {
    if (is_stopped(loop) && patches_wanted(loop) > 0) {
        return STOP_INTERRUPTED;
    }
    if (ran_out_of_time || patches_wanted(loop) == 0) {
        return patches_wanted(loop) == 0 ? STOP_PATCHES : STOP_TIME;
    }
    return search_is_used_up(loop->search) ? STOP_USED_UP : STOP_ATTEMPTS;
}

bool loop(const Session *session, Validator *validator, const LoopOptions *options,
          Findings *findings, Error *error) {
    RepairLoop loop = {session,
                       validator,
                       options,
                       findings,
                       session_search_context(session, &options->search),
                       .ranks = options->search.strategy == STRATEGY_AUTO,
                       .start = clock_now(),
                       .error = error};
    loop.search = search_new(&loop.context);
    Candidates window = {0};
    bool ok = true;
    for (uint32_t size = FIRST_WINDOW;
         ok && can_attempt(&loop) && may_go_on(&loop, deadline(&loop, false));
         size = MIN(2 * size, LARGEST_WINDOW)) {
        report(&loop, MESSAGE_STATUS);
        Arena arena = {0};
        fill_window(&loop, size, &arena, &window);
        ok = judge(&loop, &window, false);
        arena_free(&arena);
    }
    bool ran_out_of_time = clock_now() >= deadline(&loop, false);
    ok = ok && settle(&loop, INFINITY);
    if (ok && findings->patches.count == 0) {
        Candidates hung = take_hung(&loop, UINT64_MAX);
        ok = judge(&loop, &hung, true) && settle(&loop, INFINITY);
        array_free(&hung);
    }
    findings->stop = why_stopped(&loop, ran_out_of_time || loop.is_cut);
    findings->search_seconds = clock_now() - loop.start - findings->confirm_seconds;
    report(&loop, MESSAGE_RESULT);
    array_free(&window);
    array_free(&loop.waiting);
    array_free(&loop.hung);
    search_free(loop.search);
    return ok || findings->stop == STOP_INTERRUPTED;
}

void findings_free(Findings *findings) {
    array_free(&findings->patches);
    array_free(&findings->repaired);
    arena_free(&findings->arena);
}
