#include "search/ranking/edit_traits.h"

#include <math.h>

#include "base/random.h"
#include "search/ingredients/token_set.h"

/* Costs and surprisals are measured from these, so that a kind's own weight is that of its usual
 * edit. */
static const float USUAL_COST = 5;
static const float USUAL_SURPRISAL = 4;

static const char *const STATEMENTS[STATEMENT_KINDS] = {"in an expression statement",
                                                        "in a declaration",
                                                        "in a return",
                                                        "in a throw",
                                                        "in a jump",
                                                        "in an if",
                                                        "in a loop",
                                                        "in a constructor call",
                                                        "in another statement"};

static const char *const SLOT_NAMES[SLOTS] = {
    "as a condition", "as an initial value", "as a result",      "as an assigned value",
    "as an argument", "as an index",         "as an operand",    "as a receiver",
    "as a target",    "as a statement",      "as something else"};

static const char *const VALUES[EXPRESSION_KINDS] = {
    "of a variable",   "of a field",           "of a literal",          "of a call",
    "of a new object", "of a unary operation", "of a binary operation", "of an assignment",
    "of a cast",       "of a choice",          "of an element",         "of a group",
    "of a type test",  "of a closure",         "of another value"};

static const char *const FAULTS[] = {[FAULT_OTHER] = "after another failure",
                                     [FAULT_NULL] = "after a null pointer",
                                     [FAULT_CAST] = "after a bad cast",
                                     [FAULT_INDEX] = "after a bad index",
                                     [FAULT_ARITHMETIC] = "after a division by zero",
                                     [FAULT_WRAPPED] = "after a wrapped exception"};

typedef struct {
    TraitFinder *finder;
    const SearchContext *context;
    const Model *model;
    const Source *source;
    const Statement *point;
    const Edit *edit;
    const Change *change;
    bool is_narrowed; /* the change is only the first part of the edit */
} Subject;

static uint64_t hash_terms(uint64_t hash, const Token *tokens, Range range) {
    range_each(i, range) {
        hash = random_mix(hash + tokens[i].term + 1);
    }
    return hash;
}

TraitFinder trait_finder_new(const Model *model) {
    TraitFinder finder = {.trigrams = trigrams_count(model)};
    array_each(value, &model->expressions) {
        if (value->parent == NONE) {
            const Source *source = model_source_of(model, value->statement);
            map_add(&finder.values,
                    hash_terms(0, source->tokens.items, source_tokens(source, value->span)));
        }
    }
    return finder;
}

void trait_finder_free(TraitFinder *finder) {
    trigrams_free(&finder->trigrams);
    map_free(&finder->values);
    member_names_free(&finder->names);
    array_free(&finder->traits);
}

static uint32_t count_in_member(const Subject *subject, Symbol term) {
    return member_names_count(&subject->finder->names, subject->model, subject->edit->point, term);
}

static bool is_unused_after(const Subject *subject, Symbol name, uint32_t lost) {
    return member_names_leave_unused(&subject->finder->names, subject->model, subject->edit->point,
                                     name, lost);
}

static void add_to_kind(const Subject *subject, const char *name, float value) {
    if (value != 0) {
        array_push(&subject->finder->traits, (Trait){subject->edit->kind, name, value});
    }
}

/* All kinds share one weight for it, and each has a part of its own. */
static void add_to_all(const Subject *subject, const char *name, float value) {
    if (value != 0) {
        array_push(&subject->finder->traits, (Trait){EDIT_ANY, name, value});
    }
    add_to_kind(subject, name, value);
}

static void add_value_traits(const Subject *subject) {
    const Change *change = subject->change;
    const Token *tokens = subject->source->tokens.items;
    Span edited = subject->is_narrowed ? tokens[change->removed.first].span : subject->edit->span;
    const Expression *outermost = NULL;
    const Expression *innermost = NULL;
    range_each(i, subject->point->expressions) {
        const Expression *value = &subject->model->expressions.items[i];
        if (value->statement == subject->edit->point && span_holds(value->span, edited)) {
            outermost = outermost ? outermost : value;
            innermost = value;
        }
    }
    if (!innermost) {
        return;
    }
    add_to_all(subject, SLOT_NAMES[innermost->slot], 1);
    add_to_all(subject, VALUES[innermost->kind], 1);
    Range whole = source_tokens(subject->source, outermost->span);
    uint32_t after = change->removed.first + change->removed.count;
    uint64_t hash =
        hash_terms(0, tokens, (Range){whole.first, change->removed.first - whole.first});
    hash = hash_terms(hash, change->added.items, (Range){0, change->added.count});
    hash = hash_terms(hash, tokens, (Range){after, whole.first + whole.count - after});
    bool is_known =
        hash != hash_terms(0, tokens, whole) && map_get(&subject->finder->values, hash) != NONE;
    add_to_all(subject, "gives a value that the project has", is_known);
}

static void add_new_names(const Subject *subject) {
    const Tokens *added = &subject->change->added;
    Range point = source_tokens(subject->source, subject->point->span);
    float new_to_point = 0;
    float new_to_method = 0;
    bool uses_unused = false;
    for (uint32_t i = 0; i < added->count; i++) {
        Symbol term = added->items[i].term;
        if (added->items[i].kind == TOKEN_IDENTIFIER &&
            !tokens_have(added->items, (Range){0, i}, term)) {
            new_to_method += count_in_member(subject, term) == 0 ? 1 : 0;
            new_to_point += tokens_have(subject->source->tokens.items, point, term) ? 0 : 1;
            uses_unused |= is_unused_after(subject, term, 0);
        }
    }
    add_to_all(subject, "names new to the statement", new_to_point);
    add_to_all(subject, "names new to the method", new_to_method);
    add_to_all(subject, "uses an unused variable", uses_unused);
}

static void add_lost_names(const Subject *subject) {
    const Change *change = subject->change;
    float lost = 0;
    bool leaves_unused = false;
    range_each(i, change->removed) {
        const Token *token = &subject->source->tokens.items[i];
        if (token->kind == TOKEN_IDENTIFIER &&
            !tokens_have(change->added.items, (Range){0, change->added.count}, token->term)) {
            lost++;
            leaves_unused |= is_unused_after(subject, token->term, 1);
        }
    }
    add_to_all(subject, "names lost", log1pf(lost));
    add_to_all(subject, "leaves a variable unused", leaves_unused);
}

static void add_naturalness(const Subject *subject) {
    const Trigrams *trigrams = &subject->finder->trigrams;
    const Change *change = subject->change;
    subject->finder->surprisal =
        trigrams_mean_surprisal(trigrams, subject->source, change->removed, &change->added);
    add_to_all(subject, "surprisal of the new code", subject->finder->surprisal - USUAL_SURPRISAL);
    if (change->removed.count > 0) {
        add_to_all(subject, "surprisal of the old code",
                   trigrams_mean_surprisal(trigrams, subject->source, change->removed, NULL) -
                       USUAL_SURPRISAL);
    }
}

/* Where one name takes the place of another: how alike they are, and how much the learned model
 * prefers the old one. It knows only the code of methods. */
static void add_exchange(const Subject *subject) {
    static const float MOST = 8;
    const Change *change = subject->change;
    const Token *old = &subject->source->tokens.items[change->removed.first];
    if (change->removed.count != 1 || change->added.count != 1 || old->kind != TOKEN_IDENTIFIER ||
        change->added.items->kind != TOKEN_IDENTIFIER || change->added.items->term == NONE) {
        return;
    }
    const Symbol names[] = {old->term, change->added.items->term};
    TokenSet old_words = token_set_of_name(model_name(subject->model, names[0]));
    TokenSet words = token_set_of_name(model_name(subject->model, names[1]));
    add_to_all(subject, "exchanges one name", 1);
    bool holds = token_set_holds(words, old_words) || token_set_holds(old_words, words);
    add_to_all(subject, "one name holds the other", holds);
    if (subject->point->executable != NONE && context_has(subject->context, FEATURE_CONTEXT)) {
        float costs[COUNT_OF(names)];
        learned_name_costs(subject->context->learned, subject->edit->point, old->span, names,
                           COUNT_OF(names), costs);
        add_to_all(subject, "the new name fits worse", MAX(-MOST, MIN(costs[1] - costs[0], MOST)));
    }
}

static bool is_call(const Token *token, Text text) {
    return token->kind == TOKEN_IDENTIFIER && text.data[token[1].span.start] == '(';
}

/* What the new tokens hold, and what the old ones did. */
static void add_contents(const Subject *subject) {
    const Change *change = subject->change;
    const Token *tokens = subject->source->tokens.items;
    bool repeats_call = false;
    bool adds_literal = false;
    bool loses_call = false;
    for (uint32_t i = 0; i < change->added.count; i++) {
        const Token *token = &change->added.items[i];
        repeats_call |= i + 1 < change->added.count && is_call(token, subject->edit->text) &&
                        count_in_member(subject, token->term) > 0 &&
                        !tokens_have(tokens, change->removed, token->term);
        adds_literal |= token->kind > TOKEN_PUNCTUATION &&
                        token->span.end - token->span.start > 1 &&
                        !tokens_have(tokens, change->removed, token->term);
    }
    range_each(i, change->removed) {
        loses_call |=
            i + 1 < subject->source->tokens.count && is_call(&tokens[i], subject->source->text) &&
            !tokens_have(change->added.items, (Range){0, change->added.count}, tokens[i].term);
    }
    add_to_all(subject, "repeats a call of the method", repeats_call);
    add_to_all(subject, "adds a long literal", adds_literal);
    add_to_all(subject, "loses a call", loses_call);
}

static void add_failure(const Subject *subject) {
    const Clues *clues = subject->context->clues;
    Fault fault =
        clues->failure_frames.count > 0 ? clues->failure_frames.items->fault : FAULT_OTHER;
    add_to_kind(subject, FAULTS[fault], 1);
    add_to_kind(subject, "where an exception is expected", clues->expected.count > 0 ? 1 : 0);
}

/* A change of one name at several uses has the traits of its first. */
static Change narrow_to_first_use(const Source *source, const Change *change) {
    const Token *old = source->tokens.items + change->removed.first;
    const Token *added = change->added.items;
    bool is_repeated = change->removed.count == change->added.count && change->added.count > 1 &&
                       old->kind == TOKEN_IDENTIFIER && added->kind == TOKEN_IDENTIFIER;
    for (uint32_t i = 1; is_repeated && i < change->added.count; i++) {
        is_repeated = old[i].term == added[i].term ||
                      (old[i].term == old->term && added[i].term == added->term);
    }
    Change narrowed = *change;
    if (is_repeated) {
        narrowed.removed.count = narrowed.added.count = 1;
    }
    return narrowed;
}

const Traits *edit_traits(TraitFinder *finder, const SearchContext *context, const Edit *edit,
                          const Change *change, float judged) {
    const Model *model = context->model;
    const Source *source = model_source_of(model, edit->point);
    const Statement *point = &model->statements.items[edit->point];
    Change narrowed = narrow_to_first_use(source, change);
    bool is_narrowed = narrowed.added.count != change->added.count;
    Subject subject = {finder, context, model, source, point, edit, &narrowed, is_narrowed};
    finder->traits.count = 0;
    add_to_all(&subject, "any", 1);
    add_to_all(&subject, "judged cost", judged - USUAL_COST);
    add_to_kind(&subject, STATEMENTS[subject.point->kind], 1);
    add_to_all(&subject, "tokens added", log1pf((float)narrowed.added.count));
    add_to_all(&subject, "tokens removed", log1pf((float)narrowed.removed.count));
    if (edit->op == REWRITE) {
        add_value_traits(&subject);
    }
    add_new_names(&subject);
    add_lost_names(&subject);
    if (context_has(context, FEATURE_NATURALNESS)) {
        add_naturalness(&subject);
    }
    add_exchange(&subject);
    add_contents(&subject);
    if (context_has(context, FEATURE_CLUES)) {
        add_failure(&subject);
    }
    return &finder->traits;
}
