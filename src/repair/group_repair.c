#include "repair/group_repair.h"

#include "base/clock.h"
#include "java/rewriting/change.h"
#include "testing/calibrate.h"

static const double REGRESSION_SHARE = 0.8;

/* In less, a search hardly gets to its first verdicts. So with many groups, the first get this, and
 * the last what is left. */
static const double LEAST_SECONDS = 3;

/* A test that does not reach a patch may take its result from a cache. So many are tried, and the
 * others only if one of those passes. */
enum { UNREACHED_TRIED = 8 };

/* The patches that were found for a single group of failing tests. */
typedef struct {
    const FailureGroup *group;
    AdequatePatches patches; /* confirmed, the best first */
} PatchesOfGroup;

typedef struct {
    Session *session;
    const RepairOptions *options;
    Journal *journal;
    Findings *findings;
    Indices failing; /* all, class by class */
    Array(PatchesOfGroup) found;
    Error *error;
} GroupPatches;

static bool try_others(GroupPatches *all, Validator *validator, const Version *version, Patch patch,
                       uint32_t most_unreached, Indices *repairs) {
    Indices others = {0};
    array_each(test, &all->failing) {
        bool is_endless = all->session->spectrum.tests.items[*test].outcome == OUTCOME_HUNG;
        if (indices_find(repairs, *test) == NONE &&
            (goal_reaches(&validator->goal, *test, patch) ||
             (!is_endless && most_unreached > 0 && most_unreached--))) {
            array_push(&others, *test);
        }
    }
    TestTrial trial = {.tests = &others};
    bool ok = validator_try(validator, version, &trial, all->error);
    bool uses_cache =
        array_find(test, &trial.passed, !goal_reaches(&validator->goal, *test, patch));
    indices_merge(repairs, &trial.passed);
    array_free(&trial.passed);
    array_free(&others);
    return ok && (!uses_cache || most_unreached > 0 ||
                  try_others(all, validator, version, patch, UINT32_MAX, repairs));
}

/* Sets the patch's `repairs` to the tests that are known to pass with it, and the others that do.
 */
static bool find_repairs(GroupPatches *all, const Indices *known, AdequatePatch *patch) {
    Validator validator = session_validator(all->session, all->options->mode, NULL);
    Version version = {0};
    Indices *repairs = arena_array(&all->findings->arena);
    indices_merge(repairs, known);
    validator_open(&validator);
    bool ok =
        known->count == all->failing.count ||
        (version_build_patch(&version, validator.executors, patch->candidate.patch,
                             DEPENDENTS_TO_RUN, (Tracing){0}, all->error) &&
         try_others(all, &validator, &version, patch->candidate.patch, UNREACHED_TRIED, repairs));
    validator_close(&validator);
    patch->repairs = (Indices){repairs->items, repairs->count, 0};
    version_free(&version);
    return ok;
}

/* On the whole suite, with the tests of its `repairs` as the failing ones. */
static bool confirm(GroupPatches *all, const AdequatePatch *patch, bool *is_confirmed) {
    Validator validator = session_validator(all->session, all->options->mode, all->journal);
    validator.goal.chosen = &patch->repairs;
    validator_open(&validator);
    ValidationResult result = {0};
    double start = clock_now();
    bool ok = validator_confirm(&validator, &patch->candidate, &all->findings->arena, &result,
                                all->error);
    all->findings->confirm_seconds += clock_now() - start;
    *is_confirmed = result.verdict == VERDICT_CONFIRMED;
    validator_close(&validator);
    return ok;
}

/* Copies the patches of a group. A patch claims the tests of other groups only if the whole suite
 * bears that out. */
static bool keep_patches(GroupPatches *all, const FailureGroup *group,
                         const AdequatePatches *patches) {
    array_push(&all->found, (PatchesOfGroup){.group = group});
    AdequatePatches *kept = &array_last(&all->found)->patches;
    bool ok = true;
    array_each(patch, patches) {
        array_push(kept, *patch);
        array_last(kept)->candidate = candidate_copy(&patch->candidate, &all->findings->arena);
        array_last(kept)->evidence = evidence_copy(&patch->evidence, &all->findings->arena);
        array_last(kept)->repairs = group->tests;
    }
    array_each(patch, kept) {
        AdequatePatch wider = *patch;
        bool is_confirmed = false;
        ok = ok && find_repairs(all, &group->tests, &wider) &&
             (wider.repairs.count == group->tests.count || confirm(all, &wider, &is_confirmed));
        *patch = is_confirmed ? wider : *patch;
    }
    return ok;
}

/* By the best patch of some group from this position on. */
static bool is_repaired(const GroupPatches *all, const FailureGroup *group, uint32_t first) {
    for (uint32_t i = first; i < all->found.count; i++) {
        if (failure_group_is_among(group, &all->found.items[i].patches.items->repairs)) {
            return true;
        }
    }
    return false;
}

/* Gives the findings the patches of the group whose best one repairs the most, as far as they
 * repair as many. */
static void report_widest(GroupPatches *all) {
    const PatchesOfGroup *widest = all->found.items;
    array_each(each, &all->found) {
        widest = each->patches.items->repairs.count > widest->patches.items->repairs.count ? each
                                                                                           : widest;
    }
    all->findings->patches.count = 0;
    for (uint32_t i = 0; widest && i < widest->patches.count; i++) {
        const AdequatePatch *patch = &widest->patches.items[i];
        if (patch->repairs.count == widest->patches.items->repairs.count) {
            array_push(&all->findings->patches, *patch);
        }
    }
}

/* It is correct only if both are. It keeps the evidence of the weaker, and adds the other's
 * differences. */
static void join_ratings(const AdequatePatch *part, AdequatePatch *joined) {
    AdequatePatch other = *joined;
    if (!joined->is_rated || part->confidence < joined->confidence) {
        joined->evidence = part->evidence;
        joined->signals = part->signals;
    } else {
        other = *part;
    }
    Evidence *evidence = &joined->evidence;
    if (other.evidence.difference_count > 0) {
        evidence->difference_count = MIN(evidence->difference_count + 1, USUAL_DIFFERENCES);
        evidence->differences[evidence->difference_count - 1] = *other.evidence.differences;
    }
    joined->confidence = part->confidence * (joined->is_rated ? joined->confidence : 1);
    joined->is_rated = part->is_rated;
}

/* Adds the part's edits to the joined patch, unless they collide with those that it has. */
static void join(GroupPatches *all, const AdequatePatch *part, AdequatePatch *joined,
                 Indices *tests) {
    const Model *model = &all->session->program.model;
    Patch first = joined->candidate.patch;
    uint32_t count = first.count + part->candidate.patch.count;
    Edit *edits = arena_alloc(&all->findings->arena, count, sizeof(Edit));
    for (uint32_t i = 0; i < count; i++) {
        edits[i] = i < first.count ? first.items[i] : part->candidate.patch.items[i - first.count];
    }
    if (patch_sort(model, edits, count)) {
        joined->candidate.patch = (Patch){edits, count};
        joined->candidate.identity = patch_identity(model, joined->candidate.patch);
        joined->candidate.attempt += part->candidate.attempt;
        joined->score =
            first.count == 0 ? part->score : patch_score_join(&joined->score, &part->score);
        join_ratings(part, joined);
        indices_merge(tests, &part->repairs);
    }
}

/* After that: puts in their place the best patches joined, if that is confirmed to repair more. */
static bool report_joined(GroupPatches *all) {
    AdequatePatch joined = {.is_confirmed = true};
    Indices tests = {0};
    for (uint32_t i = 0; i < all->found.count; i++) {
        if (!is_repaired(all, all->found.items[i].group, i + 1)) {
            join(all, all->found.items[i].patches.items, &joined, &tests);
        }
    }
    bool ok = true;
    bool is_confirmed = false;
    if (tests.count > all->findings->patches.items->repairs.count) {
        ok = find_repairs(all, &tests, &joined) && confirm(all, &joined, &is_confirmed);
    }
    if (is_confirmed) {
        all->findings->patches.count = 1;
        *all->findings->patches.items = joined;
    }
    array_free(&tests);
    return ok;
}

/* Whether a test that failed before the breaking change too runs the changed code. It may then be
 * the change's own. */
static bool older_failure_runs_change(const Session *session) {
    array_each(group, &session->groups) {
        for (uint32_t i = 0; !group->passed_before && i < group->tests.count; i++) {
            const Indices *covered = &session->spectrum.tests.items[group->tests.items[i]].covered;
            if (array_find(statement, covered,
                           clues_relation(&session->clues, *statement) == RELATION_CHANGED)) {
                return true;
            }
        }
    }
    return false;
}

bool groups_may_share_a_cause(const Session *session) {
    bool is_mixed =
        session->groups.items->passed_before != array_last(&session->groups)->passed_before;
    uint32_t failing = spectrum_count(&session->spectrum, ROLE_FAILING);
    return array_find(point, &session->points, point->failing == failing) &&
           (!is_mixed || older_failure_runs_change(session));
}

/* One failing test may have forced a slow way of running on all, which this group need not share.
 */
static bool calibrate_group(Session *session, Goal *goal, Error *error) {
    bool is_slow = false;
    array_each(isolation, &session->spectrum.isolations) {
        is_slow |= *isolation != ISOLATION_CLASSES;
        array_push(&goal->isolations, ISOLATION_CLASSES);
    }
    return !is_slow || calibrate_run(goal->spectrum, goal->chosen, &goal->isolations,
                                     session->pool.workspaces, goal->timeout, error);
}

static bool search_group(GroupPatches *repair, const FailureGroup *group, double seconds,
                         uint64_t attempts) {
    Session *session = repair->session;
    const Regression *regression =
        session_regression_of(session, (uint32_t)(group - session->groups.items));
    if (seconds <= 0 || regression_is_outside_java(regression)) {
        repair->findings->stop = seconds <= 0 ? STOP_TIME : repair->findings->stop;
        return true;
    }
    progress_report(&session->progress, MESSAGE_RESULT, PHASE_SEARCH, "group %td of %u: %s%s",
                    group - session->groups.items + 1, session->groups.count,
                    session->spectrum.tests.items[*group->tests.items].name,
                    group->tests.count > 1 ? " and others" : "");
    LoopOptions options = repair->options->loop;
    options.seconds = seconds;
    options.most_attempts = attempts;
    options.refuses_reverts =
        group->passed_before && older_failure_runs_change(session); /* it would stay red for good */
    options.on_patch = NULL;
    options.doubt_seconds = 0; /* the other groups need the time */
    options.least_attempts = 0;
    Findings own = {.stop = STOP_USED_UP};
    Validator validator = session_validator(session, repair->options->mode, repair->journal);
    validator.goal.chosen = &group->tests;
    validator.goal.regression = regression;
    bool ok = calibrate_group(session, &validator.goal, repair->error);
    validator_open(&validator);
    ok = ok && (validator.goal.failing_tests.count == 0 ||
                repair_loop_run(session, &validator, &options, &own, repair->error));
    validator_close(&validator);
    findings_add(repair->findings, &own);
    if (own.patches.count == 0 &&
        (repair->findings->stop == STOP_PATCHES || own.stop != STOP_USED_UP)) {
        repair->findings->stop = own.stop;
    }
    ok = ok && (own.patches.count == 0 || keep_patches(repair, group, &own.patches));
    findings_free(&own);
    return ok;
}

static uint32_t count_repaired(const Findings *findings) {
    return findings->patches.count > 0 ? findings->patches.items->repairs.count : 0;
}

/* The search for the other groups may take long, and the user need not wait for it. */
static bool save_interim(const GroupPatches *repair, bool goes_on) {
    const LoopOptions *loop = &repair->options->loop;
    uint32_t repaired = count_repaired(repair->findings);
    if (!loop->on_patch || !goes_on || repaired == repair->failing.count) {
        return true;
    }
    bool ok = loop->on_patch(loop->context, repair->findings, repair->error);
    progress_report(&repair->session->progress, MESSAGE_RESULT, PHASE_SEARCH,
                    "a patch for %u of the %u failing tests is written, and Ctrl-C keeps it",
                    repaired, repair->failing.count);
    return ok;
}

/* Tests that a recent change broke are the likeliest to be repaired, and what the user came for. */
static double share_of(const FailureGroups *groups, uint32_t position) {
    uint32_t regressions = 0;
    for (uint32_t i = position; i < groups->count; i++) {
        regressions += groups->items[i].passed_before;
    }
    uint32_t left = groups->count - position;
    return regressions > 0 && regressions < left ? REGRESSION_SHARE / regressions : 1.0 / left;
}

bool group_repair_run(Session *session, const RepairOptions *options, Journal *journal,
                      double start, Findings *findings, Error *error) {
    GroupPatches repair = {session, options, journal, findings, .error = error};
    const LoopOptions *loop = &options->loop;
    spectrum_select(&session->spectrum, ROLE_FAILING, &repair.failing);
    findings->stop = STOP_PATCHES;
    bool ok = true;
    for (uint32_t i = 0; ok && i < session->groups.count && !progress_stopped(&session->progress);
         i++) {
        double share = share_of(&session->groups, i);
        uint64_t used = loop->most_attempts == UINT64_MAX
                            ? 0
                            : MIN(findings->counts.attempts, loop->most_attempts);
        double left = start + loop->seconds - clock_now();
        uint32_t before = count_repaired(findings);
        ok = is_repaired(&repair, &session->groups.items[i], 0) ||
             search_group(&repair, &session->groups.items[i],
                          MAX(left * share, MIN(left, LEAST_SECONDS)),
                          attempts_share(loop->most_attempts - used, share));
        report_widest(&repair);
        ok = ok && (count_repaired(findings) == before ||
                    save_interim(&repair, i + 1 < session->groups.count));
    }
    bool may_join = !(loop->search.without >> FEATURE_MULTI_EDIT & 1);
    ok = ok && (repair.found.count < 2 || !may_join || progress_stopped(&session->progress) ||
                report_joined(&repair));
    bool is_whole = count_repaired(findings) == repair.failing.count;
    findings->stop = progress_stopped(&session->progress) ? STOP_INTERRUPTED
                     : is_whole                           ? STOP_PATCHES
                     : findings->stop == STOP_PATCHES     ? STOP_USED_UP
                                                          : findings->stop;
    array_each(each, &repair.found) {
        array_free(&each->patches);
    }
    array_free(&repair.found);
    array_free(&repair.failing);
    return ok;
}
