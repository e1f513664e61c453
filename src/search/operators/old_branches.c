/* Keeps what a breaking change does, but only under a condition, and else does what was done
 * before. The conditions come from the old code, from the new code's variables, and from similar
 * code. */
#include <string.h>

#include "java/rewriting/splice.h"
#include "java/syntax/lexer.h"
#include "model/scope.h"
#include "search/ingredients/old_code.h"
#include "search/operators/known_conditions.h"
#include "search/operators/operators.h"
#include "search/ranking/choices.h"

/* A run of several statements needs a copy of its method for each condition. */
static const float RUN_BUDGET = 4;

typedef struct {
    Site *site;
    OldIngredients old;
    Array(Code) conditions; /* under which the new code runs */
    Choices choices;        /* one for each */
    Map known;
    Map thrown; /* the positions of those that avoid a null for which a failing test threw */
} Branches;

static void add_condition(Branches *branches, Code code, float cost) {
    if (map_add(&branches->known, text_hash(text_of(code.text), 0))) {
        array_push(&branches->choices, (Choice){cost, branches->conditions.count});
        array_push(&branches->conditions, code);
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
    Code name = {model_name(site->model, use->name), BINDS_PRIMARY};
    Code zero = {"0", BINDS_PRIMARY};
    if (syntax_category(site->model, use->type) == CATEGORY_REFERENCE) {
        uint32_t position = branches->conditions.count;
        add_both_ways(branches,
                      syntax_binary(&site->arena, name, "!=", (Code){"null", BINDS_PRIMARY}),
                      weights->branch_null - (threw ? weights->branch_null_thrown : 0),
                      weights->clause_negated);
        if (threw && branches->conditions.count > position) {
            map_add(&branches->thrown, position);
        }
    } else if (syntax_is_number(site->model, use->type)) {
        static const char *const comparisons[] = {">", "!=", ">="};
        for (size_t i = 0; i < COUNT_OF(comparisons); i++) {
            add_both_ways(branches, syntax_binary(&site->arena, name, comparisons[i], zero),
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
    array_each(old, &branches->old) {
        if (old->type && old->category == CATEGORY_BOOLEAN && strcmp(old->code.text, "true") != 0 &&
            strcmp(old->code.text, "false") != 0) {
            add_both_ways(branches, old->code, weights->branch_old_condition + old->cost, 0);
        }
    }
    array_each(index, &site->variables) {
        const Binding *variable = &site->model->bindings.items[*index];
        if (syntax_category(site->model, variable->type) == CATEGORY_BOOLEAN) {
            add_both_ways(branches, site_variable_code(site, *index),
                          weights->branch_flag + site_variable_cost(site, variable), 0);
        }
    }
    array_each(ingredient, &site->ingredients[INGREDIENT_VALUE]) {
        if (site_is_condition(site, ingredient)) {
            add_both_ways(branches, ingredient->code, weights->branch_borrowed + ingredient->cost,
                          0);
        }
    }
    choices_normalize(&branches->choices, weights->branch_none);
}

static EditLabel label_of(const Branches *branches, const Choice *choice, EditKind kind,
                          ConditionBasis otherwise) {
    return (EditLabel){kind, map_get(&branches->thrown, choice->index) != NONE ? CONDITION_THROWN
                                                                               : otherwise};
}

static void narrow_if(Branches *branches) {
    Site *site = branches->site;
    uint32_t value = syntax_bare(site->model, site->values.items[0]);
    Code now = site_code(site, value);
    Map known = {0};
    known_conditions_in(site, value, &known);
    array_each(choice, &branches->choices) {
        float cost = site->weights->narrow_changed_if + choice->cost;
        Code condition = branches->conditions.items[choice->index];
        if (cost <= site->budget && !known_conditions_have(&known, condition)) {
            site_substitute(site,
                            label_of(branches, choice, EDIT_NARROW_CONDITION, CONDITION_GUESSED),
                            value, syntax_binary(&site->arena, condition, "&&", now), NULL, cost);
        }
    }
    map_free(&known);
}

static void choose_values(Branches *branches, uint32_t value) {
    Site *site = branches->site;
    Arena *arena = &site->arena;
    Code now = site_code(site, value);
    array_each(old, &branches->old) {
        if (!old->is_root || old->cost > 0 || old->slot != site_value(site, value)->slot ||
            !old_code_serves(site, old, value) || strcmp(old->code.text, now.text) == 0) {
            continue;
        }
        array_each(choice, &branches->choices) {
            float cost = site->weights->old_choice + choice->cost;
            if (cost <= site->budget) {
                Code both = {
                    arena_format(
                        arena, "%s ? %s : %s",
                        syntax_fit(arena, branches->conditions.items[choice->index], BINDS_OR),
                        syntax_fit(arena, now, BINDS_OR), syntax_fit(arena, old->code, BINDS_OR)),
                    BINDS_CHOICE};
                site_substitute(site,
                                label_of(branches, choice, EDIT_OLD_BRANCH, CONDITION_CHOOSES_OLD),
                                value, both, NULL, cost);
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
    const Source *source = model_source_of(site->model, site->point);
    Text newline = source_newline(source, site->statement->span.start);
    Text outer = source_indent(source, site->statement->span.start);
    Text inner = text_of(arena_format(&site->arena, "%.*s%.*s", TEXT_ARG(outer),
                                      TEXT_ARG(splice_indent_unit(source))));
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
    Text header = text_of(arena_format(&site->arena, "if (%s)", condition.text));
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
    const char *now = old_code_outdent(&site->arena, model_source_of(site->model, site->point),
                                       span.start, site_text(site, span));
    array_each(choice, &branches->choices) {
        float cost = site->weights->old_branch + old->cost + choice->cost;
        Code condition = branches->conditions.items[choice->index];
        if (cost > site->budget) {
            continue;
        }
        bool restores_guard = is_guarded_by(site, old->code.text, condition);
        const char *otherwise = restores_guard ? "" : old->code.text;
        bool only_wraps = !*otherwise && span.end == site->statement->span.end;
        if (!only_wraps && choice->cost > RUN_BUDGET) {
            continue;
        }
        EditLabel label = label_of(branches, choice, EDIT_OLD_BRANCH,
                                   restores_guard ? CONDITION_NONE
                                   : only_wraps   ? CONDITION_GUESSED
                                                  : CONDITION_CHOOSES_OLD);
        Edit edit = only_wraps ? site_edit(site, label, WRAP, NULL, condition.text)
                               : site_edit(site, label, REWRITE, NULL,
                                           write_branches(site, condition, now, otherwise));
        edit.span = span;
        edit.flow = only_wraps ? FLOW_COMPLETES : FLOW_IRREGULAR;
        site_offer(site, &edit, cost);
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
    if (clues_relation(site->context->clues, site->point) != RELATION_CHANGED) {
        return;
    }
    Branches branches = {.site = site};
    Span span = site->statement->span;
    const SourceHunk *hunk = find_hunk(site, &span);
    old_code_collect(site, &branches.old);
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
    array_free(&branches.old);
    array_free(&branches.conditions);
    array_free(&branches.choices);
    map_free(&branches.known);
    map_free(&branches.thrown);
}
