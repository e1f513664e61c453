#include "evidence/literal_values.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

/* One value in so many is taken from another test. */
enum { OTHERS_ONE_IN = 5 };

static const char *vary_whole(LiteralType type, const char *text, Random *random, Arena *arena) {
    int64_t most = type == LITERAL_BYTE ? INT8_MAX : type == LITERAL_INT ? INT32_MAX : INT64_MAX;
    int64_t value = strtoll(text, NULL, 10);
    value = MAX(MIN(value, most - 2), 2 - most);
    int64_t doubled = value > most / 2 || value < -most / 2 ? value : 2 * value;
    int64_t values[] = {value + 1, value - 1, value + 2, value - 2, -value, doubled,
                        value / 2, 0,         1,         -1,        most,   -most - 1};
    return arena_format(arena, "%" PRId64, values[random_below(random, COUNT_OF(values))]);
}

static const char *vary_real(LiteralType type, const char *text, Random *random, Arena *arena) {
    double value = strtod(text, NULL);
    double values[] = {value + 1,   value - 1,    -value,       value * 2, value / 2,
                       value * 1.1, value * 1000, value / 1000, 0,         1,
                       -1,          NAN,          INFINITY};
    value = values[random_below(random, COUNT_OF(values))];
    if (!isfinite(value)) {
        return isnan(value) ? "NaN" : value > 0 ? "Infinity" : "-Infinity";
    }
    const char *digits = arena_format(arena, "%.*g", type == LITERAL_FLOAT ? 6 : 12, value);
    return strpbrk(digits, ".e") ? digits : arena_format(arena, "%s.0", digits);
}

static const char *vary_char(const char *text, Random *random, Arena *arena) {
    long value = strtol(text, NULL, 10);
    long values[] = {value + 1, value - 1, ' ', '0', 'a', 'Z', 0, 0xE9};
    return arena_format(arena, "%ld", values[random_below(random, COUNT_OF(values))] & 0xFFFF);
}

static int next_alike(int c) {
    return isdigit(c)   ? '0' + (c - '0' + 1) % 10
           : islower(c) ? toupper(c)
           : isupper(c) ? tolower(c)
                        : ' ';
}

/* A text is cut only at an ASCII character, so that it stays UTF-8. */
static const char *vary_string(const char *text, Random *random, Arena *arena) {
    int size = (int)strlen(text);
    int at = (int)random_below(random, (uint32_t)size);
    while (at < size && (unsigned char)text[at] >= 0x80) {
        at++;
    }
    const char *rest = text + MIN(at + 1, size);
    switch (random_below(random, 10)) {
    case 0:
        return NULL;
    case 1:
        return "";
    case 2:
        return arena_format(arena, "%s%s", text, text);
    case 3:
        return arena_format(arena, random_below(random, 2) ? " %s" : "%s ", text);
    case 4:
        return arena_format(arena, "%.*s", at, text);
    case 5:
        return text + at;
    case 6:
        return arena_format(arena, "%.*s%s", at, text, rest);
    case 7:
        return arena_format(arena, "%.*s%s", MIN(at + 1, size), text, text + at);
    default:
        return arena_format(arena, "%.*s%c%s", at, text, next_alike(text[at]), rest);
    }
}

const char *literal_vary(LiteralType type, const char *value, const Strings *others, Random *random,
                         Arena *arena) {
    if (type == LITERAL_BOOLEAN) {
        return *value == '0' ? "1" : "0";
    }
    if (others->count > 0 && random_below(random, OTHERS_ONE_IN) == 0) {
        return others->items[random_below(random, others->count)];
    }
    switch (type) {
    case LITERAL_CHAR:
        return vary_char(value, random, arena);
    case LITERAL_FLOAT:
    case LITERAL_DOUBLE:
        return vary_real(type, value, random, arena);
    case LITERAL_STRING:
        return vary_string(value, random, arena);
    default:
        return vary_whole(type, value, random, arena);
    }
}

static void add_escaped(long c, char quote, Buffer *out) {
    static const char NAMED[] = "\n\r\t\\";
    const char *named = c > 0 && c < 0x80 ? strchr(NAMED, (int)c) : NULL;
    if (named || c == quote) {
        buffer_format(out, "\\%c", named ? "nrt\\"[named - NAMED] : quote);
    } else {
        buffer_format(out, c < ' ' || c > '~' ? "\\u%04x" : "%c", (int)c);
    }
}

static const char *quoted(LiteralType type, const char *value, Arena *arena) {
    char quote = type == LITERAL_CHAR ? '\'' : '"';
    Buffer text = {0};
    if (type == LITERAL_CHAR) {
        add_escaped(strtol(value, NULL, 10), quote, &text);
    }
    for (const char *c = value; type == LITERAL_STRING && *c; c++) {
        if ((unsigned char)*c >= 0x80) {
            buffer_add_char(&text, *c);
        } else {
            add_escaped(*c, quote, &text);
        }
    }
    return arena_format(arena, "%c%s%c", quote, arena_take(arena, &text), quote);
}

static const char *real_in_java(LiteralType type, const char *value, Arena *arena) {
    double number = strtod(value, NULL);
    if (isfinite(number)) {
        return arena_format(arena, "%s%s", value, type == LITERAL_FLOAT ? "f" : "");
    }
    return arena_format(arena, "%s.%s", type == LITERAL_FLOAT ? "Float" : "Double",
                        isnan(number) ? "NaN"
                        : number > 0  ? "POSITIVE_INFINITY"
                                      : "NEGATIVE_INFINITY");
}

const char *literal_in_java(LiteralType type, const char *value, Arena *arena) {
    switch (type) {
    case LITERAL_BOOLEAN:
        return *value == '0' ? "false" : "true";
    case LITERAL_CHAR:
    case LITERAL_STRING:
        return quoted(type, value, arena);
    case LITERAL_LONG:
        return arena_format(arena, "%sL", value);
    case LITERAL_FLOAT:
    case LITERAL_DOUBLE:
        return real_in_java(type, value, arena);
    default:
        return value;
    }
}
