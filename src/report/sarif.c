#include "report/writers.h"

#include <ctype.h>
#include <string.h>

#include "base/file.h"
#include "history/git.h"
#include "report/account.h"
#include "report/breaking_change.h"
#include "report/json.h"

#define SCHEMA                                                                                     \
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
#define ROOT_ID "PROJECTROOT"

enum { MOST_POINTS = 5, MOST_DIFF_BYTES = 4000 };

typedef enum { RULE_PATCH, RULE_SUSPICIOUS, RULE_BREAKING } Rule;

static const struct {
    const char *id;
    const char *level;
    const char *short_description;
    const char *full_description; /* GitHub requires this and the help, and takes 1024 characters */
    const char *help;
} RULES[] = {
    {"patch", "error", "An edit here makes the failing tests pass.",
     "With this patch, the failing tests pass, and the tests that passed before still do. That "
     "does "
     "not prove the patch right.",
     "Read the diff in the message, and decide whether it fixes the cause of the failure. To take "
     "it, run `deeprepair apply` with the patch's number, or give its file in the output folder's "
     "`patches` to `git apply`. The patches are alternatives, so apply only one."},
    {"suspicious", "note", "This is a likely place of the fault.",
     "No trusted patch was found. This is among the likeliest places of the fault, by the tests "
     "that run it and by what edits here achieved.",
     "Start debugging at the first place. "
     "The output folder's report.html shows the failing tests, and why the search ended."},
    {"breaking-change", "note", "This change broke tests that passed before.",
     "The failing tests pass on an earlier commit. Of all that was changed since, this is among "
     "the fewest hunks that break them.",
     "Compare the old code with the new. The output folder's report.html shows all these hunks."},
};

static json_t *uri_of(const char *lead, const char *path, const char *tail) {
    Buffer uri = {0};
    buffer_add_string(&uri, lead);
    for (const unsigned char *c = (const unsigned char *)path; *c; c++) {
        buffer_format(&uri, isalnum(*c) || strchr("/-._~", *c) ? "%c" : "%%%02X", *c);
    }
    buffer_add_string(&uri, tail);
    json_t *result = json_string(uri.data);
    buffer_free(&uri);
    return result;
}

/* Code scanning takes a relative path to start at the repository's root, whatever its base is. */
static const char *root_of(const RepairSummary *summary) {
    const char *build_root = summary->session->project.root;
    const char *work_tree = git_work_tree(build_root, summary->arena);
    return work_tree ? work_tree : build_root;
}

static json_t *artifact_of(const RepairSummary *summary, const Source *source) {
    const char *path =
        project_absolute_path(&summary->session->project, source->path, summary->arena);
    const char *relative = path_below(path, root_of(summary));
    return relative ? json_pack("{so ss}", "uri", uri_of("", relative, ""), "uriBaseId", ROOT_ID)
                    : json_pack("{so}", "uri", uri_of("file://", path, ""));
}

/* In a message, braces would be a placeholder and "](" the middle of a link. */
static json_t *message_of(const char *text) {
    Buffer plain = {0};
    for (const char *c = text; *c; c++) {
        buffer_add_char(&plain, *c);
        if (*c == '{' || *c == '}' || (*c == ']' && c[1] == '(')) {
            buffer_add_char(&plain, (char)(*c == ']' ? ' ' : *c));
        }
    }
    json_t *message = json_pack("{so}", "text", json_of_text(buffer_text(&plain)));
    buffer_free(&plain);
    return message;
}

/* In UTF-16 code units, from 1. */
static uint32_t column_of(const Source *source, uint32_t offset) {
    uint32_t column = 1;
    for (; offset > 0 && source->text.data[offset - 1] != '\n'; offset--) {
        unsigned char c = (unsigned char)source->text.data[offset - 1];
        column += ((c & 0xC0) != 0x80) + (c >= 0xF0);
    }
    return column;
}

static json_t *region_of(const Source *source, Span span) {
    return json_pack("{si si si si}", "startLine", source_line(source, span.start), "startColumn",
                     column_of(source, span.start), "endLine", source_line(source, span.end),
                     "endColumn", column_of(source, span.end));
}

static json_t *location_of(const RepairSummary *summary, const Source *source, Span span) {
    return json_pack("{s{so so}}", "physicalLocation", "artifactLocation",
                     artifact_of(summary, source), "region", region_of(source, span));
}

static uint32_t line_start(const Source *source, uint32_t index) {
    return index < source->line_starts.count ? source->line_starts.items[index]
                                             : (uint32_t)source->text.size;
}

static json_t *change_of_file(const RepairSummary *summary, const PatchedFile *file) {
    const Source *source = file->source;
    json_t *replacements = json_array();
    DiffLines lines = {0};
    diff_align(source->text, file->text, &lines);
    for (Hunk hunk = {0}; diff_next_hunk(&lines, 0, &hunk);) {
        Buffer inserted = {0};
        range_each(i, hunk.lines) {
            if (lines.items[i].mark == '+') {
                buffer_add(&inserted, lines.items[i].text);
            }
        }
        Span deleted = {line_start(source, hunk.old.first),
                        line_start(source, hunk.old.first + hunk.old.count)};
        json_array_append_new(replacements,
                              json_pack("{so s{so}}", "deletedRegion", region_of(source, deleted),
                                        "insertedContent", "text",
                                        json_of_text(buffer_text(&inserted))));
        buffer_free(&inserted);
    }
    array_free(&lines);
    return json_pack("{so so}", "artifactLocation", artifact_of(summary, source), "replacements",
                     replacements);
}

static json_t *result_of(Rule rule, const char *text, json_t *location) {
    return json_pack("{ss si ss so s[o]}", "ruleId", RULES[rule].id, "ruleIndex", rule, "level",
                     RULES[rule].level, "message", message_of(text), "locations", location);
}

/* GitHub shows a result's message, but not its fixes. A long diff is cut between lines. */
static void add_diff(Text diff, uint32_t rank, Buffer *out) {
    size_t size = MIN(diff.size, (size_t)MOST_DIFF_BYTES);
    while (size > 0 && diff.data[size - 1] != '\n') {
        size--;
    }
    buffer_add_string(out, "\n\n");
    buffer_add(out, text_slice(diff, 0, size));
    if (size < diff.size) {
        buffer_format(out, "\nThe whole diff is in " PATCH_FILE ".", rank);
    }
}

static json_t *result_of_patch(const RepairSummary *summary, uint32_t rank) {
    const AdequatePatch *patch = &summary->findings->patches.items[rank - 1];
    const Edit *first = patch->candidate.patch.items;
    Strings *reasons = arena_array(summary->arena);
    const char *doubt = summary_reasons(summary, patch, reasons);
    Buffer *text = arena_buffer(summary->arena);
    bool is_partial = summary_status(summary) == STATUS_PARTLY_REPAIRED && patch->repairs.count > 0;
    if (patch->is_rated) {
        buffer_format(text, "%s. ", summary_trust(summary, patch));
    }
    buffer_format(text, "Patch %u makes %sthe failing tests pass. %s.", rank,
                  is_partial ? arena_format(summary->arena, "only %u of ", patch->repairs.count)
                             : "",
                  summary_purpose(summary, first));
    const char *still_failing = summary_in_build(summary, patch).still_failing;
    if (still_failing) {
        buffer_format(text, " %s still fails in the build.", still_failing);
    }
    array_each(reason, reasons) {
        buffer_format(text, " %s", *reason);
    }
    buffer_format(text, " %s", doubt ? doubt : "Passing tests do not prove it right.");
    for (uint32_t i = 0; i < patch->evidence.difference_count; i++) {
        const Difference *each = &patch->evidence.differences[i];
        buffer_format(text, "\n%s %s, and now %s.", each->call, each->before, each->after);
    }
    json_t *changes = json_array();
    PatchedFiles patched_files = summary_patched_files(summary, patch);
    add_diff(summary_diff(summary, patch, DIFF_UTF8), rank, text);
    array_each(file, &patched_files) {
        json_array_append_new(changes, change_of_file(summary, file));
    }
    json_t *result = result_of(
        RULE_PATCH, text->data,
        location_of(summary, &summary->model->sources.items[edit_source(summary->model, first)],
                    edit_extent(summary->model, first)));
    json_object_set_new(result, "fixes",
                        json_pack("[{so so}]", "description",
                                  message_of(summary_purpose(summary, first)), "artifactChanges",
                                  changes));
    if (patch->is_rated) {
        json_object_set_new(result, "properties",
                            json_pack("{sf ss}", "confidence", (double)patch->confidence, "trust",
                                      TRUST_NAMES[trust_of(patch->confidence)]));
    }
    return result;
}

static json_t *results_of(const RepairSummary *summary) {
    json_t *results = json_array();
    array_each(patch, &summary->findings->patches) {
        if (summary_status(summary) != STATUS_PASSES && patch->candidate.patch.count > 0) {
            json_array_append_new(
                results,
                result_of_patch(summary, (uint32_t)(patch - summary->findings->patches.items) + 1));
        }
    }
    for (uint32_t i = 0;
         summary_shows_fault(summary) && i < MIN(account_places(summary)->count, MOST_POINTS);
         i++) {
        const FaultPlace *place = &account_places(summary)->items[i];
        const char *text = arena_format(
            summary->arena,
            "Likely place %u of the fault: %u failing and %u passing tests %s this.", i + 1,
            place->point->failing, place->point->passing, place->is_initial_value ? "use" : "run");
        json_array_append_new(
            results, result_of(RULE_SUSPICIOUS, text,
                               location_of(summary, &summary->model->sources.items[place->source],
                                           place->span)));
    }
    const BreakingHunks *hunks = breaking_change_hunks(summary->session, summary->arena);
    for (uint32_t i = 0; i < MIN(hunks->count, SHOWN_HUNKS); i++) {
        const BreakingHunk *hunk = &hunks->items[i];
        const char *text = arena_format(
            summary->arena, "This change since commit " SHORT_COMMIT " breaks tests.\n\n%s",
            hunk->commit, breaking_change_diff(hunk, SHOWN_HUNK_LINES, summary->arena));
        json_array_append_new(
            results, result_of(RULE_BREAKING, text, location_of(summary, hunk->source, hunk->now)));
    }
    return results;
}

static json_t *rule_of(Rule rule) {
    return json_pack("{ss so so so s{ss}}", "id", RULES[rule].id, "shortDescription",
                     message_of(RULES[rule].short_description), "fullDescription",
                     message_of(RULES[rule].full_description), "help", message_of(RULES[rule].help),
                     "defaultConfiguration", "level", RULES[rule].level);
}

void sarif_write(const RepairSummary *summary, Buffer *out) {
    json_t *rules = json_array();
    for (size_t i = 0; i < COUNT_OF(RULES); i++) {
        json_array_append_new(rules, rule_of((Rule)i));
    }
    json_t *notifications = json_array();
    array_each(warning, &summary->session->warnings) {
        json_array_append_new(notifications, json_pack("{so}", "message", message_of(*warning)));
    }
    json_t *run = json_pack(
        "{s{s{ss ss so}} s[{sb so}] s{s{so}} ss so}", "tool", "driver", "name", "deeprepair",
        "version", DEEPREPAIR_VERSION, "rules", rules, "invocations", "executionSuccessful",
        summary->findings->stop != STOP_INTERRUPTED, "toolExecutionNotifications", notifications,
        "originalUriBaseIds", ROOT_ID, "uri", uri_of("file://", root_of(summary), "/"),
        "columnKind", "utf16CodeUnits", "results", results_of(summary));
    json_print(json_pack("{ss ss s[o]}", "$schema", SCHEMA, "version", "2.1.0", "runs", run), out);
}
