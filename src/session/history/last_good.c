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
    const LastGoodSearch *search;
    Map known; /* positions in `outcomes`, by Revision.hash */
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

static bool run_tests(Finder *finder, const EarlierCommit *commit, Outcomes *outcomes) {
    const LastGoodSearch *search = finder->search;
    uint32_t known = map_get(&finder->known, commit->revision.hash);
    if (known < finder->outcomes.count) {
        *outcomes = finder->outcomes.items[known];
        return true;
    }
    TestTrial trial = {.tests = search->tests};
    bool ok = !may_matter(search, &commit->revision) ||
              validator_try(search->validator, &commit->version, &trial, finder->error);
    *outcomes = (Outcomes){trial.passed.count,
                           search->tests->count - trial.passed.count - trial.failed_otherwise};
    map_put(&finder->known, commit->revision.hash, finder->outcomes.count);
    array_push(&finder->outcomes, *outcomes);
    array_free(&trial.passed);
    return ok;
}

static bool try_commit(Finder *finder, EarlierCommit *commit, Outcomes *outcomes) {
    EarlierCommits *commits = finder->search->commits;
    progress_report(finder->search->validator->progress, MESSAGE_STATUS, PHASE_LOCALIZE,
                    "running the failing tests on " SHORT_COMMIT, commit->id);
    *outcomes = (Outcomes){0};
    if (!earlier_commits_prepare(commits, commit, finder->error) ||
        (!commit->problem && !run_tests(finder, commit, outcomes))) {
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
