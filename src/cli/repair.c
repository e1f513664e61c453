#include <string.h>

#include "base/file.h"
#include "cli/command.h"
#include "cli/common_output.h"
#include "report/diff.h"
#include "report/json.h"
#include "report/report.h"

enum { LISTED_POINTS = 10 };

typedef struct {
    const Session *session;
    const RepairOptions *options;
    uint64_t shown; /* the identity of the last unconfirmed patch */
} RepairRun;

static void print_diff(PatchedFiles patched_files) {
    Buffer diff = {0};
    diff_of_files(patched_files, DIFF_UTF8, &diff);
    print_diff_lines(buffer_text(&diff), "");
    buffer_free(&diff);
}

static void print_origin(const RepairSummary *summary, const Edit *edit) {
    print(stdout, PLAIN, "Edit        %s\n", summary_purpose(summary, edit));
    if (summary_uses_ingredient(edit)) {
        print(stdout, PLAIN, "Ingredient  %s", summary_location(summary, edit->ingredient));
        print(stdout, DIM, "  in %s\n", summary_enclosing_method(summary, edit->ingredient));
    }
    if (edit->renamings.count > 0) {
        print(stdout, PLAIN, "Renamed     %s\n", summary_renamings(summary, edit));
    }
}

static void print_ranking(const RepairSummary *summary, const AdequatePatch *best) {
    Strings reasons = {0};
    const char *doubt = summary_reasons(summary, best, &reasons);
    array_each(reason, &reasons) {
        print(stdout, PLAIN, "%-12s%s\n", reason == reasons.items ? "Why" : "", *reason);
    }
    if (doubt) {
        print(stdout, YELLOW, "Beware      %s\n", doubt);
    }
    array_free(&reasons);
}

static void print_still_failing(const RepairSummary *summary, const AdequatePatch *best) {
    Indices tests = {0};
    summary_list_still_failing(summary, best, &tests);
    array_each(test, &tests) {
        print(stdout, YELLOW, "%-12s%s\n", test == tests.items ? "Still fails" : "",
              summary->session->spectrum.tests.items[*test].name);
    }
    array_free(&tests);
}

static void print_patch(const RepairSummary *summary, const ProjectOptions *given) {
    const AdequatePatches *patches = &summary->findings->patches;
    const char *out = shown_path(summary->session->out.path, summary->arena);
    if (summary_status(summary) == STATUS_PARTLY_REPAIRED || summary_revert(patches->items)) {
        print(stdout, BOLD, "%s.\n", summary_headline(summary));
    }
    print_diff(summary_patched_files(summary, patches->items));
    print(stdout, PLAIN, "\n");
    array_each(edit, &patches->items->candidate.patch) {
        if (edit == patches->items->candidate.patch.items || edit->point != NONE ||
            edit[-1].point != NONE) {
            print_origin(summary, edit);
        }
    }
    print_ranking(summary, patches->items);
    print_still_failing(summary, patches->items);
    print(stdout, PLAIN, "Patch       %s/" PATCH_FILE, out, 1);
    if (patches->count > 1) {
        print(stdout, PLAIN, ", and %u more beside it", patches->count - 1);
    }
    print(stdout, PLAIN, "\nReport      %s/report.html\n\n", out);
    print_wrapped(summary_description(summary));
    bool is_here = strcmp(given->root, ".") == 0;
    print(stdout, PLAIN, "To take it: deeprepair apply%s%s%s%s\n", is_here ? "" : " 1 ",
          is_here ? "" : path_for_shell(summary->arena, given->root), given->out ? " --out " : "",
          given->out ? path_for_shell(summary->arena, out) : "");
}

static void print_failure(const RepairSummary *summary) {
    const Session *session = summary->session;
    print(stdout, BOLD, "%s.\n", summary_headline(summary));
    if (session->points.count == 0 && summary->findings->stop == STOP_INTERRUPTED) {
        print(stdout, PLAIN, "The run was interrupted before the search began.\n");
        return;
    }
    if (session->points.count > 0) {
        print_wrapped(summary_description(summary));
        print(stdout, PLAIN, "%s\n\n", summary_stop_advice(summary));
    }
    if (summary_partial(summary)) {
        print(stdout, PLAIN, "%s\n", summary_partial(summary));
        array_each(test, &summary->findings->repaired) {
            print(stdout, PLAIN, "  %s\n", session->spectrum.tests.items[*test].name);
        }
        print(stdout, PLAIN, "\n");
    }
    list_failing_tests(session);
    list_points(session, LISTED_POINTS);
    print(stdout, PLAIN, "\n%s/report.html shows more.\n",
          shown_path(session->out.path, summary->arena));
}

static bool save(void *context, const Findings *findings, Error *error) {
    const RepairRun *run = context;
    return report_write(run->session, run->options, findings, error);
}

static void show_unconfirmed(void *context, const Candidate *candidate) {
    RepairRun *run = context;
    if (run->shown == candidate->identity) {
        return;
    }
    run->shown = candidate->identity;
    Buffer diff = {0};
    diff_of_patch(&run->session->program.model, candidate->patch, DIFF_UTF8, &diff);
    Buffer text = {0};
    Text rest = buffer_text(&diff);
    for (Text line; text_split(&rest, '\n', &line);) {
        line.size -= text_ends_with(line, "\r");
        buffer_format(&text, "\n    %.*s", TEXT_ARG(line));
    }
    progress_report(&run->session->progress, MESSAGE_RESULT, PHASE_SEARCH,
                    "UNCONFIRMED patch, which the whole suite may still reject:%s", text.data);
    buffer_free(&text);
    buffer_free(&diff);
}

static Status conclude(Session *session, const Options *options, const Findings *findings) {
    static const Status statuses[REPAIR_STATUSES] = {EXIT_DONE, EXIT_NO_PATCH, EXIT_NO_FAILURE,
                                                     EXIT_NO_PATCH};
    RepairSummary summary = summary_of(session, &options->repair, findings, &session->arena);
    RepairStatus result = summary_status(&summary);
    if (!options->json) {
        show_breaking_change(session);
    }
    if (options->json) {
        print_json(json_of_repair(&summary));
    } else if (result == STATUS_REPAIRED || result == STATUS_PARTLY_REPAIRED) {
        print_patch(&summary, &options->session.project);
    } else if (result == STATUS_NO_PATCH) {
        print_failure(&summary);
    } else {
        say_nothing_fails(session);
    }
    return statuses[result];
}

static Status run(Options *options, Terminal *terminal, Error *error) {
    Session session;
    Findings findings = {0};
    RepairRun context = {&session, &options->repair, 0};
    options->session.reads_history = options->repair.loop.search.strategy == STRATEGY_AUTO;
    if (!options->session.reads_history && options->session.since &&
        strcmp(options->session.since, "none") != 0) {
        error_set(error, "Leave out --since or --strategy.",
                  "--since is for auto: the paper's strategies use the tests alone");
        return EXIT_BAD_INPUT;
    }
    options->repair.repairs_groups = true;
    options->repair.loop.on_patch = save;
    options->repair.loop.on_unconfirmed = show_unconfirmed;
    options->repair.loop.context = &context;
    Status status = EXIT_BAD_INPUT;
    if (session_open(&session, &options->session, error) &&
        repair_run(&session, &options->repair, &findings, error) &&
        save(&context, &findings, error)) {
        terminal_clear(terminal);
        print(stderr, PLAIN, "%s", options->quiet || options->json ? "" : "\n");
        status = conclude(&session, options, &findings);
    }
    findings_free(&findings);
    session_close(&session);
    return status;
}

const Subcommand REPAIR_COMMAND = {
    .name = "repair",
    .operands = "[DIR]",
    .most_operands = 1,
    .flags = FLAGS_SEARCH | FLAGS_METHOD | FLAGS_HISTORY | FLAGS_TESTS | FLAGS_PROJECT |
             FLAGS_LEARNING | FLAGS_GENERAL,
    .summary = "find, confirm and rank patches",
    .examples = "  deeprepair repair\n"
                "  deeprepair repair shop --failing CartTest --time-limit 90s\n"
                "  deeprepair repair --strategy jgenprog --scope local --max-patches all\n",
    .run = run,
};
