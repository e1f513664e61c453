#include "learn/context/examples.h"

#include "java/syntax/syntax.h"
#include "model/edit.h"
#include "model/scope.h"

/* How many statements are tried for one example, from its file and then from the whole program. */
enum { MOST_TRIES = 64 };

static uint64_t member_key(const Signature *signature) {
    return random_mix(signature->owner) + 2 * (uint64_t)signature->parameters.count +
           ((signature->flags & SIGNATURE_FIELD) != 0);
}

static void group_members(Examples *examples) {
    const Model *model = examples->index->model;
    for (uint32_t i = 0; i < model->signatures.count; i++) {
        uint64_t key = member_key(&model->signatures.items[i]);
        uint32_t group = MIN(map_get(&examples->members_of, key), examples->members.count);
        if (group == examples->members.count) {
            map_put(&examples->members_of, key, group);
            array_push(&examples->members, (Indices){0});
        }
        if (!(model->signatures.items[i].flags & SIGNATURE_CONSTRUCTOR)) {
            array_push(&examples->members.items[group], i);
        }
    }
}

static void collect_names(Examples *examples) {
    const Model *model = examples->index->model;
    for (uint32_t i = 0; i < model->expressions.count; i++) {
        const Expression *expression = &model->expressions.items[i];
        bool is_member = expression->signature != NONE && (expression->kind == EXPRESSION_FIELD ||
                                                           expression->kind == EXPRESSION_CALL);
        Span name = is_member ? syntax_member_name(model, i) : expression->span;
        const Source *source = model_source_of(model, expression->statement);
        Range tokens = source_tokens(source, name);
        if ((is_member || expression->kind == EXPRESSION_VARIABLE) && tokens.count > 0 &&
            source->tokens.items[tokens.first].kind == TOKEN_IDENTIFIER) {
            const Token *token = &source->tokens.items[tokens.first];
            array_push(&examples->items,
                       (Example){is_member ? EXAMPLE_MEMBER : EXAMPLE_VARIABLE,
                                 expression->statement, i, token->span, token->term});
        }
    }
}

Examples examples_collect(const TokenIndex *index) {
    Examples examples = {.index = index};
    group_members(&examples);
    collect_names(&examples);
    for (uint32_t i = 0; i < index->copies_of.count; i++) {
        uint32_t group = index->copies_of.items[i];
        if (group != NONE && index->copies.items[group].places.count > 1) {
            array_push(&examples.items, (Example){EXAMPLE_STATEMENT, i, NONE,
                                                  index->model->statements.items[i].span, group});
        }
    }
    return examples;
}

void examples_free(Examples *examples) {
    array_free(&examples->items);
    array_each(members, &examples->members) {
        array_free(members);
    }
    array_free(&examples->members);
    map_free(&examples->members_of);
}

static void add_alternative(Alternatives *alternatives, uint32_t item) {
    if (indices_find(&(Indices){alternatives->items, alternatives->count, 0}, item) == NONE) {
        alternatives->items[alternatives->count++] = item;
    }
}

/* Those from `first` on were found in `tried` draws out of `total`. */
static void set_weights(Alternatives *alternatives, uint32_t first, uint32_t tried,
                        uint32_t total) {
    for (uint32_t i = first; i < alternatives->count; i++) {
        alternatives->weights[i] = (float)total / (float)tried;
    }
}

static void draw_names(Indices *names, Random *random, Alternatives *alternatives) {
    uint32_t tried = 0;
    for (; tried < names->count && alternatives->count < MOST_ALTERNATIVES; tried++) {
        Symbol *drawn = &names->items[tried + random_below(random, names->count - tried)];
        add_alternative(alternatives, *drawn);
        *drawn = names->items[tried];
    }
    set_weights(alternatives, 1, tried, names->count);
}

static bool type_fits(const Model *model, uint32_t type, const Expression *expression) {
    return expression->slot == SLOT_DISCARDED || model_same_type(model, type, expression->type) ||
           model_assignable(model, type,
                            expression->wanted != NONE ? expression->wanted : expression->type);
}

static void list_variables(const Model *model, const Example *example, Indices *names) {
    Indices bindings = {0};
    scope_variables(model, scope_of_values(model, example->statement), USE_VARIABLE, &bindings);
    array_each(binding, &bindings) {
        const Binding *variable = &model->bindings.items[*binding];
        if (type_fits(model, variable->type, &model->expressions.items[example->expression])) {
            array_push(names, variable->name);
        }
    }
    array_free(&bindings);
}

static bool accepts_parameters(const Model *model, const Signature *other, const Signature *used) {
    const uint32_t *types = model->parameters.items;
    for (uint32_t i = 0; i < used->parameters.count; i++) {
        uint32_t from = types[used->parameters.first + i];
        uint32_t to = types[other->parameters.first + i];
        if (from != to && !model_assignable(model, from, to)) {
            return false;
        }
    }
    return true;
}

static void list_members(const Examples *examples, const Example *example, Indices *names) {
    const Model *model = examples->index->model;
    const Expression *expression = &model->expressions.items[example->expression];
    const Signature *used = &model->signatures.items[expression->signature];
    array_each(member, &examples->members.items[map_get(&examples->members_of, member_key(used))]) {
        const Signature *other = &model->signatures.items[*member];
        if ((other->result == used->result || type_fits(model, other->result, expression)) &&
            accepts_parameters(model, other, used)) {
            array_push(names, other->name);
        }
    }
}

void examples_list_names(const Examples *examples, const Example *example, Indices *names) {
    if (example->kind == EXAMPLE_VARIABLE) {
        list_variables(examples->index->model, example, names);
    } else {
        list_members(examples, example, names);
    }
}

bool statement_names_are_in_scope(const Model *model, const Statement *statement, uint32_t scope) {
    range_each(i, statement->uses) {
        const Use *use = &model->uses.items[i];
        if (use_is_free(use, statement->span) &&
            (use_is_variable(use)
                 ? scope_find_variable(model, scope, use->kind, use->name) == NONE
                 : use->kind == USE_METHOD && !scope_has_method(model, scope, use->name))) {
            return false;
        }
    }
    return true;
}

/* Draws from a range of the statements, until there are `most` alternatives. */
static void draw_statements(const TokenIndex *index, const Example *example, Range statements,
                            uint32_t most, Random *random, Alternatives *alternatives) {
    const Model *model = index->model;
    uint32_t scope = model->statements.items[example->statement].scope_before;
    uint32_t first = alternatives->count;
    uint64_t key = random_next(random);
    uint32_t tried = 0;
    for (; tried < MIN(statements.count, MOST_TRIES) && alternatives->count < most; tried++) {
        uint32_t other = statements.first + random_permuted(key, tried, statements.count);
        if (index->copies_of.items[other] != NONE &&
            statement_names_are_in_scope(model, &model->statements.items[other], scope)) {
            add_alternative(alternatives, index->copies_of.items[other]);
        }
    }
    /* A statement with many copies is drawn more often, so it stands for fewer others. */
    for (uint32_t i = first; i < alternatives->count; i++) {
        uint32_t copies = index->copies.items[alternatives->items[i]].places.count;
        alternatives->weights[i] = MAX(1, (float)statements.count / (float)tried / (float)copies);
    }
}

Alternatives examples_draw(const Examples *examples, const Example *example, Random *random) {
    const Model *model = examples->index->model;
    Alternatives alternatives = {.items = {example->answer}, .weights = {1}, .count = 1};
    if (example->kind == EXAMPLE_STATEMENT) {
        draw_statements(examples->index, example,
                        model_source_of(model, example->statement)->statements,
                        MOST_ALTERNATIVES / 2, random, &alternatives);
        draw_statements(examples->index, example, (Range){0, model->statements.count},
                        MOST_ALTERNATIVES, random, &alternatives);
        return alternatives;
    }
    Indices names = {0};
    examples_list_names(examples, example, &names);
    draw_names(&names, random, &alternatives);
    array_free(&names);
    return alternatives;
}
