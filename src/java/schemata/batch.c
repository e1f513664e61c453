#include "java/schemata/batch.h"

#include "java/rewriting/probes.h"
#include "java/schemata/schema.h"

enum { MARKER_DIGITS = 6 };

uint32_t variant_member(const Model *model, const Variant *variant) {
    uint32_t point = variant->patch.items->point;
    return point == NONE ? NONE : model->statements.items[point].member;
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
    buffer_format(out, "switch (" JAVA_HOOKS ".schema(%u)) {", variant_member(model, variants));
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

/* Parameters that give each schema of a constructor a signature of its own, which no call fits.
 * ConstructorSchemata.java counts on their number, and on each taking one slot. */
static void write_markers(uint32_t schema, Buffer *out) {
    static const char *const TYPES[] = {"int", "boolean", "byte", "char", "short", "float"};
    buffer_add_string(out, JAVA_HOOKS " $schema");
    for (uint32_t digit = 0; digit < MARKER_DIGITS; digit++, schema /= COUNT_OF(TYPES)) {
        buffer_format(out, ", %s $schema%u", TYPES[schema % COUNT_OF(TYPES)], digit);
    }
}

static void write_constructor_header(const Source *source, const Member *member, uint32_t schema,
                                     Buffer *out) {
    Range tokens = source_tokens(source, (Span){name_end(source, member), member->header.end});
    uint32_t copied = member->header.start;
    uint32_t depth = 0;
    range_each(i, tokens) {
        Span span = source->tokens.items[i].span;
        Text word = source_text(source, span);
        depth += text_is(word, "(") - text_is(word, ")");
        if (depth == 0 || text_is(word, "...")) {
            buffer_add(out, source_text(source, (Span){copied, span.start}));
            buffer_add_string(out, depth > 0 ? "[]" : i > tokens.first + 1 ? ", " : "");
            copied = depth > 0 ? span.end : span.start;
        }
        if (depth == 0) {
            break;
        }
    }
    write_markers(schema, out);
    buffer_add(out, source_text(source, (Span){copied, member->header.end}));
}

static void write_header(const Model *model, const Source *source, const Variant *variant,
                         Buffer *out) {
    const Member *member = &model->members.items[variant_member(model, variant)];
    buffer_format(out, "\n%s ", model_name(model, member->copy_modifiers));
    if (member->is_constructor) {
        buffer_format(out, "@deeprepair.worker.hooks.Schema(member = %u, number = %u) ",
                      variant_member(model, variant), variant->schema);
        write_constructor_header(source, member, variant->schema, out);
        return;
    }
    uint32_t split = name_end(source, member);
    buffer_add(out, source_text(source, (Span){member->header.start, split}));
    buffer_format(out, "$%u", variant->schema);
    buffer_add(out, source_text(source, (Span){split, member->header.end}));
}

static void write_schemata(const Model *model, const Source *source, const Member *member,
                           Variant *variants, uint32_t count, Buffer *out) {
    for (uint32_t i = 0, size = 0; i < count; i += size) {
        size = schema_size(variants + i, count - i);
        uint32_t start = (uint32_t)out->size;
        write_header(model, source, &variants[i], out);
        schema_write(model, member->body, variants + i, size, out);
        for (uint32_t k = i; k < i + size;
             k++) { /* javac places some errors at a constructor's name */
            variants[k].shared = (Span){start, (uint32_t)out->size};
        }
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
        const Member *member = &model->members.items[variant_member(model, &variants[i])];
        for (size = 1; i + size < count && variant_member(model, &variants[i + size]) ==
                                               variant_member(model, &variants[i]);) {
            size++;
        }
        buffer_add(out, source_text(source, (Span){copied, member->body.start + 1}));
        if (!member->is_constructor) {
            write_dispatch(model, member, variants + i, size, out);
        }
        copied = member->body.end;
        buffer_add(out, source_text(source, (Span){member->body.start + 1, copied}));
        write_schemata(model, source, member, variants + i, size, out);
    }
    buffer_add(out, source_text(source, (Span){copied, end}));
}
