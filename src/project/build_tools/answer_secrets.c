#include "project/build_tools/answer_secrets.h"

#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/secrets.h"

typedef struct {
    const char *name;
    Text text;
} Place;

typedef Array(Place) Places;

/* NULL if the value is to be copied as it is. */
typedef json_t *(*Conversion)(const Places *places, json_t *value);

void answer_secrets_note(const Layout *layout) {
    array_each(set, &layout->sets) {
        secrets_note_arguments(&set->compiler_options);
    }
    array_each(suite, &layout->suites) {
        secrets_note_arguments(&suite->jvm_arguments);
        array_each(variable, &suite->environment) {
            secrets_note_variable(text_of(*variable));
        }
    }
}

static const Places *list_places(const Loader *loader, const BuildInputs *inputs) {
    Arena *arena = loader->arena;
    Places *places = arena_array(arena);
    for (char **variable = environ; *variable; variable++) {
        const char *name = arena_format(arena, "$%.*s", (int)strcspn(*variable, "="), *variable);
        array_push(places, (Place){name, text_of(*variable)});
    }
    const Strings *arguments = &loader->options->build_arguments;
    for (uint32_t i = 0; i < arguments->count; i++) {
        array_push(places, (Place){arena_format(arena, "#%u", i), text_of(arguments->items[i])});
    }
    array_each(path, inputs->settings) {
        array_push(places, (Place){*path, file_text(arena, *path)});
    }
    return places;
}

static json_t *refer_to(const Places *places, Text secret, const char *label) {
    array_each(place, places) {
        const char *at = memmem(place->text.data, place->text.size, secret.data, secret.size);
        if (at) {
            return json_pack("{ss sI sI}", "in", place->name, "at",
                             (json_int_t)(at - place->text.data), "size", (json_int_t)secret.size);
        }
    }
    return json_string(label);
}

static json_t *split_string(const Places *places, json_t *value) {
    Text text = text_of(json_is_string(value) ? json_string_value(value) : "");
    SecretMatches matches = {0};
    secrets_find(text, &matches);
    if (matches.count == 0) {
        array_free(&matches);
        return NULL;
    }
    json_t *parts = json_array();
    size_t done = 0;
    array_each(match, &matches) {
        json_array_append_new(parts, json_stringn(text.data + done, match->start - done));
        json_array_append_new(
            parts, refer_to(places, text_slice(text, match->start, match->end), match->label));
        done = match->end;
    }
    json_array_append_new(parts, json_string(text.data + done));
    array_free(&matches);
    return json_pack("{so}", "parts", parts);
}

static Text read_part(const Places *places, json_t *part) {
    const char *name = NULL;
    json_int_t at = 0;
    json_int_t size = 0;
    if (json_unpack(part, "{ss sI sI}", "in", &name, "at", &at, "size", &size) != 0) {
        return text_of(json_is_string(part) ? json_string_value(part) : "");
    }
    array_each(place, places) {
        if (strcmp(place->name, name) == 0 && (size_t)at <= place->text.size &&
            (size_t)size <= place->text.size - (size_t)at) {
            return (Text){place->text.data + at, (size_t)size};
        }
    }
    return text_of("");
}

static json_t *join_parts(const Places *places, json_t *value) {
    json_t *parts = json_object_get(value, "parts");
    Buffer text = {0};
    for (size_t i = 0; i < json_array_size(parts); i++) {
        buffer_add(&text, read_part(places, json_array_get(parts, i)));
    }
    json_t *joined = parts ? json_string(buffer_text(&text).data) : NULL;
    buffer_free(&text);
    return joined;
}

static json_t *convert(const Places *places, json_t *value, Conversion conversion) {
    json_t *result = conversion(places, value);
    if (result) {
        return result;
    }
    result = json_copy(value);
    for (size_t i = 0; i < json_array_size(value); i++) {
        json_array_set_new(result, i, convert(places, json_array_get(value, i), conversion));
    }
    const char *key = NULL;
    json_t *field = NULL;
    json_object_foreach(value, key, field) {
        json_object_set_new(result, key, convert(places, field, conversion));
    }
    return result;
}

json_t *answer_secrets_remove(const Loader *loader, const BuildInputs *inputs, json_t *answer) {
    return convert(list_places(loader, inputs), answer, split_string);
}

json_t *answer_secrets_restore(const Loader *loader, const BuildInputs *inputs, json_t *stored) {
    return convert(list_places(loader, inputs), stored, join_parts);
}
