/* Edits that use another member of a type that the statement already uses, or another class. */
#include <string.h>

#include "search/operators/access.h"
#include "search/operators/operators.h"

/* A method counts as an accessor of a field if the words of their names overlap this much. */
static const float LEAST_ACCESSOR_OVERLAP = 0.4F;

/* Whether the other member could be written where the used one is. */
static bool can_replace_member(const Site *site, const Access *access, const Signature *other,
                               bool is_unqualified) {
    uint32_t kinds = SIGNATURE_FIELD | SIGNATURE_CONSTRUCTOR;
    if (other == access->used || (other->flags & kinds) != (access->used->flags & kinds)) {
        return false;
    }
    bool belongs = other->owner == access->used->owner;
    if (access->receiver != NONE && !(other->flags & SIGNATURE_CONSTRUCTOR)) {
        belongs |= model_extends(site->model, site_type(site, access->receiver), other->owner);
        belongs &= !(other->flags & ~access->used->flags & SIGNATURE_STATIC);
    } else if (is_unqualified) {
        belongs = site_is_in_class(site, other->owner);
    } else if (access->used->flags & SIGNATURE_STATIC) {
        belongs &= (other->flags & SIGNATURE_STATIC) != 0;
    }
    const Expression *value = site_value(site, access->value);
    return belongs && site_sees(site, other) &&
           (value->slot == SLOT_DISCARDED || other->result == access->used->result ||
            site_accepts(site, access->value, other->result));
}

/* Gives the edit the same new name wherever the point uses the member again, as on both sides of a
 * comparison. False if it is not the first of several uses. */
static bool repeat_in_point(Site *site, const Access *access, Edit *edit) {
    Buffer text = {0};
    buffer_add(&text, edit->text);
    Span first = edit->span;
    bool is_first = true;
    array_each(value, &site->values) {
        bool is_same =
            site_value(site, *value)->signature == site_value(site, access->value)->signature;
        Span name = is_same ? syntax_member_name(site->model, *value) : first;
        is_first &= name.start >= first.start;
        if (name.start >= edit->span.end && name.end > name.start) {
            buffer_add(&text, site_text(site, (Span){edit->span.end, name.start}));
            buffer_add(&text, edit->text);
            edit->span.end = name.end;
        }
    }
    edit->text = text_of(arena_take(&site->arena, &text));
    return is_first && edit->span.end > first.end;
}

static void offer_other_members(Site *site, const Access *access, const Indices *others) {
    Span name = syntax_member_name(site->model, access->value);
    Map names = {0};
    array_each(index, others) {
        const Signature *other = &site->model->signatures.items[*index];
        if (other->name != access->used->name && name.end > name.start &&
            access_suits(site, access, other, NONE, NONE) && map_add(&names, other->name)) {
            bool is_same = other->result == access->used->result;
            site_consider(site, is_same ? 0 : site->weights->member_other_type, other->name);
        }
    }
    map_free(&names);
    site_prefer_names_like(site, access->used->name);
    Choices choices = site_choose(site, site->weights->member_none);
    bool is_field = access->used->flags & SIGNATURE_FIELD;
    EditLabel label = LABEL(is_field ? EDIT_USE_ANOTHER_FIELD : EDIT_CALL_ANOTHER_METHOD);
    array_each(choice, &choices) {
        Edit edit = site_edit(site, label, REWRITE, model_name(site->model, choice->index));
        edit.span = name;
        edit.flow =
            site_value(site, access->value)->slot == SLOT_TARGET ? FLOW_IRREGULAR : FLOW_THROWS;
        float cost = site->weights->other_member + choice->cost + site->value_cost;
        site_offer(site, &edit, cost);
        if (cost <= site->budget && repeat_in_point(site, access, &edit)) {
            site_offer(site, &edit, cost - site->weights->member_everywhere);
        }
    }
}

/* The name of the class in `new Name<...>(...)`, if it is a simple one; else empty. */
static Span created_name(const Site *site, uint32_t value) {
    Range range = source_tokens(site->source, site_value(site, value)->span);
    const Token *tokens = site->source->tokens.items + range.first;
    bool is_simple = range.count > 3 && text_is(site_text(site, tokens[0].span), "new") &&
                     !text_is(site_text(site, tokens[2].span), ".");
    return is_simple ? tokens[1].span : (Span){0};
}

static void offer_other_classes(Site *site, const Access *access) {
    const Model *model = site->model;
    const Expression *value = site_value(site, access->value);
    Span name = created_name(site, access->value);
    bool is_thrown = value->parent == NONE && site->statement->kind == STATEMENT_THROW;
    Symbol throwable = symbols_find(&model->symbols, text_of("java.lang.Throwable"));
    uint32_t wanted = value->slot == SLOT_RETURNED ? site->statement->returns : value->wanted;
    if (name.end == 0 ||
        !(is_thrown || (wanted != NONE && !model_type_is(model, wanted, "java.lang.Object")))) {
        return;
    }
    const char *old = arena_string(&site->arena, site_text(site, name));
    array_each(index, &site->members->constructors) {
        const Signature *other = &model->signatures.items[*index];
        if (other->owner != access->used->owner &&
            (is_thrown ? model_extends(model, other->result, throwable)
                       : syntax_serves(model, other->result, wanted)) &&
            access_suits(site, access, other, NONE, NONE) && site_sees(site, other)) {
            const char *simple = syntax_simple_name(model_name(model, other->owner));
            bool is_in_test = clues_mention(site->context->clues, text_of(simple));
            float cost = member_index_cost(site->members, *index, site->statement->source) -
                         site->weights->class_like_name * names_overlap(old, simple) -
                         (is_in_test ? site->weights->class_in_test : 0);
            site_consider(site, cost, *index);
        }
    }
    Choices choices = site_choose(site, site->weights->member_none);
    array_each(choice, &choices) {
        Text owner = symbols_text(&model->symbols, model->signatures.items[choice->index].owner);
        site_offer_text(site, LABEL(EDIT_CREATE_ANOTHER_CLASS), REWRITE, name,
                        site_type_name(site, owner), FLOW_THROWS,
                        site->weights->other_class + choice->cost + site->value_cost);
    }
}

static void mutate_access(Site *site, uint32_t value) {
    const Model *model = site->model;
    Access access = access_of(site, value);
    bool is_unqualified =
        !(access.used->flags & SIGNATURE_CONSTRUCTOR) &&
        syntax_member_name(model, value).start == site_value(site, value)->span.start;
    Indices others = {0};
    for (uint32_t i = 0; i < model->signatures.count; i++) {
        const Signature *other = &model->signatures.items[i];
        if (other->parameters.count + 1 >= access.argument_count &&
            other->parameters.count <= access.argument_count + 1 &&
            can_replace_member(site, &access, other, is_unqualified)) {
            array_push(&others, i);
            if (other->name == access.used->name) {
                overloads_offer(site, &access, other);
            }
        }
    }
    overloads_offer(site, &access, access.used);
    offer_other_members(site, &access, &others);
    if (site_is(site, value, EXPRESSION_NEW)) {
        offer_other_classes(site, &access);
    }
    array_free(&others);
}

/* A field of the class may have a getter that makes or copies it, and a setter that checks it. */
static void use_accessors(Site *site, uint32_t value, const char *field) {
    const Model *model = site->model;
    const Expression *use = site_value(site, value);
    bool is_write = use->slot == SLOT_TARGET;
    uint32_t assigned = is_write && use->parent != NONE ? model_child(model, use->parent, 1) : NONE;
    if (is_write && (assigned == NONE || !text_is(site_operator(site, use->parent), "="))) {
        return;
    }
    TokenSet words = token_set_of_name(field);
    array_each(method, &model->signatures) {
        if ((method->flags & (SIGNATURE_FIELD | SIGNATURE_CONSTRUCTOR)) ||
            method->parameters.count != is_write) {
            continue;
        }
        const char *name = model_name(model, method->name);
        float overlap = token_set_overlap(words, token_set_of_name(name));
        if (overlap >= LEAST_ACCESSOR_OVERLAP && site_is_in_class(site, method->owner) &&
            site_sees(site, method)) {
            const char *argument = is_write ? site_code(site, assigned).text : "";
            Code call = syntax_primary(site_format(site, "%s(%s)", name, argument));
            site_substitute(
                site, LABEL(EDIT_GO_THROUGH_ACCESSOR), is_write ? use->parent : value, call,
                site->weights->use_accessor - site->weights->accessor_like_field * overlap);
        }
    }
}

/* The name of the field of `this` that the value is, or NULL. */
static const char *own_field(Site *site, uint32_t value) {
    const char *text = site_code(site, value).text;
    bool is_qualified = strncmp(text, "this.", strlen("this.")) == 0;
    text += is_qualified ? strlen("this.") : 0;
    Symbol name = symbols_find(&site->model->symbols, text_of(text));
    bool is_field =
        array_find(variable, &site->variables,
                   variable->name == name && (is_qualified || variable->kind != BINDING_LOCAL));
    return is_field ? text : NULL;
}

void offer_members(Site *site, uint32_t index) {
    const Expression *value = site_value(site, index);
    const char *field = value->kind <= EXPRESSION_FIELD ? own_field(site, index) : NULL;
    if (field) {
        use_accessors(site, index, field);
    }
    if (value->signature != NONE) {
        mutate_access(site, index);
    }
}
