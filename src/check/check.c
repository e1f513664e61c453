#include "check/check.h"

#include "base/clock.h"
#include "base/file.h"
#include "java/compiling/partial_build.h"
#include "java/rewriting/change.h"
#include "repair/rating.h"
#include "testing/outside_needs.h"

enum { COMPILE_SECONDS = 300, MESSAGE_BYTES = 300 };

typedef struct {
    Session *session;
    SearchContext context;
    Validator *validator;
    Indices failing;
    Findings *findings;
    AdequatePatches confirmed;
    Error *error;
} Check;

static const char *describe_errors(const Check *check, const ChangedFiles *files,
                                   const Compilation *failed) {
    Arena *arena = &check->findings->arena;
    if (failed->errors.count == 0) {
        return arena_format(arena, "does not compile: javac failed: %.*s", TEXT_ARG(failed->crash));
    }
    const CompileError *first = failed->errors.items;
    Buffer message = {0};
    for (Text rest = first->message, line;
         message.size < MESSAGE_BYTES && text_split(&rest, '\n', &line);) {
        buffer_format(&message, "%s%.*s", message.size > 0 ? "; " : "", TEXT_ARG(text_trim(line)));
    }
    const char *place = "";
    if (first->source != NONE && first->offset != NONE) {
        const ChangedFile *file = &files->items[first->source];
        uint32_t line = 1;
        for (uint32_t i = 0; i < first->offset; i++) {
            line += file->text.data[i] == '\n';
        }
        place = arena_format(
            arena, "%s:%u: ", project_relative_path(&check->session->project, file->path, arena),
            line);
    }
    const char *reason =
        arena_format(arena, "does not compile: %s%s", place, buffer_text(&message).data);
    buffer_free(&message);
    return reason;
}

static const char *describe_still_failing(const Check *check, const Indices *passed) {
    array_each(test, &check->failing) {
        if (indices_find(passed, *test) == NONE) {
            uint32_t more = check->failing.count - passed->count - 1;
            Arena *arena = &check->findings->arena;
            return arena_format(arena, "leaves %s%s failing",
                                check->session->spectrum.tests.items[*test].name,
                                more > 0 ? arena_format(arena, " and %u more", more) : "");
        }
    }
    return NULL;
}

/* Compiles it and runs the failing tests, which is quick. Sets `reason` if that rejects it. A test
 * that simply fails here may pass in the build, so that leaves VERDICT_FAILS for the build to
 * judge. */
static bool try_quickly(Check *check, Patch patch, Verdict *verdict, const char **reason) {
    Session *session = check->session;
    Arena arena = {0};
    ChangedFiles files = {0};
    Compilation classes = {0};
    changed_files_of_patch(&session->program, patch, DEPENDENTS_ALL, &arena, &files);
    PartialBuild build = {&session->program, 0, path_join(&arena, session->out.work, "given"),
                          .seconds = COMPILE_SECONDS};
    TestTrial trial = {&classes.classes, build.folder, .tests = &check->failing};
    bool ok = partial_build_run(&build, &files, &classes, check->error);
    if (ok && !compilation_succeeded(&classes)) {
        *verdict = VERDICT_BROKEN;
        *reason = describe_errors(check, &files, &classes);
    } else if (ok) {
        ok = validator_try(check->validator, &trial, check->error);
        *verdict = trial.skipped ? VERDICT_BREAKS : trial.hung > 0 ? VERDICT_HANGS : VERDICT_FAILS;
        *reason = trial.skipped ? arena_format(&check->findings->arena,
                                               "skips or removes the case %s", trial.skipped)
                                : describe_still_failing(check, &trial.passed);
    }
    array_free(&trial.passed);
    compilation_free(&classes);
    array_free(&files);
    arena_free(&arena);
    return ok;
}

static bool judge(Check *check, const GivenDiff *diff, uint64_t number) {
    Findings *findings = check->findings;
    const char *reason = diff->problem            ? diff->problem
                         : diff->patch.count == 0 ? "changes no main source"
                                                  : NULL;
    Verdict verdict = VERDICT_NONE;
    Candidate candidate = {diff->patch, .attempt = number};
    progress_report(&check->session->progress, MESSAGE_STATUS, PHASE_CONFIRM, "%s", diff->name);
    bool ok = reason || try_quickly(check, diff->patch, &verdict, &reason);
    if (ok && (!reason || (verdict == VERDICT_FAILS && check->session->build))) {
        candidate.identity = patch_identity(check->context.model, diff->patch);
        ok = validator_confirm(check->validator, &candidate, &verdict, check->error);
        reason = verdict == VERDICT_CONFIRMED ? NULL
                 : reason                     ? reason
                          : validator_describe_refutation(check->validator, &candidate, verdict,
                                                          &findings->arena);
    }
    findings->verdicts[verdict] += ok;
    if (ok && reason) {
        array_push(&findings->rejections, (Rejection){diff->name, reason});
    } else if (ok) {
        array_push(&check->confirmed,
                   (AdequatePatch){candidate,
                                   patch_score_of(&check->context, &candidate, (Behaviour){0}),
                                   .is_confirmed = true, .diff_name = diff->name});
    }
    return ok;
}

static bool judge_all(Check *check, const GivenDiffs *given) {
    Findings *findings = check->findings;
    double start = clock_now();
    bool ok = true;
    for (uint32_t i = 0; ok && i < given->diffs.count; i++) {
        ok = judge(check, &given->diffs.items[i], i + 1);
    }
    Rating rating = {&check->context, check->validator, &check->session->progress, findings};
    ok = ok && rating_run_on_given(&rating, &check->confirmed, check->error);
    for (uint32_t i = 0; ok && i < check->confirmed.count; i++) {
        adequate_patches_insert_rated(&findings->patches, check->confirmed.items[i]);
    }
    findings_count(findings, given->diffs.count);
    findings->judged = given->diffs.count;
    check->session->seconds[PHASE_CONFIRM] = clock_now() - start;
    return ok;
}

bool check_run(Session *session, const RepairOptions *options, GivenDiffs *given,
               Findings *findings, Error *error) {
    *findings = (Findings){.stop = STOP_USED_UP, .is_of_given_diffs = true};
    Check check = {session, .findings = findings, .error = error};
    bool ok = given_diffs_apply(given, session, error) && session_localize(session, error) &&
              outside_needs_check(&session->spectrum, error);
    if (ok) {
        session_start_build(session);
        ok = session_heed_build(session, error);
    }
    spectrum_select(&session->spectrum, ROLE_FAILING, &check.failing);
    ok = ok &&
         (check.failing.count > 0 ||
          error_fail(error, "Check diffs on the project as it fails, without any of them applied.",
                     "no test fails, so there is nothing for a diff to repair"));
    if (ok) {
        given_diffs_add_sources(given, &session->program.model);
        check.context = session_search_context(session, &options->loop.search);
        check.validator = session_validator(session, VALIDATE_FAST, NULL);
        ok = judge_all(&check, given);
    }
    validator_free(check.validator);
    array_free(&check.failing);
    array_free(&check.confirmed);
    if (!ok && progress_stopped(&session->progress)) {
        findings->stop = STOP_INTERRUPTED;
        return true;
    }
    return ok;
}
