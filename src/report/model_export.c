#include "report/model_export.h"

#include "base/file.h"
#include "learn/corpus.h"
#include "report/table.h"

typedef struct {
    const Session *session;
    const Corpora *corpora;
    Buffer text;
    Arena arena;
    Error *error;
} Export;

/* Writes the text so far, and empties it. */
static bool flush(Export *export, const char *name, const char *suffix) {
    const char *path = arena_format(&export->arena, "%s/" EXPORT_FOLDER "/%s.%s",
                                    export->session->out.path, name, suffix);
    bool ok = file_write(path, buffer_text(&export->text), export->error);
    buffer_truncate(&export->text, 0);
    return ok;
}

static bool write_corpus(Export *export, const char *name, const Streams *streams) {
    const Corpora *corpora = export->corpora;
    Buffer *text = &export->text;
    array_each(stream, streams) {
        range_each(i, stream->tokens) {
            buffer_add_string(text, i > stream->tokens.first ? " " : "");
            buffer_add(text, corpora->vocabulary.items[corpora->tokens.items[i]].text);
        }
        buffer_add_char(text, '\n');
    }
    if (!flush(export, name, "txt")) {
        return false;
    }
    array_each(stream, streams) {
        for (const char *c = stream->key; *c; c++) {
            buffer_format(text, *c == '\n' || *c == '\r' || *c == '\\' ? "\\%03o" : "%c", *c);
        }
        buffer_add_char(text, '\n');
    }
    return flush(export, name, "key");
}

static bool write_embeddings(Export *export) {
    const Learned *learned = export->session->learned;
    uint32_t dimensions = learned_summary(learned).dimensions;
    buffer_format(&export->text, "%u %u\n", export->corpora->vocabulary.count, dimensions);
    for (uint32_t term = 0; term < export->corpora->vocabulary.count; term++) {
        const float *embedding = matrix_row(learned_embeddings(learned), term);
        buffer_add(&export->text, export->corpora->vocabulary.items[term].text);
        for (uint32_t i = 0; i < dimensions; i++) {
            buffer_format(&export->text, " %.9g", embedding[i]);
        }
        buffer_add_char(&export->text, '\n');
    }
    return flush(export, "embeddings", "vec");
}

static bool write_clusters(Export *export) {
    Table table = table_new("identifier,cluster,uses");
    array_each(identifier, &export->corpora->identifiers) {
        const Term *term = &export->corpora->vocabulary.items[*identifier];
        table_text(&table, arena_string(&export->arena, term->text));
        table_count(&table, learned_cluster(export->session->learned, term->symbol));
        table_count(&table, term->count);
    }
    table_write_csv(&table, &export->text);
    table_free(&table);
    return flush(export, "clusters", "csv");
}

bool model_export_write(const Session *session, Error *error) {
    Export export = {session, learned_corpora(session->learned), .error = error};
    bool ok = write_corpus(&export, "files", &export.corpora->files) &&
              write_corpus(&export, "types", &export.corpora->elements[LEVEL_TYPE]) &&
              write_corpus(&export, "executables", &export.corpora->elements[LEVEL_EXECUTABLE]) &&
              write_embeddings(&export) && write_clusters(&export);
    buffer_free(&export.text);
    arena_free(&export.arena);
    return ok;
}
