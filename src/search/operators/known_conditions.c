#include "search/operators/known_conditions.h"

#include <string.h>

#include "java/syntax/lexer.h"

static bool is_comparison(Text word) {
    return word.size <= 2 && strchr("<>=!", *word.data) &&
           (word.size == 1 ? strchr("<>", *word.data) != NULL : word.data[1] == '=');
}

/* Equal for a condition and its opposite, and for all comparisons of two values: to join two of
 * those is to change the operator of one. */
static uint64_t hash_condition(Text text) {
    uint64_t sides = 0;
    uint64_t hash = 0;
    Lexer lexer = {text, 0};
    for (Token token; lexer_next(&lexer, &token);) {
        Text word = text_slice(text, token.span.start, token.span.end);
        if (is_comparison(word)) {
            sides += hash;
            hash = 0;
        } else if (!text_is(word, "this") && !(word.size == 1 && strchr("!().", *word.data))) {
            hash = text_hash(word, hash);
        }
    }
    return sides + hash;
}

static void add_value(const Site *site, uint32_t value, Map *known) {
    map_add(known, hash_condition(model_expression_text(site->model, value)));
}

void known_conditions_in(const Site *site, uint32_t value, Map *known) {
    Range subtree = model_subtree(site->model, value);
    range_each(i, subtree) {
        if (site_category(site, i) == CATEGORY_BOOLEAN) {
            add_value(site, i, known);
        }
    }
}

static void add_conjuncts(const Site *site, uint32_t value, Map *known) {
    value = syntax_bare(site->model, value);
    add_value(site, value, known);
    if (syntax_precedence(site->model, value) == BINDS_AND) {
        for (uint32_t i = 0, part; (part = model_child(site->model, value, i)) != NONE; i++) {
            add_conjuncts(site, part, known);
        }
    }
}

/* Nothing runs between an `if` and the first statement of its first branch, so the search outwards
 * ends at a statement that is not such a first one. */
void known_conditions_around(const Site *site, Map *known) {
    const Statement *all = site->model->statements.items;
    for (uint32_t at = site->point; at > 0 && all[at].parent == at - 1; at--) {
        const Statement *outer = &all[at - 1];
        if (outer->kind != STATEMENT_IF || outer->expressions.count == 0) {
            return;
        }
        add_conjuncts(site, outer->expressions.first, known);
    }
}

bool known_conditions_have(const Map *known, Code condition) {
    return known->count > 0 && map_get(known, hash_condition(text_of(condition.text))) != NONE;
}
