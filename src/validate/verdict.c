#include "validate/verdict.h"

#include "testing/mismatch.h"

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

const char *failure_in_one_line(Outcome outcome, const char *exception, const char *message,
                                Arena *arena) {
    Mismatch values;
    const char *how =
        outcome == OUTCOME_HUNG ? "it does not end"
        : mismatch_read(message, arena, &values)
            ? arena_format(arena, "%.*s%sit expects %s, and gets %s", TEXT_ARG(values.remark),
                           values.remark.size > 0 ? ": " : "", values.expected, values.actual)
            : arena_format(arena, "%s%s%s", exception, *exception && *message ? ": " : "", message);
    return reason_in_one_line(text_of(how), arena);
}
