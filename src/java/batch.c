#include "java/batch.h"

#include "java/probes.h"

/* The new text of an edit, or its version of its host. */
static void write_own(const Source *source, Variant *variant, Buffer *out) {
    const Edit *edit = variant->patch.items;
    Span host = variant->seat.host;
    bool is_part = edit->op == REWRITE;
    buffer_add(out,
               source_text(source, (Span){host.start, is_part ? edit->span.start : host.start}));
    buffer_add(out, edit->text);
    buffer_add(out, source_text(source, (Span){is_part ? edit->span.end : host.end, host.end}));
}

/* The switch completes normally just if its cases do, and assigns nothing that they don't. */
static void write_switch(const Source *source, Variant *variants, uint32_t count, Text assigned,
                         Buffer *out) {
    buffer_add_string(out, "switch (" JAVA_HOOKS ".variant()) {\n");
    for (uint32_t i = 0; i < count; i++) {
        buffer_format(out, "case %u: {", variants[i].number);
        variants[i].own.start = (uint32_t)out->size;
        buffer_add(out, assigned);
        write_own(source, &variants[i], out);
        buffer_add_string(out, assigned.size > 0 ? ";" : "");
        buffer_add_string(out, variants[i].seat.sharing == SHARES_ABRUPT ? "}\n" : "} break;\n");
        variants[i].own.end = (uint32_t)out->size;
    }
    buffer_add_string(out, "default: throw null; }");
}

/* A binary search by the variants' numbers, which ascend. The negations make javac find fault with
 * a value that is no truth value where it stands. */
static void write_choice(const Source *source, Variant *variants, uint32_t count, Buffer *out) {
    if (count == 1) {
        variants->own.start = (uint32_t)out->size;
        buffer_add_string(out, "!!(");
        write_own(source, variants, out);
        buffer_add_string(out, ")\n");
        variants->own.end = (uint32_t)out->size;
        return;
    }
    uint32_t half = count / 2;
    buffer_format(out, "(" JAVA_HOOKS ".variant() < %u ? ", variants[half].number);
    write_choice(source, variants, half, out);
    buffer_add_string(out, " : ");
    write_choice(source, variants + half, count - half, out);
    buffer_add_char(out, ')');
}

static void write_versions(const Source *source, Variant *variants, uint32_t count, Buffer *out) {
    if (variants->seat.sharing == SHARES_NOTHING) {
        variants->own.start = (uint32_t)out->size;
        write_own(source, variants, out);
        variants->own.end = (uint32_t)out->size;
    } else if (variants->seat.sharing == SHARES_CONDITION) {
        buffer_add_char(out, '(');
        write_choice(source, variants, count, out);
        buffer_add_char(out, ')');
    } else {
        write_switch(source, variants, count, text_of(""), out);
    }
}

/* `TYPE NAME;`, and then a switch that assigns the name. */
static void write_declaration(const Source *source, const Statement *point, Variant *variants,
                              uint32_t count, Buffer *out) {
    uint32_t value = variants->seat.host.start;
    Span name = source->tokens.items[source_tokens(source, variants->seat.host).first - 2].span;
    buffer_add(out, source_text(source, (Span){point->span.start, name.end}));
    buffer_add_char(out, ';');
    write_switch(source, variants, count, source_text(source, (Span){name.start, value}), out);
}

static void write_statements(const Source *source, const Statement *point, Variant *variants,
                             uint32_t count, Buffer *out) {
    Operator op = variants->patch.items->op;
    Text original = source_text(source, point->span);
    buffer_add_string(out, point->place == PLACE_LIST ? " " : "{");
    buffer_add(out, op == INSERT_AFTER ? original : text_of(op == WRAP ? "if (" : ""));
    if (variants->seat.sharing == SHARES_VALUE) {
        write_declaration(source, point, variants, count, out);
    } else {
        write_versions(source, variants, count, out);
    }
    buffer_add_string(out, op == WRAP ? ") " : "");
    buffer_add(out, op == INSERT_BEFORE || op == WRAP ? original : text_of(""));
    buffer_add_string(out, point->place == PLACE_LIST ? " " : "}");
}

/* Writes `around`, a span that holds the point, with the carrier's edits. */
static void write_edited(const Model *model, Span around, Variant *variants, uint32_t count,
                         Buffer *out) {
    const Edit *edit = variants->patch.items;
    const Statement *point = &model->statements.items[edit->point];
    const Source *source = model_source_of(model, edit->point);
    Sharing sharing = variants->seat.sharing;
    bool is_part =
        edit->op == REWRITE && (sharing == SHARES_CONDITION || sharing == SHARES_NOTHING);
    Span changed = is_part ? variants->seat.host : point->span;
    uint32_t start = (uint32_t)out->size;
    buffer_add(out, source_text(source, (Span){around.start, changed.start}));
    if (is_part) {
        write_versions(source, variants, count, out);
    } else {
        write_statements(source, point, variants, count, out);
    }
    buffer_add(out, source_text(source, (Span){changed.end, around.end}));
    for (uint32_t i = 0; i < count; i++) {
        variants[i].shared = (Span){start, (uint32_t)out->size};
    }
}

static uint32_t member_of(const Model *model, const Variant *variant) {
    return model->statements.items[variant->patch.items->point].member;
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
    const Source *source = model_source_of(model, variants->patch.items->point);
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
