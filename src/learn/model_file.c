#include "learn/model_file.h"

#include <endian.h>
#include <math.h>
#include <string.h>

const StoreFormat model_file_format = {"DRLEARN\n", 2};

/* Format 2 adds the context model at the end. A model without one is still written in format 1. */
enum { WITHOUT_CONTEXT_VERSION = 1 };

/* Far above any trained value, and low enough that no sum of products overflows. */
static const float MAX_MAGNITUDE = 1e6F;

static void put_double(Buffer *out, double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    wire_put_u64(out, bits);
}

static void put_matrix(Buffer *out, const Matrix *matrix) {
    size_t size = matrix_size(matrix);
    char *bytes = buffer_extend(out, size * sizeof(float));
    for (size_t i = 0; i < size; i++) {
        uint32_t bits = 0;
        memcpy(&bits, &matrix->values[i], sizeof bits);
        bits = htole32(bits);
        memcpy(bytes + i * sizeof bits, &bits, sizeof bits);
    }
}

static void put_header(Buffer *out, const TrainedModel *trained) {
    const LearnSettings *settings = &trained->settings;
    wire_put_u32(out, settings->dimensions);
    wire_put_u32(out, settings->window);
    wire_put_u32(out, settings->passes);
    wire_put_u32(out, settings->epochs);
    wire_put_u32(out, settings->sample);
    wire_put_u32(out, settings->clusters);
    wire_put_u32(out, settings->anneal_steps);
    wire_put_u32(out, settings->pooling);
    wire_put_u64(out, settings->seed);
    wire_put_u64(out, trained->fingerprint);
    wire_put_u32(out, trained->trained_tokens);
    wire_put_u32(out, trained->negative_silhouettes);
    put_double(out, trained->first_error);
    put_double(out, trained->last_error);
}

void model_file_write(const TrainedModel *trained, Buffer *out) {
    bool has_context = trained->settings.context_passes > 0;
    StoreFormat format = model_file_format;
    format.version = has_context ? format.version : WITHOUT_CONTEXT_VERSION;
    store_begin(out, &format);
    put_header(out, trained);
    wire_put_u32(out, trained->centroids.rows);
    put_matrix(out, &trained->centroids);
    wire_put_u32(out, trained->facts.count);
    for (uint32_t term = 0; term < trained->facts.count; term++) {
        wire_put_text(out, symbols_text(&trained->terms, term));
        wire_put_u32(out, trained->facts.items[term].trained_count);
        wire_put_u32(out, trained->facts.items[term].cluster);
    }
    for (uint32_t part = 0; part < NETWORK_PARTS; part++) {
        put_matrix(out, &trained->network.parts[part]);
    }
    for (uint32_t level = 0; level < LEVELS; level++) {
        const Encodings *encodings = &trained->encodings[level];
        wire_put_u32(out, encodings->hashes.count);
        array_each(hash, &encodings->hashes) {
            wire_put_u64(out, *hash);
        }
        put_matrix(out, &encodings->vectors);
    }
    if (has_context) {
        wire_put_u32(out, trained->settings.context_passes);
        wire_put_u32(out, trained->context_weights.width);
        put_matrix(out, &trained->context_weights);
    }
    store_seal(out);
}

typedef struct {
    WireReader wire;
    const char *cause; /* of the first failure, unless that was the end of the input */
} ModelReader;

static void require(ModelReader *reader, bool condition, const char *cause) {
    if (!condition && !reader->wire.failed) {
        reader->wire.failed = true;
        reader->cause = cause;
    }
}

static double read_error(ModelReader *reader) {
    uint64_t bits = wire_u64(&reader->wire);
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    require(reader, isfinite(value) && value >= 0, "it holds a number that is out of range");
    return value;
}

static Matrix read_matrix(ModelReader *reader, uint32_t rows, uint32_t width) {
    Text bytes = wire_bytes(&reader->wire, (size_t)rows * width * sizeof(float));
    if (reader->wire.failed) {
        return (Matrix){0};
    }
    Matrix matrix = matrix_reserved(rows, width);
    bool in_range = true;
    for (size_t i = 0; i < matrix_size(&matrix); i++) {
        uint32_t bits = 0;
        memcpy(&bits, bytes.data + i * sizeof bits, sizeof bits);
        bits = le32toh(bits);
        memcpy(&matrix.values[i], &bits, sizeof bits);
        in_range &= fabsf(matrix.values[i]) <= MAX_MAGNITUDE;
    }
    require(reader, in_range, "it holds a number that is out of range");
    return matrix;
}

static void read_header(ModelReader *reader, TrainedModel *trained) {
    WireReader *wire = &reader->wire;
    LearnSettings *settings = &trained->settings;
    settings->dimensions = wire_u32(wire);
    settings->window = wire_u32(wire);
    settings->passes = wire_u32(wire);
    settings->epochs = wire_u32(wire);
    settings->sample = wire_u32(wire);
    settings->clusters = wire_u32(wire);
    settings->anneal_steps = wire_u32(wire);
    uint32_t pooling = wire_u32(wire);
    settings->pooling = (Pooling)pooling;
    settings->seed = wire_u64(wire);
    Error unused;
    require(reader, pooling < POOLINGS && learn_settings_check(settings, &unused),
            "its settings are out of range");
    trained->fingerprint = wire_u64(wire);
    trained->trained_tokens = wire_u32(wire);
    trained->negative_silhouettes = wire_u32(wire);
    trained->first_error = read_error(reader);
    trained->last_error = read_error(reader);
}

static void read_terms(ModelReader *reader, TrainedModel *trained) {
    WireReader *wire = &reader->wire;
    uint32_t count = wire_count(wire, 3 * sizeof(uint32_t));
    for (uint32_t term = 0; term < count && !wire->failed; term++) {
        Symbol symbol = symbols_intern(&trained->terms, wire_text(wire));
        require(reader, symbol == term, "it holds a term twice");
        TermFacts facts;
        facts.trained_count = wire_u32(wire);
        facts.cluster = wire_u32(wire);
        require(reader, facts.cluster == NONE || facts.cluster < trained->centroids.rows,
                "a term is in a cluster that does not exist");
        array_push(&trained->facts, facts);
    }
}

static void read_network(ModelReader *reader, Network *network, uint32_t terms, uint32_t width) {
    network->parts[PART_ENCODER] = read_matrix(reader, 2 * width, width);
    network->parts[PART_ENCODER_BIAS] = read_matrix(reader, 1, width);
    network->parts[PART_DECODER] = read_matrix(reader, width, 2 * width);
    network->parts[PART_DECODER_BIAS] = read_matrix(reader, 1, 2 * width);
    network->parts[PART_EMBEDDINGS] = read_matrix(reader, terms, width);
}

static void read_encodings(ModelReader *reader, Encodings *encodings, uint32_t width) {
    uint32_t count = wire_count(&reader->wire, sizeof(uint64_t));
    for (uint32_t i = 0; i < count; i++) {
        array_push(&encodings->hashes, wire_u64(&reader->wire));
    }
    encodings->vectors = read_matrix(reader, count, width);
}

static void read_context(ModelReader *reader, TrainedModel *trained) {
    trained->settings.context_passes = wire_u32(&reader->wire);
    require(reader, trained->settings.context_passes > 0, "its settings are out of range");
    uint32_t width = wire_u32(&reader->wire);
    require(reader, width >= PANEL && (width & (width - 1)) == 0,
            "its context model has an impossible size");
    trained->context_weights = read_matrix(reader, 1, width);
}

static void read_content(ModelReader *reader, uint32_t version, TrainedModel *trained) {
    read_header(reader, trained);
    if (reader->wire.failed) {
        return;
    }
    uint32_t width = matrix_width(trained->settings.dimensions);
    trained->centroids = read_matrix(reader, wire_u32(&reader->wire), width);
    read_terms(reader, trained);
    read_network(reader, &trained->network, trained->facts.count, width);
    for (uint32_t level = 0; level < LEVELS; level++) {
        read_encodings(reader, &trained->encodings[level], width);
    }
    if (version > WITHOUT_CONTEXT_VERSION) {
        read_context(reader, trained);
    }
    require(reader, reader->wire.rest.size == 0, "it goes on past its end");
}

StoreStatus model_file_read(Text bytes, TrainedModel *trained, const char **cause) {
    *trained = (TrainedModel){0};
    ModelReader reader = {.cause = "it ends too soon"};
    uint32_t version = 0;
    StoreStatus status = store_open(bytes, &model_file_format, &version, &reader.wire);
    if (status == STORE_NEWER) {
        *cause = "its format is newer than this program's";
    } else if (status == STORE_DAMAGED) {
        *cause = text_starts_with(bytes, model_file_format.kind)
                     ? "its checksum does not match"
                     : "it does not begin as a model does";
    } else {
        read_content(&reader, version, trained);
    }
    if (status == STORE_OK && reader.wire.failed) {
        trained_model_free(trained);
        *cause = reader.cause;
        return STORE_DAMAGED;
    }
    return status;
}
