#include "repair/updated_tests.h"

#include <string.h>

#include "base/clock.h"
#include "base/file.h"
#include "java/syntax/syntax.h"
#include "localize/expected_value.h"
#include "localize/test_source.h"
#include "project/sources/encoding.h"
#include "testing/frames.h"
#include "testing/test_name.h"

/* For one test: its assertions that are rewritten, and the tries for each. */
enum { MOST_ASSERTIONS = 12, MOST_TRIES = 4 };
static const double MOST_SECONDS = 5;

typedef struct {
    Session *session;
    Validator validator;
    ChangedFiles files; /* as updated so far */
    Array(const SourceFile *) originals;
    Arena *arena;
    double deadline;
    Error *error;
} Update;

static bool try_file(Update *update, ChangedFile file, TestTrial *trial) {
    Version version = {0};
    bool ok = version_build_files(&version, update->validator.executors,
                                  &(ChangedFiles){&file, 1, 0}, update->error) &&
              validator_try(&update->validator, &version, trial, update->error);
    version_free(&version);
    return ok;
}

/* Sets `passes`, and then the file has the new values. */
static bool update_assertions(Update *update, uint32_t index, ChangedFile *file, bool *passes) {
    const Test *test = &update->session->spectrum.tests.items[index];
    uint32_t line = frames_test_line(test->name, text_of(test->frames));
    const char *message = test->message;
    bool ok = true;
    bool goes_on = true;
    for (uint32_t left = MOST_ASSERTIONS; ok && goes_on && !*passes && left > 0; left--) {
        Strings *texts = arena_array(update->arena);
        expected_value_rewrite(file->text, line, message, update->arena, texts);
        goes_on = false;
        for (uint32_t i = 0;
             ok && !goes_on && i < MIN(texts->count, MOST_TRIES) && clock_now() < update->deadline;
             i++) {
            ChangedFile next = *file;
            TestResult result = {0};
            TestTrial trial = {&(Indices){&index, 1, 0}, .results = &result,
                               .arena = update->arena};
            next.text = text_of(texts->items[i]);
            ok = try_file(update, next, &trial);
            *passes = trial.passed.count > 0;
            goes_on = *passes || (result.outcome == OUTCOME_FAILED && result.line > line);
            *file = goes_on ? next : *file;
            line = goes_on ? result.line : line;
            message = goes_on ? result.message : message;
            array_free(&trial.passed);
        }
    }
    return ok;
}

static bool update_test(Update *update, uint32_t index, Indices *updated) {
    const Project *project = &update->session->project;
    const Spectrum *spectrum = &update->session->spectrum;
    uint32_t suite = spectrum_owner(spectrum, index)->suite;
    const SourceFile *source =
        test_source_file(project, suite, test_name_class(spectrum->tests.items[index].name));
    if (!source || source->is_generated || spectrum->tests.items[index].outcome != OUTCOME_FAILED) {
        return true;
    }
    ChangedFile *known = array_find(each, &update->files, each->path == source->path);
    ChangedFile file = known ? *known
                             : (ChangedFile){project->suites.items[suite].set, source->path,
                                             source->text, .text = source->text};
    bool passes = false;
    bool ok = update_assertions(update, index, &file, &passes);
    if (!passes ||
        !encoding_encode(file.text, source->encoding, false, arena_buffer(update->arena))) {
        return ok;
    }
    if (known) {
        *known = file;
    } else {
        array_push(&update->files, file);
        array_push(&update->originals, source);
    }
    array_push(updated, index);
    return ok;
}

/* A constant that one test expects may be another's input. So all tests of the file must pass that
 * did, or nothing is offered. */
static bool check_file(Update *update, uint32_t position, Indices *updated, bool *holds) {
    const Spectrum *spectrum = &update->session->spectrum;
    Indices *tests = arena_array(update->arena);
    for (uint32_t i = 0; i < spectrum->tests.count; i++) {
        const Test *test = &spectrum->tests.items[i];
        if ((test_checks_candidates(test) || indices_find(updated, i) != NONE) &&
            !test_is_class(test) &&
            text_starts_with(text_of(path_name(update->originals.items[position]->path)),
                             syntax_simple_name(arena_string(
                                 update->arena, (Text){test->name, strcspn(test->name, "$:")}))) &&
            test_source_file(&update->session->project, spectrum_owner(spectrum, i)->suite,
                             test_name_class(test->name)) == update->originals.items[position]) {
            array_push(tests, i);
        }
    }
    TestTrial trial = {tests, .stops_at_failure = true};
    bool ok = try_file(update, update->files.items[position], &trial);
    *holds = trial.passed.count == tests->count;
    array_free(&trial.passed);
    return ok;
}

bool updated_tests_find(Session *session, ValidateMode mode, Arena *arena, UpdatedTests *updated,
                        Error *error) {
    Update update = {session, session_validator(session, mode, NULL), .arena = arena,
                     clock_now() + MOST_SECONDS, error};
    Indices *tests = arena_array(arena);
    validator_open(&update.validator);
    bool ok = true;
    for (uint32_t group = 0; group < session->groups.count; group++) {
        array_each(test, &session->groups.items[group].tests) {
            ok =
                ok && (indices_find(&session_regression_of(session, group)->tests, *test) == NONE ||
                       update_test(&update, *test, tests));
        }
    }
    PatchedFile *files = arena_alloc(arena, update.files.count, sizeof(PatchedFile));
    bool holds = true;
    for (uint32_t i = 0; ok && holds && i < update.files.count; i++) {
        ok = check_file(&update, i, tests, &holds);
        files[i] = patched_file_of_text(&session->project, update.originals.items[i],
                                        update.files.items[i].text, arena);
    }
    *updated = ok && holds
                   ? (UpdatedTests){{tests->items, tests->count, 0}, {files, update.files.count}}
                   : *updated;
    validator_close(&update.validator);
    array_free(&update.files);
    array_free(&update.originals);
    return ok;
}
