#include "base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "base/memory.h"

Text text_of(const char *string) {
    return (Text){string, strlen(string)};
}

Text text_slice(Text text, size_t start, size_t end) {
    return (Text){text.data + start, end - start};
}

Text text_trim(Text text) {
    while (text.size > 0 && isspace((unsigned char)text.data[0])) {
        text = text_slice(text, 1, text.size);
    }
    while (text.size > 0 && isspace((unsigned char)text.data[text.size - 1])) {
        text.size--;
    }
    return text;
}

bool text_equal(Text a, Text b) {
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

bool text_is(Text text, const char *string) {
    return text_equal(text, text_of(string));
}

bool text_starts_with(Text text, const char *prefix) {
    size_t size = strlen(prefix);
    return text.size >= size && text_is((Text){text.data, size}, prefix);
}

bool text_ends_with(Text text, const char *suffix) {
    size_t size = strlen(suffix);
    return text.size >= size && text_is(text_slice(text, text.size - size, text.size), suffix);
}

bool text_any(bool (*test)(Text, const char *), Text text, const char *const *list) {
    while (*list && !test(text, *list)) {
        list++;
    }
    return *list != NULL;
}

bool text_contains(Text text, const char *part) {
    return text.size > 0 && memmem(text.data, text.size, part, strlen(part)) != NULL;
}

bool text_is_ascii(Text text) {
    for (size_t i = 0; i < text.size; i++) {
        if (text.data[i] & 0x80) {
            return false;
        }
    }
    return true;
}

uint64_t text_hash(Text text, uint64_t seed) {
    return XXH3_64bits_withSeed(text.data, text.size, seed);
}

const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

Text text_excerpt(Text text, size_t most) {
    size_t size = 0;
    while (size < text.size && text.data[size] != '\n' && text.data[size] != '\r' &&
           (size < most || (text.data[size] & 0xC0) == 0x80)) {
        size++;
    }
    return text_slice(text, 0, size);
}

bool text_split(Text *rest, char separator, Text *field) {
    if (rest->size == 0) {
        return false;
    }
    const char *found = memchr(rest->data, separator, rest->size);
    size_t size = found ? (size_t)(found - rest->data) : rest->size;
    *field = text_slice(*rest, 0, size);
    *rest = text_slice(*rest, found ? size + 1 : size, rest->size);
    return true;
}

size_t text_utf8_length(Text text, size_t offset) {
    const unsigned char *bytes = (const unsigned char *)text.data + offset;
    if (bytes[0] < 0x80) {
        return 1;
    }
    size_t length = 2 + (size_t)(bytes[0] >= 0xE0) + (size_t)(bytes[0] >= 0xF0);
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4 || length > text.size - offset) {
        return 0;
    }
    uint32_t code = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code < least[length] || code > 0x10FFFF || surrogate ? 0 : length;
}

char *buffer_extend(Buffer *buffer, size_t size) {
    size_t wanted = buffer->size + size + 1;
    if (!buffer->data || wanted > buffer->capacity) {
        buffer->capacity = MAX(MAX(buffer->capacity * 2, wanted), 64);
        buffer->data = memory_resize(buffer->data, buffer->capacity, 1);
    }
    char *added = buffer->data + buffer->size;
    buffer->size += size;
    buffer->data[buffer->size] = '\0';
    return added;
}

void buffer_add(Buffer *buffer, Text text) {
    char *added = buffer_extend(buffer, text.size);
    if (text.size > 0) {
        memcpy(added, text.data, text.size);
    }
}

void buffer_add_string(Buffer *buffer, const char *string) {
    buffer_add(buffer, text_of(string));
}

void buffer_add_char(Buffer *buffer, char c) {
    *buffer_extend(buffer, 1) = c;
}

void buffer_add_replacing(Buffer *buffer, Text text, char from, char to) {
    char *added = buffer_extend(buffer, text.size);
    for (size_t i = 0; i < text.size; i++) {
        added[i] = (char)(text.data[i] == from ? to : text.data[i]);
    }
}

void buffer_format(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(buffer, format, arguments);
    va_end(arguments);
}

void buffer_vformat(Buffer *buffer, const char *format, va_list arguments) {
    char *formatted = NULL;
    int size = vasprintf(&formatted, format, arguments);
    if (size < 0) {
        abort();
    }
    buffer_add(buffer, (Text){formatted, (size_t)size});
    free(formatted);
}

void buffer_truncate(Buffer *buffer, size_t size) {
    if (size < buffer->size) {
        buffer->size = size;
        buffer->data[size] = '\0';
    }
}

void buffer_free(Buffer *buffer) {
    free(buffer->data);
    *buffer = (Buffer){0};
}

Text buffer_text(const Buffer *buffer) {
    return (Text){buffer->data ? buffer->data : "", buffer->size};
}

bool char_is_one_of(char c, const char *set) {
    return c != '\0' && strchr(set, c) != NULL;
}

size_t text_skip(Text text, size_t at, const char *set) {
    while (at < text.size && char_is_one_of(text.data[at], set)) {
        at++;
    }
    return at;
}
