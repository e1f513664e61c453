#include "session/history/last_good.h"

#include "base/clock.h"

/* After so many steps at which no test fails as today, the tests are too new for what lies there.
 */
enum { MOST_STEPS_TOO_OLD = 2 };

typedef struct {
    uint32_t passing;
    uint32_t as_today; /* the tests that fail, and in the same way */
} Outcomes;

typedef struct {
    LastGoodSearch *search;
    Map known; /* positions in `outcomes`, by the hashes of what is undone */
    bool has_tried_build;
    Array(Outcomes) outcomes;
    EarlierCommit *best;
    uint32_t most_passing;
    Error *error;
} Finder;

static bool may_matter(const LastGoodSearch *search, const Revision *revision) {
    return array_find(hunk, &revision->hunks,
                      !revision->files.items[hunk->file].is_added &&
                          hunk_may_matter(&search->commits->program->model, hunk, search->covered));
}

void last_good_list_others(const EarlierCommit *commit, Undoing undoing, Indices *hunks) {
    for (uint32_t i = 0; undoing != UNDO_JAVA && i < commit->others.hunks.count; i++) {
        if (undoing == UNDO_BUILD || !commit->others.hunks.items[i].is_of_build) {
            array_push(hunks, i);
        }
    }
}

bool last_good_try(const LastGoodSearch *search, const EarlierCommit *commit, const Indices *hunks,
                   bool with_java, TestTrial *trial, Error *error) {
    Arena arena = {0};
    Version version = with_java ? commit->version : (Version){0};
    version.overlay = other_files_undo(&commit->others, hunks, &arena);
    bool ok = array_find(index, hunks, commit->others.hunks.items[*index].is_of_build)
                  ? search->build_trial.run(search->build_trial.context, &version.overlay,
                                            trial->tests, &trial->passed, error)
                  : validator_try(search->validator, &version, trial, error);
    arena_free(&arena);
    return ok;
}

/* Keeps the outcomes if more tests pass than with less undone. */
static bool run_tests(Finder *finder, EarlierCommit *commit, Undoing undoing, Outcomes *outcomes) {
    LastGoodSearch *search = finder->search;
    Indices hunks = {0};
    last_good_list_others(commit, undoing, &hunks);
    uint64_t key = commit->revision.hash + (hunks.count > 0 ? commit->others.hash + undoing : 0);
    bool ok = true;
    uint32_t known = map_get(&finder->known, key);
    if (known >= finder->outcomes.count) {
        known = finder->outcomes.count;
        TestTrial trial = {.tests = search->tests};
        ok = (hunks.count == 0 && !may_matter(search, &commit->revision)) ||
             last_good_try(search, commit, &hunks, undoing != UNDO_BUILD, &trial, finder->error);
        map_put(&finder->known, key, known);
        array_push(&finder->outcomes,
                   (Outcomes){trial.passed.count,
                              search->tests->count - trial.passed.count - trial.failed_otherwise});
        indices_merge(&search->passed_once, &trial.passed);
        array_free(&trial.passed);
    }
    Outcomes found = finder->outcomes.items[known];
    if (undoing == UNDO_JAVA || found.passing > outcomes->passing) {
        *outcomes = found;
        commit->undoing = undoing;
    }
    array_free(&hunks);
    return ok;
}

static bool try_other_files(Finder *finder, EarlierCommit *commit, Outcomes *outcomes) {
    const LastGoodSearch *search = finder->search;
    const OtherFiles *others = earlier_commits_others(search->commits, commit);
    if (!commit->problem && !run_tests(finder, commit, UNDO_RESOURCES_TOO, outcomes)) {
        return false;
    }
    if (finder->has_tried_build || !search->build_trial.run ||
        MAX(outcomes->passing, finder->most_passing) > 0 ||
        !array_find(hunk, &others->hunks, hunk->is_of_build)) {
        return true;
    }
    finder->has_tried_build = true;
    return !earlier_commits_have_test(search->commits, commit, search->validator->goal.spectrum,
                                      search->tests) ||
           run_tests(finder, commit, UNDO_BUILD, outcomes);
}

static bool try_commit(Finder *finder, EarlierCommit *commit, Outcomes *outcomes) {
    EarlierCommits *commits = finder->search->commits;
    progress_report(finder->search->validator->progress, MESSAGE_STATUS, PHASE_LOCALIZE,
                    "running the failing tests on " SHORT_COMMIT, commit->id);
    *outcomes = (Outcomes){0};
    if (!earlier_commits_prepare(commits, commit, finder->error) ||
        (!commit->problem && !run_tests(finder, commit, UNDO_JAVA, outcomes)) ||
        (outcomes->passing < finder->search->tests->count && commit->revision.common_sources > 0 &&
         !try_other_files(finder, commit, outcomes))) {
        return false;
    }
    bool is_later = finder->best && finder->best != &commits->merge_base &&
                    commit != &commits->merge_base && commit < finder->best;
    if (outcomes->passing > finder->most_passing ||
        (outcomes->passing == finder->most_passing && is_later)) {
        finder->best = commit;
        finder->most_passing = outcomes->passing;
    }
    return true;
}

static bool is_done(const Finder *finder) {
    return finder->most_passing == finder->search->tests->count ||
           clock_now() > finder->search->deadline;
}

/* If no more pass at the far end, some may yet have passed between their failing as today and
 * their failing for want of a feature. */
static bool bisect(Finder *finder, uint32_t near, Outcomes at_near, uint32_t far, Outcomes at_far) {
    while (far - near > 1 && clock_now() < finder->search->deadline &&
           (at_far.passing > at_near.passing || at_far.as_today < at_near.as_today)) {
        uint32_t middle = near + (far - near) / 2;
        Outcomes outcomes;
        if (!try_commit(finder, &finder->search->commits->line.items[middle], &outcomes)) {
            return false;
        }
        bool is_far = at_far.passing > at_near.passing ? outcomes.passing >= at_far.passing
                                                       : outcomes.as_today < at_near.as_today;
        *(is_far ? &far : &near) = middle;
        at_far = is_far ? outcomes : at_far;
    }
    return true;
}

bool last_good_find(LastGoodSearch *search, EarlierCommit **good, Error *error) {
    EarlierCommits *commits = search->commits;
    Finder finder = {.search = search, .error = error};
    Outcomes at_near;
    Outcomes at_far;
    bool ok = try_commit(&finder, commits->line.items, &at_near) &&
              (is_done(&finder) || !commits->merge_base.id ||
               try_commit(&finder, &commits->merge_base, &at_far));
    bool is_tracked = commits->line.items->revision.common_sources > 0;
    uint32_t too_old = at_near.as_today == 0;
    for (uint32_t near = 0, far = earlier_commits_next(commits, 0);
         ok && is_tracked && far != NONE && !is_done(&finder) && too_old < MOST_STEPS_TOO_OLD;
         near = far, far = earlier_commits_next(commits, far)) {
        ok = try_commit(&finder, &commits->line.items[far], &at_far) &&
             bisect(&finder, near, at_near, far, at_far);
        too_old = at_far.as_today == 0 ? too_old + 1 : 0;
        at_near = at_far;
    }
    *good = finder.best;
    search->most_passing = finder.most_passing;
    map_free(&finder.known);
    array_free(&finder.outcomes);
    return ok;
}
