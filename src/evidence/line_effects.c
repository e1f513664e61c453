#include "evidence/line_effects.h"

#include "base/align.h"
#include "java/rewriting/splice.h"
#include "model/statement_set.h"

static Hashes hash_lines(Text text) {
    Hashes hashes = {0};
    for (Text line; text_split(&text, '\n', &line);) {
        array_push(&hashes, text_hash(text_trim(line), 0));
    }
    return hashes;
}

static void add_method(const Experiment *experiment, const Definition *method,
                       const uint32_t *partners, EditedLines *lines) {
    const Source *source = &experiment->program->model.sources.items[method->source];
    uint32_t last = source_line(source, method->span.end - 1);
    for (uint32_t number = 0; number < experiment->sources.count; number++) {
        uint32_t high = number << TRACE_LINE_BITS;
        for (uint32_t i = method->statements.count;
             experiment->sources.items[number] == method->source && i-- > 0;) {
            uint32_t statement = method->statements.first + i;
            map_put(&lines->statements,
                    high | model_statement_line(&experiment->program->model, statement), statement);
        }
        for (uint32_t line = source_line(source, method->span.start);
             experiment->sources.items[number] == method->source && line <= last; line++) {
            map_add(&lines->own, high | line);
            if (partners[line - 1] != NONE) {
                map_add(&lines->standing, high | (partners[line - 1] + 1));
                map_put(&lines->partners, high | line, high | (partners[line - 1] + 1));
            }
        }
    }
}

EditedLines edited_lines_of(const Experiment *experiment, Patch patch) {
    const Model *model = &experiment->program->model;
    EditedLines lines = {0};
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
                add_method(experiment, method, partners, &lines);
            }
        }
        free(partners);
        array_free(&before);
        array_free(&after);
        buffer_free(&text);
        first += part.count;
    }
    return lines;
}

void edited_lines_free(EditedLines *lines) {
    map_free(&lines->own);
    map_free(&lines->statements);
    map_free(&lines->standing);
    map_free(&lines->partners);
}

bool edited_lines_are_reached(const EditedLines *lines, const Trace *original) {
    return lines->own.count == 0 ||
           array_find(line, &original->lines, map_get(&lines->own, *line) != NONE);
}

/* Of the lines that the patch leaves standing: how many ran before, how many of those no longer do,
 * and how many run now. */
typedef struct {
    uint32_t before;
    uint32_t lost;
    uint32_t after;
} LineCounts;

static LineCounts count_lines(const EditedLines *lines, const Trace *before, const Trace *after) {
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

/* Adds the lines that the patch runs on the first so many inputs. */
static void add_running(const ProgramVersion *patched, uint32_t inputs, Map *running) {
    for (uint32_t i = 0; i < inputs; i++) {
        array_each(line, &patched->traces[i].lines) {
            map_add(running, *line);
        }
    }
}

static uint32_t count_dead(const Experiment *experiment, const ProgramVersion *patched,
                           const EditedLines *lines) {
    Map running = {0};
    add_running(patched, experiment->inputs.count, &running);
    uint32_t dead = 0;
    for (uint32_t i = 0; i < experiment->inputs.count; i++) {
        array_each(line, &experiment->original.traces[i].lines) {
            uint32_t partner = map_get(&lines->partners, *line);
            dead += patched->traces[i].ran && partner != NONE && map_add(&running, partner);
        }
    }
    map_free(&running);
    return dead;
}

/* Of the first so many inputs. A `throw` that only the failing tests came to is what failed them,
 * and is well rid of. */
static void find_switched_off(const Experiment *experiment, const ProgramVersion *patched,
                              const EditedLines *lines, uint32_t tests, const Clues *clues,
                              Evidence *evidence) {
    const Statement *statements = experiment->program->model.statements.items;
    Map running = {0};
    add_running(patched, tests, &running);
    for (uint32_t i = 0; i < tests; i++) {
        bool is_failing = experiment_is_of_failing_test(experiment, i);
        array_each(line, &experiment->original.traces[i].lines) {
            uint32_t partner = map_get(&lines->partners, *line);
            uint32_t statement = map_get(&lines->statements, *line);
            if (!patched->traces[i].ran || partner == NONE || statement == NONE ||
                statements_contain(&patched->traces[i].lines, partner) ||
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

void line_effects_measure(const Experiment *experiment, const ProgramVersion *patched,
                          const EditedLines *lines, const Clues *clues, Evidence *evidence) {
    uint32_t i = 0;
    for (; i < experiment->inputs.count && !experiment->inputs.items[i].varied; i++) {
        const Trace *before = &experiment->original.traces[i];
        if (!patched->traces[i].ran || !edited_lines_are_reached(lines, before)) {
            continue;
        }
        LineCounts counts = count_lines(lines, before, &patched->traces[i]);
        if (experiment_is_of_failing_test(experiment, i)) {
            evidence->avoided_lines.count += counts.lost;
            evidence->avoided_lines.of += counts.before;
        } else {
            evidence->rerouted_passing.count += counts.lost > 0 || counts.after != counts.before;
            evidence->rerouted_passing.of++;
        }
    }
    find_switched_off(experiment, patched, lines, i, clues, evidence);
    evidence->dead_lines = count_dead(experiment, patched, lines);
}
