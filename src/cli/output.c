#include "cli/output.h"

#include <string.h>

#include "base/file.h"
#include "cli/questions.h"
#include "report/breaking_change.h"
#include "report/diff.h"
#include "report/json.h"
#include "report/report.h"
#include "report/summary.h"

enum { LISTED_POINTS = 10, POINTS_BESIDE_PATCH = 5 };

enum { COLUMNS = 100, MOST_TESTS = 10, LONGEST_CODE = 90, LONGEST_FAILURE = 200 };

static void print_wrapped(const char *paragraph) {
    size_t column = 0;
    Text rest = text_of(paragraph);
    for (Text word; text_split(&rest, ' ', &word);) {
        bool wraps = column > 0 && column + word.size >= COLUMNS;
        print(stdout, PLAIN, "%s%.*s", wraps ? "\n" : column > 0 ? " " : "", TEXT_ARG(word));
        column = (wraps ? 0 : column) + word.size + 1;
    }
    print(stdout, PLAIN, "\n");
}

/* A diff's lines in their colours, each after the indent. */
static void print_diff_lines(Text diff, const char *indent) {
    for (Text line; text_split(&diff, '\n', &line);) {
        bool is_header = text_starts_with(line, "--- a/") || text_starts_with(line, "+++ b/");
        line.size -= text_ends_with(line, "\r");
        char mark = line.data[0];
        Style style = mark == '+' ? GREEN : mark == '-' ? RED : mark == '@' ? CYAN : PLAIN;
        print(stdout, is_header ? BOLD : style, "%s%.*s", indent, TEXT_ARG(line));
        print(stdout, PLAIN, "\n");
    }
}

void show_breaking_change(const Session *session) {
    uint32_t count = session->regression.breaking.count;
    if (count == 0) {
        return;
    }
    Arena arena = {0};
    print(stdout, BOLD, "Breaking change\n");
    print_wrapped(breaking_change_sentence(session, &arena));
    for (uint32_t i = 0; i < MIN(count, SHOWN_HUNKS); i++) {
        const SourceHunk *hunk = breaking_change_hunk(session, i);
        print(stdout, CYAN, "  %s\n", breaking_change_location(session, hunk, &arena));
        print_diff_lines(text_of(breaking_change_diff(session, hunk, SHOWN_HUNK_LINES, &arena)),
                         "    ");
    }
    if (count > SHOWN_HUNKS) {
        print(stdout, PLAIN, "  and %u more, which --json lists\n", count - SHOWN_HUNKS);
    }
    print(stdout, PLAIN, "\n");
    arena_free(&arena);
}

void list_failing_tests(const Session *session) {
    Arena arena = {0};
    uint32_t count = 0;
    print(stdout, BOLD, "Failing tests\n");
    array_each(test, &session->spectrum.tests) {
        if (test->role != ROLE_FAILING || ++count > MOST_TESTS) {
            continue;
        }
        Text failure = text_excerpt(text_of(summary_failure(test, &arena)), LONGEST_FAILURE);
        print(stdout, PLAIN, "  %s", test->name);
        if (session->groups.count > 1) {
            print(stdout, DIM, "  group %u",
                  failure_groups_of(&session->groups,
                                    (uint32_t)(test - session->spectrum.tests.items)) +
                      1);
        }
        print(stdout, PLAIN, "\n");
        print(stdout, DIM, "    %.*s\n", TEXT_ARG(failure));
    }
    arena_free(&arena);
    if (count > MOST_TESTS) {
        print(stdout, PLAIN, "  and %u more\n", count - MOST_TESTS);
    }
}

void list_points(const Session *session, uint32_t most) {
    const Model *model = &session->program.model;
    if (session->points.count == 0) {
        print(stdout, PLAIN, "\n");
        print_wrapped("No statement is suspicious. " NO_POINTS_ADVICE);
        return;
    }
    print(stdout, BOLD, "\nMost suspicious statements (%u of %u)\n",
          MIN(most, session->points.count), session->points.count);
    for (uint32_t i = 0; i < MIN(most, session->points.count); i++) {
        const Point *point = &session->points.items[i];
        Text code = text_excerpt(model_statement_text(model, point->statement), LONGEST_CODE);
        print(stdout, PLAIN, "  %.3f  ", point->score);
        print(stdout, CYAN, "%s:%u", model_source_of(model, point->statement)->path,
              model_statement_line(model, point->statement));
        print(stdout, PLAIN, "  %.*s", TEXT_ARG(code));
        print(stdout, DIM, "%s\n", point->relation == RELATION_CHANGED ? "  (changed)" : "");
    }
}

void say_nothing_fails(const Session *session) {
    bool has_doubts = spectrum_count(&session->spectrum, ROLE_ASIDE) > 0;
    print(stdout, PLAIN, "No test fails%s, so there is nothing to repair.\n",
          has_doubts ? " but those that were set aside" : "");
}

const char *shown_path(const char *path, Arena *arena) {
    const char *here = path_resolve(arena, ".");
    const char *below = here ? path_below(path, here) : NULL;
    return !below ? path : *below ? below : ".";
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
    Strings *reasons = arena_array(summary->arena);
    const char *doubt = summary_reasons(summary, best, reasons);
    array_each(reason, reasons) {
        print(stdout, PLAIN, "%-12s%s\n", reason == reasons->items ? "Why" : "", *reason);
    }
    if (doubt) {
        print(stdout, YELLOW, "Beware      %s\n", doubt);
    }
}

static void print_still_failing(const RepairSummary *summary, const AdequatePatch *best) {
    Indices *tests = arena_array(summary->arena);
    summary_list_still_failing(summary, best, tests);
    array_each(test, tests) {
        print(stdout, YELLOW, "%-12s%s\n", test == tests->items ? "Still fails" : "",
              summary->session->spectrum.tests.items[*test].name);
    }
}

static void print_differences(const RepairSummary *summary, const Evidence *evidence) {
    for (uint32_t i = 0; i < evidence->difference_count; i++) {
        const Difference *each = &evidence->differences[i];
        const char *heading = i == 0 ? "Changes" : "";
        for (Text rest = text_of(each->call), line; summary_next_statement(&rest, &line);
             heading = "") {
            print(stdout, PLAIN, "%-12s%.*s%s", heading, TEXT_ARG(line), rest.size > 0 ? "\n" : "");
        }
        print(stdout, PLAIN, " %s, and now %s.\n", each->before, each->after);
        print(stdout, DIM, "%-12s  in %s\n", "", each->input);
    }
    if (evidence->disagreement.rival && summary->findings->questions.count == 0) {
        print(stdout, PLAIN, "Rival       %s\n",
              summary_disagreement(summary, &evidence->disagreement));
    }
}

/* The other flags must stay as they were, or it would be another search. */
static void print_question(const Findings *findings) {
    if (findings->questions.count > 0) {
        print(stdout, PLAIN, "\n");
        question_print(stdout, findings, findings->questions.items);
        print(stdout, PLAIN,
              "To answer, run this command again with --answer %s=N, or with %s=none.\n",
              findings->questions.items->id, findings->questions.items->id);
    }
}

static void print_headline(const RepairSummary *summary) {
    static const Style styles[TRUSTS + 1] = {GREEN, BOLD, YELLOW, BOLD};
    Trust trust = summary_best_trust(summary);
    bool is_partial = summary_status(summary) == STATUS_PARTLY_REPAIRED;
    if (trust != TRUSTS || is_partial) {
        print(stdout, is_partial ? YELLOW : styles[trust], "%s.\n", summary_headline(summary));
    }
    if (trust == TRUST_DOUBTFUL) {
        print_wrapped(DOUBTFUL_ADVICE);
    }
    print(stdout, PLAIN, "%s", trust != TRUSTS || is_partial ? "\n" : "");
}

static void print_given_diffs(const RepairSummary *summary) {
    const Findings *findings = summary->findings;
    for (uint32_t i = 0; i < findings->patches.count; i++) {
        const AdequatePatch *patch = &findings->patches.items[i];
        print(stdout, PLAIN, "%2u  %-23s %s\n", i + 1, summary_trust(summary, patch),
              patch->diff_name);
    }
    array_each(each, &findings->rejections) {
        print(stdout, PLAIN, "    %-23s %s %s\n", "Rejected", each->diff_name, each->reason);
    }
    print(stdout, PLAIN, "\n");
}

static void print_patch(const RepairSummary *summary, const ProjectOptions *given) {
    const AdequatePatches *patches = &summary->findings->patches;
    const char *out = shown_path(summary->session->out.path, summary->arena);
    if (summary->findings->is_of_given_diffs) {
        print_given_diffs(summary);
    } else if (summary_shows_fault(summary)) {
        list_failing_tests(summary->session);
        list_points(summary->session, POINTS_BESIDE_PATCH);
        print(stdout, PLAIN, "\n");
    }
    Buffer *diff = arena_buffer(summary->arena);
    diff_of_files(summary_patched_files(summary, patches->items), DIFF_UTF8, diff);
    print_diff_lines(buffer_text(diff), "");
    print(stdout, PLAIN, "\n");
    array_each(edit, &patches->items->candidate.patch) {
        if (!patches->items->diff_name && (edit == patches->items->candidate.patch.items ||
                                           edit->point != NONE || edit[-1].point != NONE)) {
            print_origin(summary, edit);
        }
    }
    print_differences(summary, &patches->items->evidence);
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
    print_question(summary->findings);
}

static void print_failure(const RepairSummary *summary) {
    const Session *session = summary->session;
    print(stdout, BOLD, "%s.\n", summary_headline(summary));
    if (summary->findings->is_of_given_diffs) {
        print_given_diffs(summary);
        print_wrapped(summary_description(summary));
        print(stdout, PLAIN, "%s\n", summary_stop_advice(summary));
        return;
    }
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
    print_question(summary->findings);
}

bool result_save(const Session *session, const RepairOptions *options, const Findings *findings,
                 Error *error) {
    Findings shown = findings_trusted(findings, options->least_trust);
    return report_write(session, options, &shown, error);
}

Status result_conclude(Session *session, const Options *options, const Findings *findings,
                       Terminal *terminal, Error *error) {
    static const Status statuses[REPAIR_STATUSES] = {EXIT_DONE, EXIT_NO_PATCH, EXIT_NO_FAILURE,
                                                     EXIT_NO_PATCH};
    if (!result_save(session, &options->repair, findings, error)) {
        return EXIT_BAD_INPUT;
    }
    terminal_clear(terminal);
    print(stderr, PLAIN, "%s", options->quiet || options->json ? "" : "\n");
    Findings shown = findings_trusted(findings, options->repair.least_trust);
    RepairSummary summary = summary_of(session, &options->repair, &shown, &session->arena);
    RepairStatus result = summary_status(&summary);
    if (!options->json) {
        print_headline(&summary);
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
