/* Edits that use another member of a type that the statement already uses. */
#include <string.h>

#include "search/operators/operators.h"

#include "search/ranking/choices.h"

#define MEMBER_EDIT(text) ((EditLabel){FAMILY_SUBSTITUTIONS, .purpose = (text)})

enum { MOST_ARGUMENTS = 16 };

/* A method counts as an accessor of a field if the words of their names overlap this much. */
static const float LEAST_ACCESSOR_OVERLAP = 0.4F;

/* A field access, a call or a `new` in the point. */
typedef struct {
    uint32_t value;
    const Signature *used;
    uint32_t receiver; /* or NONE */
    uint32_t arguments[MOST_ARGUMENTS];
    uint32_t argument_count;
} Access;

static bool is_own_class(const Site *site, Symbol owner) {
    const Binding *bindings = site->model->bindings.items;
    for (uint32_t at = site->scope; at != NONE; at = bindings[at].outer) {
        if (bindings[at].kind == BINDING_OPEN && bindings[at].owner == owner) {
            return true;
        }
    }
    return false;
}

static bool is_visible(const Site *site, const Signature *other) {
    const Model *model = site->model;
    Text owner = symbols_text(&model->symbols, other->owner);
    return !text_is(owner, "java.lang.Object") &&
           (!(other->flags & SIGNATURE_PRIVATE) ||
            text_starts_with(owner,
                             model_name(model, model->types.items[site->statement->type].key)));
}

/* Whether the other member could be written where the used one is. */
static bool can_replace_member(const Site *site, const Access *access, const Signature *other,
                               bool is_unqualified) {
    uint32_t kinds = SIGNATURE_FIELD | SIGNATURE_CONSTRUCTOR;
    if (other == access->used || (other->flags & kinds) != (access->used->flags & kinds)) {
        return false;
    }
    bool belongs = other->owner == access->used->owner;
    if (access->receiver != NONE && !(other->flags & SIGNATURE_CONSTRUCTOR)) {
        belongs |=
            model_extends(site->model, site_value(site, access->receiver)->type, other->owner);
    } else if (is_unqualified) {
        belongs = is_own_class(site, other->owner);
    } else if (access->used->flags & SIGNATURE_STATIC) {
        belongs &= (other->flags & SIGNATURE_STATIC) != 0;
    }
    const Expression *value = site_value(site, access->value);
    return belongs && is_visible(site, other) &&
           (value->slot == SLOT_DISCARDED || other->result == access->used->result ||
            site_accepts(site, access->value, other->result));
}

/* Whether the arguments suit the parameters of the other member, if one position of either list is
 * skipped. NONE skips nothing. */
static bool accepts_arguments(const Site *site, const Access *access, const Signature *other,
                              uint32_t skipped_argument, uint32_t skipped_parameter) {
    for (uint32_t a = 0, p = 0;; a++, p++) {
        a += a == skipped_argument;
        p += p == skipped_parameter;
        if (a >= access->argument_count || p >= other->parameters.count) {
            return a == access->argument_count && p == other->parameters.count;
        }
        if (!syntax_serves(site->model, site_value(site, access->arguments[a])->type,
                           site->model->parameters.items[other->parameters.first + p])) {
            return false;
        }
    }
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
    edit->text = arena_text(&site->arena, buffer_text(&text));
    buffer_free(&text);
    return is_first && edit->span.end > first.end;
}

static void offer_other_members(Site *site, const Access *access, const Indices *others) {
    const Signature *signatures = site->model->signatures.items;
    Span name = syntax_member_name(site->model, access->value);
    Choices choices = {0};
    Indices names = {0};
    array_each(index, others) {
        const Signature *other = &signatures[*index];
        if (other->name != access->used->name && indices_find(&names, other->name) == NONE &&
            accepts_arguments(site, access, other, NONE, NONE)) {
            float cost =
                other->result == access->used->result ? 0 : site->weights->member_other_type;
            array_push(&choices, (Choice){cost, *index});
            array_push(&names, other->name);
        }
    }
    if (names.count > 0 && name.end > name.start) {
        choices_add_name_costs(site->context, access->used->name, names.items, &choices);
        choices_normalize(&choices, site->weights->member_none);
        bool is_field = access->used->flags & SIGNATURE_FIELD;
        array_each(choice, &choices) {
            Edit edit =
                site_edit(site, MEMBER_EDIT(is_field ? "use another field" : "call another method"),
                          REWRITE, NULL, model_name(site->model, signatures[choice->index].name));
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
    array_free(&names);
    array_free(&choices);
}

static void add_argument(Site *site, const Access *access, uint32_t position, uint32_t type) {
    const Binding *bindings = site->model->bindings.items;
    Choices choices = {0};
    array_each(index, &site->variables) {
        if (syntax_serves(site->model, bindings[*index].type, type)) {
            array_push(&choices, (Choice){site_variable_cost(site, &bindings[*index]), *index});
        }
    }
    choices_normalize(&choices, site->weights->argument_none);
    bool is_last = position == access->argument_count;
    uint32_t at = !is_last       ? site_value(site, access->arguments[position])->span.start
                  : position > 0 ? site_value(site, access->arguments[position - 1])->span.end
                                 : site_value(site, access->value)->span.end - 1;
    array_each(choice, &choices) {
        const char *text = arena_format(&site->arena, "%s%s%s", is_last && position > 0 ? ", " : "",
                                        model_name(site->model, bindings[choice->index].name),
                                        is_last ? "" : ", ");
        site_rewrite(site, MEMBER_EDIT("call a longer overload"), (Span){at, at}, text,
                     site->weights->add_argument + choice->cost);
    }
    array_free(&choices);
}

static void drop_argument(Site *site, const Access *access, uint32_t position) {
    Span span = site_value(site, access->arguments[position])->span;
    if (position + 1 < access->argument_count) {
        span.end = site_value(site, access->arguments[position + 1])->span.start;
    } else if (position > 0) {
        span.start = site_value(site, access->arguments[position - 1])->span.end;
    }
    site_rewrite(site, MEMBER_EDIT("call a shorter overload"), span, "",
                 site->weights->drop_argument);
}

static void offer_overloads(Site *site, const Access *access, const Signature *other) {
    for (uint32_t i = 0;
         other->parameters.count == access->argument_count + 1 && i <= access->argument_count;
         i++) {
        if (accepts_arguments(site, access, other, NONE, i)) {
            add_argument(site, access, i,
                         site->model->parameters.items[other->parameters.first + i]);
        }
    }
    for (uint32_t i = 0;
         other->parameters.count + 1 == access->argument_count && i < access->argument_count; i++) {
        if (accepts_arguments(site, access, other, i, NONE)) {
            drop_argument(site, access, i);
        }
    }
}

static void mutate_access(Site *site, uint32_t value) {
    const Model *model = site->model;
    Access access = {
        value, &model->signatures.items[site_value(site, value)->signature], NONE, {0}, 0};
    for (uint32_t i = 0, child; (child = model_child(model, value, i)) != NONE; i++) {
        if (site_value(site, child)->slot == SLOT_RECEIVER) {
            access.receiver = child;
        } else if (access.argument_count < MOST_ARGUMENTS) {
            access.arguments[access.argument_count++] = child;
        }
    }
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
                offer_overloads(site, &access, other);
            }
        }
    }
    offer_other_members(site, &access, &others);
    array_free(&others);
}

/* A field of the class may have a getter that makes or copies it, and a setter that checks it. */
static void use_accessors(Site *site, uint32_t value, const char *field) {
    const Model *model = site->model;
    const Expression *use = site_value(site, value);
    bool is_write = use->slot == SLOT_TARGET;
    uint32_t assigned = is_write && use->parent != NONE ? model_child(model, use->parent, 1) : NONE;
    if (is_write &&
        (assigned == NONE || !text_is(site_text(site, syntax_operator(model, use->parent)), "="))) {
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
        if (overlap >= LEAST_ACCESSOR_OVERLAP && is_own_class(site, method->owner) &&
            is_visible(site, method)) {
            Code call = {arena_format(&site->arena, "%s(%s)", name,
                                      is_write ? site_code(site, assigned).text : ""),
                         BINDS_PRIMARY};
            site_substitute(
                site, MEMBER_EDIT("go through an accessor"), is_write ? use->parent : value, call,
                NULL, site->weights->use_accessor - site->weights->accessor_like_field * overlap);
        }
    }
}

/* The name of the field of `this` that the value is, or NULL. */
static const char *own_field(Site *site, uint32_t value) {
    const char *text = site_code(site, value).text;
    bool is_qualified = strncmp(text, "this.", strlen("this.")) == 0;
    text += is_qualified ? strlen("this.") : 0;
    Symbol name = symbols_find(&site->model->symbols, text_of(text));
    array_each(index, &site->variables) {
        const Binding *variable = &site->model->bindings.items[*index];
        if (variable->name == name && (is_qualified || variable->kind != BINDING_LOCAL)) {
            return text;
        }
    }
    return NULL;
}

void offer_members(Site *site) {
    array_each(index, &site->values) {
        const Expression *value = site_value(site, *index);
        const char *field = value->kind <= EXPRESSION_FIELD ? own_field(site, *index) : NULL;
        if (field) {
            use_accessors(site, *index, field);
        }
        if (value->signature != NONE) {
            mutate_access(site, *index);
        }
    }
}
