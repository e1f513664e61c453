/* Keeps what a breaking change does, but only under a condition, and else does what was done
 * before. The conditions come from the old code, from the new code's variables, and from similar
 * code. */
#include <string.h>

#include "java/rewriting/splice.h"
#include "java/syntax/lexer.h"
#include "model/scope.h"
#include "search/ingredients/conditions.h"
#include "search/ingredients/old_code.h"
#include "search/operators/known_conditions.h"
#include "search/operators/operators.h"

/* A run of several statements needs a copy of its method for each condition. */
static const float RUN_BUDGET = 4;

typedef struct {
    Site *site;
    const OldIngredients *old;
    Conditions conditions; /* under which the new code runs */
    Map known;
} Branches;

static void add_condition(Branches *branches, Code code, float cost) {
    if (map_add(&branches->known, text_hash(text_of(code.text), 0))) {
        array_push(&branches->conditions, (Condition){code, .cost = cost});
    }
}

static void add_both_ways(Branches *branches, Code code, float cost, float negated_extra) {
    add_condition(branches, code, cost);
    add_condition(branches, syntax_negate(&branches->site->arena, code), cost + negated_extra);
}

static bool threw_for_null(const Site *site, const Use *use) {
    return site_saw_fault(site,
                          model_statement_at(site->model, site->statement->source, use->span.start),
                          FAULT_NULL);
}

static void test_variable(Branches *branches, const Use *use, bool threw) {
    Site *site = branches->site;
    const Weights *weights = site->weights;
    Code name = site_name(site, use->name);
    if (syntax_category(site->model, use->type) == CATEGORY_REFERENCE) {
        uint32_t position = branches->conditions.count;
        add_both_ways(branches, syntax_binary(&site->arena, name, "!=", syntax_primary("null")),
                      weights->branch_null - (threw ? weights->branch_null_thrown : 0),
                      weights->clause_negated);
        if (threw && branches->conditions.count > position) {
            branches->conditions.items[position].basis = CONDITION_THROWN;
        }
    } else if (syntax_is_number(site->model, use->type)) {
        static const char *const comparisons[] = {">", "!=", ">="};
        for (size_t i = 0; i < COUNT_OF(comparisons); i++) {
            add_both_ways(branches, syntax_binary(&site->arena, name, comparisons[i], ZERO),
                          weights->branch_sign, weights->clause_negated);
        }
    }
}

/* Those that may have been null go first, since a condition keeps its first cost. */
static void test_variables(Branches *branches, Span span) {
    const Site *site = branches->site;
    const Model *model = site->model;
    Range uses = model_uses_in(model, site->statement->source, span);
    for (int threw = 1; threw >= 0; threw--) {
        range_each(i, uses) {
            const Use *use = &model->uses.items[i];
            if (use->kind == USE_VARIABLE && use_is_free(use, span) &&
                threw_for_null(site, use) == threw &&
                scope_find_variable(model, site->statement->scope_before, USE_VARIABLE,
                                    use->name) != NONE) {
                test_variable(branches, use, threw);
            }
        }
    }
}

static void find_conditions(Branches *branches, Span span) {
    Site *site = branches->site;
    const Weights *weights = site->weights;
    test_variables(branches, span);
    array_each(old, branches->old) {
        if (old->type && old->category == CATEGORY_BOOLEAN && strcmp(old->code.text, "true") != 0 &&
            strcmp(old->code.text, "false") != 0) {
            add_both_ways(branches, old->code, weights->branch_old_condition + old->cost, 0);
        }
    }
    array_each(variable, &site->variables) {
        if (syntax_category(site->model, variable->type) == CATEGORY_BOOLEAN) {
            add_both_ways(branches, site_name(site, variable->name),
                          weights->branch_flag + site_variable_cost(site, variable), 0);
        }
    }
    array_each(ingredient, &site->ingredients[INGREDIENT_VALUE]) {
        if (site_is_condition(site, ingredient)) {
            add_both_ways(branches, ingredient->code, weights->branch_borrowed + ingredient->cost,
                          0);
        }
    }
    conditions_normalize(site, &branches->conditions, weights->branch_none);
}

static EditLabel label_of(const Condition *condition, EditKind kind, ConditionBasis otherwise) {
    bool was_thrown = condition->basis == CONDITION_THROWN;
    return (EditLabel){kind, was_thrown ? CONDITION_THROWN : otherwise, NULL};
}

static void narrow_if(Branches *branches) {
    Site *site = branches->site;
    uint32_t value = syntax_bare(site->model, site->values.items[0]);
    Code now = site_code(site, value);
    Map known = {0};
    known_conditions_in(site, value, &known);
    array_each(condition, &branches->conditions) {
        float cost = site->weights->narrow_changed_if + condition->cost;
        if (cost <= site->budget && !known_conditions_have(&known, condition->holds)) {
            site_substitute(site, label_of(condition, EDIT_NARROW_CONDITION, CONDITION_GUESSED),
                            value, syntax_binary(&site->arena, condition->holds, "&&", now), cost);
        }
    }
    map_free(&known);
}

static void choose_values(Branches *branches, uint32_t value) {
    Site *site = branches->site;
    Arena *arena = &site->arena;
    Code now = site_code(site, value);
    array_each(old, branches->old) {
        if (old->cost > 0 || old->slot != site_value(site, value)->slot ||
            !old_code_serves(site, old, value) || strcmp(old->code.text, now.text) == 0) {
            continue;
        }
        array_each(condition, &branches->conditions) {
            float cost = site->weights->old_choice + condition->cost;
            if (cost <= site->budget) {
                Code both = {site_format(site, "%s ? %s : %s",
                                         syntax_fit(arena, condition->holds, BINDS_OR),
                                         syntax_fit(arena, now, BINDS_OR),
                                         syntax_fit(arena, old->code, BINDS_OR)),
                             BINDS_CHOICE};
                site_substitute(site, label_of(condition, EDIT_OLD_BRANCH, CONDITION_CHOOSES_OLD),
                                value, both, cost);
            }
        }
    }
}

/* Each line goes after a line break and `indent`. */
static void add_lines(Text code, Text newline, Text indent, Buffer *out) {
    for (Text line; text_split(&code, '\n', &line);) {
        buffer_format(out, "%.*s%.*s%.*s", TEXT_ARG(newline), line.size > 0 ? (int)indent.size : 0,
                      indent.data, TEXT_ARG(line));
    }
}

/* For a REWRITE, whose text is taken as it is. */
static const char *write_branches(Site *site, Code condition, const char *now, const char *old) {
    Text newline = source_newline(site->source, site->statement->span.start);
    Text outer = source_indent(site->source, site->statement->span.start);
    Text inner = text_of(
        site_format(site, "%.*s%.*s", TEXT_ARG(outer), TEXT_ARG(splice_indent_unit(site->source))));
    Buffer text = {0};
    buffer_format(&text, "if (%s) {", condition.text);
    add_lines(text_of(now), newline, inner, &text);
    if (*old) {
        add_lines(text_of("} else {"), newline, outer, &text);
        add_lines(text_of(old), newline, inner, &text);
    }
    add_lines(text_of("}"), newline, outer, &text);
    return arena_take(&site->arena, &text);
}

/* Whether the old code is one `if` of this condition, and so does nothing where that is false. */
static bool is_guarded_by(Site *site, const char *old, Code condition) {
    Text header = text_of(site_format(site, "if (%s)", condition.text));
    Lexer wanted = {header, 0};
    Lexer code = {text_of(old), 0};
    Token token;
    for (Token ignored; lexer_next(&wanted, &ignored) && lexer_next(&code, &token);) {
    }
    bool is = lexer_hash(text_slice(code.text, 0, code.at), 0) == lexer_hash(header, 0);
    for (int depth = 0; is && lexer_next(&code, &token);) {
        int mark = token.kind == TOKEN_PUNCTUATION ? old[token.span.start] : ' ';
        depth += (mark == '{') - (mark == '}');
        is = depth > 0 || (mark != '}' && mark != ';') || code.at == code.text.size;
    }
    return is;
}

static void choose_statements(Branches *branches, Span span, const OldIngredient *old) {
    Site *site = branches->site;
    const char *now =
        old_code_outdent(&site->arena, site->source, span.start, site_text(site, span));
    array_each(each, &branches->conditions) {
        float cost = site->weights->old_branch + old->cost + each->cost;
        Code condition = each->holds;
        if (cost > site->budget) {
            continue;
        }
        bool restores_guard = is_guarded_by(site, old->code.text, condition);
        const char *otherwise = restores_guard ? "" : old->code.text;
        bool only_wraps = !*otherwise && span.end == site->statement->span.end;
        if (!only_wraps && each->cost > RUN_BUDGET) {
            continue;
        }
        EditLabel label = label_of(each, EDIT_OLD_BRANCH,
                                   restores_guard ? CONDITION_NONE
                                   : only_wraps   ? CONDITION_GUESSED
                                                  : CONDITION_CHOOSES_OLD);
        site_offer_text(site, label, only_wraps ? WRAP : REWRITE, span,
                        only_wraps ? condition.text
                                   : write_branches(site, condition, now, otherwise),
                        only_wraps ? FLOW_COMPLETES : FLOW_IRREGULAR, cost);
    }
}

/* The breaking hunk whose new code is whole statements that start with the point, or NULL. */
static const SourceHunk *find_hunk(const Site *site, Span *span) {
    const Regression *regression = site->context->clues->regression;
    array_each(index, &regression->breaking) {
        const SourceHunk *hunk = &regression->since.hunks.items[*index];
        uint32_t flow = 0;
        Span whole = hunk->member == site->statement->member
                         ? model_whole_statements(site->model, hunk->source, hunk->now, &flow)
                         : (Span){0};
        if (whole.start == site->statement->span.start && whole.end > whole.start &&
            !text_contains(site_text(site, whole), "\"\"\"")) {
            *span = whole;
            return hunk;
        }
    }
    return NULL;
}

void offer_old_branches(Site *site) {
    if (!site_is_changed(site, site->point)) {
        return;
    }
    Branches branches = {site, .old = old_code_collect(site)};
    Span span = site->statement->span;
    const SourceHunk *hunk = find_hunk(site, &span);
    find_conditions(&branches, span);
    bool is_if = site->statement->kind == STATEMENT_IF && site->values.count > 0;
    if (is_if) {
        narrow_if(&branches);
    }
    array_each(index, &site->values) {
        if (site_value(site, *index)->slot <= SLOT_ASSIGNED &&
            site_value(site, *index)->slot != SLOT_CONDITION) {
            choose_values(&branches, *index);
        }
    }
    OldIngredient old;
    if (hunk && old_code_of_hunk(site, hunk, &old) &&
        (*old.code.text || !is_if || span.end > site->statement->span.end)) {
        choose_statements(&branches, span, &old);
    }
    array_free(&branches.conditions);
    map_free(&branches.known);
}
