/* Gives a case of a switch a constant that the switch lacks: as one more label, or for one that it
 * has. The constants are the siblings of its labels. */
#include "search/ingredients/fit.h"
#include "search/operators/operators.h"

static void add_constant(Site *site, Symbol old, Symbol name) {
    if (tokens_have(site->source->tokens.items, source_tokens(site->source, site->statement->span),
                    name)) {
        return;
    }
    Text text = symbols_text(&site->model->symbols, name);
    float cost =
        -site->weights->sibling_like_name * names_overlap(model_name(site->model, old), text.data) -
        (clues_mention(site->context->clues, text) ? site->weights->label_in_test : 0);
    site_consider(site, cost, name);
}

/* The label is an enum constant, a constant of a named class, or one in scope. */
static Choices list_constants(Site *site, const Expression *label, Symbol old) {
    const Model *model = site->model;
    bool is_enum = model_is_a(model, label->type, "java.lang.Enum");
    Symbol owner = is_enum                    ? model->value_types.items[label->type].name
                   : label->signature != NONE ? model->signatures.items[label->signature].owner
                                              : NONE;
    array_each(index, &site->members->constants) {
        const Signature *other = &model->signatures.items[*index];
        if (other->owner == owner && model_same_type(model, other->result, label->type) &&
            site_sees(site, other)) {
            add_constant(site, old, other->name);
        }
    }
    array_each(other, &site->variables) {
        if (owner == NONE && variable_is_constant(other) &&
            model_same_type(model, other->type, label->type)) {
            add_constant(site, old, other->name);
        }
    }
    return site_choose(site, site->weights->label_none);
}

static void offer(Site *site, EditKind kind, Span span, const char *text, float cost) {
    site_offer_text(site, LABEL(kind), REWRITE, span, text, FLOW_IRREGULAR,
                    cost + site->value_cost);
}

static void offer_for_label(Site *site, const Expression *label) {
    Range range = source_tokens(site->source, label->span);
    const Token *name = &site->source->tokens.items[range.first + range.count - 1];
    Text qualifier = site_text(site, (Span){label->span.start, name->span.start});
    Span end = {label->span.end, label->span.end};
    Choices choices = list_constants(site, label, name->term);
    array_each(choice, &choices) {
        const char *other = model_name(site->model, choice->index);
        const char *added = text_is(site_text(site, name[1].span), ":")
                                ? site_format(site, ":%.*s%.*scase %.*s%s",
                                              TEXT_ARG(source_newline(site->source, end.start)),
                                              TEXT_ARG(source_indent(site->source, end.start)),
                                              TEXT_ARG(qualifier), other)
                                : site_format(site, ", %.*s%s", TEXT_ARG(qualifier), other);
        offer(site, EDIT_ADD_CASE_LABEL, end, added, site->weights->add_label + choice->cost);
        offer(site, EDIT_CHANGE_CASE_LABEL, name->span, other,
              site->weights->other_label + choice->cost);
    }
}

void offer_case_labels(Site *site) {
    array_each(index, &site->values) {
        const Expression *value = site_value(site, *index);
        Text before =
            source_token_text(site->source, source_tokens(site->source, value->span).first - 1);
        if (value->kind <= EXPRESSION_FIELD && text_is(before, "case")) {
            offer_for_label(site, value);
        }
    }
}
