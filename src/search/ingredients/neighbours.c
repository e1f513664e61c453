#include "search/ingredients/neighbours.h"

#include <string.h>

const char *const SUBJECT_NAMES[SUBJECT_KINDS] = {"method", "type", "identifier"};

static uint32_t subject_count(const Model *model, SubjectKind kind) {
    return kind == SUBJECT_METHOD ? model->executables.count
           : kind == SUBJECT_TYPE ? model->types.count
                                  : model->symbols.texts.count;
}

const Definition *subject_definition(const Model *model, SubjectKind kind, uint32_t index) {
    return kind == SUBJECT_METHOD ? &model->executables.items[index]
           : kind == SUBJECT_TYPE ? &model->types.items[index]
                                  : NULL;
}

const char *subject_name(const Model *model, SubjectKind kind, uint32_t index) {
    const Definition *definition = subject_definition(model, kind, index);
    return model_name(model, definition ? definition->key : index);
}

/* Writes a name in one form: with dots between all parts, a constructor under its class's name, no
 * blanks, and parameter types without their packages. */
static void normalize_name(const char *name, Buffer *out) {
    buffer_truncate(out, 0);
    size_t word = 0;
    size_t last_word = 0;
    bool in_parameters = false;
    for (const char *at = name; *at; at++) {
        if (strncmp(at, "<init>", strlen("<init>")) == 0 && word > 0) {
            for (size_t i = last_word; i + 1 < word; i++) {
                buffer_add_char(out, out->data[i]);
            }
            at += strlen("<init>") - 1;
        } else if (strncmp(at, "...", 3) == 0) {
            buffer_add_string(out, "[]");
            at += 2;
        } else if (*at == '.' && in_parameters) {
            buffer_truncate(out, word);
        } else if (strchr(".#:(,", *at) && !(at[0] == ':' && at[1] == ':')) {
            in_parameters |= *at == '(';
            buffer_add_char(out, (char)(strchr("#:", *at) ? '.' : *at));
            last_word = word;
            word = out->size;
        } else if (*at != ' ' && *at != ':') {
            buffer_add_char(out, *at);
        }
    }
}

static bool key_ends_with(Text key, Text name) {
    if (!text_contains(name, "(")) {
        key.size = strcspn(key.data, "(");
    }
    size_t start = key.size - name.size;
    return name.size <= key.size && text_equal(text_slice(key, start, key.size), name) &&
           (start == 0 || key.data[start - 1] == '.');
}

void subjects_find(const Model *model, const Learned *learned, SubjectKind kind, const char *name,
                   Indices *found) {
    if (kind == SUBJECT_IDENTIFIER) {
        Symbol symbol = symbols_find(&model->symbols, text_of(name));
        if (symbol != NONE && learned_cluster(learned, symbol) != NONE) {
            array_push(found, symbol);
        }
        return;
    }
    Buffer wanted = {0};
    Buffer key = {0};
    normalize_name(name, &wanted);
    for (uint32_t i = 0; i < subject_count(model, kind); i++) {
        normalize_name(subject_name(model, kind, i), &key);
        if (key_ends_with(buffer_text(&key), buffer_text(&wanted))) {
            array_push(found, i);
        }
    }
    buffer_free(&key);
    buffer_free(&wanted);
}

static int compare_neighbours(const void *left, const void *right) {
    const Neighbour *a = left;
    const Neighbour *b = right;
    return a->distance != b->distance ? (a->distance < b->distance ? -1 : 1)
                                      : indices_compare(&a->index, &b->index);
}

void neighbours_sort(Neighbours *neighbours) {
    array_sort(neighbours, compare_neighbours);
}

void neighbours_find(const Model *model, const Learned *learned, SubjectKind kind, uint32_t subject,
                     Neighbours *neighbours) {
    Level level = kind == SUBJECT_TYPE ? LEVEL_TYPE : LEVEL_EXECUTABLE;
    for (uint32_t i = 0; i < subject_count(model, kind); i++) {
        if (i != subject && kind != SUBJECT_IDENTIFIER) {
            array_push(neighbours, (Neighbour){learned_distance(learned, level, subject, i), i});
        } else if (i != subject && learned_cluster(learned, i) != NONE) {
            array_push(neighbours,
                       (Neighbour){learned_identifier_distance(learned, subject, i), i});
        }
    }
    neighbours_sort(neighbours);
}
