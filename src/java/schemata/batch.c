#include "java/schemata/batch.h"

#include "java/rewriting/probes.h"
#include "java/schemata/schema.h"

static uint32_t member_of(const Model *model, const Variant *variant) {
    return model->statements.items[variant->patch.items->point].member;
}

static uint32_t schema_size(const Variant *variants, uint32_t count) {
    uint32_t size = 1;
    while (size < count && variants[size].schema == variants[0].schema) {
        size++;
    }
    return size;
}

static void write_dispatch(const Model *model, const Member *member, const Variant *variants,
                           uint32_t count, Buffer *out) {
    buffer_add_string(out, "switch (" JAVA_HOOKS ".schema()) {");
    for (uint32_t i = 0; i < count; i += schema_size(variants + i, count - i)) {
        buffer_format(out, "case %u: %s%s$%u(%s);%s\n", variants[i].schema,
                      member->returns_value ? "return " : "", model_name(model, member->name),
                      variants[i].schema, model_name(model, member->arguments),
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

static void write_schemata(const Model *model, const Source *source, const Member *member,
                           Variant *variants, uint32_t count, Buffer *out) {
    uint32_t split = name_end(source, member);
    for (uint32_t i = 0, size = 0; i < count; i += size) {
        size = schema_size(variants + i, count - i);
        buffer_format(out, "\n%s ", model_name(model, member->copy_modifiers));
        buffer_add(out, source_text(source, (Span){member->header.start, split}));
        buffer_format(out, "$%u", variants[i].schema);
        buffer_add(out, source_text(source, (Span){split, member->header.end}));
        schema_write(model, member->body, variants + i, size, out);
    }
}

void batch_write(const Model *model, Variant *variants, uint32_t count, bool in_place,
                 Buffer *out) {
    const Source *source = model_source_of(model, variants->patch.items->point);
    uint32_t end = (uint32_t)source->text.size;
    if (in_place) {
        schema_write(model, (Span){0, end}, variants, count, out);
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
        write_schemata(model, source, member, variants + i, size, out);
    }
    buffer_add(out, source_text(source, (Span){copied, end}));
}
