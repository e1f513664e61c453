#include "testing/mismatch.h"

#include <string.h>

#include "base/array.h"
#include "base/text.h"

static const struct {
    const char *start;
    const char *middle;
    const char *end;
} WORDINGS[] = {
    {"expected:<", "> but was:<", ">"},        /* JUnit 3 and 4 */
    {"expected: <", "> but was: <", ">"},      /* JUnit 5 */
    {"expected [", "] but found [", "]"},      /* TestNG */
    {"expected: ", "\n but was: ", ""},        /* AssertJ */
    {"Expected: is ", "\n     but: was ", ""}, /* Hamcrest */
    {"Expected: ", "\n     but: was ", ""},
};

/* Without the quotes or angle brackets around it. */
static Text unwrap(Text value) {
    bool is_wrapped = value.size >= 2 && ((*value.data == '"' && text_ends_with(value, "\"")) ||
                                          (*value.data == '<' && text_ends_with(value, ">")));
    return is_wrapped ? text_slice(value, 1, value.size - 1) : value;
}

/* JUnit 4 puts square brackets around the part in which two strings differ. */
static void drop_brackets(char *expected, char *actual) {
    size_t open = 0;
    while (expected[open] && expected[open] == actual[open] && expected[open] != '[') {
        open++;
    }
    char *closes[] = {strrchr(expected, ']'), strrchr(actual, ']')};
    if (expected[open] != '[' || actual[open] != '[' || !closes[0] || !closes[1] ||
        closes[0] < expected + open || strcmp(closes[0], closes[1]) != 0) {
        return;
    }
    char *texts[] = {expected, actual};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        memmove(closes[i], closes[i] + 1, strlen(closes[i]));
        memmove(texts[i] + open, texts[i] + open + 1, strlen(texts[i] + open));
    }
}

static char *copy(Arena *arena, Text text) {
    return memcpy(arena_alloc(arena, text.size + 1, 1), text.data, text.size);
}

bool mismatch_read(const char *message, Arena *arena, Mismatch *mismatch) {
    for (size_t i = 0; message && i < COUNT_OF(WORDINGS); i++) {
        const char *start = strstr(message, WORDINGS[i].start);
        const char *middle =
            start ? strstr(start + strlen(WORDINGS[i].start), WORDINGS[i].middle) : NULL;
        Text rest = middle ? text_trim(text_of(middle + strlen(WORDINGS[i].middle))) : text_of("");
        if (!middle || !text_ends_with(rest, WORDINGS[i].end)) {
            continue;
        }
        Text remark = text_trim((Text){message, (size_t)(start - message)});
        remark.size -= text_ends_with(remark, " ==>") ? strlen(" ==>") : 0; /* JUnit 5 */
        start += strlen(WORDINGS[i].start);
        Text first = {start, (size_t)(middle - start)};
        Text second = text_of(middle + strlen(WORDINGS[i].middle));
        second.size = (size_t)(rest.data + rest.size - second.data) - strlen(WORDINGS[i].end);
        char *expected = copy(arena, *WORDINGS[i].end ? first : unwrap(first));
        char *actual = copy(arena, *WORDINGS[i].end ? second : unwrap(second));
        if (i == 0) {
            drop_brackets(expected, actual);
        }
        *mismatch = (Mismatch){expected, actual, remark};
        return true;
    }
    return false;
}
