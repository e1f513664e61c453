#include "project/formats/properties.h"

#include <string.h>

/* Moves one logical line from `rest` to `line`. */
static void take_line(Text *rest, Buffer *line) {
    bool continued = true;
    for (Text part; continued && text_split(rest, '\n', &part);) {
        part = text_trim(part);
        continued = false;
        if (line->size == 0 && (text_starts_with(part, "#") || text_starts_with(part, "!"))) {
            return;
        }
        for (size_t i = 0; i < part.size; i++) {
            if (part.data[i] == '\\' && ++i == part.size) {
                continued = true;
            } else {
                buffer_add_char(line, part.data[i]);
            }
        }
    }
}

const char *properties_get(Text content, const char *name, Arena *arena) {
    const char *value = NULL;
    Buffer *buffer = arena_buffer(arena);
    while (content.size > 0) {
        buffer_truncate(buffer, 0);
        take_line(&content, buffer);
        Text line = buffer_text(buffer);
        size_t sign = strcspn(line.data, "=:");
        if (sign < line.size && text_is(text_trim(text_slice(line, 0, sign)), name)) {
            value = arena_string(arena, text_trim(text_slice(line, sign + 1, line.size)));
        }
    }
    return value;
}
