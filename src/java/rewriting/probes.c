#include "java/rewriting/probes.h"

typedef struct {
    const Model *model;
    Text text;
    uint32_t copied;
    Buffer *out;
    Indices open; /* statements that have begun and not ended */
} Writer;

static void copy_to(Writer *writer, uint32_t offset) {
    if (offset > writer->copied) {
        buffer_add(writer->out, text_slice(writer->text, writer->copied, offset));
        writer->copied = offset;
    }
}

static void close_before(Writer *writer, uint32_t offset) {
    for (; writer->open.count > 0; writer->open.count--) {
        uint32_t index = *array_last(&writer->open);
        const Statement *statement = &writer->model->statements.items[index];
        if (statement->span.end > offset) {
            return;
        }
        copy_to(writer, statement->span.end);
        if (statement->kind == STATEMENT_CONSTRUCTOR_CALL) {
            buffer_format(writer->out, JAVA_HOOKS ".hitEarly(%u);", index);
        }
        buffer_add_string(writer->out, statement->place != PLACE_LIST ? "}" : "");
    }
}

static void open_statement(Writer *writer, uint32_t index) {
    const Statement *statement = &writer->model->statements.items[index];
    close_before(writer, statement->span.start);
    copy_to(writer, statement->span.start);
    buffer_add_char(writer->out, statement->place != PLACE_LIST ? '{' : ' ');
    if (statement->kind != STATEMENT_CONSTRUCTOR_CALL) {
        buffer_format(writer->out, JAVA_HOOKS ".hit(%u);", index);
    }
    array_push(&writer->open, index);
}

void probes_write(const Model *model, uint32_t source, const Map *bare, Buffer *out) {
    Writer writer = {model, model->sources.items[source].text, .out = out};
    range_each(index, model->sources.items[source].statements) {
        if (map_get(bare, model->statements.items[index].member) == NONE) {
            open_statement(&writer, index);
        }
    }
    close_before(&writer, NONE);
    copy_to(&writer, (uint32_t)writer.text.size);
    array_free(&writer.open);
}
