#include "java/probes.h"

typedef struct {
    Text text;
    uint32_t copied;
    Buffer *out;
    Indices open; /* statements with something still to be written at their ends */
} Writer;

static void copy_to(Writer *writer, uint32_t offset) {
    if (offset > writer->copied) {
        buffer_add(writer->out, text_slice(writer->text, writer->copied, offset));
        writer->copied = offset;
    }
}

static void close_before(const Model *model, Writer *writer, uint32_t offset) {
    while (writer->open.count > 0) {
        uint32_t index = *array_last(&writer->open);
        const Statement *statement = &model->statements.items[index];
        if (statement->span.end > offset) {
            return;
        }
        copy_to(writer, statement->span.end);
        if (statement->kind == STATEMENT_CONSTRUCTOR_CALL) {
            buffer_format(writer->out, JAVA_HOOKS ".hitEarly(%u);", index);
        } else {
            buffer_add_char(writer->out, '}');
        }
        writer->open.count--;
    }
}

void probes_write(const Model *model, uint32_t source, const Map *bare, Buffer *out) {
    const Source *file = &model->sources.items[source];
    Writer writer = {.text = file->text, .out = out};
    for (uint32_t i = 0; i < file->statements.count; i++) {
        uint32_t index = file->statements.first + i;
        const Statement *statement = &model->statements.items[index];
        if (map_get(bare, statement->member) != NONE) {
            continue;
        }
        close_before(model, &writer, statement->span.start);
        copy_to(&writer, statement->span.start);
        bool needs_braces = statement->place != PLACE_LIST;
        if (statement->kind != STATEMENT_CONSTRUCTOR_CALL) {
            buffer_format(out, "%s" JAVA_HOOKS ".hit(%u);", needs_braces ? "{" : " ", index);
        }
        if (needs_braces || statement->kind == STATEMENT_CONSTRUCTOR_CALL) {
            array_push(&writer.open, index);
        }
    }
    close_before(model, &writer, NONE);
    copy_to(&writer, (uint32_t)file->text.size);
    array_free(&writer.open);
}
