#include "java/batch.h"

#include "java/probes.h"
#include "model/scope.h"

/* The flags of the variables that a statement writes, were it to stand in `scope`. */
static uint32_t written_flags(const Model *model, uint32_t statement, uint32_t scope,
                              const Edit *renamed) {
    const Statement *writer = &model->statements.items[statement];
    uint32_t flags = 0;
    for (uint32_t i = 0; i < writer->uses.count; i++) {
        const Use *use = &model->uses.items[writer->uses.first + i];
        if (use->written && use_is_variable(use) && use_is_free(use, writer)) {
            Symbol name = renamed ? edit_new_name(renamed, use) : use->name;
            uint32_t binding = scope_find_variable(model, scope, use->kind, name);
            flags |= binding == NONE ? 0 : model->bindings.items[binding].flags;
        }
    }
    return flags;
}

/* Whether the ingredient declares a name that the code from the point on also has. */
static bool declares_later_name(const Model *model, const Statement *ingredient, uint32_t point) {
    const Statement *place = &model->statements.items[point];
    const Source *source = model_source_of(model, point);
    Span later = {place->span.start, model->members.items[place->member].span.end};
    for (uint32_t at = ingredient->scope_after; at != NONE && at > ingredient->scope_before;
         at = model->bindings.items[at].outer) {
        Range tokens = source_tokens(source, later);
        for (uint32_t i = 0; i < tokens.count; i++) {
            if (source->tokens.items[tokens.first + i].term == model->bindings.items[at].name) {
                return true;
            }
        }
    }
    return false;
}

Sharing batch_sharing(const Model *model, const Edit *edit) {
    const Statement *point = &model->statements.items[edit->point];
    const Statement *ingredient = &model->statements.items[edit->ingredient];
    uint32_t writes = written_flags(model, edit->ingredient, edit_scope(model, edit), edit);
    /* Only then can the code after the point depend on the ingredient for a value. */
    bool may_supply_value =
        (writes & VARIABLE_BLANK) && edit->op == REPLACE &&
        (!(point->flow & FLOW_COMPLETES) ||
         (written_flags(model, edit->point, point->scope_before, NULL) & VARIABLE_BLANK));
    if ((ingredient->flow & FLOW_IRREGULAR) || ingredient->kind == STATEMENT_CONSTRUCTOR_CALL ||
        (writes & VARIABLE_DELICATE) || may_supply_value ||
        ((ingredient->flow & FLOW_THROWS) && (point->flow & FLOW_IN_TRY)) ||
        ((ingredient->flow & FLOW_RETURNS) && (point->flow & FLOW_IN_LAMBDA)) ||
        declares_later_name(model, ingredient, edit->point)) {
        return SHARES_NOTHING;
    }
    return ingredient->flow & FLOW_COMPLETES ? SHARES_COMPLETING : SHARES_ABRUPT;
}

static void write_ingredient(Variant *variant, Buffer *out) {
    variant->own.start = (uint32_t)out->size;
    buffer_add(out, variant->edit->text);
    variant->own.end = (uint32_t)out->size;
}

/* The switch completes normally just if its ingredients do, and assigns nothing that they don't. */
static void write_ingredients(Variant *variants, uint32_t count, Buffer *out) {
    if (variants[0].sharing == SHARES_NOTHING) {
        write_ingredient(&variants[0], out);
        return;
    }
    buffer_add_string(out, "switch (" JAVA_HOOKS ".variant()) {\n");
    for (uint32_t i = 0; i < count; i++) {
        buffer_format(out, "case %u: {", variants[i].number);
        write_ingredient(&variants[i], out);
        buffer_add_string(out, variants[i].sharing == SHARES_COMPLETING ? "} break;\n" : "}\n");
        variants[i].own.end = (uint32_t)out->size;
    }
    buffer_add_string(out, "default: throw null; }");
}

/* Writes `around`, a span that holds the point, with the carrier's edits. */
static void write_edited(const Model *model, Span around, Variant *variants, uint32_t count,
                         Buffer *out) {
    const Edit *edit = variants[0].edit;
    const Statement *point = &model->statements.items[edit->point];
    const Source *source = model_source_of(model, edit->point);
    Text nothing = text_of("");
    Text original = source_text(source, point->span);
    uint32_t start = (uint32_t)out->size;
    buffer_add(out, source_text(source, (Span){around.start, point->span.start}));
    buffer_add_string(out, point->place == PLACE_LIST ? " " : "{");
    buffer_add(out, edit->op == INSERT_AFTER ? original : nothing);
    write_ingredients(variants, count, out);
    buffer_add(out, edit->op == INSERT_BEFORE ? original : nothing);
    buffer_add_string(out, point->place == PLACE_LIST ? " " : "}");
    buffer_add(out, source_text(source, (Span){point->span.end, around.end}));
    for (uint32_t i = 0; i < count; i++) {
        variants[i].shared = (Span){start, (uint32_t)out->size};
    }
}

static uint32_t member_of(const Model *model, const Variant *variant) {
    return model->statements.items[variant->edit->point].member;
}

static uint32_t carrier_size(const Variant *variants, uint32_t count) {
    uint32_t size = 1;
    while (size < count && variants[size].carrier == variants[0].carrier) {
        size++;
    }
    return size;
}

static void write_dispatch(const Model *model, const Member *member, const Variant *variants,
                           uint32_t count, Buffer *out) {
    buffer_add_string(out, "switch (" JAVA_HOOKS ".carrier()) {");
    for (uint32_t i = 0; i < count; i += carrier_size(variants + i, count - i)) {
        buffer_format(out, "case %u: %s%s$%u(%s);%s\n", variants[i].carrier,
                      member->returns_value ? "return " : "", model_name(model, member->name),
                      variants[i].carrier, model_name(model, member->arguments),
                      member->returns_value ? "" : " return;");
    }
    buffer_add_char(out, '}');
}

/* The end of the method's name: the first such word before a parenthesis. */
static uint32_t name_end(const Source *source, const Member *member) {
    Range tokens = source_tokens(source, member->header);
    for (uint32_t i = 0; i + 1 < tokens.count; i++) {
        const Token *token = &source->tokens.items[tokens.first + i];
        if (token->term == member->name && source->text.data[token[1].span.start] == '(') {
            return token->span.end;
        }
    }
    return member->header.end;
}

static void write_carriers(const Model *model, const Source *source, const Member *member,
                           Variant *variants, uint32_t count, Buffer *out) {
    uint32_t split = name_end(source, member);
    for (uint32_t i = 0, size = 0; i < count; i += size) {
        size = carrier_size(variants + i, count - i);
        buffer_format(out, "\n%s ", model_name(model, member->copy_modifiers));
        buffer_add(out, source_text(source, (Span){member->header.start, split}));
        buffer_format(out, "$%u", variants[i].carrier);
        buffer_add(out, source_text(source, (Span){split, member->header.end}));
        write_edited(model, member->body, variants + i, size, out);
    }
}

void batch_write(const Model *model, Variant *variants, uint32_t count, bool in_place,
                 Buffer *out) {
    const Source *source = model_source_of(model, variants[0].edit->point);
    uint32_t end = (uint32_t)source->text.size;
    if (in_place) {
        write_edited(model, (Span){0, end}, variants, count, out);
        return;
    }
    uint32_t copied = 0;
    for (uint32_t i = 0, size = 0; i < count; i += size) {
        const Member *member = &model->members.items[member_of(model, &variants[i])];
        for (size = 1; i + size < count &&
                       member_of(model, &variants[i + size]) == member_of(model, &variants[i]);) {
            size++;
        }
        buffer_add(out, source_text(source, (Span){copied, member->body.start + 1}));
        write_dispatch(model, member, variants + i, size, out);
        copied = member->body.end;
        buffer_add(out, source_text(source, (Span){member->body.start + 1, copied}));
        write_carriers(model, source, member, variants + i, size, out);
    }
    buffer_add(out, source_text(source, (Span){copied, end}));
}
