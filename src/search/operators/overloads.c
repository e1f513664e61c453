/* Edits that call a signature with one argument more or less, or with one of them moved. Part of
 * access.h. */
#include "search/operators/access.h"

static Choices list_arguments(Site *site, uint32_t type, Strings *texts) {
    static const char *const literals[][2] = {[CATEGORY_BOOLEAN] = {"true", "false"},
                                              [CATEGORY_INTEGER] = {"0", "1"},
                                              [CATEGORY_FLOAT] = {"0", "1"},
                                              [CATEGORY_REFERENCE] = {"null", NULL},
                                              [CATEGORY_VOID] = {NULL, NULL}};
    const Model *model = site->model;
    array_each(variable, &site->variables) {
        if (syntax_serves(model, variable->type, type)) {
            site_consider(site, site_variable_cost(site, variable), texts->count);
            array_push(texts, model_name(model, variable->name));
        }
    }
    const char *const *usual = literals[syntax_category(model, type)];
    for (size_t i = 0; i < COUNT_OF(literals[0]) && usual[i]; i++) {
        site_consider(site, site->weights->argument_literal, texts->count);
        array_push(texts, usual[i]);
    }
    array_each(ingredient, &site->ingredients[INGREDIENT_VALUE]) {
        if (!model_type_is(model, type, "java.lang.Object") &&
            model_assignable(model, site_type(site, ingredient->expression), type)) {
            site_consider(site, site->weights->argument_borrowed + ingredient->cost, texts->count);
            array_push(texts, ingredient->code.text);
        }
    }
    return site_choose(site, site->weights->argument_none);
}

static void add_argument(Site *site, const Access *access, uint32_t position, uint32_t type) {
    Strings texts = {0};
    Choices choices = list_arguments(site, type, &texts);
    bool is_last = position == access->argument_count;
    uint32_t at = !is_last       ? site_value(site, access->arguments[position])->span.start
                  : position > 0 ? site_value(site, access->arguments[position - 1])->span.end
                                 : site_value(site, access->value)->span.end - 1;
    array_each(argument, &texts) {
        const Choice *choice = &choices.items[argument - texts.items];
        const char *text = site_format(site, "%s%s%s", is_last && position > 0 ? ", " : "",
                                       *argument, is_last ? "" : ", ");
        site_rewrite(site, LABEL(EDIT_CALL_LONGER_OVERLOAD), (Span){at, at}, text,
                     site->weights->add_argument + choice->cost);
    }
    array_free(&texts);
}

static void drop_argument(Site *site, const Access *access, uint32_t position) {
    Span span = site_value(site, access->arguments[position])->span;
    if (position + 1 < access->argument_count) {
        span.end = site_value(site, access->arguments[position + 1])->span.start;
    } else if (position > 0) {
        span.start = site_value(site, access->arguments[position - 1])->span.end;
    }
    site_rewrite(site, LABEL(EDIT_CALL_SHORTER_OVERLOAD), span, "", site->weights->drop_argument);
}

/* Moves one argument to another position, if the signature takes them so. */
static void move_argument(Site *site, const Access *access, const Signature *other, uint32_t from,
                          uint32_t to) {
    Access moved = *access;
    for (uint32_t i = 0, k = 0; i < access->argument_count; i++) {
        k += i != to && k == from;
        moved.arguments[i] = access->arguments[i == to ? from : k++];
    }
    if (!access_suits(site, &moved, other, NONE, NONE)) {
        return;
    }
    const char *text = site_code(site, moved.arguments[0]).text;
    for (uint32_t i = 1; i < moved.argument_count; i++) {
        text = site_format(site, "%s, %s", text, site_code(site, moved.arguments[i]).text);
    }
    Span span = {site_value(site, access->arguments[0])->span.start,
                 site_value(site, access->arguments[access->argument_count - 1])->span.end};
    site_rewrite(site, LABEL(EDIT_MOVE_ARGUMENT), span, text,
                 site->weights->move_argument +
                     (other == access->used ? site->weights->rotate_arguments : 0));
}

void overloads_offer(Site *site, const Access *access, const Signature *other) {
    /* Where the arguments suit as they stand, to move one by one place is a swap. */
    uint32_t least_distance = access_suits(site, access, other, NONE, NONE) ? 2 : 1;
    for (uint32_t from = 0; from < access->argument_count; from++) {
        for (uint32_t to = 0; to < access->argument_count; to++) {
            if (MAX(from, to) - MIN(from, to) >= least_distance) {
                move_argument(site, access, other, from, to);
            }
        }
    }
    uint32_t count = access->argument_count;
    for (uint32_t i = 0; i <= count; i++) {
        if (other->parameters.count == count + 1 && access_suits(site, access, other, NONE, i)) {
            add_argument(site, access, i,
                         site->model->parameters.items[other->parameters.first + i]);
        } else if (other->parameters.count + 1 == count && i < count &&
                   access_suits(site, access, other, i, NONE)) {
            drop_argument(site, access, i);
        }
    }
}
