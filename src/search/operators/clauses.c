/* Adds a clause to a condition: one from similar code, a boolean variable, or one that is built for
 * the site. A built one may also take the place of a whole condition, or of true or false. */
#include "search/operators/known_conditions.h"
#include "search/operators/operators.h"

/* A condition of the point. */
typedef struct {
    Site *site;
    uint32_t value;
    Code code;
    Map known;
    EditLabel label;
    bool protects; /* the clause must come before the code that it protects */
} Clauses;

static void join(Clauses *clauses, bool is_and, Code added, float cost) {
    Site *site = clauses->site;
    Code old = clauses->code;
    cost += old.precedence == (is_and ? BINDS_OR : BINDS_AND)
                ? site->weights->clause_mixes_operators
                : 0;
    if (cost + site->value_cost <= site->budget) {
        bool goes_first = clauses->protects ||
                          text_ends_with(text_of(added.text), is_and ? "!= null" : "== null");
        Code both = syntax_binary(&site->arena, goes_first ? added : old, is_and ? "&&" : "||",
                                  goes_first ? old : added);
        site_substitute(site, clauses->label, clauses->value, both, cost);
    }
}

static void join_both_ways(Clauses *clauses, Code clause, const Ingredient *ingredient,
                           float cost) {
    Site *site = clauses->site;
    clauses->label.ingredient = ingredient;
    for (int is_and = 0; is_and < 2 && cost + site->value_cost <= site->budget; is_and++) {
        join(clauses, is_and, clause, cost);
        join(clauses, is_and,
             ingredient ? site_negate(site, ingredient) : syntax_negate(&site->arena, clause),
             cost + (ingredient ? site->weights->clause_negated : 0));
    }
}

static void add_ingredients(Clauses *clauses) {
    Site *site = clauses->site;
    const Ingredients *ingredients = &site->ingredients[INGREDIENT_VALUE];
    TokenSet tokens = token_set_of_code(text_of(clauses->code.text));
    for (uint32_t i = 0; i < ingredients->count; i++) {
        const Ingredient *ingredient = &ingredients->items[i];
        if (site_is_condition(site, ingredient) &&
            !known_conditions_have(&clauses->known, ingredient->code)) {
            float cost = ingredient->cost + site->weights->clause_dissimilarity *
                                                (1 - token_set_overlap(tokens, ingredient->tokens));
            site_consider(site, cost, i);
        }
    }
    Choices choices = site_choose(site, site->weights->clause_none);
    array_each(choice, &choices) {
        const Ingredient *ingredient = &ingredients->items[choice->index];
        join_both_ways(clauses, ingredient->code, ingredient,
                       site->weights->add_clause + choice->cost);
    }
}

static void add_flags(Clauses *clauses) {
    Site *site = clauses->site;
    array_each(variable, &site->variables) {
        if (syntax_category(site->model, variable->type) == CATEGORY_BOOLEAN &&
            !known_conditions_have(&clauses->known, site_name(site, variable->name))) {
            site_consider(site, site_variable_cost(site, variable), variable->name);
        }
    }
    Choices choices = site_choose(site, site->weights->flag_none);
    array_each(choice, &choices) {
        join_both_ways(clauses, site_name(site, choice->index), NULL,
                       site->weights->add_flag + choice->cost);
    }
}

static void replace_both_ways(Site *site, EditLabel label, uint32_t value, const Condition *test,
                              float cost) {
    site_substitute(site, label, value, test->holds, cost + test->cost);
    site_substitute(site, label, value, test->fails, cost + test->cost);
}

/* A special case is mostly kept out of the guarded code, or joins the others that leave early. */
static void add_special_cases(Clauses *clauses) {
    Site *site = clauses->site;
    clauses->label = GUESS(EDIT_ADD_SPECIAL_CASE);
    const Weights *weights = site->weights;
    float replacing = site_is_changed(site, site->point) ? weights->case_for_changed_condition
                                                         : weights->case_for_condition;
    array_each(special, &site->special_cases) {
        if (known_conditions_have(&clauses->known, special->holds)) {
            continue;
        }
        float cost = weights->add_case_clause + special->cost;
        join(clauses, true, special->fails, cost);
        join(clauses, false, special->holds, cost);
        join(clauses, true, special->holds, cost + weights->case_turned);
        join(clauses, false, special->fails, cost + weights->case_turned);
        if (site->statement->kind == STATEMENT_IF) {
            replace_both_ways(site, GUESS(EDIT_TEST_FOR_SPECIAL_CASE), clauses->value, special,
                              replacing);
        }
    }
}

static void add_comparisons(Clauses *clauses) {
    clauses->label = GUESS(EDIT_ADD_COMPARISON);
    array_each(comparison, &clauses->site->comparisons) {
        float cost = clauses->site->weights->add_comparison + comparison->cost;
        for (int is_and = 0;
             is_and < 2 && !known_conditions_have(&clauses->known, comparison->holds); is_and++) {
            join(clauses, is_and, comparison->holds, cost);
        }
    }
}

static void add_crash_conditions(Clauses *clauses) {
    clauses->protects = true;
    array_each(crash, &clauses->site->crash_conditions) {
        clauses->label = (EditLabel){EDIT_CRASH_CLAUSE, crash->basis, NULL};
        float cost = clauses->site->weights->add_crash_clause + crash->cost;
        if (!known_conditions_have(&clauses->known, crash->holds)) {
            join(clauses, true, crash->fails, cost);
            join(clauses, false, crash->holds, cost);
        }
    }
}

static void replace_truth_value(Site *site, uint32_t value, const Conditions *conditions) {
    array_each(condition, conditions) {
        replace_both_ways(site, GUESS(EDIT_TEST_FOR_TRUTH_VALUE), value, condition,
                          site->weights->condition_for_constant);
    }
}

void offer_clauses(Site *site) {
    array_each(index, &site->values) {
        const Expression *value = site_value(site, *index);
        if (syntax_category(site->model, value->type) != CATEGORY_BOOLEAN) {
            continue;
        }
        if (value->kind == EXPRESSION_LITERAL) {
            replace_truth_value(site, *index, &site->special_cases);
            replace_truth_value(site, *index, &site->comparisons);
        } else if (value->slot <= SLOT_ASSIGNED && !value->is_constant) {
            uint32_t bare = syntax_bare(site->model, *index);
            Clauses clauses = {site, bare, .code = site_code(site, bare),
                               .label = GUESS(EDIT_ADD_CLAUSE)};
            known_conditions_in(site, bare, &clauses.known);
            known_conditions_around(site, &clauses.known);
            add_ingredients(&clauses);
            add_flags(&clauses);
            add_special_cases(&clauses);
            add_comparisons(&clauses);
            add_crash_conditions(&clauses);
            map_free(&clauses.known);
        }
    }
}
