#include "evidence/line_effects.h"

#include "base/align.h"
#include "history/hunks.h"
#include "java/rewriting/splice.h"
#include "model/statement_set.h"

typedef struct {
    const Experiment *experiment;
    const Model *model;
    uint32_t version;
    bool is_reversed; /* the model has the changed program, and the original is made by a patch */
    Map own;          /* the lines of the original, as in a recording, that lie in its methods */
    Map statements;   /* the first that starts on each of them, if any does */
    Map partners;     /* of those that the patch leaves standing, each with its number after it */
    Map standing;     /* those numbers */
} EditedLines;

static Hashes hash_lines(Text text) {
    Hashes hashes = {0};
    for (Text line; text_split(&text, '\n', &line);) {
        array_push(&hashes, text_hash(text_trim(line), 0));
    }
    return hashes;
}

/* `line` and `partner` are of the model and of the patched text, as in a recording. */
static void add_line(EditedLines *lines, uint32_t line, uint32_t partner, uint32_t statement) {
    uint32_t before = lines->is_reversed ? partner : line;
    uint32_t after = lines->is_reversed ? line : partner;
    if (before != NONE) {
        map_add(&lines->own, before);
    }
    if (before != NONE && statement != NONE) {
        map_put(&lines->statements, before, statement);
    }
    if (partner != NONE) {
        map_add(&lines->standing, after);
        map_put(&lines->partners, before, after);
    }
}

static void add_method(const Definition *method, const uint32_t *partners, EditedLines *lines) {
    const Indices *sources = &lines->experiment->replayer.sources;
    const Source *source = &lines->model->sources.items[method->source];
    uint32_t last = source_line(source, method->span.end - 1);
    Map firsts = {0};
    for (uint32_t i = method->statements.count; i-- > 0;) {
        uint32_t statement = method->statements.first + i;
        map_put(&firsts, model_statement_line(lines->model, statement), statement);
    }
    for (uint32_t number = 0; number < sources->count; number++) {
        uint32_t high = number << TRACE_LINE_BITS;
        for (uint32_t line = source_line(source, method->span.start);
             sources->items[number] == method->source && line <= last; line++) {
            add_line(lines, high | line,
                     partners[line - 1] == NONE ? NONE : high | (partners[line - 1] + 1),
                     map_get(&firsts, line));
        }
    }
    map_free(&firsts);
}

static void find_lines(EditedLines *lines) {
    const Model *model = lines->model;
    Patch patch =
        lines->experiment->replayer.versions.items[lines->is_reversed ? 0 : lines->version].patch;
    for (uint32_t first = 0; first < patch.count;) {
        Patch part = {patch.items + first, patch_same_source(model, patch, first)};
        uint32_t source = edit_source(model, part.items);
        Buffer text = {0};
        splice_apply(model, part, &text);
        Hashes before = hash_lines(model->sources.items[source].text);
        Hashes after = hash_lines(buffer_text(&text));
        uint32_t *partners = align(&before, &after, ALIGN_LONGEST);
        array_each(method, &model->executables) {
            if (patch_touches(model, part, method)) {
                add_method(method, partners, lines);
            }
        }
        free(partners);
        array_free(&before);
        array_free(&after);
        buffer_free(&text);
        first += part.count;
    }
}

/* Of the lines that the patch leaves standing: how many ran before, how many of those no longer do,
 * and how many run now. */
typedef struct {
    uint32_t before;
    uint32_t lost;
    uint32_t after;
} LineCounts;

static LineCounts count_lines(const EditedLines *lines, const Recording *before,
                              const Recording *after) {
    LineCounts counts = {0};
    array_each(line, &before->lines) {
        uint32_t partner = map_get(&lines->partners, *line);
        counts.before += partner != NONE;
        counts.lost += partner != NONE && !statements_contain(&after->lines, partner);
    }
    array_each(line, &after->lines) {
        counts.after += map_get(&lines->standing, *line) != NONE;
    }
    return counts;
}

/* A `throw` that only the failing tests came to is what failed them, and is well rid of. */
static void find_switched_off(const EditedLines *lines, const Clues *clues, Evidence *evidence) {
    const Experiment *experiment = lines->experiment;
    const Statement *statements = lines->model->statements.items;
    Map running = {0};
    for (uint32_t i = 0; i < experiment->reaching; i++) {
        array_each(line, &experiment_recording(experiment, i, lines->version)->lines) {
            map_add(&running, *line);
        }
    }
    for (uint32_t i = 0; i < experiment->reaching; i++) {
        const Recording *after = experiment_recording(experiment, i, lines->version);
        bool is_failing = experiment_is_failing(experiment, experiment->tests.items[i]);
        array_each(line, &experiment_recording(experiment, i, 0)->lines) {
            uint32_t partner = map_get(&lines->partners, *line);
            uint32_t statement = map_get(&lines->statements, *line);
            if (!after->ran || partner == NONE || statement == NONE ||
                statements_contain(&after->lines, partner) ||
                (is_failing && statements[statement].kind == STATEMENT_THROW)) {
                continue;
            }
            bool is_changed = clues_relation(clues, statement) == RELATION_CHANGED;
            bool is_off = map_add(&running, partner);
            evidence->switched_off += is_off;
            evidence->switches_off_change |= is_changed && is_off;
            evidence->avoids_change |= is_changed && is_failing;
        }
    }
    map_free(&running);
}

void line_effects_measure(const Experiment *experiment, uint32_t version, const Clues *clues,
                          Evidence *evidence) {
    EditedLines lines = {experiment, experiment->replayer.executor->goal->model, version,
                         .is_reversed = experiment->replayer.versions.items->patch.count > 0};
    find_lines(&lines);
    for (uint32_t i = 0; i < experiment->reaching; i++) {
        const Recording *before = experiment_recording(experiment, i, 0);
        const Recording *after = experiment_recording(experiment, i, version);
        if (!after->ran || !array_find(line, &before->lines, map_get(&lines.own, *line) != NONE)) {
            continue;
        }
        LineCounts counts = count_lines(&lines, before, after);
        if (experiment_is_failing(experiment, experiment->tests.items[i])) {
            evidence->avoided_lines.count += counts.lost;
            evidence->avoided_lines.of += counts.before;
        } else {
            evidence->rerouted_passing.count += counts.lost > 0 || counts.after != counts.before;
            evidence->rerouted_passing.of++;
        }
    }
    find_switched_off(&lines, clues, evidence);
    map_free(&lines.own);
    map_free(&lines.statements);
    map_free(&lines.standing);
    map_free(&lines.partners);
}

static bool is_reached(const Replayer *replayer, const Model *model, const Statement *statement) {
    const Source *source = &model->sources.items[statement->source];
    for (uint32_t number = 0; number < replayer->sources.count; number++) {
        for (uint32_t line = source_line(source, statement->span.start);
             replayer->sources.items[number] == statement->source &&
             line <= source_line(source, statement->span.end - 1);
             line++) {
            if (map_get(&replayer->versions.items[1].lines, number << TRACE_LINE_BITS | line) !=
                NONE) {
                return true;
            }
        }
    }
    return false;
}

static bool is_covered(const Spectrum *spectrum, uint32_t statement) {
    return statements_contain(&spectrum->initialized, statement) ||
           array_find(test, &spectrum->tests, statements_contain(&test->covered, statement));
}

void line_effects_find_unreached(const Experiment *experiment, const Goal *goal, Patch undoing,
                                 Arena *arena, Evidence *evidence) {
    const Model *model = goal->model;
    SourceLines *unreached = arena_array(arena);
    Map seen = {0};
    array_each(edit, &undoing) {
        const Source *source = &model->sources.items[edit->source];
        TextHunks parts = {0};
        hunks_of_tokens(edit->text, source->text,
                        (TextHunk){{0, (uint32_t)edit->text.size}, edit->span}, false, &parts);
        array_each(part, &parts) {
            Range tokens = source_tokens(source, part->now);
            range_each(i, tokens) {
                uint32_t index =
                    model_statement_at(model, edit->source, source->tokens.items[i].span.start);
                const Statement *statement = index == NONE ? NULL : &model->statements.items[index];
                bool has_code = statement && (statement->expressions.count > 0 ||
                                              statement->kind != STATEMENT_DECLARATION);
                if (has_code && !is_covered(goal->spectrum, index) &&
                    !is_reached(&experiment->replayer, model, statement) &&
                    map_add(&seen,
                            (uint64_t)edit->source << 32 | model_statement_line(model, index))) {
                    array_push(unreached, (SourceLine){arena_string(arena, text_of(source->path)),
                                                       model_statement_line(model, index)});
                }
            }
        }
        array_free(&parts);
    }
    map_free(&seen);
    evidence->unreached = *unreached;
}
