/* Gives a case of a switch a constant that the switch lacks: as one more label, or for one that it
 * has. The constants are the siblings of its labels. */
#include "search/ingredients/fit.h"
#include "search/operators/operators.h"
#include "search/ranking/choices.h"

typedef struct {
    Site *site;
    const Source *source;
    Range tokens;    /* of the switch */
    Choices choices; /* a choice's index is the constant's name */
} Switch;

static void add_constant(Switch *it, Symbol old, Symbol name) {
    const Site *site = it->site;
    if (tokens_have(it->source->tokens.items, it->tokens, name)) {
        return;
    }
    Text text = symbols_text(&site->model->symbols, name);
    float overlap = token_set_overlap(token_set_of_name(model_name(site->model, old)),
                                      token_set_of_name(text.data));
    float cost = -site->weights->sibling_like_name * overlap -
                 (clues_mention(site->context->clues, text) ? site->weights->label_in_test : 0);
    array_push(&it->choices, (Choice){cost, name});
}

/* The label is an enum constant, a constant of a named class, or one in scope. */
static void list_constants(Switch *it, const Expression *label, Symbol old) {
    const Site *site = it->site;
    const Model *model = site->model;
    bool is_enum = model_is_a(model, label->type, "java.lang.Enum");
    Symbol owner = is_enum                    ? model->value_types.items[label->type].name
                   : label->signature != NONE ? model->signatures.items[label->signature].owner
                                              : NONE;
    it->choices.count = 0;
    array_each(index, &site->members->constants) {
        const Signature *other = &model->signatures.items[*index];
        if (other->owner == owner && model_same_type(model, other->result, label->type) &&
            site_sees(site, other)) {
            add_constant(it, old, other->name);
        }
    }
    array_each(index, &site->variables) {
        const Binding *other = &model->bindings.items[*index];
        if (owner == NONE && variable_is_constant(other) &&
            model_same_type(model, other->type, label->type)) {
            add_constant(it, old, other->name);
        }
    }
    choices_normalize(&it->choices, site->weights->label_none);
}

static void offer(Site *site, EditKind kind, Span span, const char *text, float cost) {
    site_offer_text(site, LABEL(kind), REWRITE, span, text, FLOW_IRREGULAR,
                    cost + site->value_cost);
}

static void offer_for_label(Switch *it, const Expression *label) {
    Site *site = it->site;
    Range range = source_tokens(it->source, label->span);
    const Token *name = &it->source->tokens.items[range.first + range.count - 1];
    Text qualifier = site_text(site, (Span){label->span.start, name->span.start});
    Span end = {label->span.end, label->span.end};
    list_constants(it, label, name->term);
    array_each(choice, &it->choices) {
        const char *other = model_name(site->model, choice->index);
        const char *added =
            text_is(site_text(site, name[1].span), ":")
                ? arena_format(&site->arena, ":%.*s%.*scase %.*s%s",
                               TEXT_ARG(source_newline(it->source, end.start)),
                               TEXT_ARG(source_indent(it->source, end.start)), TEXT_ARG(qualifier),
                               other)
                : arena_format(&site->arena, ", %.*s%s", TEXT_ARG(qualifier), other);
        offer(site, EDIT_ADD_CASE_LABEL, end, added, site->weights->add_label + choice->cost);
        offer(site, EDIT_CHANGE_CASE_LABEL, name->span, other,
              site->weights->other_label + choice->cost);
    }
}

void offer_case_labels(Site *site) {
    const Source *source = model_source_of(site->model, site->point);
    Switch it = {site, source, source_tokens(source, site->statement->span), {0}};
    array_each(index, &site->values) {
        const Expression *value = site_value(site, *index);
        const Token *first = &source->tokens.items[source_tokens(source, value->span).first];
        if (value->kind <= EXPRESSION_FIELD && text_is(site_text(site, first[-1].span), "case")) {
            offer_for_label(&it, value);
        }
    }
    array_free(&it.choices);
}
