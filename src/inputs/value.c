#include "inputs/value.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/random.h"

enum { ODD_SIZE = 12, MOST_DIGITS = 17 };

Value value_of_whole(ValueKind kind, int64_t whole) {
    if (kind >= VALUE_FLOAT) {
        return value_of_real(kind, (double)whole);
    }
    return (Value){kind, .whole = kind == VALUE_BOOLEAN ? whole & 1
                                  : kind == VALUE_CHAR  ? (uint16_t)whole
                                  : kind == VALUE_BYTE  ? (int8_t)whole
                                  : kind == VALUE_SHORT ? (int16_t)whole
                                  : kind == VALUE_INT   ? (int32_t)whole
                                                        : whole};
}

Value value_of_real(ValueKind kind, double real) {
    if (kind < VALUE_FLOAT) {
        return value_of_whole(kind, fabs(real) < 0x1p63 ? (int64_t)real : 0);
    }
    return (Value){kind, .real = kind == VALUE_FLOAT ? (float)real : real};
}

Value value_cast(Value number, ValueKind kind) {
    return value_is_real(number) ? value_of_real(kind, number.real)
                                 : value_of_whole(kind, number.whole);
}

Value value_of_bytes(Text bytes, Arena *arena) {
    uint16_t *units = arena_alloc(arena, bytes.size, sizeof(uint16_t));
    for (size_t i = 0; i < bytes.size; i++) {
        units[i] = (unsigned char)bytes.data[i];
    }
    return (Value){VALUE_STRING, (uint32_t)bytes.size, .units = units};
}

Text value_text(Value string, Arena *arena) {
    char *text = arena_alloc(arena, 3 * (size_t)string.length + 1, 1);
    size_t size = 0;
    for (uint32_t i = 0; i < string.length; i++) {
        uint32_t code = string.units[i];
        if (code >> 10 == 0x36 && i + 1 < string.length && string.units[i + 1] >> 10 == 0x37) {
            code = 0x10000 + ((code & 0x3FF) << 10 | (string.units[++i] & 0x3FFU));
        }
        code = code >> 11 == 0x1B ? '?' : code;
        int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
        text[size++] = (char)((more > 0 ? 0xFF80U >> more : 0) | code >> 6 * more);
        while (more-- > 0) {
            text[size++] = (char)(0x80 | (code >> 6 * more & 0x3F));
        }
    }
    return (Text){text, size};
}

static Text bytes_of(Value string) {
    return (Text){(const char *)string.units, string.length * sizeof(uint16_t)};
}

static Value string_of(Text bytes, Arena *arena) {
    uint16_t *units = arena_alloc(arena, bytes.size + 1, 1);
    memcpy(units, bytes.data, bytes.size);
    return (Value){VALUE_STRING, (uint32_t)(bytes.size / sizeof(uint16_t)), .units = units};
}

Value value_copy(Value value, Arena *arena) {
    return value.kind == VALUE_STRING ? string_of(bytes_of(value), arena) : value;
}

uint64_t value_hash(Value value) {
    return value.kind == VALUE_STRING ? text_hash(bytes_of(value), 0)
                                      : random_mix(random_mix((uint64_t)value.whole) + value.kind);
}

static const char *shortest_digits(Value value, char *digits, size_t size) {
    for (int precision = 1; precision <= MOST_DIGITS; precision++) {
        (void)snprintf(digits, size, "%.*g", precision, value.real);
        double read = strtod(digits, NULL);
        bool is_long_way = strchr(digits, '+') && fabs(read) < 1e7;
        if (!is_long_way && value_of_real(value.kind, read).real == value.real) {
            break;
        }
    }
    return digits;
}

uint32_t value_size(Value value) {
    if (value.kind == VALUE_STRING) {
        uint32_t size =
            value.length > 0 ? value.length : 2; /* a letter reads better than nothing */
        for (uint32_t i = 0; i < value.length; i++) {
            size += value.units[i] < ' ' || value.units[i] > '~' ? 3 : 0;
        }
        return size;
    }
    if (value.kind == VALUE_CHAR) {
        return value.whole < ' ' || value.whole > '~' ? 4 : 1;
    }
    if (value_is_whole(value)) {
        return (uint32_t)log2(fabs((double)value.whole) + 1) / 2 + (value.whole < 0);
    }
    if (!value_is_real(value) || !isfinite(value.real)) {
        return value.kind == VALUE_NULL || value_is_real(value) ? ODD_SIZE : 0;
    }
    double scaled = fabs(value.real) * 100;
    bool is_round = scaled < 1e15 && fabs(scaled - round(scaled)) < 1e-5 * MIN(scaled, 1) + 1e-300;
    return (is_round ? (uint32_t)log2(scaled / 100 + 1) / 2 : ODD_SIZE) +
           (value.real != floor(value.real)) + (signbit(value.real) != 0);
}

void value_write(Buffer *out, Value value) {
    wire_put_u32(out, value.kind);
    if (value.kind == VALUE_STRING) {
        wire_put_text(out, bytes_of(value));
    } else {
        wire_put_u64(out, (uint64_t)value.whole);
    }
}

Value value_read(WireReader *in, Arena *arena) {
    ValueKind kind = wire_below(in, VALUE_KINDS);
    return kind == VALUE_STRING ? string_of(wire_text(in), arena)
                                : (Value){kind, .whole = (int64_t)wire_u64(in)};
}

static const char *quoted(const uint16_t *units, uint32_t count, char quote, Arena *arena) {
    static const char NAMED[] = "\n\r\t\\";
    Buffer text = {0};
    for (uint32_t i = 0; i < count; i++) {
        int c = units[i];
        const char *named = c > 0 && c < 0x80 ? strchr(NAMED, c) : NULL;
        if (named || c == quote) {
            buffer_format(&text, "\\%c", named ? "nrt\\"[named - NAMED] : quote);
        } else {
            buffer_format(&text, c < ' ' || c > '~' ? "\\u%04x" : "%c", c);
        }
    }
    return arena_format(arena, "%c%s%c", quote, arena_take(arena, &text), quote);
}

static const char *real_in_java(Value value, Arena *arena) {
    if (isfinite(value.real)) {
        char digits[2 * MOST_DIGITS];
        shortest_digits(value, digits, sizeof digits);
        return arena_format(arena, "%s%s%s", digits, strpbrk(digits, ".e") ? "" : ".0",
                            value.kind == VALUE_FLOAT ? "f" : "");
    }
    return arena_format(arena, "%s.%s", value.kind == VALUE_FLOAT ? "Float" : "Double",
                        isnan(value.real) ? "NaN"
                        : value.real > 0  ? "POSITIVE_INFINITY"
                                          : "NEGATIVE_INFINITY");
}

static const char *whole_in_java(Value value, Arena *arena) {
    bool is_long = value.kind == VALUE_LONG;
    int64_t most = is_long ? INT64_MAX : INT32_MAX;
    if (value.whole == most || value.whole == -most - 1) {
        return arena_format(arena, "%s.%s_VALUE", is_long ? "Long" : "Integer",
                            value.whole > 0 ? "MAX" : "MIN");
    }
    return arena_format(arena, "%s%" PRId64 "%s",
                        value.kind == VALUE_BYTE    ? "(byte) "
                        : value.kind == VALUE_SHORT ? "(short) "
                                                    : "",
                        value.whole, is_long ? "L" : "");
}

const char *value_in_java(Value value, Arena *arena) {
    switch (value.kind) {
    case VALUE_NULL:
        return "null";
    case VALUE_BOOLEAN:
        return value.whole ? "true" : "false";
    case VALUE_CHAR:
        return quoted(&(uint16_t){(uint16_t)value.whole}, 1, '\'', arena);
    case VALUE_STRING:
        return quoted(value.units, value.length, '"', arena);
    default:
        return value_is_real(value) ? real_in_java(value, arena) : whole_in_java(value, arena);
    }
}
