/* All of the project's text stands in code spans and fenced blocks, where nothing is markup. */
#include "report/writers.h"

#include <string.h>

#include "report/account.h"
#include "report/breaking_change.h"
#include "report/review_notes.h"

/* A comment on GitHub holds 65,536 characters. */
enum { MOST_PATCHES = 3, MOST_TESTS = 10, MOST_POINTS = 5, LONGEST_LINE = 300 };

/* More backticks than the text has in a row. */
static const char *fence_for(Text text, uint32_t least, Arena *arena) {
    uint32_t length = least;
    for (uint32_t at = 0, run = 0; at < text.size; at++) {
        run = text.data[at] == '`' ? run + 1 : 0;
        length = MAX(length, run + 1);
    }
    return memset(arena_alloc(arena, length + 1, 1), '`', length);
}

static const char *span_of(const RepairSummary *summary, Text text) {
    text = text_excerpt(text, LONGEST_LINE);
    const char *fence = fence_for(text, 1, summary->arena);
    const char *pad = fence[1] || text.size == 0 ? " " : "";
    return arena_format(summary->arena, "%s%s%.*s%s%s", fence, pad, TEXT_ARG(text), pad, fence);
}

static const char *span(const RepairSummary *summary, const char *text) {
    return span_of(summary, text_of(text));
}

static void write_fenced(const RepairSummary *summary, const char *language, Text code,
                         Buffer *out) {
    const char *fence = fence_for(code, 3, summary->arena);
    buffer_format(out, "%s%s\n", fence, language);
    buffer_add(out, code);
    buffer_format(out, "%s\n\n", fence);
}

static void write_change(const RepairSummary *summary, Buffer *out) {
    const Session *session = summary->session;
    const BreakingHunks *hunks = breaking_change_hunks(session, summary->arena);
    uint32_t count = hunks->count;
    buffer_format(out, "\n### Breaking change\n\n%s\n\n",
                  breaking_change_sentence(session, summary->arena));
    for (uint32_t i = 0; i < MIN(count, SHOWN_HUNKS); i++) {
        const BreakingHunk *hunk = &hunks->items[i];
        buffer_format(out, "%s\n\n",
                      span(summary, breaking_change_location(session, hunk, summary->arena)));
        write_fenced(summary, "diff",
                     text_of(breaking_change_diff(hunk, SHOWN_HUNK_LINES, summary->arena)), out);
    }
    if (count > SHOWN_HUNKS) {
        buffer_format(out, "report.json has %u more.\n", count - SHOWN_HUNKS);
    }
}

static void write_still_failing(const RepairSummary *summary, const AdequatePatch *patch,
                                Buffer *out) {
    Indices *tests = arena_array(summary->arena);
    summary_list_still_failing(summary, patch, tests);
    for (uint32_t i = 0; i < MIN(tests->count, MOST_TESTS); i++) {
        buffer_format(out, "- **Still fails:** %s\n",
                      span(summary, summary->session->spectrum.tests.items[tests->items[i]].name));
    }
    if (tests->count > MOST_TESTS) {
        buffer_format(out, "- **%u more still fail.** report.json names them.\n",
                      tests->count - MOST_TESTS);
    }
}

static void write_differences(const RepairSummary *summary, const AdequatePatch *patch,
                              Buffer *out) {
    const Evidence *evidence = &patch->evidence;
    for (uint32_t i = 0; i < evidence->difference_count; i++) {
        const Difference *each = &evidence->differences[i];
        const char *file = review_test_file(summary, patch, each);
        buffer_format(
            out, "%s- %s %s, and now %s. %s %s.%s\n", i == 0 ? "\nWhat it changes:\n\n" : "",
            span(summary, each->call), span(summary, each->before), span(summary, each->after),
            each->is_pinned ? "It is tested by" : "The input is", span(summary, each->input),
            file ? arena_format(summary->arena, " `%s` adds it as a test.", file) : "");
    }
    const Disagreement *other = &evidence->disagreement;
    if (other->rival) {
        buffer_format(out,
                      "\nA rival patch at %s passes the tests too, but with it %s %s. With this "
                      "one it %s.\n\n",
                      span(summary, other->rival), span(summary, other->call),
                      span(summary, other->rival_result), span(summary, other->own_result));
    }
    if (other->test) {
        write_fenced(summary, "java", text_of(other->test), out);
    }
}

static void write_questions(const RepairSummary *summary, Buffer *out) {
    array_each(question, &summary->findings->questions) {
        buffer_format(out, "\n### Question %s\n\nWhat should this call do?\n\n", question->id);
        Buffer *call = arena_buffer(summary->arena);
        for (Text rest = text_of(question->call), line; summary_next_statement(&rest, &line);) {
            buffer_format(call, "%.*s\n", TEXT_ARG(line));
        }
        write_fenced(summary, "java", buffer_text(call), out);
        array_each(option, &question->options) {
            const char *remark = summary_option_remark(summary->findings, option);
            buffer_format(out, "%td. It %s.%s%s\n", option - question->options.items + 1,
                          span(summary, option->result), *remark ? " " : "", remark);
        }
        buffer_format(out, "\nRun the command again with `--answer %s=N`, or `--answer %s=none`.\n",
                      question->id, question->id);
    }
}

static void write_rejections(const RepairSummary *summary, Buffer *out) {
    array_each(each, &summary->findings->rejections) {
        buffer_format(out, "%s- %s: %s\n",
                      each == summary->findings->rejections.items ? "\n### Rejected\n\n" : "",
                      span(summary, each->diff_name), span(summary, each->reason));
    }
}

static void write_patch(const RepairSummary *summary, uint32_t rank, Buffer *out) {
    const AdequatePatch *patch = &summary->findings->patches.items[rank - 1];
    const char *revert = summary_revert(patch);
    if (!summary->findings->is_of_own_change) {
        buffer_format(out, "\n### Patch %u%s%s\n", rank, revert ? ": " : "", revert ? revert : "");
    }
    buffer_add_char(out, '\n');
    if (patch->is_rated) {
        buffer_format(out, "**%s.**%s", summary_trust(summary, patch),
                      patch->diff_name ? " " : "\n\n");
    }
    if (patch->diff_name && !summary->findings->is_of_own_change) {
        buffer_format(out, "From %s\n\n", span(summary, patch->diff_name));
    }
    if (!patch->review) { /* else it may be long, and the reader has it */
        write_fenced(summary, "diff", summary_diff(summary, patch, DIFF_UTF8), out);
    }
    write_still_failing(summary, patch, out);
    Strings *reasons = arena_array(summary->arena);
    const char *doubt = summary_reasons(summary, patch, reasons);
    for (uint32_t i = 0; !patch->review && i < patch->candidate.patch.count; i++) {
        const Edit *edit = &patch->candidate.patch.items[i];
        const char *renamings = summary_renamings(summary, edit);
        buffer_format(out, "- %s at %s", summary_purpose(summary, edit),
                      span(summary, summary_edit_location(summary, edit)));
        if (summary_uses_ingredient(edit)) {
            buffer_format(out, ", with code from %s",
                          span(summary, summary_location(summary, edit->ingredient)));
        }
        buffer_format(out, "%s%s.\n", renamings ? ", renaming " : "",
                      renamings ? span(summary, renamings) : "");
    }
    array_each(reason, reasons) {
        buffer_format(out, "- %s\n", *reason);
    }
    if (doubt) {
        buffer_format(out, "- **%s%s**\n", patch->evidence.harm ? "Beware: " : "",
                      patch->evidence.harm ? span(summary, doubt) : doubt);
    }
    const ReviewNotes *notes = review_notes(summary, patch);
    array_each(note, notes) {
        buffer_format(out, "- **%s:** %s\n", note->label, span(summary, note->text));
    }
    write_differences(summary, patch, out);
}

static void write_tests(const RepairSummary *summary, Buffer *out) {
    uint32_t count = 0;
    array_each(test, &summary->session->spectrum.tests) {
        if (test->role == ROLE_FAILING && ++count <= MOST_TESTS) {
            buffer_format(out, "%s- %s: %s\n", count == 1 ? "\n### Failing tests\n\n" : "",
                          span(summary, test->name),
                          span(summary, summary_failure(test, summary->arena)));
        }
    }
    if (count > MOST_TESTS) {
        buffer_format(out, "- and %u more\n", count - MOST_TESTS);
    }
    uint32_t aside = spectrum_count(&summary->session->spectrum, ROLE_ASIDE);
    if (aside > 0) {
        buffer_format(out, "\nTests that were set aside and decide nothing: %u.\n", aside);
    }
}

static void write_places(const RepairSummary *summary, Buffer *out) {
    const FaultPlaces *places = account_places(summary);
    for (uint32_t i = 0; i < MIN(places->count, MOST_POINTS); i++) {
        const FaultPlace *place = &places->items[i];
        const char *remark = account_place_remark(summary, place);
        buffer_format(out, "%s%u. %s: %s%s%s\n", i == 0 ? "\n### Likely places\n\n" : "", i + 1,
                      span(summary, account_place_location(summary, place)),
                      span_of(summary, account_place_code(summary, place)), *remark ? ", " : "",
                      remark);
    }
    array_each(miss, &summary->findings->near_misses) {
        buffer_format(out, "%sThis edit makes the failing tests pass, but it %s\n\n",
                      miss == summary->findings->near_misses.items ? "\n### Near misses\n\n" : "",
                      span(summary, miss->reason));
        write_fenced(summary, "diff", account_near_miss(summary, miss), out);
    }
}

void markdown_write(const RepairSummary *summary, Buffer *out) {
    uint32_t count = summary->findings->patches.count;
    bool has_failed = summary_status(summary) == STATUS_NO_PATCH;
    buffer_format(out, "## deeprepair: %s\n\n%s%s%s\n", summary_headline(summary),
                  summary_description(summary), has_failed ? " " : "",
                  has_failed ? summary_stop_advice(summary) : "");
    if (summary_best_trust(summary) == TRUST_DOUBTFUL) {
        buffer_add_string(out, "\n" DOUBTFUL_ADVICE "\n");
    }
    if (summary->session->regression.since.commit) {
        write_change(summary, out);
    }
    for (uint32_t rank = 1; rank <= MIN(count, MOST_PATCHES); rank++) {
        write_patch(summary, rank, out);
    }
    if (count > MOST_PATCHES) {
        buffer_format(out, "\nThe run's `patches` folder has %u more.\n", count - MOST_PATCHES);
    }
    write_questions(summary, out);
    write_rejections(summary, out);
    write_tests(summary, out);
    if (summary_shows_fault(summary)) {
        write_places(summary, out);
    }
    if (account_updated_tests(summary)) {
        buffer_format(out, "\n### Updated tests\n\n%s\n\n", account_updated_tests(summary));
        write_fenced(summary, "diff", account_updated_diff(summary, DIFF_UTF8), out);
    }
}
