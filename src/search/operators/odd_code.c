#include "search/operators/odd_code.h"

#include <ctype.h>
#include <string.h>

#include "java/syntax/lexer.h"

static bool is_literal(Text code) {
    Lexer lexer = {code, *code.data == '-'};
    Token token;
    Token more;
    return lexer_next(&lexer, &token) && !lexer_next(&lexer, &more) &&
           (token.kind > TOKEN_PUNCTUATION || text_is(code, "null") || text_is(code, "true") ||
            text_is(code, "false"));
}

static bool is_number(Text code, char digit) {
    return code.data[0] == digit &&
           (code.size == 1 ||
            (code.size <= 4 && strspn(code.data + 1, ".0dDfFlL") >= code.size - 1 &&
             !isdigit((unsigned char)code.data[1])));
}

static bool file_has_literal_on_left(const Site *site) {
    const Model *model = site->model;
    range_each(i, site->source->statements) {
        range_each(k, model->statements.items[i].expressions) {
            const Expression *value = &model->expressions.items[k];
            if (value->statement == i && value->kind == EXPRESSION_LITERAL &&
                value->parent == k - 1 && value[-1].kind == EXPRESSION_BINARY &&
                syntax_category(model, value[-1].type) == CATEGORY_BOOLEAN) {
                return true;
            }
        }
    }
    return false;
}

/* Whether a condition further out gets the same code on both sides. */
static bool repeats_outer_operand(const Site *site, uint32_t value, Code code) {
    const Model *model = site->model;
    Span old = site_value(site, value)->span;
    for (uint32_t own = value, outer; (outer = site_value(site, own)->parent) != NONE;
         own = outer) {
        if (!site_is(site, outer, EXPRESSION_BINARY) ||
            site_category(site, outer) != CATEGORY_BOOLEAN) {
            continue;
        }
        Span side = site_value(site, own)->span;
        uint64_t hash = lexer_hash(site_text(site, (Span){side.start, old.start}), 0);
        hash = lexer_hash(text_of(code.text), hash);
        hash = lexer_hash(site_text(site, (Span){old.end, side.end}), hash);
        uint32_t other = own == outer + 1 ? model_child(model, outer, 1) : outer + 1;
        if (other != NONE && hash == lexer_hash(model_expression_text(model, other), 0)) {
            return true;
        }
    }
    return false;
}

static bool is_odd_operand(const Site *site, uint32_t value, Code code) {
    const Model *model = site->model;
    uint32_t parent = site_value(site, value)->parent;
    bool has_operator =
        site_is(site, parent, EXPRESSION_BINARY) || site_is(site, parent, EXPRESSION_ASSIGNMENT);
    uint32_t right = has_operator ? model_child(model, parent, 1) : NONE;
    if (right == NONE) {
        return false;
    }
    bool is_left = value != right;
    Text own = text_of(code.text);
    Text other = model_expression_text(model, is_left ? right : parent + 1);
    Text op = site_operator(site, parent);
    bool adds = *op.data == '+';
    bool multiplies = *op.data == '*';
    if (text_equal(own, other)) {
        return !adds && !multiplies;
    }
    if (!is_left && *own.data == '-' && (adds || *op.data == '-')) {
        return true;
    }
    if (!is_literal(own) || text_is(op, "=")) {
        return false;
    }
    if (site_category(site, parent) == CATEGORY_BOOLEAN) {
        return is_literal(other) || text_is(own, "true") || text_is(own, "false") ||
               (is_left && !site_is(site, value, EXPRESSION_LITERAL) &&
                !file_has_literal_on_left(site));
    }
    return syntax_is_numeric(model, site_type(site, parent)) &&
           (is_number(own, '0') ||
            (is_number(own, '1') && (multiplies || (!is_left && strchr("/%", *op.data)))));
}

static bool equals_other_branch(const Site *site, uint32_t value, Code code) {
    uint32_t parent = site_value(site, value)->parent;
    if (!site_is(site, parent, EXPRESSION_CHOICE) || value == parent + 1) {
        return false;
    }
    uint32_t first = model_child(site->model, parent, 1);
    uint32_t other = value == first ? model_child(site->model, parent, 2) : first;
    return other != NONE && text_is(model_expression_text(site->model, other), code.text);
}

bool odd_code_results(const Site *site, uint32_t value, Code code) {
    return equals_other_branch(site, value, code) || is_odd_operand(site, value, code) ||
           repeats_outer_operand(site, value, code);
}
