#include <inttypes.h>

#include "cli/command.h"
#include "cli/listing.h"
#include "report/diff.h"
#include "report/json.h"
#include "report/report.h"

enum { LISTED_POINTS = 10 };

typedef struct {
    const Session *session;
    const RepairOptions *options;
} Run;

static void print_diff(const Model *model, Patch patch) {
    Buffer diff = {0};
    diff_of_patch(model, patch, DIFF_UTF8, &diff);
    Text rest = buffer_text(&diff);
    for (Text line; text_split(&rest, '\n', &line);) {
        bool is_header = text_starts_with(line, "--- a/") || text_starts_with(line, "+++ b/");
        line.size -= text_ends_with(line, "\r");
        char mark = line.data[0];
        Style style = mark == '+' ? GREEN : mark == '-' ? RED : mark == '@' ? CYAN : PLAIN;
        print(stdout, is_header ? BOLD : style, "%.*s", TEXT_ARG(line));
        print(stdout, PLAIN, "\n");
    }
    buffer_free(&diff);
}

static void print_origin(const Model *model, const Edit *edit) {
    uint32_t executable = model->statements.items[edit->ingredient].executable;
    if (edit->purpose) {
        print(stdout, PLAIN, "Edit        %s\n", edit->purpose);
    }
    if (edit->ingredient != edit->point || !edit->purpose) {
        print(stdout, PLAIN, "Ingredient  %s:%u", model_source_of(model, edit->ingredient)->path,
              model_statement_line(model, edit->ingredient));
        print(stdout, DIM, "  in %s\n",
              executable == NONE ? "an initializer"
                                 : model_name(model, model->executables.items[executable].key));
    }
    array_each(renaming, &edit->renamings) {
        print(stdout, PLAIN, "%s%s -> %s",
              renaming == edit->renamings.items ? "Renamed     " : ", ",
              model_name(model, renaming->from), model_name(model, renaming->to));
    }
    print(stdout, PLAIN, "%s", edit->renamings.count > 0 ? "\n" : "");
}

static void print_ranking(const Brief *brief, const Finalist *best, Arena *arena) {
    Strings reasons = {0};
    merit_explain(brief, &best->candidate, &best->merit, arena, &reasons);
    array_each(reason, &reasons) {
        print(stdout, PLAIN, "%-12s%s\n", reason == reasons.items ? "Why" : "", *reason);
    }
    if (merit_doubt(&best->merit)) {
        print(stdout, YELLOW, "Beware      It looks fitted to the tests: %s.\n",
              merit_doubt(&best->merit));
    }
    array_free(&reasons);
}

static void print_patch(Session *session, const SearchSettings *settings,
                        const Findings *findings) {
    const Spectrum *spectrum = &session->spectrum;
    const Finalist *best = findings->patches.items;
    Brief brief = session_brief(session, settings);
    print_diff(brief.model, best->candidate.patch);
    print(stdout, PLAIN, "\n");
    array_each(edit, &best->candidate.patch) {
        print_origin(brief.model, edit);
    }
    if (settings->strategy == STRATEGY_AUTO) {
        print_ranking(&brief, best, &session->arena);
    }
    print(stdout, PLAIN, "Patch       %s/patches/001.diff",
          shown_path(session->out.path, &session->arena));
    if (findings->patches.count > 1) {
        print(stdout, PLAIN, ", and %u more beside it", findings->patches.count - 1);
    }
    print(stdout, PLAIN,
          "\n\nWith it, all %u tests pass in a new JVM. That does not prove it right: read it, "
          "then\n`git apply` it from the project's root.\n",
          spectrum_count(spectrum, ROLE_PASSING) + spectrum_count(spectrum, ROLE_TARGET));
}

/* The failing tests may have several causes, of which only some are within reach. */
static void print_partial(const Session *session, const Findings *findings) {
    const Model *model = &session->program.model;
    uint32_t point = findings->partial.patch.items->point;
    print(stdout, PLAIN,
          "An edit at %s:%u repairs %u of the %u failing tests. To get it, name them with "
          "--failing:\n",
          model_source_of(model, point)->path, model_statement_line(model, point),
          findings->repaired.count, spectrum_count(&session->spectrum, ROLE_TARGET));
    array_each(test, &findings->repaired) {
        print(stdout, PLAIN, "  %s\n", session->spectrum.tests.items[*test].name);
    }
    print(stdout, PLAIN, "\n");
}

static void print_failure(const Session *session, const RepairOptions *options,
                          const Findings *findings) {
    static const char *const endings[STOPS] = {
        [STOP_TIME] = "Time ran out. Go on with --resume and a longer --time-limit.",
        [STOP_ATTEMPTS] = "The attempts ran out. Go on with --resume and more --max-attempts.",
        [STOP_USED_UP] = "Every ingredient within reach was tried.",
        [STOP_INTERRUPTED] = "The run was interrupted. Go on with --resume.",
    };
    const Counts *counts = &findings->counts;
    const SearchSettings *search = &options->hunt.search;
    bool can_widen = findings->stop == STOP_USED_UP &&
                     (search->strategy != STRATEGY_AUTO || search->scope != SCOPES);
    print(stdout, BOLD, "No patch was found.\n");
    if (session->points.count > 0) {
        print(stdout, PLAIN,
              "%s made %" PRIu64 " attempts at %u statements. %" PRIu64
              " candidates fitted, %" PRIu64 " compiled, and %" PRIu64
              "\nmade the failing tests pass but broke others.\n%s%s\n\n",
              STRATEGY_NAMES[search->strategy], counts->attempts, session->points.count,
              counts->fitting, counts->compiled, findings->verdicts[VERDICT_BREAKS],
              endings[findings->stop],
              can_widen ? " Without --strategy and --scope there are more." : "");
    } else if (findings->stop == STOP_INTERRUPTED) {
        print(stdout, PLAIN, "The run was interrupted before the search began.\n");
        return;
    }
    if (findings->repaired.count > 0) {
        print_partial(session, findings);
    }
    list_failing_tests(session);
    list_points(session, LISTED_POINTS);
}

static bool save(void *context, const Findings *findings, Error *error) {
    const Run *run = context;
    return report_write(run->session, run->options, findings, error);
}

static Status conclude(Session *session, const Options *options, const Findings *findings) {
    bool is_green = text_is(text_of(report_status(session, findings)), "nothing-to-repair");
    if (options->json) {
        print_json(json_of_repair(session, &options->repair, findings));
    } else if (findings->patches.count > 0) {
        print_patch(session, &options->repair.hunt.search, findings);
    } else if (is_green) {
        say_nothing_fails(session);
    } else {
        print_failure(session, &options->repair, findings);
    }
    return findings->patches.count > 0 ? EXIT_DONE : is_green ? EXIT_NO_FAILURE : EXIT_NO_PATCH;
}

static Status run(Options *options, Terminal *terminal, Error *error) {
    Session session;
    Findings findings = {0};
    Run context = {&session, &options->repair};
    options->repair.hunt.on_patch = save;
    options->repair.hunt.context = &context;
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
    .flags =
        FLAGS_SEARCH | FLAGS_METHOD | FLAGS_TESTS | FLAGS_PROJECT | FLAGS_LEARNING | FLAGS_GENERAL,
    .summary = "find, confirm and rank patches",
    .examples = "  deeprepair repair\n"
                "  deeprepair repair shop --failing CartTest --time-limit 90s\n"
                "  deeprepair repair --strategy jgenprog --scope local --max-patches all\n",
    .run = run,
};
