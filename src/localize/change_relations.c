#include "localize/change_relations.h"

#include "base/random.h"
#include "java/syntax/declarations.h"
#include "java/syntax/lexer.h"
#include "model/edit.h"

typedef struct {
    const Model *model;
    const Revision *revision;
    Relation *relations;
    Map members; /* that the breaking hunks change */
    Map locals;  /* that they set, by member and name */
    Map fields;  /* that they set or declare, by name */
    Map callers; /* the names of the methods that they change or declare */
    Map callees; /* the names of the methods that their new tokens call */
} Relater;

static void raise_to(const Relater *relater, uint32_t statement, Relation relation) {
    if (statement != NONE) {
        relater->relations[statement] = MAX(relater->relations[statement], relation);
    }
}

static uint64_t local_key(uint32_t member, Symbol name) {
    return random_mix(member) + name;
}

/* The statements of the new tokens, or else those on both sides of the removed ones. */
static void mark_tokens(Relater *relater, uint32_t index, Span span) {
    const Source *source = &relater->model->sources.items[index];
    Range tokens = source_tokens(source, span);
    bool is_removal = tokens.count == 0;
    tokens = is_removal && tokens.first > 0 ? (Range){tokens.first - 1, 2} : tokens;
    for (uint32_t i = tokens.first; i < MIN(tokens.first + tokens.count, source->tokens.count);
         i++) {
        const Token *token = &source->tokens.items[i];
        raise_to(relater, model_statement_at(relater->model, index, token->span.start),
                 RELATION_CHANGED);
        if (!is_removal && token->kind == TOKEN_IDENTIFIER && i + 1 < source->tokens.count &&
            source->text.data[token[1].span.start] == '(') {
            map_add(&relater->callees, token->term);
        }
    }
}

/* Of the old code there are only tokens, so what it set is told by the operator after a name. */
static void note_old_writes(Relater *relater, const SourceHunk *hunk) {
    Text old = revision_old_text(relater->revision, hunk);
    Lexer lexer = {old, 0};
    Symbol name = NONE;
    for (Token token; lexer_next(&lexer, &token);) {
        Text word = text_slice(old, token.span.start, token.span.end);
        bool writes = text_is(word, "=") || text_is(word, "+=") || text_is(word, "-=") ||
                      text_is(word, "++") || text_is(word, "--");
        if (writes && name != NONE) {
            map_add(&relater->locals, local_key(hunk->member, name));
            map_add(&relater->fields, name);
        }
        name = token.kind == TOKEN_IDENTIFIER ? symbols_find(&relater->model->symbols, word) : NONE;
    }
}

static void note_declarations(Relater *relater, Text code, Span changed) {
    Declarations declarations = {0};
    declarations_list(code, &declarations);
    array_each(declaration, &declarations) {
        Symbol name = symbols_find(&relater->model->symbols, declaration->name);
        if (name != NONE && declaration->span.start < changed.end &&
            changed.start < declaration->span.end) {
            map_add(&relater->fields, name);
            map_add(&relater->callers, name);
        }
    }
    array_free(&declarations);
}

static void mark_hunk(Relater *relater, const SourceHunk *hunk, bool is_breaking) {
    const Model *model = relater->model;
    Range inside = model_statements_in(model, hunk->source, hunk->now);
    range_each(i, inside) {
        raise_to(relater, i, is_breaking ? RELATION_DEPENDENT : RELATION_NEAR);
    }
    if (!is_breaking) {
        return;
    }
    Text old = relater->revision->files.items[hunk->file].text;
    Text now = model->sources.items[hunk->source].text;
    TextHunks parts = {0};
    hunks_of_tokens(old, now, (TextHunk){hunk->old, hunk->now}, false, &parts);
    array_each(part, &parts) {
        mark_tokens(relater, hunk->source, part->now);
    }
    array_free(&parts);
    note_old_writes(relater, hunk);
    if (hunk->member == NONE) {
        note_declarations(relater, now, hunk->now);
        note_declarations(relater, old, hunk->old);
    }
}

static void note_changed(Relater *relater, uint32_t index) {
    const Model *model = relater->model;
    const Statement *statement = &model->statements.items[index];
    const Member *member = &model->members.items[statement->member];
    raise_to(relater, statement->parent, RELATION_DEPENDENT);
    if (map_add(&relater->members, statement->member) && member->can_be_copied) {
        map_add(&relater->callers, member->name);
    }
    for (uint32_t at = statement->scope_after; at != NONE && at > statement->scope_before;
         at = model->bindings.items[at].outer) {
        map_add(&relater->locals, local_key(statement->member, model->bindings.items[at].name));
    }
    range_each(i, statement->uses) {
        const Use *use = &model->uses.items[i];
        if (use->written && use->declared == NONE) {
            map_add(&relater->fields, use->name);
        } else if (use->written) {
            map_add(&relater->locals, local_key(statement->member, use->name));
        }
    }
}

static bool uses_change(const Relater *relater, uint32_t index) {
    const Model *model = relater->model;
    const Statement *statement = &model->statements.items[index];
    range_each(i, statement->uses) {
        const Use *use = &model->uses.items[i];
        bool is_set =
            use->declared == NONE
                ? map_get(&relater->fields, use->name) != NONE
                : map_get(&relater->locals, local_key(statement->member, use->name)) != NONE;
        if (use_is_variable(use) && is_set &&
            model_statement_at(model, statement->source, use->span.start) == index) {
            return true;
        }
    }
    range_each(i, statement->expressions) {
        const Expression *value = &model->expressions.items[i];
        const Map *names = value->kind == EXPRESSION_FIELD ? &relater->fields : &relater->callers;
        if (value->statement == index && value->signature != NONE &&
            value->kind != EXPRESSION_VARIABLE &&
            map_get(names, model->signatures.items[value->signature].name) != NONE) {
            return true;
        }
    }
    return false;
}

static Relation relation_by_dependence(const Relater *relater, uint32_t index) {
    const Model *model = relater->model;
    const Statement *statement = &model->statements.items[index];
    const Member *member = &model->members.items[statement->member];
    bool is_inside = false;
    for (uint32_t outer = statement->parent; outer != NONE;
         outer = model->statements.items[outer].parent) {
        is_inside |= relater->relations[outer] == RELATION_CHANGED;
    }
    if (is_inside || uses_change(relater, index) ||
        (member->can_be_copied && map_get(&relater->callees, member->name) != NONE)) {
        return RELATION_DEPENDENT;
    }
    return map_get(&relater->members, statement->member) != NONE ? RELATION_NEAR : RELATION_NONE;
}

Relation *change_relations_find(const Model *model, const Regression *regression) {
    uint32_t count = model->statements.count;
    Relater relater = {model, &regression->since,
                       .relations = memory_zeroed(count + 1, sizeof(Relation))};
    for (uint32_t i = 0; i < regression->since.hunks.count; i++) {
        mark_hunk(&relater, &regression->since.hunks.items[i],
                  indices_find(&regression->breaking, i) != NONE);
    }
    for (uint32_t i = 0; i < count; i++) {
        if (relater.relations[i] == RELATION_CHANGED) {
            note_changed(&relater, i);
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        raise_to(&relater, i, relation_by_dependence(&relater, i));
    }
    Map *maps[] = {&relater.members, &relater.locals, &relater.fields, &relater.callers,
                   &relater.callees};
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        map_free(maps[i]);
    }
    return relater.relations;
}
