#include "report/summary.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>

#include "java/syntax/lexer.h"

RepairSummary summary_of(const Session *session, const RepairOptions *options,
                         const Findings *findings, Arena *arena) {
    return (RepairSummary){
        .session = session,
        .model = &session->program.model,
        .context = session_search_context(session, &options->loop.search),
        .findings = findings,
        .arena = arena,
        .patched_files = arena_alloc(arena, findings->patches.count, sizeof(PatchedFiles)),
        .places = arena_alloc(arena, 1, sizeof(const FaultPlaces *)),
    };
}

PatchedFiles summary_patched_files(const RepairSummary *summary, const AdequatePatch *patch) {
    if (patch->review) {
        return patch->review->files;
    }
    PatchedFiles *patched_files = &summary->patched_files[patch - summary->findings->patches.items];
    if (!patched_files->items) {
        *patched_files = patched_files_of(summary->model, patch->candidate.patch, summary->arena);
    }
    return *patched_files;
}

Text summary_diff(const RepairSummary *summary, const AdequatePatch *patch, DiffEncoding encoding) {
    Buffer *diff = arena_buffer(summary->arena);
    diff_of_files(summary_patched_files(summary, patch), encoding, diff);
    return buffer_text(diff);
}

bool summary_repairs(const AdequatePatch *patch, uint32_t test) {
    return patch->repairs.count == 0 || indices_find(&patch->repairs, test) != NONE;
}

void summary_list_still_failing(const RepairSummary *summary, const AdequatePatch *patch,
                                Indices *tests) {
    const Spectrum *spectrum = &summary->session->spectrum;
    for (uint32_t i = 0; i < spectrum->tests.count; i++) {
        if (spectrum->tests.items[i].role == ROLE_FAILING && !summary_repairs(patch, i)) {
            array_push(tests, i);
        }
    }
}

BuildFinding summary_in_build(const RepairSummary *summary, const AdequatePatch *patch) {
    return patch->review ? (BuildFinding){.is_judged = patch->review->is_judged_by_build}
                         : build_check_finding(summary->session->build, patch->candidate.identity);
}

bool summary_is_examined(const AdequatePatch *patch) {
    return patch->is_rated || patch->review;
}

static bool leaves_failing_tests(const RepairSummary *summary) {
    uint32_t repaired = summary->findings->patches.items->repairs.count;
    return repaired > 0 && repaired < spectrum_count(&summary->session->spectrum, ROLE_FAILING);
}

RepairStatus summary_status(const RepairSummary *summary) {
    bool has_failures = spectrum_count(&summary->session->spectrum, ROLE_FAILING) > 0;
    if (summary->findings->patches.count > 0 && !has_failures) {
        return STATUS_PASSES;
    }
    if (summary->findings->patches.count > 0) {
        return leaves_failing_tests(summary) ||
                       summary_in_build(summary, summary->findings->patches.items).still_failing
                   ? STATUS_PARTLY_REPAIRED
                   : STATUS_REPAIRED;
    }
    bool is_green = summary->findings->stop != STOP_INTERRUPTED && !has_failures &&
                    !summary->findings->is_of_given_diffs;
    return is_green ? STATUS_NOTHING_TO_REPAIR : STATUS_NO_PATCH;
}

const char *summary_trust(const RepairSummary *summary, const AdequatePatch *patch) {
    static const char *const words[TRUSTS] = {"Likely correct", "Possibly correct", "Doubtful"};
    int percent = MAX(MIN((int)floorf(100 * patch->confidence), 99), 1);
    return patch->is_rated ? arena_format(summary->arena, "%s (%d%%)",
                                          words[trust_of(patch->confidence)], percent)
                           : NULL;
}

Trust summary_best_trust(const RepairSummary *summary) {
    const AdequatePatches *patches = &summary->findings->patches;
    return patches->count > 0 && patches->items->is_rated ? trust_of(patches->items->confidence)
                                                          : TRUSTS;
}

bool summary_shows_fault(const RepairSummary *summary) {
    return summary_status(summary) == STATUS_NO_PATCH ||
           summary_best_trust(summary) == TRUST_DOUBTFUL;
}

static const char *describe_outcome(const RepairSummary *summary) {
    uint32_t count = summary->findings->patches.count;
    if (count == 0 && summary->findings->withheld > 0) {
        return "No patch is trusted enough";
    }
    if (summary->findings->is_of_own_change && summary->findings->stop != STOP_INTERRUPTED) {
        return count > 0 ? "The tests pass with the change"
                         : "The tests do not pass with the change";
    }
    if (summary_status(summary) == STATUS_PASSES) {
        return count == 1
                   ? "The tests pass with the diff"
                   : arena_format(summary->arena, "The tests pass with each of %u diffs", count);
    }
    if (count == 0 && summary->findings->is_of_given_diffs) {
        return "No diff was confirmed";
    }
    if (count == 0) {
        return summary_status(summary) == STATUS_NO_PATCH ? "No patch was found" : "No test fails";
    }
    const AdequatePatch *best = summary->findings->patches.items;
    if (leaves_failing_tests(summary)) {
        return arena_format(summary->arena, "A %s repairs %u of the %u failing tests",
                            best->score.revert ? "revert" : "patch", best->repairs.count,
                            spectrum_count(&summary->session->spectrum, ROLE_FAILING));
    }
    if (summary_in_build(summary, best).still_failing) {
        return "A patch repairs the failing tests, but for one that only the build sees";
    }
    if (count == 1 && best->score.revert != REVERT_NONE) {
        return "A revert makes the tests pass";
    }
    return count == 1 ? "A patch makes the tests pass"
                      : arena_format(summary->arena, "%u patches make the tests pass", count);
}

const char *summary_headline(const RepairSummary *summary) {
    return summary_best_trust(summary) == TRUSTS
               ? describe_outcome(summary)
               : arena_format(summary->arena, "%s. %s",
                              summary_trust(summary, summary->findings->patches.items),
                              describe_outcome(summary));
}

static const char *describe_aside(const RepairSummary *summary) {
    uint32_t aside = spectrum_count(&summary->session->spectrum, ROLE_ASIDE);
    uint32_t unserved = 0;
    array_each(test, &summary->session->spectrum.tests) {
        unserved += test->role == ROLE_ASIDE && test->needs_service;
    }
    return aside == 0
               ? ""
               : arena_format(summary->arena, " %u more %s set aside%s.", aside,
                              aside == 1 ? "was" : "were",
                              unserved == 0 ? ""
                                            : arena_format(summary->arena,
                                                           ", %u for want of a service", unserved));
}

static const char *describe_place(const RepairSummary *summary, BuildFinding in_build) {
    const Session *session = summary->session;
    return !session->build && !in_build.is_judged
               ? "in a new JVM"
               : arena_format(summary->arena,
                              in_build.is_judged
                                  ? "in your %s build"
                                  : "in a new JVM, but your %s build could not judge it",
                              session->project.build_tool->title);
}

static const char *describe_confirmation(const RepairSummary *summary) {
    const Spectrum *spectrum = &summary->session->spectrum;
    const AdequatePatches *patches = &summary->findings->patches;
    BuildFinding in_build = summary_in_build(summary, patches->items);
    Arena *arena = summary->arena;
    uint32_t tests = patches->items->review ? patches->items->review->passing
                                            : spectrum_count_deciding(spectrum);
    const char *passes =
        tests == 1 ? "the test passes" : arena_format(arena, "all %u tests pass", tests);
    if (leaves_failing_tests(summary)) {
        uint32_t left = spectrum_count(spectrum, ROLE_FAILING) - patches->items->repairs.count;
        passes = arena_format(arena, "%u test%s still fail%s, and the other %u pass", left,
                              plural(left), left == 1 ? "s" : "", tests - left);
    } else if (in_build.still_failing) {
        passes =
            arena_format(arena, "%s still fails, and the other tests pass", in_build.still_failing);
    } else if (in_build.is_judged) { /* it may know other tests than we do */
        passes = "the tests pass";
    }
    return arena_format(arena, "With %s, %s %s.%s That does not prove it right: read it first.",
                        patches->count == 1 || summary_status(summary) == STATUS_PARTLY_REPAIRED ||
                                patches->items->review
                            ? "it"
                            : "each",
                        passes, describe_place(summary, in_build), describe_aside(summary));
}

const char *summary_description(const RepairSummary *summary) {
    const Session *session = summary->session;
    const Findings *findings = summary->findings;
    const Counts *counts = &findings->counts;
    if (findings->patches.count > 0) {
        return describe_confirmation(summary);
    }
    if (summary_status(summary) == STATUS_NOTHING_TO_REPAIR) {
        return "There is nothing to repair.";
    }
    if (findings->withheld > 0) {
        return arena_format(summary->arena, "--min-trust withholds %u patch%s with which %s pass.",
                            findings->withheld, findings->withheld == 1 ? "" : "es",
                            findings->patches.items->repairs.count > 0 ? "failing tests"
                                                                       : "the tests");
    }
    if (findings->is_of_own_change) {
        return "It was not tried on new inputs.";
    }
    if (findings->refuted > 0) {
        return arena_format(summary->arena, "Your answers refute %s.",
                            findings->refuted == 1
                                ? "the one patch with which the tests pass"
                                : arena_format(summary->arena,
                                               "all %u patches with which the tests pass",
                                               findings->refuted));
    }
    if (findings->is_of_given_diffs) {
        return arena_format(summary->arena, "%u diff%s rejected.", findings->rejections.count,
                            findings->rejections.count == 1 ? " was" : "s were");
    }
    if (session_fails_outside_java(session)) {
        return "The tests fail for a change outside the Java sources, so no patch was sought.";
    }
    if (session->points.count == 0 && counts->attempts == 0) {
        return findings->stop == STOP_INTERRUPTED ? "The search had not begun."
                                                  : "No statement is suspicious.";
    }
    return arena_format(summary->arena,
                        "%s made %" PRIu64 " attempt%s at %u statement%s. Of the candidates, "
                        "%" PRIu64 " fitted, %" PRIu64 " compiled, and %" PRIu64
                        " made the failing tests pass but broke others%s.",
                        STRATEGY_NAMES[summary->context.settings.strategy], counts->attempts,
                        plural(counts->attempts), session->points.count,
                        plural(session->points.count), counts->fitting, counts->compiled,
                        findings->verdicts[VERDICT_BREAKS], session->build ? " or the build" : "");
}

static const char *stop_advice(const RepairSummary *summary) {
    const SearchSettings *search = &summary->context.settings;
    switch (summary->findings->stop) {
    case STOP_TIME:
        return "Time ran out. Go on with --resume and a longer --time-limit.";
    case STOP_ATTEMPTS:
        return "The attempts ran out. Go on with --resume and more --max-attempts.";
    case STOP_INTERRUPTED:
        return "The run was interrupted. Go on with --resume.";
    default:
        break;
    }
    if (summary->session->points.count == 0) {
        return NO_POINTS_ADVICE;
    }
    return search->strategy == STRATEGY_AUTO && search->scope == SCOPES
               ? "Every ingredient within reach was tried."
               : "Every ingredient within reach was tried. Without --strategy and --scope there "
                 "are more.";
}

const char *summary_stop_advice(const RepairSummary *summary) {
    if (summary->findings->withheld > 0) {
        return "To see what was withheld, run again without that flag.";
    }
    if (summary->findings->is_of_given_diffs) {
        return summary->findings->stop == STOP_INTERRUPTED
                   ? "The run was interrupted."
                   : "`deeprepair repair` searches for a patch itself.";
    }
    if (session_fails_outside_java(summary->session)) {
        return "Mend that change, or search the Java sources all the same with --since none.";
    }
    return arena_format(summary->arena, "%s\n%s", stop_advice(summary),
                        "No edit adds a method or a field, or changes a signature or a modifier.");
}

const char *summary_partial(const RepairSummary *summary) {
    const Findings *findings = summary->findings;
    if (findings->repaired.count == 0 || findings->patches.count + findings->withheld > 0) {
        return NULL;
    }
    return arena_format(
        summary->arena,
        "An edit at %s repairs %u of the %u failing tests. To get it, name them with --failing:",
        summary_edit_location(summary, findings->partial.patch.items), findings->repaired.count,
        spectrum_count(&summary->session->spectrum, ROLE_FAILING));
}

const char *summary_location(const RepairSummary *summary, uint32_t statement) {
    return arena_format(summary->arena, "%s:%u", model_source_of(summary->model, statement)->path,
                        model_statement_line(summary->model, statement));
}

const char *summary_edit_location(const RepairSummary *summary, const Edit *edit) {
    const Model *model = summary->model;
    return arena_format(summary->arena, "%s:%u",
                        model->sources.items[edit_source(model, edit)].path,
                        edit_line(model, edit));
}

const char *summary_revert(const AdequatePatch *patch) {
    static const char *const labels[REVERT_KINDS] = {NULL, "Partial revert", "Revert"};
    return labels[patch->score.revert];
}

const char *summary_enclosing_method(const RepairSummary *summary, uint32_t statement) {
    const Model *model = summary->model;
    uint32_t executable = model->statements.items[statement].executable;
    return executable == NONE ? "an initializer"
                              : model_name(model, model->executables.items[executable].key);
}

const char *summary_purpose(const RepairSummary *summary, const Edit *edit) {
    const char *own = EDIT_KINDS[edit->kind].purpose;
    const char *purpose = own                   ? own
                          : edit->op == REPLACE ? "replace a statement"
                          : edit->op == REMOVE  ? "remove a statement"
                                                : "insert a statement";
    return arena_format(summary->arena, "%c%s", toupper((unsigned char)*purpose), purpose + 1);
}

bool summary_uses_ingredient(const Edit *edit) {
    return edit->ingredient != edit->point ||
           (!EDIT_KINDS[edit->kind].purpose && edit->op != REMOVE);
}

const char *summary_renamings(const RepairSummary *summary, const Edit *edit) {
    const char *list = NULL;
    array_each(renaming, &edit->renamings) {
        list = arena_format(summary->arena, "%s%s%s -> %s", list ? list : "", list ? ", " : "",
                            model_name(summary->model, renaming->from),
                            model_name(summary->model, renaming->to));
    }
    return list;
}

const char *summary_reasons(const RepairSummary *summary, const AdequatePatch *patch,
                            Strings *reasons) {
    if (summary->context.settings.strategy != STRATEGY_AUTO) {
        array_push(reasons, arena_format(summary->arena,
                                         "%s found it at attempt %" PRIu64 ", and does not rank.",
                                         STRATEGY_NAMES[summary->context.settings.strategy],
                                         patch->candidate.attempt));
        return NULL;
    }
    if (!patch->review || (patch->is_rated && patch->candidate.patch.count > 0)) {
        patch_score_explain(&summary->context, &patch->candidate, &patch->score, summary->arena,
                            reasons);
    }
    const char *doubt = patch_score_doubt(&summary->context, &patch->score);
    if (summary_is_examined(patch)) {
        evidence_explain(&patch->evidence, summary->arena, reasons);
    }
    doubt = patch->is_rated && trust_of(patch->confidence) == TRUST_LIKELY ? NULL : doubt;
    if (patch->evidence.harm) {
        return patch->evidence.harm;
    }
    return doubt ? arena_format(summary->arena, "It looks fitted to the tests: %s.", doubt) : NULL;
}

const char *summary_disagreement(const RepairSummary *summary, const Disagreement *other) {
    return arena_format(
        summary->arena,
        "A rival patch at %s passes the tests too, but with it %s %s. With this one it %s.",
        other->rival, other->call, other->rival_result, other->own_result);
}

bool summary_next_statement(Text *rest, Text *statement) {
    Lexer lexer = {*rest, 0};
    Token token = {0};
    while (lexer_next(&lexer, &token) && rest->data[token.span.start] != ';') {
    }
    *statement = text_trim(text_slice(*rest, 0, lexer.at));
    *rest = text_slice(*rest, lexer.at, rest->size);
    return statement->size > 0;
}

const char *summary_option_remark(const Findings *findings, const QuestionOption *option) {
    bool is_of_best = findings->rivals.count > 0 && findings->patches.count > 0 &&
                      option->patches >> findings->patches.items->evidence.position & 1;
    return is_of_best
               ? option->is_of_today ? "As today, and with this patch." : "As with this patch."
           : option->is_of_today ? "As today."
                                 : "";
}

const char *summary_option_file(const Question *question, const QuestionOption *option,
                                Arena *arena) {
    return *option->test ? arena_format(arena, OPTION_FILE, question->id,
                                        (uint32_t)(option - question->options.items) + 1)
                         : NULL;
}

const char *summary_failure(const Test *test, Arena *arena) {
    return failure_in_one_line(test->times_out ? OUTCOME_FAILED : test->outcome, test->exception,
                               test->message, arena);
}
