/* Each round takes a window of candidates, judges them, and has the best that pass examined and
 * confirmed. Read it from validate_windows, which takes them, and validate_window, which does the
 * rest.
 */
#include "repair/repair_loop.h"

#include <inttypes.h>
#include <math.h>

#include "base/clock.h"
#include "repair/near_misses.h"
#include "repair/patch_choice.h"
#include "repair/retries.h"
#include "repair/windows.h"

/* While nothing is found, this last share of the time is kept for retries. */
static const double RETRY_SHARE = 0.1;

/* Where attempts are the limit, so many candidates get a last try: with auto, and otherwise. */
enum { LAST_RETRIES = 4, MOST_RETRIES = 200 };

/* After the first adequate patch, the search for rivals gets half as many attempts again, and
 * these. Where each candidate needs its classes loaded, or may hang, it gets the fewer. */
enum { RIVAL_ATTEMPTS = 250, SLOW_RIVAL_ATTEMPTS = 20 };

/* A follow-up is of interest as a rival if it costs at most this much more than one that could win.
 */
static const float RIVAL_COST = 2;

/* While the first patch is in doubt, its rivals are examined whenever the attempts have grown so.
 */
enum { DOUBT_FACTOR = 3 };

static const double DOUBT_SECONDS = 60;

typedef struct {
    const Session *session;
    Validator *validator;
    const LoopOptions *options;
    Findings *findings;
    Clues clues;
    Points points;
    SearchContext context;
    Search *search;
    Retries retries;
    Candidates rejected; /* by passing tests, which may turn out to be flaky */
    uint32_t distrusted; /* how many tests had, when those were last judged */
    PatchChoice choice;
    double choice_seconds; /* that its last turn took */
    Arena arena;
    double start;
    uint64_t attempts;       /* behind the candidates whose results were taken */
    uint64_t rival_attempts; /* up to which candidates are of interest at any cost */
    double share;            /* of the limits */
    bool left_unjudged;      /* time ran out on a candidate that was drawn */
    Error *error;
} RepairLoop;

LoopOptions loop_options(void) {
    return (LoopOptions){.search = {.strategy = STRATEGY_AUTO, .scope = SCOPES, .seed = 1},
                         .seconds = 300,
                         .doubt_seconds = DOUBT_SECONDS,
                         .most_attempts = UINT64_MAX,
                         .most_candidates = UINT64_MAX,
                         .most_patches = 1,
                         .most_confirmed = UINT32_MAX};
}

uint64_t attempts_share(uint64_t attempts, double share) {
    return attempts == UINT64_MAX || share >= 1 ? attempts : (uint64_t)((double)attempts * share);
}

static bool is_stopped(const RepairLoop *loop) {
    return progress_stopped(loop->validator->progress) ||
           build_check_objects(loop->validator->build);
}

static double deadline(const RepairLoop *loop, bool is_retry) {
    double seconds = loop->options->seconds * loop->share;
    if (loop->choice.is_in_doubt) {
        return loop->start + MIN(seconds, loop->options->doubt_seconds) - loop->choice_seconds;
    }
    bool saves_time = !is_retry && retries_are_pending(&loop->retries) &&
                      loop->findings->patches.count + loop->choice.waiting.count == 0;
    return loop->start + seconds * (saves_time ? 1 - RETRY_SHARE : 1);
}

static uint32_t count_wanted(const RepairLoop *loop) {
    return loop->options->most_patches - patch_choice_count_final(&loop->choice);
}

static bool may_go_on(const RepairLoop *loop, double until) {
    return count_wanted(loop) > 0 && clock_now() < until && !is_stopped(loop);
}

/* Below it, candidates are still of interest. */
static float cost_limit(const RepairLoop *loop) {
    return loop->choice.ranks
               ? adequate_patches_cost_limit(&loop->choice.waiting, MAX(count_wanted(loop), 1))
               : INFINITY;
}

static bool must_confirm(const RepairLoop *loop) {
    return patch_choice_count_final(&loop->choice) < loop->options->most_confirmed;
}

static bool is_settled(const RepairLoop *loop, float next_cost) {
    const PatchChoice *choice = &loop->choice;
    bool awaits_rivals = choice->is_in_doubt || loop->attempts < loop->options->least_attempts;
    return !(awaits_rivals && next_cost == -INFINITY) &&
           adequate_patches_are_settled(&choice->waiting, choice->ranks ? next_cost : INFINITY);
}

/* Takes up the patches that no candidate of this cost or more can beat. Past the time limit, that
 * goes only for what could be a first patch. */
static bool settle(RepairLoop *loop, float next_cost) {
    const LoopOptions *options = loop->options;
    PatchChoice *choice = &loop->choice;
    bool may_doubt = options->seeks_rivals && options->most_patches == 1 && next_cost != INFINITY &&
                     clock_now() < loop->start + options->doubt_seconds;
    bool ok = true;
    choice->attempts = loop->attempts;
    choice->deadline = loop->start + options->seconds;
    while (ok && count_wanted(loop) > 0 && !progress_stopped(loop->validator->progress) &&
           is_settled(loop, next_cost) &&
           (patch_choice_count_final(choice) == 0 || !must_confirm(loop) ||
            clock_now() < choice->deadline)) {
        double start = clock_now();
        ok = patch_choice_take_best(choice, may_doubt);
        loop->choice_seconds = clock_now() - start;
        loop->findings->confirm_seconds += loop->choice_seconds;
        if (choice->is_in_doubt && may_doubt) {
            loop->rival_attempts = DOUBT_FACTOR * loop->attempts + RIVAL_ATTEMPTS;
            break;
        }
    }
    loop->rival_attempts *= choice->waiting.count > 0 || patch_choice_count_final(choice) > 0;
    return ok;
}

static uint64_t attempts_for_rivals(const Goal *goal, uint64_t so_far) {
    const Test *tests = goal->spectrum->tests.items;
    bool is_slow =
        array_find(index, &goal->failing_tests,
                   tests[*index].needs_new_sandbox || tests[*index].outcome == OUTCOME_HUNG ||
                       goal_isolation(goal, *index) != ISOLATION_CLASSES);
    return so_far + so_far / 2 + (is_slow ? SLOW_RIVAL_ATTEMPTS : RIVAL_ATTEMPTS);
}

/* What a candidate's cost counts as in the question whether to go on. */
static float cost_to_go_on(const RepairLoop *loop, const Candidate *candidate) {
    return candidate->attempt < loop->rival_attempts ? -INFINITY : candidate->cost;
}

static void take_adequate(RepairLoop *loop, const Candidate *candidate) {
    const LoopOptions *options = loop->options;
    if (loop->choice.ranks && options->rates && options->seeks_rivals &&
        loop->rival_attempts == 0) {
        loop->rival_attempts = MAX(attempts_for_rivals(&loop->validator->goal, candidate->attempt),
                                   options->least_attempts);
    }
    patch_choice_add(&loop->choice, candidate);
}

static void limit_to_share(RepairLoop *loop) {
    loop->share = loop->options->share_after_group > 0 ? loop->options->share_after_group : 1;
}

static void take_result(RepairLoop *loop, const Candidate *candidate, ValidationResult result,
                        ValidationOptions asked) {
    loop->findings->verdicts[VERDICT_HANGS] -= asked.budget != BUDGET_USUAL;
    loop->findings->verdicts[VERDICT_BREAKS] -= asked.doubts_rejections;
    loop->findings->verdicts[result.verdict]++;
    if (result.verdict >= VERDICT_BREAKS && result.verdict <= VERDICT_PASSES &&
        loop->options->explains) {
        leads_add_candidate(&loop->findings->leads, loop->context.model, candidate,
                            result.verdict == VERDICT_PASSES);
    }
    if (result.verdict == VERDICT_BREAKS) {
        array_push(&loop->rejected,
                   asked.doubts_rejections ? *candidate : candidate_copy(candidate, &loop->arena));
        array_last(&loop->rejected)->effort = 0; /* its attempts are counted once */
        if (asked.doubts_rejections) {
            return;
        }
    }
    if (loop->options->on_result) {
        loop->options->on_result(loop->options->context, candidate, result);
    }
    loop->attempts += candidate->effort;
    if (result.verdict == VERDICT_HANGS) {
        retries_add(&loop->retries, candidate, result, asked.budget);
    }
    if (result.verdict == VERDICT_PARTIAL) {
        Indices repaired = {0};
        validator_list_fixed(loop->validator, result.fixed, &repaired);
        findings_offer_partial(loop->findings, candidate, &repaired);
        if (array_find(group, &loop->session->groups, failure_group_is_among(group, &repaired))) {
            limit_to_share(loop);
        }
        array_free(&repaired);
    }
    if (result.verdict == VERDICT_PASSES) {
        take_adequate(loop, candidate);
    }
    if (search_follows_up(loop->search) && result.verdict != VERDICT_HANGS) {
        search_take_result(loop->search, candidate, result.verdict == VERDICT_PASSES,
                           result.verdict == VERDICT_BREAKS ? BREAKS_OTHERS : result.fixed);
    }
}

/* Validates until `enough` pass, takes those results, and moves the queue's start past them. A gap
 * among them means that time ran out. */
static bool validate_some(RepairLoop *loop, ValidationQueue *queue) {
    bool ok = validator_judge(loop->validator, queue, loop->error) || is_stopped(loop);
    uint32_t count = is_stopped(loop) ? queue->count : queue->needed;
    loop->findings->judged += queue->judged;
    for (uint32_t i = 0; ok && i < count; i++) {
        ValidationResult result = queue->results[i];
        loop->left_unjudged |= result.verdict == VERDICT_NONE;
        if (result.verdict != VERDICT_NONE) {
            take_result(loop, &queue->candidates[i], result, queue->options);
        }
    }
    patch_choice_show(&loop->choice);
    queue->candidates += count;
    queue->results += count;
    return ok;
}

static void report_judged(void *context, uint32_t judged) {
    const RepairLoop *loop = context;
    uint64_t all = loop->findings->judged + judged;
    size_t adequate = (size_t)patch_choice_count_final(&loop->choice) + loop->choice.waiting.count;
    progress_report(loop->validator->progress, MESSAGE_STATUS, PHASE_SEARCH,
                    "%" PRIu64 " candidate%s judged, %zu adequate", all, plural(all), adequate);
}

static ValidationQueue queue_of(RepairLoop *loop, const Candidates *window, Budget budget) {
    return (ValidationQueue){
        .candidates = window->items,
        .results = memory_zeroed(window->count + 1, sizeof(ValidationResult)),
        .count = window->count,
        .enough = UINT32_MAX,
        .options = {deadline(loop, budget != BUDGET_USUAL), budget,
                    .wants_fixed_tests = search_follows_up(loop->search),
                    .defers_long_tests = loop->context.clues->regression != NULL},
        .on_judged = report_judged,
        .context = loop};
}

/* All of them, however many pass. */
static bool validate_all(RepairLoop *loop, const Candidates *candidates, Budget budget) {
    ValidationQueue queue = queue_of(loop, candidates, budget);
    ValidationResult *results = queue.results;
    bool ok = candidates->count == 0 || validate_some(loop, &queue);
    free(results);
    return ok;
}

/* The candidates that earlier results suggest, and those that they suggest in turn. */
static bool validate_follow_ups(RepairLoop *loop) {
    Candidates round = {0};
    bool ok = true;
    search_limit_follow_ups(loop->search, INFINITY);
    do {
        round.count = 0;
        search_follow_up(loop->search, &round);
        ok = validate_all(loop, &round, BUDGET_USUAL);
        search_limit_follow_ups(loop->search, cost_limit(loop) + RIVAL_COST);
    } while (ok && round.count > 0);
    array_free(&round);
    return ok;
}

static bool judge_rejected_again(RepairLoop *loop) {
    Candidates rejected = loop->rejected;
    loop->rejected = (Candidates){0};
    loop->distrusted = goal_count_distrusted(&loop->validator->goal);
    ValidationQueue queue = queue_of(loop, &rejected, BUDGET_USUAL);
    ValidationResult *results = queue.results;
    queue.options.doubts_rejections = true;
    queue.options.deadline = deadline(loop, true);
    bool left_unjudged = loop->left_unjudged; /* each has a verdict already */
    bool ok = rejected.count == 0 || validate_some(loop, &queue);
    loop->left_unjudged = left_unjudged;
    free(results);
    array_free(&rejected);
    return ok;
}

static bool retry_likeliest(RepairLoop *loop) {
    bool ok = goal_count_distrusted(&loop->validator->goal) == loop->distrusted ||
              judge_rejected_again(loop);
    for (Budget budget = BUDGET_WIDER; ok && loop->choice.ranks && budget <= BUDGET_FULL;
         budget++) {
        Candidates due = retries_take_due(&loop->retries, budget, loop->attempts);
        ok = validate_all(loop, &due, budget);
        array_free(&due);
    }
    return ok;
}

/* How many more should pass before the best are taken up. Patches are confirmed as they come, or
 * time might run out on a whole window's. */
static uint32_t count_enough(const RepairLoop *loop) {
    if (loop->choice.is_in_doubt || loop->attempts < loop->options->least_attempts) {
        return UINT32_MAX;
    }
    uint32_t wanted = isinf(cost_limit(loop)) ? count_wanted(loop) : MOST_WAITING;
    wanted = must_confirm(loop) ? MIN(wanted, MOST_WAITING) : wanted;
    return wanted - MIN(loop->choice.waiting.count, wanted - 1);
}

static bool validate_window(RepairLoop *loop, const Candidates *window, Budget budget) {
    ValidationQueue queue = queue_of(loop, window, budget);
    ValidationResult *results = queue.results;
    const Candidate *end = window->items + window->count;
    bool ok = true;
    while (ok && queue.candidates < end && may_go_on(loop, queue.options.deadline)) {
        float limit = cost_limit(loop);
        queue.count = 0;
        while (queue.candidates + queue.count < end &&
               cost_to_go_on(loop, &queue.candidates[queue.count]) < limit) {
            queue.count++;
        }
        queue.enough = count_enough(loop);
        ok = validate_some(loop, &queue) && retry_likeliest(loop) && validate_follow_ups(loop) &&
             settle(loop, cost_to_go_on(loop, MIN(queue.candidates, end - 1)));
        queue.options.deadline = deadline(loop, budget != BUDGET_USUAL);
    }
    loop->left_unjudged |= queue.candidates < end;
    free(results);
    return ok;
}

static void report_counts(const RepairLoop *loop) {
    const Counts *counts = &loop->findings->counts;
    Stop stop = loop->findings->stop;
    bool is_through = stop == STOP_ATTEMPTS || stop == STOP_USED_UP;
    findings_count(loop->findings, is_through ? search_attempts(loop->search) : loop->attempts);
    progress_report(loop->validator->progress, MESSAGE_RESULT, PHASE_SEARCH,
                    "%" PRIu64 " attempts, %" PRIu64 " fitting, %" PRIu64 " compiled, %" PRIu64
                    " adequate",
                    counts->attempts, counts->fitting, counts->compiled, counts->adequate);
}

static void warn_of_crashes(const RepairLoop *loop) {
    uint64_t count = loop->findings->verdicts[VERDICT_JAVAC_CRASHED];
    if (count > 0) {
        progress_report(loop->validator->progress, MESSAGE_WARNING, PHASE_SEARCH,
                        "javac crashed or took too long on %" PRIu64
                        " candidate%s, which --resume will try again",
                        count, plural(count));
    }
}

static bool validate_offered(RepairLoop *loop, bool *expects_more) {
    Candidates offered = {0};
    *expects_more = *expects_more && loop->options->offer(loop->options->context, &offered);
    bool ok = validate_all(loop, &offered, BUDGET_USUAL);
    array_free(&offered);
    return ok;
}

static bool validate_windows(RepairLoop *loop) {
    Windows windows = {.search = loop->search,
                       .most_attempts = loop->options->most_attempts,
                       .most_candidates = loop->options->most_candidates,
                       .progress = loop->validator->progress};
    bool ok = true;
    bool expects_more = loop->options->offer != NULL;
    while (ok && (expects_more || windows_have_more(&windows)) &&
           may_go_on(loop, deadline(loop, false))) {
        ok = validate_offered(loop, &expects_more);
        windows.least_attempts = loop->rival_attempts;
        windows_advance(&windows, deadline(loop, false), cost_limit(loop));
        ok = ok && validate_window(loop, &windows.current, BUDGET_USUAL) &&
             (windows.current.count > 0 || !loop->options->offer || settle(loop, INFINITY));
        windows.most_attempts = attempts_share(loop->options->most_attempts, loop->share);
    }
    windows_free(&windows);
    return ok;
}

static bool retry_with(RepairLoop *loop, Budget budget, uint32_t most) {
    if (loop->findings->patches.count > 0) {
        return true;
    }
    Candidates hung = retries_take_rest(&loop->retries, budget, most);
    bool ok = validate_window(loop, &hung, budget) && settle(loop, INFINITY);
    array_free(&hung);
    return ok;
}

/* With no patch so far. Where time is the limit, what is left of it goes to the candidates that a
 * budget or a flaky test may have cost. Where attempts are, it spends no more than their share. */
static bool retry_rest(RepairLoop *loop, bool ran_out_of_time) {
    if (loop->options->most_attempts != UINT64_MAX ||
        loop->options->most_candidates != UINT64_MAX) {
        bool is_rationed =
            loop->choice.ranks && !ran_out_of_time && !search_is_used_up(loop->search);
        return retry_with(loop, BUDGET_FULL, is_rationed ? LAST_RETRIES : MOST_RETRIES);
    }
    return retry_with(loop, BUDGET_FULL, UINT32_MAX) &&
           (loop->findings->patches.count > 0 || !may_go_on(loop, deadline(loop, true)) ||
            (judge_rejected_again(loop) && settle(loop, INFINITY))) &&
           retry_with(loop, BUDGET_UNLIMITED, UINT32_MAX);
}

static Stop why_stopped(const RepairLoop *loop, bool ran_out_of_time) {
    if (count_wanted(loop) == 0) {
        return STOP_PATCHES;
    }
    if (is_stopped(loop) || ran_out_of_time) {
        return is_stopped(loop) ? STOP_INTERRUPTED : STOP_TIME;
    }
    return search_is_used_up(loop->search) ? STOP_USED_UP : STOP_ATTEMPTS;
}

static bool needs_near_misses(const RepairLoop *loop) {
    const AdequatePatches *patches = &loop->findings->patches;
    return loop->options->explains && !is_stopped(loop) &&
           (patches->count == 0 || adequate_patch_is_in_doubt(patches->items));
}

bool repair_loop_run(const Session *session, Validator *validator, const LoopOptions *options,
                     Findings *findings, Error *error) {
    RepairLoop loop = {session,
                       validator,
                       options,
                       findings,
                       .context = session_search_context(session, &options->search),
                       .start = clock_now(),
                       .share = 1,
                       .error = error};
    const Goal *goal = &validator->goal;
    session_rank_points(session, goal, &loop.clues, &loop.points);
    loop.context.clues = &loop.clues;
    loop.context.points = &loop.points;
    loop.retries.has_endless_tests = array_find(
        test, &goal->failing_tests, goal->spectrum->tests.items[*test].outcome == OUTCOME_HUNG);
    if (loop.retries.has_endless_tests) { /* they hide what a candidate does for other tests */
        limit_to_share(&loop);
    }
    loop.choice = (PatchChoice){{&loop.context, validator, .findings = findings},
                                options,
                                error,
                                .ranks = options->search.strategy == STRATEGY_AUTO};
    if (options->answers) {
        loop.choice.rating.earlier = options->answers->questions;
        expectations_add_answers(&loop.choice.rating.expectations, options->answers, goal);
    }
    loop.search = search_new(&loop.context);
    bool ok = validate_windows(&loop);
    bool ran_out_of_time = clock_now() >= deadline(&loop, false);
    ok = ok && settle(&loop, INFINITY);
    ok = ok && (findings->patches.count > 0 || retry_rest(&loop, ran_out_of_time));
    findings->rivals.count *= findings->patches.count > 0; /* else all were refuted */
    findings->questions.count *= findings->patches.count > 0;
    findings->stop = why_stopped(&loop, ran_out_of_time || loop.left_unjudged);
    findings->search_seconds = clock_now() - loop.start - findings->confirm_seconds;
    ok = ok && (!needs_near_misses(&loop) ||
                near_misses_find(validator, &loop.rejected, findings, error));
    warn_of_crashes(&loop);
    report_counts(&loop);
    patch_choice_free(&loop.choice);
    retries_free(&loop.retries);
    array_free(&loop.rejected);
    arena_free(&loop.arena);
    search_free(loop.search);
    array_free(&loop.points);
    clues_free(&loop.clues);
    return ok || findings->stop == STOP_INTERRUPTED;
}
