/* Byte strings: Text is a borrowed view, Buffer an owned string that grows. */
#ifndef DEEPREPAIR_BASE_TEXT_H
#define DEEPREPAIR_BASE_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Not terminated by NUL unless its maker says so. */
typedef struct {
    const char *data;
    size_t size;
} Text;

/* For printf: "%.*s". */
#define TEXT_ARG(text) (int)(text).size, (text).data

Text text_of(const char *string);
Text text_slice(Text text, size_t start, size_t end);
Text text_trim(Text text);
bool text_equal(Text a, Text b);
bool text_is(Text text, const char *string);
bool text_starts_with(Text text, const char *prefix);
bool text_ends_with(Text text, const char *suffix);
bool text_contains(Text text, const char *part);
bool text_is_ascii(Text text);

/* Whether a test such as text_starts_with holds for one string of a list that ends with NULL. */
bool text_any(bool (*test)(Text, const char *), Text text, const char *const *list);

/* Unlike strchr, it is false for NUL. */
bool char_is_one_of(char c, const char *set);

/* The first offset from `at` on whose byte is not in the set, or the text's size. */
size_t text_skip(Text text, size_t at, const char *set);

uint64_t text_hash(Text text, uint64_t seed);

/* "s", unless the count is 1. */
const char *plural(uint64_t count);

/* The first line, cut after about `most` bytes, and never inside a character. */
Text text_excerpt(Text text, size_t most);

/* Moves the part of `rest` before the next `separator` into `field`. False once `rest` is empty. */
bool text_split(Text *rest, char separator, Text *field);

/* The length of the well-formed UTF-8 sequence at `offset`, or 0 if there is none. */
size_t text_utf8_length(Text text, size_t offset);

/* A zeroed Buffer is empty. Once written to, `data` is terminated by NUL. */
typedef struct {
    char *data;
    size_t size;
    size_t capacity;
} Buffer;

/* Adds `size` bytes for the caller to fill, and returns where they start. */
char *buffer_extend(Buffer *buffer, size_t size);
void buffer_add(Buffer *buffer, Text text);
void buffer_add_string(Buffer *buffer, const char *string);
void buffer_add_char(Buffer *buffer, char c);
void buffer_add_replacing(Buffer *buffer, Text text, char from, char to);
void buffer_format(Buffer *buffer, const char *format, ...) __attribute__((format(printf, 2, 3)));
void buffer_vformat(Buffer *buffer, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
void buffer_truncate(Buffer *buffer, size_t size);
void buffer_free(Buffer *buffer);

/* Terminated by NUL, and valid until the buffer changes. */
Text buffer_text(const Buffer *buffer);

#endif
