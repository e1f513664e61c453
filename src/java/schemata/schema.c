/* The variants of one point and form are a group, which opens at one offset and closes at another.
 * Writing is one pass over these marks in the order of the text. */
#include "java/schemata/schema.h"

#include "java/rewriting/probes.h"

#define SLOT JAVA_HOOKS ".variant()"

typedef struct {
    uint32_t offset;
    /* At one offset: closings from the inside out, then openings from the outside in. */
    int64_t order;
    Variant *group; /* NULL for a brace around an unbraced point */
    uint32_t count; /* 0 in a closing */
} Mark;

typedef struct {
    const Model *model;
    const Source *source;
    Array(Mark) marks;
    uint32_t copied;
    Buffer *out;
} Writer;

static const Statement *point_of(const Writer *writer, const Variant *variant) {
    return &writer->model->statements.items[variant->patch.items->point];
}

/* The new text of an edit, or its version of its host. */
static void write_own(const Writer *writer, Variant *variant, Text before, const char *after) {
    const Edit *edit = variant->patch.items;
    Span host = variant->placement.host;
    Span changed = edit->op == REWRITE ? edit->span : host;
    variant->own.start = (uint32_t)writer->out->size;
    buffer_add(writer->out, before);
    buffer_add(writer->out, source_text(writer->source, (Span){host.start, changed.start}));
    buffer_add(writer->out, edit->text);
    buffer_add(writer->out, source_text(writer->source, (Span){changed.end, host.end}));
    buffer_add_string(writer->out, after);
    variant->own.end = (uint32_t)writer->out->size;
}

/* A case completes normally just if its statement does. Leaves the switch open at its default. */
static void write_cases(const Writer *writer, const Mark *mark, Text assigned) {
    buffer_add_string(writer->out, " switch (" SLOT ") {\n");
    for (Variant *variant = mark->group; variant < mark->group + mark->count; variant++) {
        buffer_format(writer->out, "case %u: {", variant->slot);
        write_own(writer, variant, assigned,
                  assigned.size > 0              ? ";} break;\n"
                  : variant->placement.is_abrupt ? "}\n"
                                                 : "} break;\n");
    }
    buffer_add_string(writer->out, "default: ");
}

/* A binary search by the slots, which ascend. The negations make javac find fault with a value that
 * is no truth value where it stands. */
static void write_choice(const Writer *writer, Variant *variants, uint32_t count) {
    if (count == 1) {
        write_own(writer, variants, text_of("!!("), ")\n");
        return;
    }
    uint32_t half = count / 2;
    buffer_format(writer->out, "(" SLOT " < %u ? ", variants[half].slot);
    write_choice(writer, variants, half);
    buffer_add_string(writer->out, " : ");
    write_choice(writer, variants + half, count - half);
    buffer_add_char(writer->out, ')');
}

/* Leaves a parenthesis open for what holds when no variant of the group is selected. */
static void open_choice(const Writer *writer, const Mark *mark) {
    buffer_format(writer->out, "(" SLOT " >= %u && " SLOT " <= %u ? ", mark->group->slot,
                  mark->group[mark->count - 1].slot);
    write_choice(writer, mark->group, mark->count);
    buffer_add_string(writer->out, " : ");
}

static Span declared_name(const Writer *writer, const Variant *variant) {
    const Source *source = writer->source;
    return source->tokens.items[source_tokens(source, variant->placement.host).first - 2].span;
}

static void open_statements(Writer *writer, const Mark *mark) {
    Placement placement = mark->group->placement;
    if (placement.sharing == SHARES_NOTHING) {
        write_own(writer, mark->group, text_of(""), "");
    } else {
        write_cases(writer, mark, text_of(""));
    }
    if (placement.sharing == SHARES_METHOD) {
        buffer_add_string(writer->out, placement.form == FORM_INSTEAD ? "" : "}");
        return;
    }
    buffer_add_string(writer->out, placement.sharing == SHARES_NOTHING ? "" : "throw null; }");
    if (placement.form == FORM_INSTEAD) {
        writer->copied = edit_extent(writer->model, mark->group->patch.items).end;
    }
}

static void open_group(Writer *writer, const Mark *mark) {
    Placement placement = mark->group->placement;
    if (placement.form == FORM_WRAP) {
        buffer_add_string(writer->out, " if ");
        open_choice(writer, mark);
        buffer_add_string(writer->out, "true) {");
    } else if (placement.form == FORM_CONDITION) {
        open_choice(writer, mark);
    } else if (placement.form == FORM_VALUE) {
        Span name = declared_name(writer, mark->group);
        buffer_add_char(writer->out, ';');
        write_cases(writer, mark,
                    source_text(writer->source, (Span){name.start, placement.host.start}));
        buffer_add(writer->out, source_text(writer->source, name));
    } else {
        open_statements(writer, mark);
    }
}

static void mark_group(Writer *writer, Variant *group, uint32_t count) {
    const Edit *edit = group->patch.items;
    Placement placement = group->placement;
    Span span = point_of(writer, group)->span;
    int64_t order = (int64_t)edit->point * 8 + 2 + placement.form;
    if (placement.form == FORM_AFTER) {
        array_push(&writer->marks, (Mark){span.end, -(order - 1 - FORM_AFTER) - 1, group, count});
        return;
    }
    if (placement.form == FORM_CONDITION ||
        (edit->op == REWRITE && placement.sharing == SHARES_NOTHING)) {
        span = placement.host;
    } else if (placement.form == FORM_VALUE) {
        span.start = declared_name(writer, group).end;
    }
    array_push(&writer->marks, (Mark){span.start, order, group, count});
    if (placement.form != FORM_BEFORE &&
        (placement.form != FORM_INSTEAD || placement.sharing == SHARES_METHOD)) {
        array_push(&writer->marks, (Mark){span.end, -order - 1, group, 0});
    }
}

static void mark_all(Writer *writer, Variant *variants, uint32_t count) {
    for (uint32_t first = 0, end = 0; first < count; first = end) {
        uint32_t point = variants[first].patch.items->point;
        const Statement *statement = point_of(writer, &variants[first]);
        if (statement->place != PLACE_LIST &&
            (first == 0 || variants[first - 1].patch.items->point != point)) {
            array_push(&writer->marks, (Mark){statement->span.start, (int64_t)point * 8, NULL, 1});
            array_push(&writer->marks,
                       (Mark){statement->span.end, -(int64_t)point * 8 - 1, NULL, 0});
        }
        while (end < count && variants[end].patch.items->point == point &&
               variants[end].placement.form == variants[first].placement.form) {
            end++;
        }
        mark_group(writer, variants + first, end - first);
    }
}

static int compare_marks(const void *left, const void *right) {
    const Mark *a = left;
    const Mark *b = right;
    return a->offset != b->offset ? indices_compare(&a->offset, &b->offset)
                                  : (a->order > b->order) - (a->order < b->order);
}

void schema_write(const Model *model, Span around, Variant *variants, uint32_t count, Buffer *out) {
    Writer writer = {model, model_source_of(model, variants->patch.items->point),
                     .copied = around.start, .out = out};
    uint32_t start = (uint32_t)out->size;
    mark_all(&writer, variants, count);
    array_sort(&writer.marks, compare_marks);
    array_each(mark, &writer.marks) {
        buffer_add(out, source_text(writer.source, (Span){writer.copied, mark->offset}));
        writer.copied = mark->offset;
        if (!mark->group) {
            buffer_add_char(out, mark->count > 0 ? '{' : '}');
        } else if (mark->count > 0) {
            open_group(&writer, mark);
        } else {
            buffer_add_char(out, mark->group->placement.form == FORM_CONDITION ? ')' : '}');
        }
    }
    buffer_add(out, source_text(writer.source, (Span){writer.copied, around.end}));
    for (uint32_t i = 0; i < count; i++) {
        variants[i].shared = (Span){start, (uint32_t)out->size};
    }
    array_free(&writer.marks);
}
