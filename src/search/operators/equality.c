/* Edits of how two objects are compared: by equals or by identity, and which is the receiver. */
#include "search/operators/access.h"
#include "search/operators/operators.h"

static bool is_object(const Site *site, uint32_t value) {
    return value != NONE && site_category(site, value) == CATEGORY_REFERENCE &&
           !text_is(model_expression_text(site->model, value), "null");
}

static Code call_on(Site *site, uint32_t receiver, const char *name, uint32_t argument) {
    return syntax_primary(site_format(site, "%s.%s(%s)",
                                      site_operand(site, receiver, BINDS_PRIMARY), name,
                                      site_code(site, argument).text));
}

static void use_equals(Site *site, uint32_t value) {
    uint32_t left = model_child(site->model, value, 0);
    uint32_t right = model_child(site->model, value, 1);
    if (is_object(site, left) && is_object(site, right)) {
        bool is_turned = site_is(site, right, EXPRESSION_LITERAL);
        Code call = call_on(site, is_turned ? right : left, "equals", is_turned ? left : right);
        bool is_negated = *site_operator(site, value).data == '!';
        site_substitute(site, LABEL(EDIT_COMPARE_WITH_EQUALS), value,
                        is_negated ? syntax_negate(&site->arena, call) : call,
                        site->weights->equals_for_identity);
    }
}

static void mutate_call(Site *site, uint32_t value) {
    Access access = access_of(site, value);
    uint32_t argument = access.arguments[0];
    if (access.receiver == NONE || access.argument_count != 1 || !is_object(site, argument) ||
        text_is(model_expression_text(site->model, access.receiver), "super")) {
        return;
    }
    const char *name = model_name(site->model, access.used->name);
    if (model_same_type(site->model, site_type(site, access.receiver), site_type(site, argument))) {
        site_substitute(site, LABEL(EDIT_SWAP_RECEIVER), value,
                        call_on(site, argument, name, access.receiver),
                        site->weights->swap_receiver);
    }
    if (text_is(text_of(name), "equals")) {
        uint32_t parent = site_value(site, value)->parent;
        bool is_negated = site_is(site, parent, EXPRESSION_UNARY);
        site_substitute(site, LABEL(EDIT_COMPARE_BY_IDENTITY), is_negated ? parent : value,
                        syntax_binary(&site->arena, site_code(site, access.receiver),
                                      is_negated ? "!=" : "==", site_code(site, argument)),
                        site->weights->identity_for_equals);
    }
}

void offer_equality(Site *site, uint32_t index) {
    const Expression *value = site_value(site, index);
    if (value->kind == EXPRESSION_BINARY &&
        syntax_precedence(site->model, index) == BINDS_EQUALITY) {
        use_equals(site, index);
    } else if (value->kind == EXPRESSION_CALL && value->signature != NONE) {
        mutate_call(site, index);
    }
}
