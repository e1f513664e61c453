#include "java/syntax/syntax.h"

#include <string.h>

#include "java/syntax/lexer.h"

static const struct {
    const char *op;
    Precedence precedence;
} BINARY[] = {
    {"||", BINDS_OR},     {"&&", BINDS_AND},      {"|", BINDS_BIT_OR},    {"^", BINDS_BIT_XOR},
    {"&", BINDS_BIT_AND}, {"==", BINDS_EQUALITY}, {"!=", BINDS_EQUALITY}, {"<", BINDS_ORDER},
    {"<=", BINDS_ORDER},  {">", BINDS_ORDER},     {">=", BINDS_ORDER},    {"<<", BINDS_SHIFT},
    {">>", BINDS_SHIFT},  {">>>", BINDS_SHIFT},   {"+", BINDS_SUM},       {"-", BINDS_SUM},
};

const char *syntax_simple_name(const char *qualified) {
    const char *dot = strrchr(qualified, '.');
    return dot ? dot + 1 : qualified;
}

const char *syntax_one_line(Arena *arena, Text text) {
    char *line = arena_alloc(arena, text.size + 1, 1);
    size_t size = 0;
    uint32_t end = 0;
    Lexer lexer = {text, 0};
    for (Token token; lexer_next(&lexer, &token); end = token.span.end) {
        Text word = text_slice(text, token.span.start, token.span.end);
        if (text_starts_with(word, "\"\"\"")) {
            return NULL;
        }
        if (size > 0 && token.span.start > end && line[size - 1] != '(' && !text_is(word, ")") &&
            !text_is(word, ".")) {
            line[size++] = ' ';
        }
        memcpy(line + size, word.data, word.size);
        size += word.size;
    }
    return line;
}

Code syntax_code(const Model *model, uint32_t expression, Arena *arena) {
    Text text = model_expression_text(model, expression);
    const char *line = syntax_one_line(arena, text);
    return (Code){line ? line : arena_string(arena, text), syntax_precedence(model, expression)};
}

Precedence syntax_binary_precedence(Text op) {
    for (size_t i = 0; i < COUNT_OF(BINARY); i++) {
        if (text_is(op, BINARY[i].op)) {
            return BINARY[i].precedence;
        }
    }
    return BINDS_PRODUCT;
}

Precedence syntax_precedence(const Model *model, uint32_t expression) {
    const Expression *value = &model->expressions.items[expression];
    switch (value->kind) {
    case EXPRESSION_BINARY:
        return syntax_binary_precedence(source_text(model_source_of(model, value->statement),
                                                    syntax_operator(model, expression)));
    case EXPRESSION_ASSIGNMENT:
    case EXPRESSION_CLOSURE:
        return BINDS_ASSIGNMENT;
    case EXPRESSION_CHOICE:
        return BINDS_CHOICE;
    case EXPRESSION_TYPE_TEST:
        return BINDS_ORDER;
    case EXPRESSION_UNARY:
    case EXPRESSION_CAST:
        return BINDS_UNARY;
    default: /* javac takes the sign of an integer for a part of it */
        return *model_expression_text(model, expression).data == '-' ? BINDS_UNARY : BINDS_PRIMARY;
    }
}

Precedence syntax_place(const Model *model, uint32_t expression) {
    const Expression *value = &model->expressions.items[expression];
    if (value->parent == NONE) {
        return BINDS_ASSIGNMENT;
    }
    const Expression *parent = &model->expressions.items[value->parent];
    switch (parent->kind) {
    case EXPRESSION_BINARY:
    case EXPRESSION_TYPE_TEST:
        return syntax_precedence(model, value->parent) + (value->span.start > parent->span.start);
    case EXPRESSION_CHOICE:
        return value->slot == SLOT_CONDITION ? BINDS_OR : BINDS_CHOICE;
    case EXPRESSION_UNARY: /* so that two signs never meet */
        return BINDS_PRIMARY;
    case EXPRESSION_CAST:
        return BINDS_UNARY;
    default:
        return value->slot == SLOT_RECEIVER ? BINDS_PRIMARY : BINDS_ASSIGNMENT;
    }
}

const char *syntax_fit(Arena *arena, Code code, Precedence least) {
    return code.precedence < least ? arena_format(arena, "(%s)", code.text) : code.text;
}

Code syntax_binary(Arena *arena, Code left, const char *op, Code right) {
    Precedence precedence = syntax_binary_precedence(text_of(op));
    Precedence on_right = precedence <= BINDS_AND ? precedence : precedence + 1;
    return (Code){arena_format(arena, "%s %s %s", syntax_fit(arena, left, precedence), op,
                               syntax_fit(arena, right, on_right)),
                  precedence};
}

/* The offset of the last of two operators outside brackets. */
static uint32_t find_operator(Text text, Text one, Text other) {
    uint32_t found = 0;
    int depth = 0;
    Lexer lexer = {text, 0};
    for (Token token; lexer_next(&lexer, &token);) {
        Text word = text_slice(text, token.span.start, token.span.end);
        depth += (strchr("([{", *word.data) != NULL) - (strchr(")]}", *word.data) != NULL);
        found = depth == 0 && (text_equal(word, one) || text_equal(word, other)) ? token.span.start
                                                                                 : found;
    }
    return found;
}

/* An order is not turned around, since NaN makes both it and its opposite false. */
Code syntax_negate(Arena *arena, Code condition) {
    const char *text = condition.text;
    if (condition.precedence == BINDS_UNARY && text[0] == '!') {
        return (Code){text + 1, BINDS_UNARY};
    }
    if (condition.precedence == BINDS_EQUALITY) {
        uint32_t at = find_operator(text_of(text), text_of("=="), text_of("!="));
        return (Code){arena_format(arena, "%.*s%c%s", (int)at, text, text[at] == '=' ? '!' : '=',
                                   text + at + 1),
                      BINDS_EQUALITY};
    }
    return (Code){arena_format(arena, "!%s", syntax_fit(arena, condition, BINDS_UNARY)),
                  BINDS_UNARY};
}

Code syntax_negate_value(const Model *model, uint32_t expression, Code code, Arena *arena) {
    static const char *const orders[] = {"<", ">=", ">", "<="};
    const Expression *all = model->expressions.items;
    Text op = source_text(model_source_of(model, all[expression].statement),
                          syntax_operator(model, expression));
    uint32_t right = model_child(model, expression, 1);
    for (size_t i = 0; right != NONE && i < COUNT_OF(orders); i++) {
        if (text_is(op, orders[i]) &&
            syntax_unboxed_category(model, all[expression + 1].type) == CATEGORY_INTEGER &&
            syntax_unboxed_category(model, all[right].type) == CATEGORY_INTEGER) {
            uint32_t at = find_operator(text_of(code.text), op, op);
            return (Code){arena_format(arena, "%.*s%s%s", (int)at, code.text, orders[i ^ 1],
                                       code.text + at + op.size),
                          BINDS_ORDER};
        }
    }
    return syntax_negate(arena, code);
}

Span syntax_operator(const Model *model, uint32_t expression) {
    const Expression *value = &model->expressions.items[expression];
    Span none = {value->span.end, value->span.end};
    uint32_t first = model_child(model, expression, 0);
    if (first == NONE || (value->kind != EXPRESSION_UNARY && value->kind != EXPRESSION_BINARY &&
                          value->kind != EXPRESSION_ASSIGNMENT)) {
        return none;
    }
    Span operand = model->expressions.items[first].span;
    uint32_t start = operand.start > value->span.start ? value->span.start : operand.end;
    const Source *source = model_source_of(model, value->statement);
    Range tokens = source_tokens(source, (Span){start, value->span.end});
    return tokens.count > 0 ? source->tokens.items[tokens.first].span : none;
}

Span syntax_member_name(const Model *model, uint32_t expression) {
    const Expression *value = &model->expressions.items[expression];
    const Source *source = model_source_of(model, value->statement);
    uint32_t first = model_child(model, expression, 0);
    bool has_receiver = first != NONE && model->expressions.items[first].slot == SLOT_RECEIVER;
    Span rest = {has_receiver ? model->expressions.items[first].span.end : value->span.start,
                 value->span.end};
    Range tokens = source_tokens(source, rest);
    range_each(i, tokens) {
        if (value->signature != NONE &&
            source->tokens.items[i].term == model->signatures.items[value->signature].name) {
            return source->tokens.items[i].span;
        }
    }
    return (Span){rest.end, rest.end};
}

Span syntax_loop_header(const Model *model, uint32_t statement) {
    const Source *source = model_source_of(model, statement);
    Range range = source_tokens(source, model->statements.items[statement].span);
    const Token *tokens = source->tokens.items + range.first;
    bool is_for = range.count > 3 && text_is(source_text(source, tokens[0].span), "for");
    for (uint32_t i = 2, depth = 1; is_for && i < range.count; i++) {
        char c = source->text.data[tokens[i].span.start];
        depth += (c == '(') - (c == ')');
        if (depth == 0) {
            return (Span){tokens[2].span.start, tokens[i - 1].span.end};
        }
    }
    return (Span){0, 0};
}

Slot syntax_slot(const Model *model, uint32_t expression) {
    const Expression *all = model->expressions.items;
    while (all[expression].parent != NONE && all[all[expression].parent].kind == EXPRESSION_GROUP) {
        expression = all[expression].parent;
    }
    return all[expression].slot;
}

uint32_t syntax_bare(const Model *model, uint32_t expression) {
    while (model->expressions.items[expression].kind == EXPRESSION_GROUP &&
           model_child(model, expression, 0) != NONE) {
        expression = model_child(model, expression, 0);
    }
    return expression;
}

static const struct {
    const char *name;
    const char *box;
    TypeCategory category;
} PRIMITIVES[] = {{"int", "Integer", CATEGORY_INTEGER},
                  {"double", "Double", CATEGORY_FLOAT},
                  {"boolean", "Boolean", CATEGORY_BOOLEAN},
                  {"long", "Long", CATEGORY_INTEGER},
                  {"char", "Character", CATEGORY_INTEGER},
                  {"byte", "Byte", CATEGORY_INTEGER},
                  {"short", "Short", CATEGORY_INTEGER},
                  {"float", "Float", CATEGORY_FLOAT},
                  {"void", "", CATEGORY_VOID}};

TypeCategory syntax_category(const Model *model, uint32_t type) {
    const char *name = model_type_name(model, type);
    for (size_t i = 0; i < COUNT_OF(PRIMITIVES); i++) {
        if (name[0] == PRIMITIVES[i].name[0] && strcmp(name, PRIMITIVES[i].name) == 0) {
            return PRIMITIVES[i].category;
        }
    }
    return CATEGORY_REFERENCE;
}

bool syntax_is_number(const Model *model, uint32_t type) {
    TypeCategory sort = syntax_category(model, type);
    return sort == CATEGORY_INTEGER || sort == CATEGORY_FLOAT;
}

TypeCategory syntax_unboxed_category(const Model *model, uint32_t type) {
    const char *name = model_type_name(model, type);
    bool may_be_box = text_starts_with(text_of(name), "java.lang.");
    for (size_t i = 0; may_be_box && i < COUNT_OF(PRIMITIVES); i++) {
        if (strcmp(name + strlen("java.lang."), PRIMITIVES[i].box) == 0) {
            return PRIMITIVES[i].category;
        }
    }
    return syntax_category(model, type);
}

bool syntax_is_numeric(const Model *model, uint32_t type) {
    TypeCategory category = syntax_unboxed_category(model, type);
    return category == CATEGORY_INTEGER || category == CATEGORY_FLOAT;
}

bool syntax_serves(const Model *model, uint32_t from, uint32_t to) {
    if (model_assignable(model, from, to)) {
        return true;
    }
    if (syntax_category(model, to) != CATEGORY_REFERENCE) {
        return false;
    }
    Range supertypes = model->value_types.items[to].supertypes; /* its erasure is the first */
    return (supertypes.count > 0 &&
            model_extends(model, from, model->supertypes.items[supertypes.first])) ||
           model_type_is(model, from, "<nulltype>") ||
           (model_type_is(model, to, "java.lang.Object") &&
            syntax_category(model, from) != CATEGORY_VOID);
}
