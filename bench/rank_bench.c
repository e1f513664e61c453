/* Shows which patch auto puts first for a project, whole and without each of some parts. Patches
 * are not confirmed here, and all runs share their verdicts. */
#include <inttypes.h>

#include "base/file.h"
#include "cli/flag_values.h"
#include "cli/terminal.h"
#include "java/syntax/syntax.h"
#include "support/bench_main.h"

static const char USAGE[] = "usage: rank_bench PARTS|none DIR [FLAGS OF REPAIR]\n"
                            "  PARTS are those of --without, between commas. Lines with a # give "
                            "each verdict of the whole.\n";

static void print_edits(const Model *model, Patch patch) {
    array_each(edit, &patch) {
        Arena arena = {0};
        const Source *source = &model->sources.items[edit_source(model, edit)];
        const char *old = syntax_one_line(&arena, source_text(source, edit_extent(model, edit)));
        const char *new = syntax_one_line(&arena, edit->text);
        print(stdout, PLAIN, "    %s:%u %s [%.70s] -> [%s]\n", path_name(source->path),
              edit_line(model, edit), operator_name(edit->op), old ? old : "", new ? new : "");
        arena_free(&arena);
    }
}

static void print_patch(const Model *model, const AdequatePatch *patch) {
    print(stdout, PLAIN, "  %016" PRIx64 " attempt %" PRIu64 " cost %.2f score %.2f\n",
          patch->candidate.identity, patch->candidate.attempt, patch->candidate.cost,
          patch->score.score);
    print_edits(model, patch->candidate.patch);
}

static void log_result(void *context, const Candidate *candidate, ValidationResult result) {
    static const char *const names[VERDICTS] = {"none",   "broken",  "unreached", "fails", "hangs",
                                                "breaks", "partial", "passes",    "passes"};
    print(stdout, PLAIN, "  # %" PRIu64 " %.2f %s", candidate->attempt, candidate->cost,
          names[result.verdict]);
    print_edits(context, candidate->patch);
}

static bool run(Session *session, LoopOptions options, const char *name, Error *error) {
    const char *path = path_join(&session->arena, session->out.cache, "bench-verdicts");
    Journal *journal = journal_open(path, session->key.all, true, NULL, error);
    Validator validator = session_validator(session, VALIDATE_FAST, journal);
    validator_open(&validator);
    Findings findings = {0};
    options.most_confirmed = 0;
    options.on_result = options.search.without == 0 ? log_result : NULL;
    options.context = &session->program.model;
    bool ok = journal && repair_loop_run(session, &validator, &options, &findings, error);
    print(stdout, PLAIN,
          "%s: %" PRIu64 " fitting, %" PRIu64 " compiled, %" PRIu64 " judged, %.1f s, %s\n", name,
          findings.counts.fitting, findings.counts.compiled, findings.judged,
          findings.search_seconds, STOP_NAMES[findings.stop]);
    array_each(patch, &findings.patches) {
        print_patch(&session->program.model, patch);
    }
    findings_free(&findings);
    validator_close(&validator);
    journal_close(journal);
    return ok;
}

static bool measure(Session *session, const Options *given, char **words, Error *error) {
    const LoopOptions *whole = &given->repair.loop;
    const char *parts = words[0];
    Strings names = {0};
    if (!text_is(text_of(parts), "none")) {
        value_list(parts, &session->arena, &names);
    }
    bool ok = session_localize(session, error) && session_learn(session, error) &&
              run(session, *whole, "whole", error);
    array_each(name, &names) {
        LoopOptions options = *whole;
        uint32_t part = 0;
        ok = ok && value_choice("without", *name, FEATURE_NAMES, FEATURES, &part, error);
        options.search.without |= 1U << part;
        ok = ok && run(session, options, *name, error);
    }
    array_free(&names);
    return ok;
}

int main(int count, char **words) {
    return bench_main(&(BenchProgram){USAGE, 1, true, measure}, count, words);
}
