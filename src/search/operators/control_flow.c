/* Edits of where the code goes on: a jump, an `else`, and a loop in the place of an `if`. */
#include <string.h>

#include "search/operators/operators.h"

/* Whether the point ends a case of its switch, and runs on into the next. */
static bool falls_through(const Site *site) {
    const Statement *statement = site->statement;
    if (statement->parent == NONE || statement->place != PLACE_LIST ||
        !(statement->flow & FLOW_COMPLETES)) {
        return false;
    }
    Span rest = {statement->span.end, site->model->statements.items[statement->parent].span.end};
    Range tokens = source_tokens(site->source, rest);
    range_each(i, tokens) {
        Text word = source_token_text(site->source, i);
        if (!text_is(word, "}")) {
            return text_is(word, "case") || text_is(word, "default");
        }
    }
    return false;
}

/* Whether the point assigns to a variable of its condition, so that a loop of it could end. */
static bool changes_own_condition(const Site *site) {
    const Use *uses = site->model->uses.items;
    Span condition = site_value(site, site->values.items[0])->span;
    range_each(i, site->statement->uses) {
        for (uint32_t k = site->statement->uses.first;
             uses[i].written && k < i && span_holds(condition, uses[k].span); k++) {
            if (uses[k].name == uses[i].name) {
                return true;
            }
        }
    }
    return false;
}

static void offer_other_jump(Site *site) {
    static const char *const jumps[] = {"break;", "continue;", "return;"};
    const Statement *point = site->statement;
    bool returns_nothing =
        point->returns != NONE && syntax_category(site->model, point->returns) == CATEGORY_VOID;
    bool is_jump =
        point->kind == STATEMENT_JUMP || (point->kind == STATEMENT_RETURN && returns_nothing);
    bool ends_branch = point->kind == STATEMENT_EXPRESSION && point->parent != NONE &&
                       site->model->statements.items[point->parent].kind == STATEMENT_IF &&
                       site_sibling(site->model, site->point, 1) == NONE;
    size_t first = site_is_in_loop(site) ? 0 : 2;
    for (size_t i = first; i < COUNT_OF(jumps) - !returns_nothing; i++) {
        if (is_jump) {
            site_offer_text(site, LABEL(EDIT_JUMP_ELSEWHERE), REPLACE, point->span, jumps[i],
                            FLOW_IRREGULAR, site->weights->other_jump);
        } else if (ends_branch) {
            site_offer_text(site, LABEL(EDIT_ADD_JUMP), INSERT_AFTER, point->span, jumps[i],
                            FLOW_IRREGULAR, site->weights->add_jump);
        }
    }
}

/* Joins the point to the next `if` by an `else`, or parts it from the one after its `else`. */
static void offer_else(Site *site) {
    const Statement *all = site->model->statements.items;
    const Source *source = site->source;
    Span own = site->statement->span;
    uint32_t next = site_sibling(site->model, site->point, 1);
    if (next != NONE && all[next].kind == STATEMENT_IF && site_is_if_without_else(site) &&
        source->text.data[own.end - 1] == '}' &&
        text_trim(site_text(site, (Span){own.end, all[next].span.start})).size == 0) {
        site_offer_text(site, LABEL(EDIT_ADD_ELSE), REWRITE, (Span){own.start, all[next].span.end},
                        site_format(site, "%.*s else %.*s", TEXT_ARG(site_text(site, own)),
                                    TEXT_ARG(site_text(site, all[next].span))),
                        FLOW_IRREGULAR, site->weights->add_else);
    }
    if (site->statement->kind != STATEMENT_IF || site->statement->place != PLACE_LIST) {
        return;
    }
    Range inside = model_statements_in(site->model, site->statement->source, own);
    range_each(i, inside) {
        uint32_t first = source_tokens(source, all[i].span).first;
        if (all[i].parent == site->point && all[i].kind == STATEMENT_IF &&
            text_is(source_token_text(source, first - 1), "else")) {
            Span before = {own.start, source->tokens.items[first - 2].span.end};
            const char *text = site_format(
                site, "%.*s%.*s%.*s%.*s", TEXT_ARG(site_text(site, before)),
                TEXT_ARG(source_newline(source, own.start)),
                TEXT_ARG(source_indent(source, own.start)), TEXT_ARG(site_text(site, all[i].span)));
            site_offer_text(site, LABEL(EDIT_REMOVE_ELSE), REWRITE, own, text, FLOW_IRREGULAR,
                            site->weights->remove_else);
        }
    }
}

void offer_control_flow(Site *site) {
    if (falls_through(site)) {
        site_offer_text(site, LABEL(EDIT_END_CASE), INSERT_AFTER, (Span){0}, "break;",
                        FLOW_IRREGULAR, site->weights->add_break);
    }
    if (site_is_if_without_else(site) && changes_own_condition(site)) {
        Span keyword = {site->statement->span.start, site->statement->span.start + strlen("if")};
        site_offer_text(site, LABEL(EDIT_IF_TO_LOOP), REWRITE, keyword, "while", FLOW_IRREGULAR,
                        site->weights->if_to_while);
    }
    offer_other_jump(site);
    offer_else(site);
}
