#include "report/embedding_map.h"

#include "base/file.h"
#include "learn/corpus.h"
#include "learn/tsne/tsne.h"
#include "project/installation.h"
#include "report/html.h"
#include "report/json.h"

/* The most frequent ones. Finding neighbours takes quadratic time, and a map can show no more. */
enum { MOST_IDENTIFIERS = 10000, LISTED_NEIGHBOURS = 8 };

static const float PERPLEXITY = 30;

static json_t *places_of(const Session *session, uint32_t count) {
    ComputeContext compute = {kernels_best(), session->options.jobs, &session->progress};
    const Corpora *corpora = learned_corpora(session->learned);
    Matrix points =
        matrix_gather(learned_embeddings(session->learned), corpora->identifiers.items, count);
    Affinities affinities = affinities_of(&points, PERPLEXITY, &compute);
    PlanePoint *positions = memory_zeroed(count + 1, sizeof(PlanePoint));
    tsne_place(affinities, count, session->options.learning.seed, &compute, positions);
    json_t *places = json_array();
    for (uint32_t i = 0; i < count; i++) {
        const Term *term = &corpora->vocabulary.items[corpora->identifiers.items[i]];
        json_t *near = json_array();
        for (uint32_t k = 0; k < MIN(affinities.width, LISTED_NEIGHBOURS); k++) {
            json_array_append_new(
                near, json_integer(affinities.items[(size_t)i * affinities.width + k].point));
        }
        json_array_append_new(places,
                              json_pack("{so sf sf si si so}", "name", json_of_text(term->text),
                                        "x", positions[i].x, "y", positions[i].y, "cluster",
                                        learned_cluster(session->learned, term->symbol), "uses",
                                        term->count, "near", near));
    }
    free(positions);
    free(affinities.items);
    matrix_free(&points);
    return places;
}

/* Within a script, only "<" could end it. */
static void write_data(json_t *places, Buffer *out) {
    char *data = json_dumps(places, JSON_COMPACT | JSON_REAL_PRECISION(5));
    buffer_add_string(out, "<script type=\"application/json\" id=\"places\">");
    for (const char *c = data; c && *c; c++) {
        buffer_format(out, *c == '<' ? "\\u%04x" : "%c", *c);
    }
    buffer_add_string(out, "</script>\n");
    free(data);
    json_decref(places);
}

static bool add_shipped(const char *name, Arena *arena, Buffer *out, Error *error) {
    const char *path = installation_file(arena, name, error);
    return path && file_read(path, out, error);
}

static bool write_page(const Session *session, Arena *arena, Buffer *out, Error *error) {
    LearnSummary summary = learned_summary(session->learned);
    uint32_t count = MIN(summary.identifiers, MOST_IDENTIFIERS);
    Buffer *style = arena_buffer(arena);
    bool ok = add_shipped("map/map.css", arena, style, error);
    html_begin(out, arena_format(arena, "Identifiers of %s", path_name(session->project.folder)),
               buffer_text(style).data);
    buffer_format(out,
                  "<p>%s%u identifiers in %u clusters, placed by t-SNE. Names that are used "
                  "alike lie close; long distances mean little.</p>\n",
                  count < summary.identifiers ? arena_format(arena, "The %u most used of ", count)
                                              : "",
                  summary.identifiers, summary.clusters);
    if (!ok || !add_shipped("map/map.html", arena, out, error)) {
        return false;
    }
    write_data(places_of(session, count), out);
    buffer_add_string(out, "<script>\n");
    ok = add_shipped("map/map.js", arena, out, error);
    buffer_add_string(out, "</script>\n");
    html_end(out);
    return ok;
}

bool embedding_map_write(const Session *session, Error *error) {
    Arena arena = {0};
    Buffer *page = arena_buffer(&arena);
    bool ok =
        write_page(session, &arena, page, error) &&
        (!progress_stopped(&session->progress) || error_fail(error, "", "the map was stopped")) &&
        file_write(path_join(&arena, session->out.path, EMBEDDING_MAP_FILE), buffer_text(page),
                   error);
    arena_free(&arena);
    return ok;
}
