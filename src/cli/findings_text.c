#include "cli/findings_text.h"

#include <string.h>

#include "base/file.h"
#include "cli/account_text.h"
#include "cli/questions.h"
#include "report/account.h"
#include "report/json.h"
#include "report/report.h"
#include "report/review_notes.h"

enum { LISTED_PLACES = 10, PLACES_BESIDE_PATCH = 5 };

typedef struct {
    const RepairSummary *summary;
    const ProjectOptions *given;
    bool is_served;
    const char *folder; /* of the output, as it is shown */
} Run;

static void print_origin(FILE *out, const RepairSummary *summary, const Edit *edit) {
    print(out, PLAIN, "Edit        %s\n", summary_purpose(summary, edit));
    if (summary_uses_ingredient(edit)) {
        print(out, PLAIN, "Ingredient  %s", summary_location(summary, edit->ingredient));
        print(out, DIM, "  in %s\n", summary_enclosing_method(summary, edit->ingredient));
    }
    if (edit->renamings.count > 0) {
        print(out, PLAIN, "Renamed     %s\n", summary_renamings(summary, edit));
    }
}

static void print_ranking(FILE *out, const RepairSummary *summary, const AdequatePatch *best) {
    Strings *reasons = arena_array(summary->arena);
    const char *doubt = summary_reasons(summary, best, reasons);
    array_each(reason, reasons) {
        print(out, PLAIN, "%-12s%s\n",
              reason > reasons->items                    ? ""
              : summary_status(summary) == STATUS_PASSES ? "Evidence"
                                                         : "Why",
              *reason);
    }
    if (doubt) {
        print(out, YELLOW, "Beware      %s\n", doubt);
    }
}

static void print_still_failing(FILE *out, const RepairSummary *summary,
                                const AdequatePatch *best) {
    Indices *tests = arena_array(summary->arena);
    summary_list_still_failing(summary, best, tests);
    array_each(test, tests) {
        print(out, YELLOW, "%-12s%s\n", test == tests->items ? "Still fails" : "",
              summary->session->spectrum.tests.items[*test].name);
    }
}

static void print_differences(FILE *out, const Run *run, const AdequatePatch *patch) {
    const Evidence *evidence = &patch->evidence;
    for (uint32_t i = 0; i < evidence->difference_count; i++) {
        const Difference *each = &evidence->differences[i];
        const char *heading = i == 0 ? "Changes" : "";
        for (Text rest = text_of(each->call), line; summary_next_statement(&rest, &line);
             heading = "") {
            print(out, PLAIN, "%-12s%.*s%s", heading, TEXT_ARG(line), rest.size > 0 ? "\n" : "");
        }
        print(out, PLAIN, " %s, and now %s.\n", each->before, each->after);
        const char *file = review_test_file(run->summary, patch, each);
        if (file) {
            print(out, DIM, "%-12s  to keep it as a test: %s/%s\n", "", run->folder, file);
        } else {
            print(out, DIM, "%-12s  %s %s\n", "", each->is_pinned ? "tested by" : "in",
                  each->input);
        }
    }
    if (evidence->disagreement.rival && run->summary->findings->questions.count == 0) {
        print(out, PLAIN, "Rival       %s\n",
              summary_disagreement(run->summary, &evidence->disagreement));
    }
}

static void print_evidence(FILE *out, const Run *run, const AdequatePatch *patch) {
    print_differences(out, run, patch);
    print_ranking(out, run->summary, patch);
    const ReviewNotes *notes = review_notes(run->summary, patch);
    array_each(note, notes) {
        print(out, note->is_warning ? YELLOW : PLAIN, "%-12s%s\n",
              note > notes->items && strcmp(note->label, note[-1].label) == 0 ? "" : note->label,
              note->text);
    }
    print_still_failing(out, run->summary, patch);
}

/* The other flags must stay as they were, or it would be another search. */
static void print_question(FILE *out, const Run *run) {
    const Findings *findings = run->summary->findings;
    if (findings->questions.count > 0) {
        const char *id = findings->questions.items->id;
        print(out, PLAIN, "\n");
        question_print(out, findings, findings->questions.items);
        print(
            out, PLAIN,
            run->is_served
                ? "To answer, make this call again with \"answers\": [\"%s=N\"], or with %s=none.\n"
                : "To answer, run this command again with --answer %s=N, or with %s=none.\n",
            id, id);
    }
}

static void print_headline(FILE *out, const RepairSummary *summary) {
    static const Style styles[TRUSTS + 1] = {GREEN, BOLD, YELLOW, BOLD};
    Trust trust = summary_best_trust(summary);
    bool is_partial = summary_status(summary) == STATUS_PARTLY_REPAIRED;
    bool is_told = trust != TRUSTS || is_partial || summary_status(summary) != STATUS_REPAIRED;
    if (is_told) {
        print(out, is_partial ? YELLOW : styles[trust], "%s.\n", summary_headline(summary));
    }
    if (trust == TRUST_DOUBTFUL) {
        print_wrapped(out, DOUBTFUL_ADVICE);
    }
    print(out, PLAIN, "%s", is_told ? "\n" : "");
}

/* A line that gives the command, with `what` before the project. */
static const char *describe_applying(const Run *run, const char *lead, const char *what,
                                     const char *rank) {
    Arena *arena = run->summary->arena;
    bool is_here = strcmp(run->given->root, ".") == 0;
    return run->is_served ? ""
                          : arena_format(arena, "%s: deeprepair apply%s%s%s%s%s\n", lead, what,
                                         is_here ? "" : rank,
                                         is_here ? "" : path_for_shell(arena, run->given->root),
                                         run->given->out ? " --out " : "",
                                         run->given->out ? path_for_shell(arena, run->folder) : "");
}

static void print_other_reading(FILE *out, const Run *run) {
    print_updated_tests(out, run->summary,
                        describe_applying(run, "To take them", " --updated-tests", " "));
}

static void print_given_diffs(FILE *out, const RepairSummary *summary) {
    const Findings *findings = summary->findings;
    for (uint32_t i = 0; !findings->is_of_own_change && i < findings->patches.count; i++) {
        const AdequatePatch *patch = &findings->patches.items[i];
        uint32_t group = review_group(summary, patch);
        print(out, PLAIN, "%2u  %-23s %s", i + 1,
              patch->is_rated ? summary_trust(summary, patch) : "Passes", patch->diff_name);
        print(out, DIM, "%s\n",
              group > 0 ? arena_format(summary->arena, "  behaviour %u", group) : "");
    }
    array_each(each, &findings->rejections) {
        if (findings->is_of_own_change) {
            print(out, PLAIN, "It %s\n", each->reason);
        } else {
            print(out, PLAIN, "    %-23s %s %s\n", "Rejected", each->diff_name, each->reason);
        }
    }
    print(out, PLAIN, "%s",
          findings->is_of_own_change && findings->rejections.count == 0 ? "" : "\n");
}

static void print_best_patch(FILE *out, const Run *run) {
    const RepairSummary *summary = run->summary;
    const AdequatePatch *best = summary->findings->patches.items;
    print_diff_lines(out, summary_diff(summary, best, DIFF_UTF8), "");
    print(out, PLAIN, "\n");
    array_each(edit, &best->candidate.patch) {
        if (!best->diff_name && (edit == best->candidate.patch.items || edit->point != NONE ||
                                 edit[-1].point != NONE)) {
            print_origin(out, summary, edit);
        }
    }
    print_evidence(out, run, best);
}

/* Their authors have the diffs, so only what was learned of each is shown. */
static void print_checked_diffs(FILE *out, const Run *run) {
    const AdequatePatches *patches = &run->summary->findings->patches;
    print_given_diffs(out, run->summary);
    array_each(patch, patches) {
        print(out, BOLD, "%s%s", patches->count > 1 ? patch->diff_name : "",
              patches->count > 1 ? "\n" : "");
        print_evidence(out, run, patch);
        print(out, PLAIN, "%s", patches->count > 1 ? "\n" : "");
    }
}

static void print_patches(FILE *out, const Run *run) {
    const RepairSummary *summary = run->summary;
    const Findings *findings = summary->findings;
    bool shows_fault = summary_shows_fault(summary) && !findings->is_of_given_diffs;
    if (shows_fault) {
        print_failing_tests(out, summary);
    }
    print_breaking_change(out, summary);
    if (shows_fault) {
        print_places(out, summary, PLACES_BESIDE_PATCH);
    }
    (findings->is_of_given_diffs ? print_checked_diffs : print_best_patch)(out, run);
    if (!findings->is_of_own_change) {
        print(out, PLAIN, "Patch       %s/" PATCH_FILE, run->folder, 1);
        print(out, PLAIN, findings->patches.count > 1 ? ", and %u more beside it\n" : "\n",
              findings->patches.count - 1);
    }
    print(out, PLAIN, "Report      %s/report.html\n\n", run->folder);
    print_wrapped(out, summary_description(summary));
    print(out, PLAIN, "%s",
          findings->is_of_own_change ? "" : describe_applying(run, "To take it", "", " 1 "));
    print(out, PLAIN, "%s", account_updated_tests(summary) ? "\n" : "");
    print_other_reading(out, run);
    print_question(out, run);
}

static void print_failure(FILE *out, const Run *run) {
    const RepairSummary *summary = run->summary;
    const Session *session = summary->session;
    const Findings *findings = summary->findings;
    if (findings->is_of_given_diffs) {
        print_given_diffs(out, summary);
    } else if (session->points.count == 0 && findings->stop == STOP_INTERRUPTED) {
        print(out, PLAIN, "The run was interrupted before the search began.\n");
        return;
    }
    bool explains = !findings->is_of_given_diffs || findings->is_of_own_change;
    if (explains) {
        print_failing_tests(out, summary);
    }
    print_breaking_change(out, summary);
    print_other_reading(out, run);
    if (explains && session->groups.count > 0) {
        print_places(out, summary, LISTED_PLACES);
    }
    print_near_misses(out, summary);
    if (summary_partial(summary)) {
        print(out, PLAIN, "%s\n", summary_partial(summary));
        array_each(test, &findings->repaired) {
            print(out, PLAIN, "  %s\n", session->spectrum.tests.items[*test].name);
        }
        print(out, PLAIN, "\n");
    }
    if (session->points.count > 0 || findings->is_of_given_diffs ||
        session_fails_outside_java(session)) {
        print_wrapped(out, summary_description(summary));
        print(out, PLAIN, "%s\n", summary_stop_advice(summary));
    }
    print(out, PLAIN, "%s/report.html shows more.\n", run->folder);
    print_question(out, run);
}

static void print_findings(FILE *out, const Run *run) {
    if (summary_status(run->summary) == STATUS_NOTHING_TO_REPAIR) {
        print_nothing_fails(out, run->summary->session);
        return;
    }
    print_headline(out, run->summary);
    (run->summary->findings->patches.count > 0 ? print_patches : print_failure)(out, run);
}

bool findings_save(const Session *session, const RepairOptions *options, const Findings *findings,
                   Error *error) {
    Arena arena = {0};
    Findings shown = findings_trusted(findings, options->least_trust);
    RepairSummary summary = summary_of(session, options, &shown, &arena);
    bool ok = report_write(&summary, error);
    arena_free(&arena);
    return ok;
}

Status findings_conclude(const Session *session, const Options *options, const Findings *findings,
                         Reply *reply, Error *error) {
    static const Status statuses[REPAIR_STATUSES] = {EXIT_DONE, EXIT_NO_PATCH, EXIT_NO_FAILURE,
                                                     EXIT_NO_PATCH, EXIT_DONE};
    Arena arena = {0};
    Findings shown = findings_trusted(findings, options->repair.least_trust);
    RepairSummary summary = summary_of(session, &options->repair, &shown, &arena);
    Status status =
        report_write(&summary, error) ? statuses[summary_status(&summary)] : EXIT_BAD_INPUT;
    reply_begin(reply);
    if (status != EXIT_BAD_INPUT && reply->text) {
        print(stderr, PLAIN, "%s", options->quiet || reply->is_served ? "" : "\n");
        print_findings(
            reply->text,
            &(Run){&summary, &options->session.project, reply->is_served,
                   reply->is_served ? session->out.path : shown_path(session->out.path, &arena)});
    }
    reply->json = status != EXIT_BAD_INPUT && reply->wants_json ? json_of_repair(&summary) : NULL;
    arena_free(&arena);
    return status;
}
