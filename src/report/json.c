#include "report/json.h"

#include <math.h>

#include "base/file.h"
#include "report/account.h"
#include "report/breaking_change.h"
#include "report/review_notes.h"
#include "testing/mismatch.h"

enum { REPORTED_POINTS = 20 };

json_t *json_of_text(Text text) {
    Buffer valid = {0};
    for (size_t at = 0, length = 0; at < text.size; at += MAX(length, 1)) {
        length = text_utf8_length(text, at);
        buffer_add(&valid, length > 0 ? text_slice(text, at, at + length) : text_of("\uFFFD"));
    }
    json_t *string = json_stringn(buffer_text(&valid).data, valid.size);
    buffer_free(&valid);
    return string;
}

/* NULL for NULL, which json_pack's "o?" makes a null and its "o*" leaves out. */
static json_t *string(const char *text) {
    return text ? json_of_text(text_of(text)) : NULL;
}

static int append(const char *bytes, size_t size, void *out) {
    buffer_add(out, (Text){bytes, size});
    return 0;
}

void json_print(json_t *document, Buffer *out) {
    json_dump_callback(document, append, out, JSON_INDENT(2) | JSON_REAL_PRECISION(9));
    buffer_add_char(out, '\n');
    json_decref(document);
}

bool json_write(const char *path, json_t *document, Error *error) {
    Buffer text = {0};
    json_print(document, &text);
    bool ok = file_write(path, buffer_text(&text), error);
    buffer_free(&text);
    return ok;
}

static json_t *place_of(const Model *model, uint32_t statement) {
    return json_pack("{so si}", "path", string(model_source_of(model, statement)->path), "line",
                     model_statement_line(model, statement));
}

static json_t *edit_of(const Model *model, const Edit *edit) {
    json_t *renamed = json_object();
    array_each(renaming, &edit->renamings) {
        json_object_set_new(renamed, model_name(model, renaming->from),
                            string(model_name(model, renaming->to)));
    }
    json_t *result =
        json_pack("{so si}", "path", string(model->sources.items[edit_source(model, edit)].path),
                  "line", edit_line(model, edit));
    json_t *ingredient =
        edit->ingredient == NONE ? json_copy(result) : place_of(model, edit->ingredient);
    json_object_update_new(result, json_pack("{ss so so so ss ss?}", "operator",
                                             operator_name(edit->op), "ingredient", ingredient,
                                             "renamed", renamed, "code", json_of_text(edit->text),
                                             "family", FEATURE_NAMES[edit->family], "purpose",
                                             EDIT_KINDS[edit->kind].purpose));
    return result;
}

json_t *json_of_strings(const Strings *texts) {
    json_t *list = json_array();
    array_each(text, texts) {
        json_array_append_new(list, string(*text));
    }
    return list;
}

static json_t *ranking_of(const RepairSummary *summary, const AdequatePatch *patch) {
    Strings *reasons = arena_array(summary->arena);
    (void)summary_reasons(summary, patch, reasons);
    return json_pack("{sf so ss?}", "score", round(patch->score.score * 100.0) / 100, "reasons",
                     json_of_strings(reasons), "doubt",
                     patch->evidence.harm ? patch->evidence.harm
                                          : patch_score_doubt(&summary->context, &patch->score));
}

static json_t *rounded(float value) {
    return json_real(round(value * 1000.0) / 1000 + 0.0); /* the sum has no negative zero */
}

static json_t *differences_of(const RepairSummary *summary, const AdequatePatch *patch) {
    json_t *list = json_array();
    for (uint32_t i = 0; i < patch->evidence.difference_count; i++) {
        const Difference *each = &patch->evidence.differences[i];
        json_array_append_new(list,
                              json_pack("{so? so? so? so? so* so*}", "call", string(each->call),
                                        "before", string(each->before), "after",
                                        string(each->after), "input", string(each->input), "pinned",
                                        patch->review ? json_boolean(each->is_pinned) : NULL,
                                        "test", string(review_test_file(summary, patch, each))));
    }
    return list;
}

static json_t *disagreement_of(const Disagreement *found) {
    return !found->rival
               ? json_null()
               : json_pack("{so? so? so? so? so?}", "rival", string(found->rival), "call",
                           string(found->call), "result", string(found->own_result), "rival_result",
                           string(found->rival_result), "test", string(found->test));
}

/* An object that is empty unless the patch was examined. */
static json_t *rating_of(const RepairSummary *summary, const AdequatePatch *patch) {
    json_t *result = json_object();
    if (patch->is_rated) {
        json_t *signals = json_object();
        for (Signal signal = 0; signal < SIGNALS; signal++) {
            json_object_set_new(signals, SIGNAL_NAMES[signal], rounded(patch->signals.of[signal]));
        }
        json_object_update_new(
            result, json_pack("{so ss so}", "confidence", rounded(patch->confidence), "trust",
                              TRUST_NAMES[trust_of(patch->confidence)], "signals", signals));
    }
    if (summary_is_examined(patch)) {
        json_object_update_new(result, json_pack("{si so so}", "inputs",
                                                 evidence_inputs(&patch->evidence), "differences",
                                                 differences_of(summary, patch), "disagreement",
                                                 disagreement_of(&patch->evidence.disagreement)));
    }
    return result;
}

static json_t *rivals_of(const RepairSummary *summary) {
    json_t *list = json_array();
    array_each(rival, &summary->findings->rivals) {
        Buffer *diff = arena_buffer(summary->arena);
        diff_of_files(rival->review ? rival->review->files
                                    : patched_files_of(summary->model, rival->candidate.patch,
                                                       summary->arena),
                      DIFF_UTF8, diff);
        json_t *entry = json_pack("{so si so*}", "diff", json_of_text(buffer_text(diff)), "group",
                                  review_group(summary, rival), "given", string(rival->diff_name));
        json_object_update_new(entry, rating_of(summary, rival));
        json_array_append_new(list, entry);
    }
    return list;
}

static json_t *review_of(const Review *review) {
    json_t *tests = json_array();
    json_t *unreached = json_array();
    array_each(test, &review->new_tests) {
        json_array_append_new(tests, json_pack("{so ss ss}", "name", string(test->name), "before",
                                               test->before, "after", test->after));
    }
    array_each(each, &review->evidence.unreached) {
        json_array_append_new(unreached,
                              json_pack("{so si}", "path", string(each->path), "line", each->line));
    }
    return json_pack("{so so so so so}", "new_tests", tests, "rewritten_tests",
                     json_of_strings(&review->rewritten_tests), "lost_tests",
                     json_of_strings(&review->lost_tests), "other_files",
                     json_of_strings(&review->other_files), "unreached", unreached);
}

static json_t *option_of(const Question *question, const QuestionOption *option, Arena *arena) {
    return json_pack("{so so?}", "result", string(option->result), "test",
                     string(summary_option_file(question, option, arena)));
}

static json_t *questions_of(const RepairSummary *summary) {
    json_t *list = json_array();
    array_each(question, &summary->findings->questions) {
        json_t *options = json_array();
        array_each(option, &question->options) {
            json_array_append_new(options, option_of(question, option, summary->arena));
        }
        json_array_append_new(list, json_pack("{ss so so}", "id", question->id, "call",
                                              string(question->call), "options", options));
    }
    return list;
}

static json_t *answers_of(const RepairSummary *summary) {
    json_t *list = json_array();
    array_each(question, &summary->findings->answered) {
        const QuestionOption *choice = question_choice(question);
        json_array_append_new(
            list, json_pack("{ss so so?}", "id", question->id, "call", string(question->call),
                            "choice", choice ? option_of(question, choice, summary->arena) : NULL));
    }
    return list;
}

static json_t *files_of(PatchedFiles patched_files, Arena *arena) {
    json_t *files = json_array();
    array_each(file, &patched_files) {
        json_array_append_new(files, json_pack("{so ss ss}", "path", string(file->source->path),
                                               "before", file_digest(file->bytes_before, arena),
                                               "after", file_digest(file->bytes_after, arena)));
    }
    return files;
}

static json_t *repairs_of(const Spectrum *spectrum, const AdequatePatch *patch) {
    json_t *names = json_array();
    for (uint32_t i = 0; i < spectrum->tests.count; i++) {
        if (spectrum->tests.items[i].role == ROLE_FAILING && summary_repairs(patch, i)) {
            json_array_append_new(names, string(spectrum->tests.items[i].name));
        }
    }
    return names;
}

static json_t *change_of_session(const RepairSummary *summary) {
    const Regression *regression = &summary->session->regression;
    if (!regression->since.commit) {
        return json_null();
    }
    json_t *breaking = json_array();
    const BreakingHunks *hunks = breaking_change_hunks(summary->session, summary->arena);
    array_each(hunk, hunks) {
        json_t *groups = json_array();
        array_each(group, hunk->groups) {
            json_array_append_new(groups, json_integer(*group));
        }
        json_array_append_new(
            breaking,
            json_pack("{so si si so ss so}", "path", string(hunk->source->path), "line", hunk->line,
                      "last_line",
                      MAX(hunk->line, source_line(hunk->source, MAX(hunk->now.end, 1) - 1)), "diff",
                      string(breaking_change_diff(hunk, UINT32_MAX, summary->arena)), "since",
                      hunk->commit, "groups", groups));
    }
    return json_pack("{ss si so}", "since", regression->since.commit, "hunks",
                     regression->since.hunks.count + regression->others.hunks.count, "breaking",
                     breaking);
}

static json_t *test_names_of(const Spectrum *spectrum, const Indices *tests) {
    json_t *names = json_array();
    array_each(test, tests) {
        json_array_append_new(names, string(spectrum->tests.items[*test].name));
    }
    return names;
}

static json_t *updated_tests_of(const RepairSummary *summary) {
    const UpdatedTests *updated = &summary->findings->updated;
    return updated->tests.count == 0
               ? json_null()
               : json_pack("{so so so}", "tests",
                           test_names_of(&summary->session->spectrum, &updated->tests), "diff",
                           json_of_text(account_updated_diff(summary, DIFF_UTF8)), "files",
                           files_of(updated->files, summary->arena));
}

static json_t *near_misses_of(const RepairSummary *summary) {
    json_t *list = json_array();
    array_each(miss, &summary->findings->near_misses) {
        json_array_append_new(
            list, json_pack("{so so so}", "diff", json_of_text(account_near_miss(summary, miss)),
                            "breaks", string(miss->broken), "reason", string(miss->reason)));
    }
    return list;
}

static json_t *patch_of(const RepairSummary *summary, uint32_t rank) {
    static const char *const reverts[REVERT_KINDS] = {NULL, "part", "whole"};
    const AdequatePatch *patch = &summary->findings->patches.items[rank - 1];
    json_t *edits = json_array();
    array_each(edit, &patch->candidate.patch) {
        json_array_append_new(edits, edit_of(summary->model, edit));
    }
    BuildFinding in_build = summary_in_build(summary, patch);
    json_t *result = json_pack(
        "{si so sI so so so ss so* ss*}", "rank", rank, "file", json_sprintf(PATCH_FILE, rank),
        "attempt", (json_int_t)patch->candidate.attempt, "edits", edits, "files",
        files_of(summary_patched_files(summary, patch), summary->arena), "repairs",
        repairs_of(&summary->session->spectrum, patch), "confirmed_by",
        in_build.is_judged ? "build" : "jvm", "fails_in_build", string(in_build.still_failing),
        "revert", reverts[patch->score.revert]);
    if (summary->context.settings.strategy == STRATEGY_AUTO) {
        json_object_update_new(result, ranking_of(summary, patch));
    }
    json_object_update_new(result, json_pack("{so*}", "given", string(patch->diff_name)));
    json_object_update_new(result, rating_of(summary, patch));
    if (patch->review) {
        json_object_update_new(result, review_of(patch->review));
    }
    return result;
}

static json_t *places_of(const RepairSummary *summary, uint32_t most) {
    static const char *const relations[RELATIONS] = {NULL, "near", "dependent", "changed"};
    const FaultPlaces *places = account_places(summary);
    json_t *list = json_array();
    for (uint32_t i = 0; i < MIN(most, places->count); i++) {
        const FaultPlace *place = &places->items[i];
        const Point *point = place->point;
        json_array_append_new(
            list,
            json_pack("{so si so sf si si so ss* sb sb}", "path",
                      string(summary->model->sources.items[place->source].path), "line",
                      place->line, "chance", rounded(place->chance), "score", point->score,
                      "failing", point->failing, "passing", point->passing, "code",
                      json_of_text(account_place_code(summary, place)), "relation",
                      place->is_initial_value ? NULL : relations[point->relation], "initial_value",
                      place->is_initial_value, "edit_passes", place->is_lead));
    }
    return list;
}

static json_t *failure_of(const Session *session, uint32_t index) {
    const Test *test = &session->spectrum.tests.items[index];
    uint32_t group = failure_groups_of(&session->groups, index);
    const Regression *regression =
        group == NONE ? &session->regression : session_regression_of(session, group);
    Arena arena = {0};
    Mismatch values = {0};
    (void)mismatch_read(test->message, &arena, &values);
    json_t *result =
        json_pack("{so so so so* so* sb si sb}", "name", string(test->name), "exception",
                  string(test->exception), "message", string(test->message), "expected",
                  string(values.expected), "actual", string(values.actual), "endless",
                  test->outcome == OUTCOME_HUNG && !test->times_out, "group", group + 1,
                  "passed_before", indices_find(&regression->tests, index) != NONE);
    arena_free(&arena);
    return result;
}

static json_t *tests_of(const Session *session) {
    const Spectrum *spectrum = &session->spectrum;
    json_t *failing = json_array();
    json_t *aside = json_array();
    json_t *skipped = json_array();
    array_each(test, &spectrum->tests) {
        if (test->role == ROLE_FAILING) {
            json_array_append_new(failing,
                                  failure_of(session, (uint32_t)(test - spectrum->tests.items)));
        } else if (test->role == ROLE_ASIDE) {
            json_array_append_new(aside, json_pack("{so so}", "name", string(test->name), "reason",
                                                   string(test->reason)));
        } else if (test->role == ROLE_SKIPPED) {
            json_array_append_new(skipped, string(test->name));
        }
    }
    return json_pack("{si si so so so}", "total", spectrum->tests.count, "passing",
                     spectrum_count(spectrum, ROLE_PASSING), "failing", failing, "skipped", skipped,
                     "set_aside", aside);
}

/* Puts the format first, and what every command knows last. */
static json_t *document(const Session *session, json_t *own) {
    const Model *model = &session->program.model;
    json_t *seconds = json_object();
    for (Phase phase = 0; phase < PHASE_COUNT; phase++) {
        json_object_set_new(seconds, phase_name(phase),
                            json_real(round(session->seconds[phase] * 1000) / 1000));
    }
    json_t *warnings = json_of_strings(&session->warnings);
    json_t *project = json_pack("{ss si si si si si}", "kind", session->project.kind, "jdk",
                                session->project.jdk.version, "files", model->sources.count,
                                "classes", model->all_types, "methods", model->all_executables,
                                "statements", model->statements.count);
    json_t *reused = json_pack("{sb sb sb}", "facts", session->program.is_reused, "coverage",
                               session->record == RECORD_CURRENT, "model",
                               session->learned && learned_summary(session->learned).reused);
    json_t *result = json_pack("{si}", "format", JSON_FORMAT);
    json_object_update_new(result, own);
    json_object_update_new(result, json_pack("{so so so so}", "project", project, "seconds",
                                             seconds, "reused", reused, "warnings", warnings));
    return result;
}

static json_t *rejections_of(const Findings *findings) {
    json_t *list = findings->is_of_given_diffs ? json_array() : NULL;
    array_each(each, &findings->rejections) {
        json_array_append_new(list, json_pack("{so so}", "given", string(each->diff_name), "reason",
                                              string(each->reason)));
    }
    return list;
}

json_t *json_of_repair(const RepairSummary *summary) {
    static const char *const statuses[REPAIR_STATUSES] = {
        "repaired", "no-patch", "nothing-to-repair", "partly-repaired", "passes"};
    const Session *session = summary->session;
    const Findings *findings = summary->findings;
    const Counts *c = &findings->counts;
    const SearchSettings *search = &summary->context.settings;
    json_t *patches = json_array();
    for (uint32_t rank = 1; rank <= findings->patches.count; rank++) {
        json_array_append_new(patches, patch_of(summary, rank));
    }
    json_t *counts = json_pack("{sI sI sI sI sI sI}", "attempts", (json_int_t)c->attempts,
                               "fitting", (json_int_t)c->fitting, "compiled",
                               (json_int_t)c->compiled, "tested", (json_int_t)c->tested, "adequate",
                               (json_int_t)c->adequate, "judged", (json_int_t)findings->judged);
    json_t *settings =
        json_pack("{ss ss? sI}", "strategy", STRATEGY_NAMES[search->strategy], "scope",
                  search->scope == SCOPES ? NULL : SCOPE_NAMES[search->scope], "seed",
                  (json_int_t)search->seed);
    return document(session,
                    json_pack("{ss ss so so so so si so* so so so si so so so so}", "status",
                              statuses[summary_status(summary)], "stopped",
                              STOP_NAMES[findings->stop], "settings", settings, "counts", counts,
                              "change", change_of_session(summary), "patches", patches, "withheld",
                              findings->withheld, "rejected", rejections_of(findings), "rivals",
                              rivals_of(summary), "questions", questions_of(summary), "answers",
                              answers_of(summary), "refuted", findings->refuted, "tests",
                              tests_of(session), "suspicious", places_of(summary, REPORTED_POINTS),
                              "near_misses", near_misses_of(summary), "updated_tests",
                              updated_tests_of(summary)));
}

json_t *json_of_localization(const RepairSummary *summary, uint32_t most_points,
                             bool lists_all_tests) {
    const Session *session = summary->session;
    json_t *tests = tests_of(session);
    json_t *names = json_array();
    array_each(test, &session->spectrum.tests) {
        json_array_append_new(names, string(test->name));
    }
    json_object_set_new(tests, "all", names);
    if (!lists_all_tests) {
        json_object_del(tests, "all");
    }
    return document(session, json_pack("{so so so so}", "change", change_of_session(summary),
                                       "suspicious", places_of(summary, most_points),
                                       "updated_tests", updated_tests_of(summary), "tests", tests));
}

json_t *json_of_test_run(const Session *session) {
    const Spectrum *spectrum = &session->spectrum;
    return document(
        session, json_pack("{ss si so}", "status",
                           spectrum_count(spectrum, ROLE_FAILING) > 0 ? "fails" : "passes", "ran",
                           spectrum->tests.count - spectrum->kept, "tests", tests_of(session)));
}

json_t *json_of_learning(const Session *session) {
    LearnSummary summary = learned_summary(session->learned);
    const Model *model = &session->program.model;
    json_t *corpora = json_pack("{si si si}", "files", model->sources.count, "types",
                                model->types.count, "executables", model->executables.count);
    return document(session,
                    json_pack("{s{so sI si si si si sf sf sb}}", "model", "corpora", corpora,
                              "tokens", (json_int_t)summary.tokens, "vocabulary",
                              summary.vocabulary, "identifiers", summary.identifiers, "clusters",
                              summary.clusters, "negative_silhouettes",
                              summary.negative_silhouettes, "first_error", summary.first_error,
                              "last_error", summary.last_error, "updated", summary.updated));
}

static json_t *subject_of(const Session *session, SubjectKind kind, uint32_t index) {
    const Model *model = &session->program.model;
    const Definition *definition = subject_definition(model, kind, index);
    json_t *name = string(subject_name(model, kind, index));
    if (!definition) {
        return json_pack("{so si}", "name", name, "cluster",
                         learned_cluster(session->learned, index));
    }
    const Source *source = &model->sources.items[definition->source];
    return json_pack("{so so si}", "name", name, "path", string(source->path), "line",
                     source_line(source, definition->span.start));
}

json_t *json_of_neighbours(const Session *session, SubjectKind kind, const Indices *subjects,
                           uint32_t most) {
    json_t *matches = json_array();
    array_each(subject, subjects) {
        Neighbours neighbours = {0};
        neighbours_find(&session->program.model, session->learned, kind, *subject, &neighbours);
        json_t *nearest = json_array();
        for (uint32_t i = 0; i < MIN(most, neighbours.count); i++) {
            json_t *entry = subject_of(session, kind, neighbours.items[i].index);
            json_object_set_new(entry, "distance", json_real(neighbours.items[i].distance));
            json_array_append_new(nearest, entry);
        }
        json_t *match = subject_of(session, kind, *subject);
        json_object_set_new(match, "nearest", nearest);
        json_array_append_new(matches, match);
        array_free(&neighbours);
    }
    return document(session, json_pack("{ss so}", "kind", SUBJECT_NAMES[kind], "matches", matches));
}

json_t *json_of_error(const Error *error) {
    return json_pack("{si s{so so}}", "format", JSON_FORMAT, "error", "message",
                     string(error->message), "hint", string(error->hint));
}
