/* Small edits of a value that need no ingredient, as in mutation testing. */
#include <string.h>

#include "search/operators/operators.h"

enum { GROUP_SIZE = 6 };

/* An operator may become any other of its group. Its partner, the one that it is most often
 * mistaken for, stands beside it: the first with the second, the third with the fourth. */
typedef struct {
    const char *operators[GROUP_SIZE];
    float partner_cost;
    float other_cost;
} OperatorGroup;

static void offer_operator_change(Site *site, uint32_t value, const char *op, float cost) {
    const Model *model = site->model;
    uint32_t right = model_child(model, value, 1);
    if (site_is(site, value, EXPRESSION_BINARY) && right != NONE &&
        syntax_binary_precedence(text_of(op)) != syntax_precedence(model, value)) {
        Code left = site_code(site, model_child(model, value, 0));
        site_substitute(site, LABEL(EDIT_CHANGE_OPERATOR), value,
                        syntax_binary(&site->arena, left, op, site_code(site, right)), cost);
        return;
    }
    site_offer_text(site, LABEL(EDIT_CHANGE_OPERATOR), REWRITE, syntax_operator(model, value), op,
                    site_is(site, value, EXPRESSION_ASSIGNMENT) ? FLOW_IRREGULAR : 0,
                    cost + site->value_cost);
}

static void mutate_within_group(Site *site, uint32_t value, const OperatorGroup *group,
                                size_t from) {
    const char *old = group->operators[from];
    uint32_t first = model_child(site->model, value, 0);
    bool is_numeric = first != NONE && syntax_is_numeric(site->model, site_type(site, first));
    bool is_equality = strcmp(old, "==") == 0 || strcmp(old, "!=") == 0;
    bool is_logical = *old == '&' || *old == '|';
    float partner_cost = is_equality ? site->weights->equality_partner : group->partner_cost;
    for (size_t to = 0; to < GROUP_SIZE && group->operators[to]; to++) {
        bool is_partner = (from ^ 1) == to;
        if (to != from && (is_numeric || (is_partner && (is_equality || is_logical)))) {
            offer_operator_change(site, value, group->operators[to],
                                  is_partner ? partner_cost : group->other_cost);
        }
    }
}

static void mutate_operator(Site *site, uint32_t value) {
    const Weights *weights = site->weights;
    const OperatorGroup groups[] = {
        {{"<", "<=", ">", ">=", "==", "!="},
         weights->comparison_partner,
         weights->comparison_other},
        {{"&&", "||"}, weights->logical_partner, 0},
        {{"+", "-", "*", "/", "%"}, weights->arithmetic_partner, weights->arithmetic_other},
        {{"&", "|", "^"}, weights->bitwise_partner, weights->bitwise_other},
        {{">>", ">>>", "<<"}, weights->shift_partner, weights->shift_other},
        {{"+=", "=", "*=", "/=", "-="}, weights->assignment_partner, weights->assignment_other},
        {{"&=", "|="}, weights->bitwise_assignment_partner, 0},
        {{"++", "--"}, weights->increment_partner, 0},
    };
    Text old = site_operator(site, value);
    for (size_t i = 0; old.size > 0 && i < COUNT_OF(groups); i++) {
        for (size_t from = 0; from < GROUP_SIZE && groups[i].operators[from]; from++) {
            if (text_is(old, groups[i].operators[from])) {
                mutate_within_group(site, value, &groups[i], from);
            }
        }
    }
}

static void mutate_by_one(Site *site, uint32_t value) {
    const Expression *old = site_value(site, value);
    Precedence parent_precedence =
        old->parent == NONE ? BINDS_PRIMARY : syntax_precedence(site->model, old->parent);
    uint32_t right = model_child(site->model, value, 1);
    if (syntax_precedence(site->model, value) == BINDS_SUM && right != NONE &&
        text_is(model_expression_text(site->model, right), "1")) {
        site_substitute(site, LABEL(EDIT_MOVE_BOUND_BY_ONE), value,
                        site_code(site, model_child(site->model, value, 0)),
                        site->weights->drop_one);
    } else if (old->kind != EXPRESSION_LITERAL && parent_precedence != BINDS_SUM &&
               parent_precedence != BINDS_ORDER) {
        /* A named constant in a call mostly stands for a choice, and not for an amount. */
        bool is_option = old->is_constant && old->slot == SLOT_ARGUMENT;
        for (int sign = 0; sign < 2; sign++) {
            Code code = syntax_binary(&site->arena, site_code(site, value), sign ? "+" : "-",
                                      syntax_primary("1"));
            site_substitute(site, LABEL(EDIT_MOVE_BOUND_BY_ONE), value, code,
                            site->weights->add_one +
                                (is_option ? site->weights->add_one_to_option : 0));
        }
    }
}

/* An increment whose value is used may be one too many, or come at the wrong time. */
static void mutate_increment(Site *site, uint32_t value) {
    Span span = site_value(site, value)->span;
    Span op = syntax_operator(site->model, value);
    Text sign = site_text(site, op);
    if (!text_is(sign, "++") && !text_is(sign, "--")) {
        return;
    }
    Code target = site_code(site, model_child(site->model, value, 0));
    const char *other = op.start == span.start
                            ? site_format(site, "%s%.*s", target.text, TEXT_ARG(sign))
                            : site_format(site, "%.*s%s", TEXT_ARG(sign), target.text);
    site_substitute(site, LABEL(EDIT_DROP_INCREMENT), value, target, site->weights->drop_increment);
    site_substitute(site, LABEL(EDIT_MOVE_INCREMENT), value, (Code){other, BINDS_UNARY},
                    site->weights->move_increment);
}

static void mutate_sign(Site *site, uint32_t value, TypeCategory category) {
    const Expression *old = site_value(site, value);
    Code code = site_code(site, value);
    if (old->kind == EXPRESSION_LITERAL || (site_is(site, old->parent, EXPRESSION_UNARY))) {
        return;
    }
    if (category == CATEGORY_BOOLEAN) {
        bool is_simple = code.precedence >= BINDS_UNARY;
        site_substitute(site, LABEL(EDIT_NEGATE_CONDITION), value,
                        syntax_negate_value(site->model, value, code, &site->arena),
                        is_simple ? site->weights->negate_simple_condition
                                  : site->weights->negate_compound_condition);
    } else if (old->kind == EXPRESSION_UNARY && *code.text == '-') {
        site_substitute(site, LABEL(EDIT_TURN_SIGN), value, (Code){code.text + 1, BINDS_UNARY},
                        site->weights->drop_minus);
    } else if (code.precedence == BINDS_PRIMARY && old->slot != SLOT_INDEX) {
        Code negative = {site_format(site, "-%s", code.text), BINDS_UNARY};
        site_substitute(site, LABEL(EDIT_TURN_SIGN), value, negative, site->weights->add_minus);
    }
}

/* a * b - c becomes a * (b - c), and a - b * c becomes (a - b) * c. */
static void mutate_grouping(Site *site, uint32_t value) {
    const Model *model = site->model;
    for (uint32_t side = 0; side < 2; side++) {
        uint32_t inner = model_child(model, value, side);
        if (!site_is(site, inner, EXPRESSION_BINARY) || model_child(model, inner, 1) == NONE ||
            (syntax_precedence(model, inner) == BINDS_ORDER) ||
            site_category(site, inner) != site_category(site, model_child(model, inner, 0))) {
            continue;
        }
        Span whole = site_value(site, value)->span;
        Span middle = site_value(site, model_child(model, inner, 1 - side))->span;
        Span group = side == 0 ? (Span){middle.start, whole.end} : (Span){whole.start, middle.end};
        if (syntax_precedence(model, value) >= BINDS_SUM ||
            syntax_precedence(model, value) <= BINDS_AND) {
            site_rewrite(site, LABEL(EDIT_ADD_PARENTHESES), group,
                         site_format(site, "(%.*s)", TEXT_ARG(site_text(site, group))),
                         site->weights->add_parentheses);
        }
    }
}

static void offer_swap(Site *site, uint32_t a, uint32_t b, float cost) {
    Span first = site_value(site, a)->span;
    Span second = site_value(site, b)->span;
    const char *text =
        site_format(site, "%s%.*s%s", site_operand(site, b, syntax_place(site->model, a)),
                    TEXT_ARG(site_text(site, (Span){first.end, second.start})),
                    site_operand(site, a, syntax_place(site->model, b)));
    site_rewrite(site, LABEL(EDIT_SWAP_TWO_VALUES), (Span){first.start, second.end}, text, cost);
}

static void mutate_operand_order(Site *site, uint32_t value) {
    const Model *model = site->model;
    Text op = site_operator(site, value);
    bool is_order_sensitive =
        text_is(op, "-") || text_is(op, "/") || text_is(op, "%") ||
        syntax_precedence(model, value) == BINDS_SHIFT ||
        (text_is(op, "+") && !syntax_is_numeric(model, site_type(site, value)));
    for (uint32_t i = 0, a; (a = model_child(model, value, i)) != NONE; i++) {
        for (uint32_t k = i + 1, b; (b = model_child(model, value, k)) != NONE; k++) {
            if (is_order_sensitive || (site_is(site, value, EXPRESSION_CHOICE) && i == 1)) {
                offer_swap(site, a, b, site->weights->swap_operands);
            } else if (site_value(site, a)->slot == SLOT_ARGUMENT &&
                       site_accepts(site, a, site_type(site, b)) &&
                       site_accepts(site, b, site_type(site, a))) {
                offer_swap(site, a, b,
                           k == i + 1 ? site->weights->swap_adjacent_arguments
                                      : site->weights->swap_distant_arguments);
            }
        }
    }
}

void offer_mutations(Site *site, uint32_t index) {
    const Expression *value = site_value(site, index);
    TypeCategory category = value->slot == SLOT_RECEIVER
                                ? CATEGORY_REFERENCE
                                : syntax_unboxed_category(site->model, value->type);
    bool is_read = site_is_read(site, index);
    if (value->kind != EXPRESSION_UNARY) {
        mutate_operator(site, index);
    }
    mutate_operand_order(site, index);
    if (value->kind == EXPRESSION_BINARY) {
        mutate_grouping(site, index);
    }
    if (is_read && value->kind == EXPRESSION_ASSIGNMENT) {
        mutate_increment(site, index);
    }
    if (is_read && category == CATEGORY_INTEGER) {
        mutate_by_one(site, index);
    }
    if (is_read && category <= CATEGORY_FLOAT) {
        mutate_sign(site, index, category);
    }
}
