/* Each four bytes of the text are looked up, and a hit is extended for as long as the text and the
 * secret agree. Case does not count, and neither does which punctuation stands in a place. A text
 * with escapes is searched a second time without them. */
#include "base/secret_index.h"

#include <ctype.h>
#include <string.h>

enum {
    SEED_BYTES = 4,
    LEAST_PART = 8,
    LEAST_WORD = 12, /* fewer letters may well be a word of ordinary text */
};

static unsigned char fold(char c) {
    return c >= 'A' && c <= 'Z'        ? (unsigned char)(c - 'A' + 'a')
           : ispunct((unsigned char)c) ? '-'
                                       : (unsigned char)c;
}

static uint64_t seed_at(Text text, size_t at) {
    uint64_t seed = 1;
    for (size_t i = 0; i < SEED_BYTES; i++) {
        seed = seed << 8 | fold(text.data[at + i]);
    }
    return seed;
}

/* The fewest bytes in a row that give the secret away. Parts of a sentence, such as a commit's
 * message, are ordinary text. */
static size_t least_part(const Secret *secret) {
    Text value = secret->value;
    return secret->is_sensitive        ? LEAST_PART
           : text_contains(value, " ") ? value.size
                                       : MAX((size_t)LEAST_WORD, value.size * 2 / 3);
}

void secret_index_add(SecretIndex *index, Secret secret) {
    size_t least = least_part(&secret);
    for (uint32_t at = 0; at + (at == 0 ? SEED_BYTES : least) <= secret.value.size; at++) {
        uint64_t seed = seed_at(secret.value, at);
        array_push(&index->places,
                   (SecretPlace){index->secrets.count, at, map_get(&index->chains, seed)});
        map_put(&index->chains, seed, index->places.count - 1);
    }
    array_push(&index->secrets, secret);
}

static bool has_only(Text text, int (*is_of_kind)(int)) {
    for (size_t i = 0; i < text.size; i++) {
        if (!is_of_kind((unsigned char)text.data[i])) {
            return false;
        }
    }
    return true;
}

static int is_no_digit(int c) {
    return !isdigit(c);
}

/* A short word or number counts only where it is not a part of a longer one. */
static bool stands_alone(Text text, size_t start, size_t end) {
    Text found = text_slice(text, start, end);
    int (*is_alike)(int) = has_only(found, isdigit) ? isdigit : isalpha;
    return found.size >= LEAST_WORD || !has_only(found, is_alike) ||
           !((start > 0 && is_alike((unsigned char)text.data[start - 1])) ||
             (end < text.size && is_alike((unsigned char)text.data[end])));
}

/* How many bytes from `at` are hidden, given that `size` of them agree with the secret's. */
static size_t hidden_size(const Secret *secret, size_t offset, Text text, size_t at, size_t size) {
    if (size == secret->value.size) {
        return stands_alone(text, at, at + size) ? size : 0;
    }
    while (size > 0 && fold(text.data[at + size - 1]) == '-') {
        size--;
    }
    bool is_cut = offset == 0 && text_starts_with(text_slice(text, at + size, text.size), "...");
    size_t least = least_part(secret);
    if (is_cut) {
        least = secret->is_sensitive ? SEED_BYTES : LEAST_PART;
    } else if (has_only(text_slice(text, at, at + size), is_no_digit)) {
        least = MAX(least, (size_t)LEAST_WORD);
    }
    return size >= least ? size : 0;
}

static size_t match_at(const Secret *secret, size_t offset, Text text, size_t at) {
    Text value = secret->value;
    bool is_within_match =
        at > 0 && offset > 0 && fold(text.data[at - 1]) == fold(value.data[offset - 1]);
    if (secret->is_public || is_within_match) {
        return 0;
    }
    size_t size = SEED_BYTES;
    while (at + size < text.size && offset + size < value.size &&
           fold(text.data[at + size]) == fold(value.data[offset + size])) {
        size++;
    }
    /* Any row of punctuation agrees with any other. */
    Text found = text_slice(text, at, at + size);
    return has_only(found, ispunct) && !text_equal(found, value)
               ? 0
               : hidden_size(secret, offset, text, at, size);
}

static void find_plain(const SecretIndex *index, Text text, SecretMatches *matches) {
    for (size_t at = 0; at + SEED_BYTES <= text.size; at++) {
        for (uint32_t next = map_get(&index->chains, seed_at(text, at)); next != NONE;) {
            SecretPlace place = index->places.items[next];
            const Secret *secret = &index->secrets.items[place.secret];
            size_t size = match_at(secret, place.offset, text, at);
            if (size > 0) {
                array_push(matches,
                           (SecretMatch){at, at + size, secret->label, secret->is_sensitive});
            }
            next = place.next;
        }
    }
}

/* The number that so many hexadecimal digits spell after `lead`, or NONE. */
static uint32_t read_hex(Text text, const char *lead, size_t digits) {
    size_t start = strlen(lead);
    if (!text_starts_with(text, lead) || text.size < start + digits ||
        !has_only(text_slice(text, start, start + digits), isxdigit)) {
        return NONE;
    }
    char copy[8] = {0};
    memcpy(copy, text.data + start, digits);
    return (uint32_t)strtoul(copy, NULL, 16);
}

static void add_utf8(uint32_t code, Buffer *out) {
    int more = code < 0x80 ? 0 : code < 0x800 ? 1 : 2;
    static const uint32_t LEADS[] = {0, 0xC0, 0xE0};
    buffer_add_char(out, (char)(LEADS[more] | code >> (6 * more)));
    while (more-- > 0) {
        buffer_add_char(out, (char)(0x80 | (code >> (6 * more) & 0x3F)));
    }
}

/* Appends what the start of the text stands for in Java, JSON, XML or a URL, and returns its size.
 * JUnit puts square brackets where two strings begin to differ. */
static size_t unescape_next(Text text, Buffer *out) {
    static const char *const ESCAPES[][2] = {
        {"\\n", "\n"},  {"\\r", "\r"},   {"\\t", "\t"},    {"\\\\", "\\"}, {"\\\"", "\""},
        {"\\'", "'"},   {"\\/", "/"},    {"&amp;", "&"},   {"&lt;", "<"},  {"&gt;", ">"},
        {"&#39;", "'"}, {"&apos;", "'"}, {"&quot;", "\""}, {"[", ""},      {"]", ""}};
    uint32_t code = read_hex(text, "\\u", 4);
    if (code != NONE) {
        add_utf8(code, out);
        return strlen("\\u") + 4;
    }
    code = read_hex(text, "%", 2);
    if (code != NONE) {
        buffer_add_char(out, (char)code);
        return strlen("%") + 2;
    }
    for (size_t i = 0; i < COUNT_OF(ESCAPES); i++) {
        if (text_starts_with(text, ESCAPES[i][0])) {
            buffer_add_string(out, ESCAPES[i][1]);
            return strlen(ESCAPES[i][0]);
        }
    }
    buffer_add_char(out, *text.data);
    return 1;
}

static bool may_start_escape(char c) {
    return c == '\\' || c == '%' || c == '&' || c == '[' || c == ']';
}

static void find_unescaped(const SecretIndex *index, Text text, SecretMatches *matches) {
    Buffer plain = {0};
    Indices starts = {0}; /* in the text, of each byte of `plain` */
    Indices ends = {0};
    for (size_t at = 0, size = 1; at < text.size; at += size, size = 1) {
        if (may_start_escape(text.data[at])) {
            size = unescape_next(text_slice(text, at, text.size), &plain);
        } else {
            buffer_add_char(&plain, text.data[at]);
        }
        while (starts.count < plain.size) {
            array_push(&starts, (uint32_t)at);
            array_push(&ends, (uint32_t)(at + size));
        }
    }
    uint32_t first = matches->count;
    find_plain(index, buffer_text(&plain), matches);
    for (uint32_t i = first; starts.count > 0 && i < matches->count; i++) {
        SecretMatch *match = &matches->items[i];
        match->start = starts.items[match->start];
        match->end = ends.items[match->end - 1];
    }
    array_free(&starts);
    array_free(&ends);
    buffer_free(&plain);
}

void secret_index_find(const SecretIndex *index, Text text, SecretMatches *matches) {
    find_plain(index, text, matches);
    for (size_t at = 0; at < text.size; at++) {
        if (may_start_escape(text.data[at])) {
            find_unescaped(index, text, matches);
            return;
        }
    }
}
