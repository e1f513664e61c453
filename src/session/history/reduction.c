#include "session/history/reduction.h"

#include "base/clock.h"
#include "history/delta_debug.h"
#include "history/undo.h"

enum { MOST_BUILDS = 200, MOST_WIDENINGS = 6 };

typedef struct {
    const LastGoodSearch *search;
    const Revision *revision;
    Indices kept; /* hunks that may not be undone */
    bool widens;  /* a set that does not compile gets the hunks that it seems to need */
    Map known;    /* positions in `widened`, by the hash of a set; FAILS if the tests fail */
    Array(Indices) widened; /* each passing set as it was run */
    uint32_t
        fewest; /* the hunks of the smallest passing set, beyond which widening gains nothing */
    uint32_t builds;
    bool is_cut_short;
    bool failed;
    Error *error;
} Reduction;

static const uint32_t FAILS = NONE - 1;

static uint64_t key_of(const Indices *hunks, bool widens) {
    return text_hash((Text){(const char *)hunks->items, hunks->count * sizeof(uint32_t)}, widens);
}

static void remember(Reduction *reduction, const Indices *asked, bool widens,
                     const Indices *passing) {
    map_put(&reduction->known, key_of(asked, widens), passing ? reduction->widened.count : FAILS);
    if (passing) {
        reduction->fewest = MIN(reduction->fewest, passing->count);
        array_push(&reduction->widened, (Indices){0});
        indices_merge(array_last(&reduction->widened), passing);
    }
}

/* Compiles with the hunks undone, and adds to them as the errors suggest. */
static bool build(Reduction *reduction, const PartialBuild *partial, Indices *hunks,
                  Version *version) {
    bool is_built = false;
    bool goes_on = true;
    for (uint32_t round = 0; goes_on && round <= MOST_WIDENINGS; round++) {
        Arena arena = {0};
        ChangedFiles *files = arena_array(&arena);
        undo_files(reduction->revision, partial->program, hunks, &arena, files);
        reduction->builds++;
        reduction->failed = !version_build(version, partial, files, reduction->error);
        is_built = !reduction->failed && !version->problem;
        goes_on = !reduction->failed && !is_built && reduction->widens &&
                  undo_add_needed(reduction->revision, partial->program, files, &version->classes,
                                  hunks) &&
                  !array_find(hunk, hunks, indices_find(&reduction->kept, *hunk) != NONE) &&
                  hunks->count < reduction->fewest;
        arena_free(&arena);
    }
    return is_built;
}

static bool run_tests(Reduction *reduction, const Indices *hunks, const Version *version) {
    uint32_t known = map_get(&reduction->known, key_of(hunks, false));
    if (known != NONE) {
        return known != FAILS;
    }
    const LastGoodSearch *search = reduction->search;
    TestTrial trial = {search->tests, .stops_at_failure = true};
    reduction->failed = !validator_try(search->validator, version, &trial, reduction->error);
    bool passes = !reduction->failed && trial.passed.count == search->tests->count;
    remember(reduction, hunks, false, passes ? hunks : NULL);
    array_free(&trial.passed);
    return passes;
}

static bool passes_undone(void *context, const Indices *asked) {
    Reduction *reduction = context;
    uint32_t known = map_get(&reduction->known, key_of(asked, reduction->widens));
    if (known != NONE || asked->count == 0) {
        return known < FAILS;
    }
    reduction->is_cut_short |=
        reduction->builds >= MOST_BUILDS || clock_now() > reduction->search->deadline;
    if (reduction->failed || reduction->is_cut_short) {
        return false;
    }
    progress_report(reduction->search->validator->progress, MESSAGE_STATUS, PHASE_LOCALIZE,
                    "running the failing tests with %u of %u hunks undone", asked->count,
                    reduction->revision->hunks.count);
    PartialBuild partial = earlier_commits_build(reduction->search->commits, "undone");
    Version version = {.overlay = reduction->search->overlay};
    Indices hunks = {0};
    indices_merge(&hunks, asked);
    bool passes =
        build(reduction, &partial, &hunks, &version) && run_tests(reduction, &hunks, &version);
    remember(reduction, asked, reduction->widens, passes ? &hunks : NULL);
    array_free(&hunks);
    version_free(&version);
    return passes;
}

/* From the likeliest guess to the surest. */
typedef enum { IN_METHODS_RUN, THOSE_AND_DECLARATIONS, ALL_HUNKS, GUESSES } Guess;

static void select_hunks(const Reduction *reduction, Guess guess, Indices *hunks) {
    const LastGoodSearch *search = reduction->search;
    hunks->count = 0;
    revision_list_undoable(reduction->revision, hunks);
    uint32_t kept = 0;
    array_each(index, hunks) {
        const SourceHunk *hunk = &reduction->revision->hunks.items[*index];
        bool may_matter =
            hunk_may_matter(&search->commits->program->model, hunk, search->covered) &&
            (guess != IN_METHODS_RUN || hunk->member != NONE);
        if ((may_matter || guess == ALL_HUNKS) && indices_find(&reduction->kept, *index) == NONE) {
            hunks->items[kept++] = *index;
        }
    }
    hunks->count = kept;
}

/* Leaves `revert` empty if the tests fail with all hunks undone but the kept ones. */
static void find_revert(Reduction *reduction, Guess widest, Indices *revert) {
    Indices hunks = {0};
    bool passes = false;
    reduction->widens = true;
    reduction->fewest = NONE;
    for (Guess guess = 0; !passes && guess <= widest; guess++) {
        select_hunks(reduction, guess, &hunks);
        passes = passes_undone(reduction, &hunks);
    }
    if (passes) {
        delta_debug(&hunks, passes_undone, reduction);
        indices_merge(revert,
                      &reduction->widened.items[map_get(&reduction->known, key_of(&hunks, true))]);
        reduction->widens = false;
        if (revert->count > hunks.count) {
            delta_debug(revert, passes_undone, reduction);
        }
    }
    array_free(&hunks);
}

typedef struct {
    const LastGoodSearch *search;
    const EarlierCommit *commit;
    bool with_java;
    bool failed;
    Error *error;
} OtherReduction;

static bool passes_with_others_undone(void *context, const Indices *hunks) {
    OtherReduction *reduction = context;
    const LastGoodSearch *search = reduction->search;
    if (reduction->failed || clock_now() > search->deadline) {
        return false;
    }
    TestTrial trial = {search->tests, .stops_at_failure = true};
    reduction->failed = !last_good_try(search, reduction->commit, hunks, reduction->with_java,
                                       &trial, reduction->error);
    bool passes = trial.passed.count == search->tests->count;
    array_free(&trial.passed);
    return passes;
}

bool reduction_of_others(const LastGoodSearch *search, const EarlierCommit *commit, Indices *hunks,
                         bool *needs_java, Error *error) {
    OtherReduction reduction = {search, commit, .error = error};
    last_good_list_others(commit, commit->undoing, hunks);
    reduction.with_java = *needs_java =
        commit->undoing != UNDO_BUILD && !passes_with_others_undone(&reduction, hunks);
    delta_debug(hunks, passes_with_others_undone, &reduction);
    return !reduction.failed;
}

/* If the tests also pass with that revert's hunks in place and others undone, then it takes both to
 * break them, and either may hold the fault. */
bool reduction_run(const LastGoodSearch *search, Regression *regression, Error *error) {
    Reduction reduction = {.search = search, .revision = &regression->since, .error = error};
    Indices all = {0};
    revision_list_undoable(reduction.revision, &all);
    remember(&reduction, &all, true, &all);
    remember(&reduction, &all, false, &all);
    find_revert(&reduction, ALL_HUNKS, &regression->reverts[0]);
    regression->is_minimal = !reduction.is_cut_short;
    for (size_t i = 1; i < MOST_REVERTS && regression->reverts[i - 1].count > 0; i++) {
        indices_merge(&reduction.kept, &regression->reverts[i - 1]);
        map_free(&reduction.known); /* a set may have been widened by hunks that are now kept */
        find_revert(&reduction, THOSE_AND_DECLARATIONS, &regression->reverts[i]);
        regression->reverts[i].count = reduction.is_cut_short ? 0 : regression->reverts[i].count;
    }
    array_each(hunks, &reduction.widened) {
        array_free(hunks);
    }
    array_free(&reduction.widened);
    array_free(&reduction.kept);
    map_free(&reduction.known);
    array_free(&all);
    return !reduction.failed;
}
