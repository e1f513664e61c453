#include "java/rewriting/probes.h"

typedef struct {
    const Model *model;
    Patch patch;
    Text text;
    uint32_t copied;
    Buffer *out;
    Indices open; /* statements that have begun and not ended */
} Writer;

static const Edit *edit_at(const Writer *writer, uint32_t statement) {
    array_each(edit, &writer->patch) {
        if (edit->point == statement && edit->op != REWRITE) {
            return edit;
        }
    }
    return NULL;
}

static void replace(Writer *writer, Span span, Text text) {
    buffer_add(writer->out, text_slice(writer->text, writer->copied, span.start));
    buffer_add(writer->out, text);
    writer->copied = span.end;
}

static void copy_to(Writer *writer, uint32_t offset) {
    array_each(edit, &writer->patch) {
        if (edit->op == REWRITE && writer->copied <= edit->span.start &&
            edit->span.start < offset) {
            replace(writer, edit->span, edit->text);
        }
    }
    if (offset > writer->copied) {
        replace(writer, (Span){offset, offset}, text_of(""));
    }
}

static void close_before(Writer *writer, uint32_t offset) {
    for (; writer->open.count > 0; writer->open.count--) {
        uint32_t index = *array_last(&writer->open);
        const Statement *statement = &writer->model->statements.items[index];
        const Edit *edit = edit_at(writer, index);
        if (statement->span.end > offset) {
            return;
        }
        copy_to(writer, statement->span.end);
        if (statement->kind == STATEMENT_CONSTRUCTOR_CALL) {
            buffer_format(writer->out, JAVA_HOOKS ".hitEarly(%u);", index);
        }
        buffer_add(writer->out, edit && edit->op == INSERT_AFTER ? edit->text : text_of(""));
        buffer_add_string(writer->out, edit && edit->op == WRAP ? "}" : "");
        buffer_add_string(writer->out, statement->place != PLACE_LIST ? "}" : "");
    }
}

static void open_statement(Writer *writer, uint32_t index) {
    const Statement *statement = &writer->model->statements.items[index];
    const Edit *edit = edit_at(writer, index);
    close_before(writer, statement->span.start);
    copy_to(writer, statement->span.start);
    buffer_add_char(writer->out, statement->place != PLACE_LIST ? '{' : ' ');
    if (edit && (edit->op == INSERT_BEFORE || edit->op == WRAP)) {
        buffer_format(writer->out, edit->op == WRAP ? "if (%.*s) {" : "%.*s", TEXT_ARG(edit->text));
    }
    if (statement->kind != STATEMENT_CONSTRUCTOR_CALL) {
        buffer_format(writer->out, JAVA_HOOKS ".hit(%u);", index);
    }
    if (edit && (edit->op == REPLACE || edit->op == REMOVE)) {
        replace(writer, statement->span, edit->text);
    }
    array_push(&writer->open, index);
}

static void write_span(Writer *writer, uint32_t source, Span span, const Map *bare) {
    const Model *model = writer->model;
    writer->text = model->sources.items[source].text;
    writer->copied = span.start;
    range_each(index, model->sources.items[source].statements) {
        const Statement *statement = &model->statements.items[index];
        bool is_probed =
            span_holds(span, statement->span) && map_get(bare, statement->member) == NONE;
        array_each(edit, &writer->patch) {
            is_probed = is_probed && !edit_swallows(model, edit, index);
        }
        if (is_probed) {
            open_statement(writer, index);
        }
    }
    close_before(writer, NONE);
    copy_to(writer, span.end);
    array_free(&writer->open);
}

void probes_write(const Model *model, uint32_t source, const Map *bare, Patch patch, Buffer *out) {
    Span all = {0, (uint32_t)model->sources.items[source].text.size};
    write_span(&(Writer){.model = model, .patch = patch, .out = out}, source, all, bare);
}

void probes_write_body(const Model *model, const Edit *edit, Buffer *out) {
    const Statement *point = &model->statements.items[edit->point];
    write_span(&(Writer){.model = model, .patch = {edit, 1}, .out = out}, point->source,
               model->members.items[point->member].body, &(Map){0});
}
