#include "repair/group_repair.h"

#include "base/clock.h"
#include "base/file.h"
#include "java/compiling/partial_build.h"
#include "java/rewriting/change.h"
#include "localize/calibrate.h"

enum { COMPILE_SECONDS = 120 };

static const double REGRESSION_SHARE = 0.8;

/* The patches that were confirmed for one group, the best first. */
typedef struct {
    const FailureGroup *group;
    AdequatePatches patches;
} GroupPatches;

typedef struct {
    Session *session;
    const RepairOptions *options;
    Journal *journal;
    Findings *findings;
    Indices failing; /* all, class by class */
    Array(GroupPatches) found;
    Error *error;
} GroupRepair;

/* Whether a test that failed before the breaking change too runs the changed code. It may then be
 * the change's own. */
static bool older_failure_runs_change(const Session *session) {
    array_each(group, &session->groups) {
        for (uint32_t i = 0; !group->passed_before && i < group->tests.count; i++) {
            array_each(statement, &session->spectrum.tests.items[group->tests.items[i]].covered) {
                if (clues_relation(&session->clues, *statement) == RELATION_CHANGED) {
                    return true;
                }
            }
        }
    }
    return false;
}

bool groups_may_share_a_cause(const Session *session) {
    bool is_mixed =
        session->groups.items->passed_before != array_last(&session->groups)->passed_before;
    array_each(point, &session->points) {
        if (point->failing == spectrum_count(&session->spectrum, ROLE_FAILING)) {
            return !is_mixed || older_failure_runs_change(session);
        }
    }
    return false;
}

/* Makes these the only tests to repair. */
static void choose_tests(GroupRepair *repair, const Indices *tests) {
    uint64_t hash = 0;
    array_each(index, &repair->failing) {
        Test *test = &repair->session->spectrum.tests.items[*index];
        test->role = indices_find(tests, *index) != NONE ? ROLE_FAILING : ROLE_ASIDE;
        hash = text_hash(text_of(test->key), hash + test->role);
    }
    journal_choose_tests(repair->journal, hash);
    session_rank_points(repair->session);
}

/* One failing test may have forced a slow way of running on all, which this group need not share.
 */
static bool calibrate_group(Session *session, Error *error) {
    bool is_slow = false;
    array_each(isolation, &session->spectrum.isolations) {
        is_slow |= *isolation != ISOLATION_CLASSES;
        *isolation = ISOLATION_CLASSES;
    }
    return !is_slow || calibrate_run(&session->spectrum, session->workspaces,
                                     session->options.tests.timeout, error);
}

/* Sets the patch's `repairs` to the tests that are known to pass with it, and the others that do.
 */
static bool find_repairs(GroupRepair *repair, const Indices *known, AdequatePatch *patch) {
    Session *session = repair->session;
    Validator *validator = session_validator(session, repair->options->mode, NULL);
    Arena arena = {0};
    ChangedFiles files = {0};
    Compilation classes = {0};
    Indices others = {0};
    array_each(test, &repair->failing) {
        if (indices_find(known, *test) == NONE &&
            validator_reaches(validator, *test, patch->candidate.patch)) {
            array_push(&others, *test);
        }
    }
    changed_files_of_patch(&session->program, patch->candidate.patch, DEPENDENTS_TO_RUN, &arena,
                           &files);
    PartialBuild build = {&session->program, 0, path_join(&arena, session->out.work, "group"),
                          COMPILE_SECONDS};
    TestTrial trial = {&classes.classes, build.folder, .tests = &others};
    bool ok =
        others.count == 0 ||
        (partial_build_run(&build, &files, &classes, repair->error) &&
         (!compilation_succeeded(&classes) || validator_try(validator, &trial, repair->error)));
    indices_merge(&trial.passed, known);
    patch->repairs =
        (Indices){arena_alloc(&repair->findings->arena, trial.passed.count, sizeof(uint32_t)),
                  trial.passed.count, 0};
    for (uint32_t i = 0; i < trial.passed.count; i++) {
        patch->repairs.items[i] = trial.passed.items[i];
    }
    validator_free(validator);
    array_free(&trial.passed);
    array_free(&others);
    compilation_free(&classes);
    array_free(&files);
    arena_free(&arena);
    return ok;
}

/* On the whole suite, with the tests of its `repairs` as the failing ones. */
static bool confirm(GroupRepair *repair, const AdequatePatch *patch, bool *is_confirmed) {
    choose_tests(repair, &patch->repairs);
    Validator *validator =
        session_validator(repair->session, repair->options->mode, repair->journal);
    Verdict verdict = VERDICT_NONE;
    double start = clock_now();
    bool ok = validator_confirm(validator, &patch->candidate, &verdict, repair->error);
    repair->findings->confirm_seconds += clock_now() - start;
    *is_confirmed = verdict == VERDICT_CONFIRMED;
    validator_free(validator);
    return ok;
}

/* A patch claims the tests of other groups only if the whole suite bears that out. */
static bool keep_patches(GroupRepair *repair, const FailureGroup *group,
                         const AdequatePatches *patches) {
    array_push(&repair->found, (GroupPatches){.group = group});
    AdequatePatches *kept = &array_last(&repair->found)->patches;
    bool ok = true;
    array_each(patch, patches) {
        array_push(kept, *patch);
        array_last(kept)->candidate = candidate_copy(&patch->candidate, &repair->findings->arena);
        array_last(kept)->repairs = group->tests;
    }
    array_each(patch, kept) {
        AdequatePatch wider = *patch;
        bool is_confirmed = false;
        ok = ok && find_repairs(repair, &group->tests, &wider) &&
             (wider.repairs.count == group->tests.count || confirm(repair, &wider, &is_confirmed));
        *patch = is_confirmed ? wider : *patch;
    }
    return ok;
}

static bool search_group(GroupRepair *repair, const FailureGroup *group, double seconds,
                         uint64_t attempts) {
    Session *session = repair->session;
    choose_tests(repair, &group->tests);
    progress_report(&session->progress, MESSAGE_RESULT, PHASE_SEARCH, "group %td of %u: %s%s",
                    group - session->groups.items + 1, session->groups.count,
                    session->spectrum.tests.items[*group->tests.items].name,
                    group->tests.count > 1 ? " and others" : "");
    if (session->points.count == 0 && !session->clues.regression) {
        return true;
    }
    LoopOptions options = repair->options->loop;
    options.seconds = seconds;
    options.most_attempts = attempts;
    options.refuses_reverts = older_failure_runs_change(session); /* it would stay red for good */
    options.on_patch = NULL;
    Indices *isolations = &session->spectrum.isolations;
    Indices of_all = {0};
    array_each(isolation, isolations) {
        array_push(&of_all, *isolation);
    }
    Findings own = {.stop = STOP_USED_UP};
    bool ok = calibrate_group(session, repair->error);
    if (ok && spectrum_count(&session->spectrum, ROLE_FAILING) > 0) {
        Validator *validator = session_validator(session, repair->options->mode, repair->journal);
        ok = repair_loop_run(session, validator, &options, &own, repair->error);
        validator_free(validator);
    }
    array_free(isolations);
    *isolations = of_all;
    findings_add(repair->findings, &own);
    if (own.patches.count == 0 &&
        (repair->findings->stop == STOP_PATCHES || own.stop != STOP_USED_UP)) {
        repair->findings->stop = own.stop;
    }
    ok = ok && (own.patches.count == 0 || keep_patches(repair, group, &own.patches));
    findings_free(&own);
    return ok;
}

/* By the best patch of some group from this position on. */
static bool is_repaired(const GroupRepair *repair, const FailureGroup *group, uint32_t first) {
    for (uint32_t i = first; i < repair->found.count; i++) {
        if (failure_group_is_among(group, &repair->found.items[i].patches.items->repairs)) {
            return true;
        }
    }
    return false;
}

/* Gives the findings the patches of the group whose best one repairs the most, as far as they
 * repair as many. */
static void report_widest(GroupRepair *repair) {
    const GroupPatches *widest = repair->found.items;
    array_each(each, &repair->found) {
        widest = each->patches.items->repairs.count > widest->patches.items->repairs.count ? each
                                                                                           : widest;
    }
    repair->findings->patches.count = 0;
    for (uint32_t i = 0; widest && i < widest->patches.count; i++) {
        const AdequatePatch *patch = &widest->patches.items[i];
        if (patch->repairs.count == widest->patches.items->repairs.count) {
            array_push(&repair->findings->patches, *patch);
        }
    }
    choose_tests(repair, &repair->failing);
}

/* Adds the part's edits to the joined patch, unless they collide with those that it has. */
static void join(GroupRepair *repair, const AdequatePatch *part, AdequatePatch *joined,
                 Indices *tests) {
    const Model *model = &repair->session->program.model;
    Patch first = joined->candidate.patch;
    uint32_t count = first.count + part->candidate.patch.count;
    Edit *edits = arena_alloc(&repair->findings->arena, count, sizeof(Edit));
    for (uint32_t i = 0; i < count; i++) {
        edits[i] = i < first.count ? first.items[i] : part->candidate.patch.items[i - first.count];
    }
    if (patch_sort(model, edits, count)) {
        joined->candidate.patch = (Patch){edits, count};
        joined->candidate.identity = patch_identity(model, joined->candidate.patch);
        joined->candidate.attempt += part->candidate.attempt;
        joined->score =
            first.count == 0 ? part->score : patch_score_join(&joined->score, &part->score);
        indices_merge(tests, &part->repairs);
    }
}

static bool report_joined(GroupRepair *repair) {
    AdequatePatch joined = {.is_confirmed = true};
    Indices tests = {0};
    for (uint32_t i = 0; i < repair->found.count; i++) {
        if (!is_repaired(repair, repair->found.items[i].group, i + 1)) {
            join(repair, repair->found.items[i].patches.items, &joined, &tests);
        }
    }
    bool ok = true;
    bool is_confirmed = false;
    if (tests.count > repair->findings->patches.items->repairs.count) {
        ok = find_repairs(repair, &tests, &joined) && confirm(repair, &joined, &is_confirmed);
    }
    if (is_confirmed) {
        repair->findings->patches.count = 1;
        *repair->findings->patches.items = joined;
    }
    array_free(&tests);
    return ok;
}

/* The search for the other groups may take long, and the user need not wait for it. */
static bool save_interim(const GroupRepair *repair, bool goes_on) {
    const LoopOptions *loop = &repair->options->loop;
    uint32_t repaired = repair->findings->patches.items->repairs.count;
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
    GroupRepair repair = {session, options, journal, findings, .error = error};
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
        uint32_t before = repair.found.count;
        ok = is_repaired(&repair, &session->groups.items[i], 0) ||
             search_group(&repair, &session->groups.items[i],
                          (start + loop->seconds - clock_now()) * share,
                          attempts_share(loop->most_attempts - used, share));
        report_widest(&repair);
        ok = ok &&
             (repair.found.count == before || save_interim(&repair, i + 1 < session->groups.count));
    }
    bool may_join = !(loop->search.without >> FEATURE_MULTI_EDIT & 1);
    ok = ok && (repair.found.count < 2 || !may_join || progress_stopped(&session->progress) ||
                report_joined(&repair));
    choose_tests(&repair, &repair.failing);
    bool is_whole = findings->patches.count > 0 &&
                    findings->patches.items->repairs.count == repair.failing.count;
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
