#include "report/writers.h"

#include <inttypes.h>

#include "base/file.h"
#include "report/account.h"
#include "report/breaking_change.h"
#include "report/html.h"
#include "testing/frames.h"
#include "testing/test_name.h"

enum {
    OPEN_TESTS = 5,
    MOST_TESTS = 200,
    MOST_FRAMES = 12,
    MOST_HUNKS = 200,
    MOST_HUNK_LINES = 200
};

static const char STYLE[] =
    ":root{--added:#e3f7e8;--added-mark:#a9e8ba;--removed:#fde9e8;--removed-mark:#f8bcb8;"
    "--taken:#e6eeff;--keyword:#8332a8;--literal:#0a6158;--good:#17743a;--bad:#b3401a;"
    "--hot:255 150 60}\n"
    "@media(prefers-color-scheme:dark){:root{--added:#15291e;--added-mark:#1d5533;"
    "--removed:#331b1e;--removed-mark:#6e2a2e;--taken:#1b2946;--keyword:#dcb0f7;"
    "--literal:#86dccf;--good:#63cf88;--bad:#ffa27a;--hot:190 85 15}}\n"
    "main{max-width:78rem}h1{font-size:1rem;color:var(--soft);font-weight:500}\n"
    ".headline{font-size:1.9rem;font-weight:650;line-height:1.2;margin:0 0 .5rem}\n"
    ".good{color:var(--good)}.bad{color:var(--bad)}.soft{color:var(--soft)}\n"
    "nav{display:flex;flex-wrap:wrap;gap:.25rem 1.25rem;margin-top:1rem}\n"
    "h2{margin-bottom:.6rem}h3{font-size:.875rem;margin:0 0 .25rem}\n"
    "code,pre,.code,.line,caption{font:.8125rem/1.55 ui-monospace,'DejaVu Sans Mono',monospace}\n"
    "code,summary,li,caption,p{overflow-wrap:anywhere}\n"
    ".card{border:1px solid var(--line);border-radius:.5rem;margin:.75rem 0;overflow:hidden}\n"
    "summary{padding:.55rem .9rem;background:var(--shade);cursor:pointer}\n"
    "summary:focus-visible{outline-offset:-2px;border-radius:.5rem}summary>:first-child{margin-"
    "right:.5rem}\n"
    ".tag{border:1px solid;color:var(--bad);border-radius:1rem;padding:0 .5rem;font-size:.8rem}\n"
    ".tag.likely{color:var(--good)}.tag.possible{color:var(--soft)}\n"
    ".effects{padding:.9rem;border-top:1px solid var(--line);font-size:.9375rem}\n"
    ".effects ul{margin:0;padding-left:1.1rem}.effects p{max-width:none}\n"
    ".card pre{margin:0;padding:.7rem .9rem;white-space:pre-wrap;overflow-wrap:anywhere}\n"
    ".card pre.soft{padding-top:0}.hunk pre{tab-size:4}.hunk pre span{display:block}\n"
    ".warning{max-width:none;margin:0;padding:.6rem .9rem;color:var(--bad);font-weight:600;"
    "border-top:1px solid var(--line)}\n"
    ".columns{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(20rem,100%),1fr));"
    "gap:.5rem 2rem;padding:.9rem;border-top:1px solid var(--line);font-size:.9375rem}\n"
    ".columns ul{margin:0;padding-left:1.1rem}.columns p{margin:.5rem 0 0}\n"
    ".listing{width:100%;table-layout:fixed;border-top:1px solid var(--line)}\n"
    "caption{text-align:left;padding:.4rem .9rem;border-top:1px solid var(--line)}\n"
    ".listing th{position:static;padding:.1rem .9rem;background:none;color:var(--soft);"
    "font-size:.75rem}\n"
    ".listing td{border:0;padding:0 .5rem;vertical-align:top}col.line{width:3.4rem}\n"
    ".listing tbody+tbody{border-top:1px dashed var(--soft)}\n"
    "td.line{text-align:right;color:var(--soft);user-select:none}td.score{color:var(--ink)}\n"
    "td.code{white-space:pre-wrap;overflow-wrap:anywhere;tab-size:4}\n"
    ".diff td.code{padding-left:1.2rem;position:relative}\n"
    ".diff .code::before{position:absolute;left:.1rem}\n"
    ".code.added::before{content:'+'}.code.removed::before{content:'\\2212'}\n"
    ".diff td:nth-child(3),.diff th+th{border-left:1px solid var(--line)}\n"
    ".added{background:var(--added)}.removed{background:var(--removed)}\n"
    ".gap{background:var(--shade)}.taken{background:var(--taken)}mark{color:inherit}\n"
    ".added mark{background:var(--added-mark)}.removed mark{background:var(--removed-mark)}\n"
    ".keyword{color:var(--keyword)}.literal{color:var(--literal)}.comment{color:var(--soft)}\n"
    ".listing tbody tr{background:rgb(var(--hot)/calc(var(--heat,0)*.42));scroll-margin:40vh}\n"
    "tr:target{outline:2px solid var(--accent);outline-offset:-2px}\n"
    ".points{width:100%;margin-bottom:.5rem}.points .code{width:60%;min-width:16rem}\n"
    ".funnel{width:100%}.funnel th{position:static;background:none;white-space:nowrap}\n"
    ".funnel .meter{width:45%}.funnel .soft{white-space:normal}\n"
    ".bar{height:.9rem;border-radius:.2rem;background:var(--accent)}\n"
    "footer{margin-top:2.5rem;font-size:.875rem}footer p{max-width:none}\n";

static void write_header(const RepairSummary *summary, Buffer *out) {
    RepairStatus result = summary_status(summary);
    bool is_good = result == STATUS_NOTHING_TO_REPAIR ||
                   (result == STATUS_REPAIRED && summary_best_trust(summary) == TRUST_LIKELY);
    bool is_bad = summary_shows_fault(summary) || result == STATUS_PARTLY_REPAIRED;
    buffer_format(out, "<p class=\"headline%s\">%s</p>\n",
                  is_good  ? " good"
                  : is_bad ? " bad"
                           : "",
                  summary_headline(summary));
    if (summary_best_trust(summary) == TRUST_DOUBTFUL) {
        html_add_element(out, "p", DOUBTFUL_ADVICE);
    }
    html_add_element(out, "p", summary_description(summary));
    if (result == STATUS_NO_PATCH) {
        html_add_element(out, "p", summary_stop_advice(summary));
    }
    if (summary_partial(summary)) {
        html_add_element(out, "p", summary_partial(summary));
        buffer_add_string(out, "<ul>\n");
        array_each(test, &summary->findings->repaired) {
            html_add_element(out, "li", summary->session->spectrum.tests.items[*test].name);
        }
        buffer_add_string(out, "</ul>\n");
    }
}

static void write_rejections(const RepairSummary *summary, Buffer *out) {
    buffer_add_string(out, "<ul>\n");
    array_each(each, &summary->findings->rejections) {
        html_add_element(out, "li",
                         arena_format(summary->arena, "%s %s", each->diff_name, each->reason));
    }
    buffer_add_string(out, "</ul>\n");
}

static void write_diff_card(const char *title, Text diff, bool is_open, Buffer *out) {
    buffer_format(out, "<details class=\"card hunk\"%s><summary>", is_open ? " open" : "");
    html_add_element(out, "code", title);
    buffer_add_string(out, "</summary><pre>");
    for (Text line; text_split(&diff, '\n', &line);) {
        buffer_format(out, "<span class=\"%s\">",
                      *line.data == '+'   ? "added"
                      : *line.data == '-' ? "removed"
                                          : "");
        html_add_text(out, line);
        buffer_add_string(out, "</span>");
    }
    buffer_add_string(out, "</pre></details>\n");
}

static void write_change(const RepairSummary *summary, Buffer *out) {
    const Session *session = summary->session;
    const BreakingHunks *hunks = breaking_change_hunks(session, summary->arena);
    html_add_element(out, "p", breaking_change_sentence(session, summary->arena));
    for (uint32_t i = 0; i < MIN(hunks->count, MOST_HUNKS); i++) {
        write_diff_card(
            breaking_change_location(session, &hunks->items[i], summary->arena),
            text_of(breaking_change_diff(&hunks->items[i], MOST_HUNK_LINES, summary->arena)),
            i < SHOWN_HUNKS, out);
    }
}

static void write_updated_tests(const RepairSummary *summary, Buffer *out) {
    html_add_element(out, "p", account_updated_tests(summary));
    write_diff_card(UPDATED_TESTS_FILE, account_updated_diff(summary, DIFF_UTF8), true, out);
    buffer_add_string(out,
                      "<p>To take them, run <code>deeprepair apply --updated-tests</code>.</p>\n");
}

static void write_near_misses(const RepairSummary *summary, Buffer *out) {
    html_add_element(out, "p",
                     "With each of these edits the failing tests pass, but another test does not.");
    array_each(miss, &summary->findings->near_misses) {
        write_diff_card(miss->reason, account_near_miss(summary, miss), true, out);
    }
}

/* Down to the test's own method: its framework lies below. */
static void write_frames(const Test *test, Buffer *out) {
    Text rest = text_of(test->frames);
    Frame frame;
    for (uint32_t count = 0; count < MOST_FRAMES && frames_next(&rest, &frame); count++) {
        buffer_add_string(out, count == 0 ? "  at " : "\n  at ");
        html_add_text(out, frame.class_name);
        buffer_add_char(out, '.');
        html_add_text(out, frame.method);
        if (frame.line > 0) {
            buffer_format(out, ", line %u", frame.line);
        }
        rest.size = text_equal(frame.method, test_name_method(test->name)) ? 0 : rest.size;
    }
}

static void write_tests(const RepairSummary *summary, Buffer *out) {
    uint32_t count = 0;
    array_each(test, &summary->session->spectrum.tests) {
        if (test->role != ROLE_FAILING || ++count > MOST_TESTS) {
            continue;
        }
        buffer_format(out, "<details class=\"card test\"%s><summary>",
                      count <= OPEN_TESTS ? " open" : "");
        html_add_element(out, "code", test->name);
        buffer_add_string(out, "</summary>");
        html_add_element(out, "pre", summary_failure(test, summary->arena));
        buffer_add_string(out, "<pre class=\"soft\">");
        html_add_text(out, text_of(arena_format(summary->arena, "%s%s%s\n", test->exception,
                                                *test->exception && *test->message ? ": " : "",
                                                test->message)));
        write_frames(test, out);
        buffer_add_string(out, "</pre></details>\n");
    }
    if (count > MOST_TESTS) {
        buffer_format(out, "<p>report.json lists %u more.</p>\n", count - MOST_TESTS);
    }
}

static void write_funnel(const RepairSummary *summary, Buffer *out) {
    const Counts *counts = &summary->findings->counts;
    const uint64_t *verdicts = summary->findings->verdicts;
    uint64_t passing = verdicts[VERDICT_PASSES] + verdicts[VERDICT_CONFIRMED];
    const struct {
        const char *name;
        uint64_t count;
        const char *meaning;
    } stages[] = {
        {"Attempts", counts->attempts, "requests for an ingredient or an edit"},
        {"Fitting", counts->fitting, "distinct, with all variables in scope"},
        {"Compiled", counts->compiled, "accepted by javac"},
        {"Promising", passing + verdicts[VERDICT_BREAKS], "the failing tests pass"},
        {"Passing", passing, "so do the tests that reach the edit"},
        {"Patches", counts->adequate, "confirmed on the whole suite"},
    };
    double most = (double)MAX(MAX(counts->attempts, counts->fitting), 1);
    buffer_add_string(out, "<div class=\"scroll\"><table class=\"funnel\">\n");
    for (size_t i = 0; i < COUNT_OF(stages); i++) {
        buffer_format(out,
                      "<tr><th scope=\"row\">%s</th><td class=\"number\">%" PRIu64 "</td>"
                      "<td class=\"meter\"><div class=\"bar\" style=\"width:max(%dpx,%.1f%%)\">"
                      "</div></td><td class=\"soft\">%s</td></tr>\n",
                      stages[i].name, stages[i].count, stages[i].count > 0 ? 3 : 0,
                      100 * (double)stages[i].count / most, stages[i].meaning);
    }
    buffer_add_string(out, "</table></div>\n");
}

static void write_questions(const RepairSummary *summary, Buffer *out) {
    array_each(question, &summary->findings->questions) {
        buffer_add_string(out, "<h3>What should this call do?</h3><pre tabindex=\"0\">");
        for (Text rest = text_of(question->call), line; summary_next_statement(&rest, &line);) {
            html_add_text(out, line);
            buffer_add_char(out, '\n');
        }
        buffer_add_string(out, "</pre><ol>\n");
        array_each(option, &question->options) {
            const char *file = summary_option_file(question, option, summary->arena);
            buffer_add_string(out, "<li>It ");
            html_add_text(out, text_of(option->result));
            buffer_format(out, ". <span class=\"soft\">%s</span>",
                          summary_option_remark(summary->findings, option));
            if (file) {
                buffer_format(out, " <a href=\"%s\">Its test</a>", file);
            }
            buffer_add_string(out, "</li>\n");
        }
        buffer_format(out,
                      "</ol><p>Run the command again with <code>--answer %s=N</code>, or "
                      "<code>--answer %s=none</code>.</p>\n",
                      question->id, question->id);
    }
}

static void write_warnings(const RepairSummary *summary, Buffer *out) {
    buffer_add_string(out, "<ul>\n");
    array_each(warning, &summary->session->warnings) {
        html_add_element(out, "li", *warning);
    }
    buffer_add_string(out, "</ul>\n");
}

static void write_footer(const RepairSummary *summary, Buffer *out) {
    const Session *session = summary->session;
    const SearchSettings *settings = &summary->context.settings;
    buffer_format(out,
                  "<footer><p>deeprepair " DEEPREPAIR_VERSION ", strategy %s, seed %" PRIu64
                  ", JDK %u. Seconds:",
                  STRATEGY_NAMES[settings->strategy], settings->seed, session->project.jdk.version);
    for (Phase phase = 0; phase < PHASE_COUNT; phase++) {
        buffer_format(out, " %s %.1f%c", phase_name(phase), session->seconds[phase],
                      phase + 1 < PHASE_COUNT ? ',' : '.');
    }
    buffer_add_string(out, "</p></footer>\n");
}

void html_report_write(const RepairSummary *summary, Buffer *out) {
    const Session *session = summary->session;
    const struct {
        const char *id;
        const char *title;
        bool is_there;
        void (*write)(const RepairSummary *summary, Buffer *out);
    } sections[] = {
        {"change", "Breaking change", session->regression.since.commit != NULL, write_change},
        {"patches", summary->findings->is_of_own_change ? "The change" : "Patches",
         summary->findings->patches.count > 0, html_report_write_patches},
        {"questions", "Questions", summary->findings->questions.count > 0, write_questions},
        {"rejected", "Rejected", summary->findings->rejections.count > 0, write_rejections},
        {"tests", "Failing tests", spectrum_count(&session->spectrum, ROLE_FAILING) > 0,
         write_tests},
        {"updated", "Updated tests", account_updated_tests(summary) != NULL, write_updated_tests},
        {"near", "Near misses", summary->findings->near_misses.count > 0, write_near_misses},
        {"suspicion", "Likely places", session->points.count > 0, html_report_write_suspicious},
        {"search", "From attempts to patches",
         summary->findings->counts.attempts > 0 && !summary->findings->is_of_given_diffs,
         write_funnel},
        {"warnings", "Warnings", session->warnings.count > 0, write_warnings},
    };
    html_begin(out,
               arena_format(summary->arena, "deeprepair on %s", path_name(session->project.folder)),
               STYLE);
    write_header(summary, out);
    buffer_add_string(out, "<nav>\n");
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        if (sections[i].is_there) {
            buffer_format(out, "<a href=\"#%s\">%s</a>\n", sections[i].id, sections[i].title);
        }
    }
    buffer_add_string(out, "</nav>\n");
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        if (sections[i].is_there) {
            buffer_format(out, "<h2 id=\"%s\">%s</h2>\n", sections[i].id, sections[i].title);
            sections[i].write(summary, out);
        }
    }
    write_footer(summary, out);
    html_end(out);
}
