#include "model/edit.h"

#define FACTS(name, family, purpose) {#name, family, purpose},
const EditKindFacts EDIT_KINDS[] = {EDIT_KIND_TABLE(FACTS)};

const char *operator_name(Operator op) {
    static const char *const names[OPERATOR_COUNT] = {
        "insert-before", "insert-after", "replace", "rewrite", "wrap", "remove", "rewrite"};
    return names[op];
}

Edit edit_of_text(uint32_t source, Span span, Text text) {
    return (Edit){.point = NONE,
                  .op = REPLACE_TEXT,
                  .span = span,
                  .source = source,
                  .ingredient = NONE,
                  .text = text,
                  .is_composed = true};
}

uint32_t edit_scope(const Model *model, const Edit *edit) {
    const Statement *point = &model->statements.items[edit->point];
    return edit->op == INSERT_AFTER ? point->scope_after : point->scope_before;
}

Span edit_extent(const Model *model, const Edit *edit) {
    return edit->op == REWRITE || edit->op == REPLACE_TEXT
               ? edit->span
               : model->statements.items[edit->point].span;
}

uint32_t edit_source(const Model *model, const Edit *edit) {
    return edit->op == REPLACE_TEXT ? edit->source : model->statements.items[edit->point].source;
}

uint32_t edit_line(const Model *model, const Edit *edit) {
    if (edit->op != REPLACE_TEXT) {
        return model_statement_line(model, edit->point);
    }
    const Source *source = &model->sources.items[edit->source];
    Range tokens = source_tokens(source, edit->span);
    return source_line(source, tokens.count > 0 ? source->tokens.items[tokens.first].span.start
                                                : edit->span.start);
}

Range edit_statements(const Model *model, const Edit *edit) {
    if (edit->op != REPLACE_TEXT) {
        return (Range){edit->point, 1};
    }
    uint32_t member = model_member_around(model, edit->source, edit->span);
    return member == NONE
               ? model->sources.items[edit->source].statements
               : model_statements_in(model, edit->source, model->members.items[member].span);
}

uint32_t edit_nearest_statement(const Model *model, const Edit *edit) {
    uint32_t member =
        edit->point == NONE ? model_member_around(model, edit->source, edit->span) : NONE;
    if (member == NONE) {
        return edit->point;
    }
    const Source *source = &model->sources.items[edit->source];
    uint32_t nearest = NONE;
    Range inside = model_statements_in(model, edit->source, model->members.items[member].span);
    range_each(i, inside) {
        Span span = model->statements.items[i].span;
        if (span.start > edit->span.start) {
            bool is_inside =
                nearest != NONE && model->statements.items[nearest].span.end > edit->span.start &&
                source_line(source, span.start) > source_line(source, edit->span.start);
            return is_inside ? nearest : i;
        }
        nearest = i;
    }
    return nearest;
}

bool patch_touches(const Model *model, Patch patch, const Definition *definition) {
    array_each(edit, &patch) {
        Span span = edit_extent(model, edit);
        if (edit_source(model, edit) == definition->source && definition->span.start < span.end &&
            span.start < definition->span.end) {
            return true;
        }
    }
    return false;
}

Edit edit_copy(const Edit *edit, Arena *arena) {
    Edit copy = *edit;
    Renaming *renamings = arena_alloc(arena, edit->renamings.count, sizeof(Renaming));
    for (uint32_t i = 0; i < edit->renamings.count; i++) {
        renamings[i] = edit->renamings.items[i];
    }
    copy.renamings.items = renamings;
    copy.text = arena_text(arena, edit->text);
    return copy;
}

bool patch_replaces_text(Patch patch) {
    return array_find(edit, &patch, edit->op == REPLACE_TEXT);
}

static int compare_places(const void *left, const void *right, void *data) {
    const Model *model = data;
    uint32_t a[] = {edit_source(model, left), edit_extent(model, left).start};
    uint32_t b[] = {edit_source(model, right), edit_extent(model, right).start};
    return a[0] != b[0] ? indices_compare(a, b) : indices_compare(a + 1, b + 1);
}

bool patch_sort(const Model *model, Edit *edits, uint32_t count) {
    qsort_r(edits, count, sizeof(Edit), compare_places, (void *)model);
    for (const Edit *edit = edits + 1; edit < edits + count; edit++) {
        if ((edit->point != NONE && edit->point == edit[-1].point) ||
            (edit_source(model, edit) == edit_source(model, edit - 1) &&
             edit_extent(model, edit).start < edit_extent(model, edit - 1).end)) {
            return false;
        }
    }
    return true;
}

uint32_t patch_same_source(const Model *model, Patch patch, uint32_t first) {
    uint32_t end = first + 1;
    while (end < patch.count &&
           edit_source(model, &patch.items[end]) == edit_source(model, &patch.items[first])) {
        end++;
    }
    return end - first;
}

Fragment fragment_of(const Model *model, uint32_t statement, Span span) {
    const Statement *around = &model->statements.items[statement];
    Range uses = {around->uses.first, 0};
    for (uint32_t i = uses.first;
         i < around->uses.first + around->uses.count && model->uses.items[i].span.end <= span.end;
         i++) {
        *(model->uses.items[i].span.start < span.start ? &uses.first : &uses.count) += 1;
    }
    return (Fragment){around->source, span, uses};
}

bool use_is_free(const Use *use, Span span) {
    return use->declared < span.start || use->declared >= span.end;
}

bool use_is_variable(const Use *use) {
    return use->kind == USE_VARIABLE || use->kind == USE_THIS_FIELD;
}

Symbol renamed(Renamings renamings, const Use *use) {
    const Renaming *found =
        array_find(each, &renamings, each->from == use->name && each->how == use->kind);
    return found ? found->to : use->name;
}
