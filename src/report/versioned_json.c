#include "report/versioned_json.h"

#include "base/file.h"
#include "report/json.h"

bool versioned_json_refuse(const char *path, const JsonFormat *format, const char *reason,
                           Error *error) {
    return error_fail(error, format->damage_hint, "%s is damaged: %s", path, reason);
}

bool versioned_json_write(const char *path, const JsonFormat *format, json_t *fields,
                          Error *error) {
    json_t *document = json_pack("{si}", "format", format->version);
    json_object_update_new(document, fields);
    return json_write(path, document, error);
}

json_t *versioned_json_read(const char *path, const JsonFormat *format, Error *error) {
    Buffer text = {0};
    if (!file_read(path, &text, error)) {
        buffer_free(&text);
        return NULL;
    }
    json_error_t problem;
    json_t *object = json_loadb(buffer_text(&text).data, text.size, JSON_ALLOW_NUL, &problem);
    buffer_free(&text);
    json_int_t version = json_integer_value(json_object_get(object, "format"));
    if (version == format->version) {
        return object;
    }
    if (version > format->version) {
        error_set(error, "Use the newer deeprepair.", "%s was written by a newer deeprepair", path);
    } else {
        const char *reason = object ? "it has no format version" : problem.text;
        (void)versioned_json_refuse(path, format, reason, error);
    }
    json_decref(object);
    return NULL;
}
