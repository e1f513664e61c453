#include "validate/verdict.h"

enum { REASON_BYTES = 400 };

const char *reason_in_one_line(Text message, Arena *arena) {
    Buffer line = {0};
    for (Text part; line.size < REASON_BYTES && text_split(&message, '\n', &part);) {
        part = text_trim(part);
        buffer_format(&line, "%s%.*s", line.size > 0 && part.size > 0 ? " " : "", TEXT_ARG(part));
    }
    const char *result = arena_string(arena, text_excerpt(buffer_text(&line), REASON_BYTES));
    buffer_free(&line);
    return result;
}
