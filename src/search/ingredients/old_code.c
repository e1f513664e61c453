#include "search/ingredients/old_code.h"

#include "java/syntax/declarations.h"
#include "model/scope.h"
#include "search/ingredients/neighbours.h"

enum { MOST_VALUE_TOKENS = 60, MOST_STATEMENT_TOKENS = 400, MOST_INGREDIENTS = 400 };

/* So many variables of one fragment may be gone, and each is given so many new names. */
enum { MOST_MISSING = 2, MOST_NEW_NAMES = 3 };

typedef struct {
    Site *site;
    const Model *old;
    uint32_t source; /* of the old model */
    const SourceHunk *hunk;
    float cost;
    OldIngredients *ingredients;
} Collector;

/* A variable that is not in scope at the site, and those that could stand for it, the best first.
 */
typedef struct {
    Symbol name; /* of the old model */
    Neighbours bindings;
} Missing;

typedef struct {
    Missing items[MOST_MISSING];
    uint32_t count;
} MissingVariables;

/* A renamed variable has the same type, mostly a like name, and stands in the new code. */
static Missing find_substitutes(const Collector *collector, const Use *use) {
    const Site *site = collector->site;
    Missing missing = {.name = use->name};
    Text now = revision_new_text(site->model, collector->hunk);
    array_each(variable, &site->variables) {
        const char *name = model_name(site->model, variable->name);
        if (model_type_is(site->model, variable->type,
                          model_type_name(collector->old, use->type))) {
            float cost = site_variable_cost(site, variable) -
                         names_overlap(model_name(collector->old, use->name), name) -
                         (text_mentions(now, text_of(name)) ? 1.0F : 0);
            uint32_t binding =
                scope_find_variable(site->model, site->scope, USE_VARIABLE, variable->name);
            array_push(&missing.bindings, (Neighbour){cost, binding});
        }
    }
    neighbours_sort(&missing.bindings);
    missing.bindings.count = MIN(missing.bindings.count, MOST_NEW_NAMES);
    return missing;
}

static uint32_t missing_position(const MissingVariables *missing, Symbol name) {
    const Missing *found = array_find(each, missing, each->name == name);
    return found ? (uint32_t)(found - missing->items) : NONE;
}

/* False if too many are missing. */
static bool find_missing(const Collector *collector, Fragment fragment, MissingVariables *missing) {
    const Site *site = collector->site;
    range_each(i, fragment.uses) {
        const Use *use = &collector->old->uses.items[i];
        if (!use_is_variable(use) || !use_is_free(use, fragment.span) ||
            missing_position(missing, use->name) != NONE) {
            continue;
        }
        Symbol name =
            symbols_find(&site->model->symbols, symbols_text(&collector->old->symbols, use->name));
        if (name != NONE &&
            scope_find_variable(site->model, site->scope, use->kind, name) != NONE) {
            continue;
        }
        if (missing->count == MOST_MISSING) {
            return false;
        }
        missing->items[missing->count++] = find_substitutes(collector, use);
    }
    return true;
}

/* `ranks` choose the new names. A type whose import is gone is qualified. */
static void write_fitted(const Collector *collector, Fragment fragment,
                         const MissingVariables *missing, const uint32_t *ranks, Buffer *out) {
    const Site *site = collector->site;
    const Model *old = collector->old;
    const Source *source = &old->sources.items[fragment.source];
    uint32_t copied = fragment.span.start;
    range_each(i, fragment.uses) {
        const Use *use = &old->uses.items[i];
        uint32_t position = use_is_variable(use) && use_is_free(use, fragment.span)
                                ? missing_position(missing, use->name)
                                : NONE;
        buffer_add(out, source_text(source, (Span){copied, use->span.start}));
        copied = position == NONE ? use->span.start : use->span.end;
        if (position != NONE) {
            uint32_t binding = missing->items[position].bindings.items[ranks[position]].index;
            buffer_add_string(out,
                              model_name(site->model, site->model->bindings.items[binding].name));
        } else if (use->kind == USE_TYPE && use->owner != NONE && *model_name(old, use->owner) &&
                   !scope_has_type(site->model, site->scope,
                                   symbols_text(&old->symbols, use->owner),
                                   symbols_text(&old->symbols, use->name))) {
            buffer_format(out, "%s.", model_name(old, use->owner));
        }
    }
    buffer_add(out, source_text(source, (Span){copied, fragment.span.end}));
}

const char *old_code_outdent(Arena *arena, const Source *source, uint32_t start, Text code) {
    Text indent = source_indent(source, start);
    Buffer out = {0};
    Text rest = code;
    for (Text line; text_split(&rest, '\n', &line);) {
        size_t blanks = 0;
        while (line.data != code.data && blanks < MIN(line.size, indent.size) &&
               line.data[blanks] == indent.data[blanks]) {
            blanks++;
        }
        buffer_add_string(&out, line.data == code.data ? "" : "\n");
        buffer_add(&out, text_slice(line, blanks, line.size - text_ends_with(line, "\r")));
    }
    return arena_take(arena, &out);
}

static void add_fittings(const Collector *collector, Fragment fragment, OldIngredient ingredient) {
    Site *site = collector->site;
    const Source *source = &collector->old->sources.items[fragment.source];
    MissingVariables missing = {0};
    bool fits = source_tokens(source, fragment.span).count <=
                    (ingredient.type ? MOST_VALUE_TOKENS : MOST_STATEMENT_TOKENS) &&
                !text_contains(source_text(source, fragment.span), "\"\"\"") &&
                find_missing(collector, fragment, &missing);
    uint32_t fittings = fits;
    for (uint32_t i = 0; i < missing.count; i++) {
        fittings *= missing.items[i].bindings.count;
    }
    Buffer text = {0};
    for (uint32_t fitting = 0;
         fitting < fittings && collector->ingredients->count < MOST_INGREDIENTS; fitting++) {
        uint32_t ranks[MOST_MISSING] = {0};
        ingredient.cost = collector->cost;
        for (uint32_t i = 0, rest = fitting; i < missing.count;
             rest /= missing.items[i++].bindings.count) {
            ranks[i] = rest % missing.items[i].bindings.count;
            ingredient.cost += site->weights->old_renaming * (float)(ranks[i] + 1);
        }
        buffer_truncate(&text, 0);
        write_fitted(collector, fragment, &missing, ranks, &text);
        ingredient.code.text =
            ingredient.type
                ? syntax_one_line(&site->arena, buffer_text(&text))
                : old_code_outdent(&site->arena, source, fragment.span.start, buffer_text(&text));
        ingredient.tokens = token_set_of_code(buffer_text(&text));
        array_push(collector->ingredients, ingredient);
    }
    buffer_free(&text);
    for (uint32_t i = 0; i < missing.count; i++) {
        array_free(&missing.items[i].bindings);
    }
}

static bool overlaps(Span a, Span b) {
    return a.start < b.end && b.start < a.end;
}

static void collect_statement(const Collector *collector, uint32_t index) {
    const Model *old = collector->old;
    const Statement *statement = &old->statements.items[index];
    Span changed = collector->hunk->old;
    bool is_touched = span_holds(changed, statement->span);
    range_each(i, statement->expressions) {
        const Expression *value = &old->expressions.items[i];
        if (value->statement != index || !overlaps(value->span, changed)) {
            continue;
        }
        is_touched |= statement->kind < STATEMENT_IF;
        /* A literal or a name means little away from its place, to which a revert brings it back.
         */
        bool is_bare = value->kind == EXPRESSION_LITERAL || value->kind == EXPRESSION_VARIABLE;
        Slot slot = syntax_slot(old, i);
        bool stands_alone =
            slot <= SLOT_ASSIGNED || syntax_category(old, value->type) == CATEGORY_BOOLEAN;
        if ((!is_bare || stands_alone) && slot < SLOT_TARGET && value->kind != EXPRESSION_GROUP &&
            value->kind != EXPRESSION_ASSIGNMENT) {
            add_fittings(collector, fragment_of(old, index, value->span),
                         (OldIngredient){.code.precedence = syntax_precedence(old, i),
                                         .type = model_type_name(old, value->type),
                                         .category = syntax_category(old, value->type),
                                         .slot = slot});
        }
    }
    if (is_touched && statement->kind != STATEMENT_DECLARATION &&
        statement->kind != STATEMENT_CONSTRUCTOR_CALL) {
        add_fittings(collector, (Fragment){statement->source, statement->span, statement->uses},
                     (OldIngredient){.flow = statement->flow});
    }
}

/* Its `source` is NONE if javac has told nothing of the hunk's file. */
static Collector collector_for(Site *site, const SourceHunk *hunk, OldIngredients *ingredients) {
    const Regression *regression = site->context->clues->regression;
    uint32_t source = indices_find(&regression->old_files, hunk->file);
    return (Collector){site, &regression->old, source, hunk, 0, ingredients};
}

const OldIngredients *old_code_collect(Site *site) {
    const Regression *regression = site->context->clues->regression;
    const Weights *weights = site->weights;
    OldIngredients *ingredients = arena_array(&site->arena);
    if (clues_relation(site->context->clues, site->point) == RELATION_NONE) {
        return ingredients;
    }
    uint32_t line = model_statement_line(site->model, site->point);
    Span around = {site->source->line_starts.items[line - 1], site->statement->span.end};
    for (uint32_t i = 0; i < regression->since.hunks.count; i++) {
        const SourceHunk *hunk = &regression->since.hunks.items[i];
        Collector collector = collector_for(site, hunk, ingredients);
        bool is_breaking = indices_find(&regression->breaking, i) != NONE;
        bool is_in_member = hunk->member == site->statement->member;
        if (collector.source == NONE || !(is_breaking || is_in_member)) {
            continue;
        }
        bool touches = hunk->source == site->statement->source &&
                       hunk->now.start <= around.end + 2 && around.start <= hunk->now.end;
        collector.cost = (is_breaking ? 0 : weights->old_hunk_harmless) +
                         (touches ? 0 : weights->old_hunk_apart) +
                         (touches || is_in_member ? 0 : weights->old_hunk_other_method);
        range_each(k, regression->old.sources.items[collector.source].statements) {
            if (overlaps(regression->old.statements.items[k].span, hunk->old)) {
                collect_statement(&collector, k);
            }
        }
    }
    return ingredients;
}

bool old_code_of_hunk(Site *site, const SourceHunk *hunk, OldIngredient *run) {
    OldIngredients *fittings = arena_array(&site->arena);
    Collector collector = collector_for(site, hunk, fittings);
    *run = (OldIngredient){.code.text = "", .flow = FLOW_COMPLETES};
    if (hunk->old.start == hunk->old.end || collector.source == NONE) {
        return hunk->old.start == hunk->old.end;
    }
    const Model *old = collector.old;
    Span span = model_whole_statements(old, collector.source, hunk->old, &run->flow);
    if (span.end > span.start) {
        add_fittings(&collector,
                     (Fragment){collector.source, span, model_uses_in(old, collector.source, span)},
                     *run);
    }
    *run = fittings->count > 0 ? *fittings->items : *run;
    return fittings->count > 0;
}

bool old_code_serves(const Site *site, const OldIngredient *ingredient, uint32_t value) {
    const Expression *now = site_value(site, value);
    TypeCategory category = syntax_category(site->model, now->type);
    if (!ingredient->type || ingredient->category != category) {
        return ingredient->type && category == CATEGORY_FLOAT &&
               ingredient->category == CATEGORY_INTEGER;
    }
    return category != CATEGORY_REFERENCE || ingredient->slot == syntax_slot(site->model, value) ||
           model_type_is(site->model, now->type, ingredient->type);
}
