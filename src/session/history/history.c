#include "session/history/history.h"

#include "base/clock.h"
#include "base/file.h"
#include "base/store.h"
#include "history/undo.h"
#include "project/layouts/defects4j.h"
#include "session/history/reduction.h"

/* Many tests may fail for one cause, so a few of each group stand for it. */
enum { TESTS_OF_GROUP = 4, MOST_TESTS = 16 };

static const double FINDING_SECONDS = 30;
static const double REDUCING_SECONDS = 30;

struct History {
    EarlierCommits commits;
    const char *record;
};

/* What the history showed is cached for the next run on the same sources, tests and commits, unless
 * other files than sources are to blame. */
static const StoreFormat FORMAT = {"DRCHANGE", 4};

/* `note` is the warning that was given, or NULL. A zeroed regression stands for none. */
static bool regression_save(const Regression *regression, const char *note, const char *path,
                            uint64_t fingerprint, Error *error) {
    Buffer out = {0};
    cache_begin(&out, &FORMAT, fingerprint);
    wire_put_string(&out, note ? note : "");
    wire_put_string(&out, regression->since.commit ? regression->since.commit : "");
    wire_put_u32(&out, regression->since.hunks.count);
    wire_put_indices(&out, &regression->tests);
    wire_put_indices(&out, &regression->passed_once);
    for (size_t i = 0; i < MOST_REVERTS; i++) {
        wire_put_indices(&out, &regression->reverts[i]);
    }
    wire_put_u32(&out, regression->is_minimal);
    wire_put_indices(&out, &regression->old_files);
    wire_put_text(&out, buffer_text(&regression->old_facts));
    store_seal(&out);
    bool ok = file_write(path, buffer_text(&out), error);
    buffer_free(&out);
    return ok;
}

/* Fills a zeroed regression but for `breaking` and `old`. False if there is no usable record. */
static bool regression_load(Regression *regression, Git *git, const Program *program,
                            uint32_t tests, const char *path, uint64_t fingerprint,
                            const char **note) {
    Buffer bytes = {0};
    WireReader in = {.failed = true};
    Error ignored;
    bool ok = cache_open(path, &FORMAT, fingerprint, &bytes, &in);
    *note = ok ? arena_string(&git->arena, wire_text(&in)) : "";
    *note = **note ? *note : NULL;
    const char *commit = ok ? arena_string(&git->arena, wire_text(&in)) : "";
    ok = ok && (!*commit || revision_read(&regression->since, git, program, commit, &ignored)) &&
         wire_u32(&in) == regression->since.hunks.count;
    if (ok) {
        wire_indices(&in, tests, &regression->tests);
        wire_indices(&in, tests, &regression->passed_once);
        for (size_t i = 0; i < MOST_REVERTS; i++) {
            wire_indices(&in, regression->since.hunks.count, &regression->reverts[i]);
        }
        regression->is_minimal = wire_u32(&in) != 0;
        wire_indices(&in, regression->since.files.count, &regression->old_files);
        buffer_add(&regression->old_facts, wire_text(&in));
    }
    if (!ok || in.failed) {
        regression_free(regression);
    }
    buffer_free(&bytes);
    return ok && !in.failed;
}

/* The commit before its faulty version is the fixed one. */
static bool is_defects4j(const Project *project, Arena *arena) {
    return file_exists(path_join(arena, project->root, DEFECTS4J_FILE)) ||
           file_exists(path_join(arena, project->root, ".defects4j.config"));
}

bool history_open(History **history, const HistorySetup *setup, Error *error) {
    const Program *program = setup->program;
    *history = memory_zeroed(1, sizeof(History));
    EarlierCommits *commits = &(*history)->commits;
    (*history)->record = path_join(&commits->arena, setup->cache, "change");
    commits->program = program;
    commits->channel = setup->channel;
    commits->git =
        (Git){program->project->root, path_join(&commits->arena, program->work, "history"),
              .progress = program->progress};
    bool ok = true;
    if (!is_defects4j(program->project, &commits->arena)) {
        ok = file_make_folders(commits->git.scratch, error) &&
             earlier_commits_list(commits, setup->since, error);
    } else if (setup->since) {
        progress_report(
            program->progress, MESSAGE_WARNING, PHASE_LOAD,
            "--since is ignored, since the history of a Defects4J checkout holds the fix");
    }
    if (!ok || commits->line.count == 0) {
        history_close(*history);
        *history = NULL;
    }
    return ok;
}

void history_start(History *history) {
    earlier_commits_start(&history->commits);
}

const Revision *history_uncommitted(History *history) {
    Error comes_again;
    earlier_commits_stop(&history->commits);
    (void)earlier_commits_prepare(&history->commits, history->commits.line.items, &comes_again);
    return &history->commits.line.items->revision;
}

void history_close(History *history) {
    if (history) {
        earlier_commits_free(&history->commits);
        free(history);
    }
}

/* The failing tests that stand for their groups, class by class: all, or those among `among`. */
static void choose_tests(const HistoryQuestion *question, const Indices *among, Indices *tests) {
    Indices chosen = {0};
    for (uint32_t round = 0; round < TESTS_OF_GROUP; round++) {
        array_each(group, question->groups) {
            uint32_t seen = 0;
            array_each(test, &group->tests) {
                if ((!among || indices_find(among, *test) != NONE) && seen++ == round &&
                    chosen.count < MOST_TESTS) {
                    array_push(&chosen, *test);
                }
            }
        }
    }
    Indices failing = {0};
    spectrum_select(question->validator->goal.spectrum, ROLE_FAILING, &failing);
    tests->count = 0;
    array_each(test, &failing) {
        if (indices_find(&chosen, *test) != NONE) {
            array_push(tests, *test);
        }
    }
    array_free(&failing);
    array_free(&chosen);
}

static void find_covered(const Spectrum *spectrum, const Indices *tests, Indices *covered) {
    covered->count = 0;
    indices_merge(covered, &spectrum->initialized);
    array_each(test, tests) {
        indices_merge(covered, &spectrum->tests.items[*test].covered);
    }
}

/* Asks javac for the facts of the old files that have breaking hunks, as far as they are of one
 * source set. */
static bool describe_old_files(EarlierCommits *commits, Regression *regression, Error *error) {
    const Revision *since = &regression->since;
    Arena arena = {0};
    Indices *all = arena_array(&arena);
    ChangedFiles *files = arena_array(&arena);
    revision_list_undoable(since, all);
    undo_files(since, commits->program, all, &arena, files);
    uint32_t set = since->files.items[since->hunks.items[*regression->reverts->items].file].set;
    array_each(file, files) {
        array_each(index, &regression->breaking) {
            uint32_t number = since->hunks.items[*index].file;
            const OldFile *old = &since->files.items[number];
            if (!file->wants_facts && !old->is_added && old->set == set &&
                text_is(text_of(old->path), file->path)) {
                file->text = old->text; /* undoing the hunks keeps today's comments and blanks */
                file->wants_facts = true;
                array_push(&regression->old_files, number);
            }
        }
    }
    PartialBuild build = earlier_commits_build(commits, "undone");
    Compilation compilation = {0};
    bool ok = partial_build_run(&build, files, &compilation, error);
    buffer_add(&regression->old_facts, compilation.facts);
    compilation_free(&compilation);
    arena_free(&arena);
    return ok;
}

/* What may have hidden a commit at which the tests pass, or NULL. Tests that came with the latest
 * change have no past to speak of. */
static const char *describe_obstacles(EarlierCommits *commits, const Goal *goal) {
    const EarlierCommit *troubled = commits->merge_base.problem ? &commits->merge_base : NULL;
    Revision seen = {0};
    bool has_other_build = false;
    array_each(commit, &commits->line) {
        troubled = !troubled && commit->problem ? commit : troubled;
        seen.has_deleted_files |= commit->revision.has_deleted_files;
        has_other_build |= array_find(hunk, &commit->others.hunks, hunk->is_of_build) != NULL;
        seen.has_submodules |= commit->revision.has_submodules;
    }
    const char *obstacles[] = {
        troubled
            ? arena_format(&commits->arena, SHORT_COMMIT " %s", troubled->id, troubled->problem)
            : NULL,
        commits->is_shallow && !commits->is_named
            ? "the clone is shallow, and git fetch --unshallow gets more"
            : NULL,
        has_other_build ? "the build files or dependencies have changed" : NULL,
        seen.has_deleted_files ? "source files have been renamed or deleted" : NULL,
        seen.has_submodules ? "the history of submodules is not read" : NULL};
    const char *text = commits->is_named
                           ? arena_format(&commits->arena,
                                          "the failing tests do not pass at " SHORT_COMMIT
                                          ", so the search goes on without history",
                                          commits->line.items->id)
                           : "no earlier commit was found at which the failing tests pass, so the "
                             "search goes on without history";
    bool has_any = false;
    for (size_t i = 0; i < COUNT_OF(obstacles); i++) {
        text = obstacles[i] ? arena_format(&commits->arena, "%s%s %s", text, has_any ? ";" : ":",
                                           obstacles[i])
                            : text;
        has_any |= obstacles[i] != NULL;
    }
    bool is_tracked =
        commits->line.items->revision.common_sources > 0 || seen.has_submodules || troubled;
    const EarlierCommit *head = commits->line.items;
    bool is_clean = head->revision.files.count + head->others.files.count == 0;
    const EarlierCommit *before = head + (is_clean && commits->line.count > 1);
    return commits->is_named || (has_any && is_tracked &&
                                 earlier_commits_have_test(commits, before, goal->spectrum,
                                                           &goal->failing_tests))
               ? text
               : NULL;
}

static bool reduce(LastGoodSearch *search, EarlierCommit *good, Regression *regression,
                   Error *error) {
    bool needs_java = true;
    search->deadline = clock_now() + REDUCING_SECONDS;
    bool ok = good->undoing == UNDO_JAVA ||
              reduction_of_others(search, good, &regression->other_breaking, &needs_java, error);
    regression->is_minimal = clock_now() < search->deadline;
    regression->since = good->revision;
    good->revision = (Revision){0};
    good->is_prepared = false;
    if (good->undoing != UNDO_JAVA) {
        regression->others = good->others;
        good->others = (OtherFiles){0};
        good->has_others = false;
        search->overlay = other_files_undo(&regression->others, &regression->other_breaking,
                                           &regression->others.arena);
    }
    return ok && (!needs_java || reduction_run(search, regression, error));
}

static bool investigate(EarlierCommits *commits, const HistoryQuestion *question,
                        Regression *regression, Error *error) {
    Indices tests = {0};
    Indices covered = {0};
    choose_tests(question, NULL, &tests);
    find_covered(question->validator->goal.spectrum, &tests, &covered);
    LastGoodSearch search = {commits,
                             question->validator,
                             &tests,
                             &covered,
                             .deadline = clock_now() + FINDING_SECONDS,
                             question->build_trial};
    EarlierCommit *good = NULL;
    bool ok = last_good_find(&search, &good, error);
    const Indices *all = &question->validator->goal.failing_tests;
    TestTrial trial = {.tests = all};
    if (ok && good && search.most_passing == all->count) {
        array_each(test, all) {
            array_push(&regression->tests, *test);
        }
        array_sort(&regression->tests, indices_compare);
    } else if (ok && good) {
        Indices hunks = {0};
        last_good_list_others(good, good->undoing, &hunks);
        ok = last_good_try(&search, good, &hunks, good->undoing != UNDO_BUILD, &trial, error);
        array_free(&hunks);
        regression->tests = trial.passed;
    }
    if (ok && good && regression->tests.count > 0) {
        choose_tests(question, &regression->tests, &tests);
        find_covered(question->validator->goal.spectrum, &tests, &covered);
        ok = reduce(&search, good, regression, error);
    }
    regression->passed_once = search.passed_once;
    array_free(&tests);
    array_free(&covered);
    return ok;
}

static uint64_t fingerprint_of(const EarlierCommits *commits, const HistoryQuestion *question) {
    uint64_t hash =
        question->fingerprint + goal_hash_failing(&question->validator->goal) + commits->is_named;
    array_each(commit, &commits->line) {
        hash = text_hash(text_of(commit->id), hash);
    }
    return text_hash(text_of(commits->merge_base.id ? commits->merge_base.id : ""), hash);
}

bool history_find_regression(History *history, const HistoryQuestion *question,
                             Regression *regression, Error *error) {
    EarlierCommits *commits = &history->commits;
    const Program *program = commits->program;
    earlier_commits_stop(commits);
    uint64_t fingerprint = fingerprint_of(commits, question);
    const char *record = arena_format(&commits->arena, "%s-%u", history->record, question->number);
    const char *note = NULL;
    bool is_recalled =
        question->may_recall && regression_load(regression, &commits->git, program,
                                                question->validator->goal.spectrum->tests.count,
                                                record, fingerprint, &note);
    bool ok = is_recalled || investigate(commits, question, regression, error);
    if (question->wants_only_reverts) {
        return ok;
    }
    if (ok && regression->reverts->count > 0) {
        Indices covered = {0};
        find_covered(question->validator->goal.spectrum, &regression->tests, &covered);
        regression_find_breaking(regression, &program->model, &covered);
        array_free(&covered);
        ok = is_recalled || describe_old_files(commits, regression, error);
        regression_read_old_model(regression);
    }
    if (!is_recalled) {
        note = !regression->since.commit ? describe_obstacles(commits, &question->validator->goal)
               : regression->is_minimal  ? NULL
                                         : "the change could not be reduced to its end, so some of "
                                           "the breaking hunks may be harmless";
    }
    if (ok && note && (question->number == 0 || regression->since.commit)) {
        progress_report(program->progress, MESSAGE_WARNING, PHASE_LOCALIZE, "%s", note);
    }
    if (!ok) {
        regression_free(regression);
    }
    return ok && (is_recalled || regression->other_breaking.count > 0 ||
                  regression_save(regression, note, record, fingerprint, error));
}
