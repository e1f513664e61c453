#include "project/sources/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"

/* A `replacement` that is not NULL is written for each byte that cannot be converted. */
static bool convert(Text input, const char *from, const char *to, const char *replacement,
                    Buffer *out) {
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1) {
        return false;
    }
    char *rest = (char *)input.data;
    bool ok = true;
    for (bool done = false; ok && !done;) {
        char chunk[16 * 1024];
        char *end = chunk;
        size_t room = sizeof chunk;
        /* A last call without input returns a stateful encoding to its initial state. */
        done = input.size == 0;
        size_t inexact = iconv(converter, done ? NULL : &rest, &input.size, &end, &room);
        ok = inexact == 0 || (inexact == (size_t)-1 && errno == E2BIG);
        buffer_add(out, (Text){chunk, (size_t)(end - chunk)});
        if (!ok && replacement) {
            size_t skipped = inexact == (size_t)-1 && input.size > 0;
            buffer_add_string(out, skipped ? replacement : "");
            rest += skipped;
            input.size -= skipped;
            ok = true;
        }
    }
    iconv_close(converter);
    return ok;
}

bool encoding_encode(Text text, const char *encoding, bool has_bom, Buffer *out) {
    return (!has_bom || convert(text_of("\xEF\xBB\xBF"), "UTF-8", encoding, NULL, out)) &&
           convert(text, "UTF-8", encoding, NULL, out);
}

bool encoding_decode(Text bytes, const char *encoding, Buffer *out) {
    return convert(bytes, encoding, "UTF-8", NULL, out);
}

bool encoding_gives(Text text, const char *encoding, Text bytes) {
    Buffer again = {0};
    bool same =
        encoding_encode(text, encoding, false, &again) && text_equal(buffer_text(&again), bytes);
    buffer_free(&again);
    return same;
}

void encoding_decode_replacing(Text bytes, const char *encoding, Buffer *out) {
    convert(bytes, encoding, "UTF-8", "\uFFFD", out);
}

const char *encoding_find(const char *name, Arena *arena) {
    /* Java's names that iconv lacks or reads otherwise. Without a mark, Java's UTF-16 is big-endian
     * and its Shift_JIS keeps the backslash, which iconv's turns into a yen sign. */
    static const char *const ALIASES[][2] = {
        {"UTF8", "UTF-8"},         {"UTF-8", "UTF-8"},          {"UTF-16", "UTF-16BE"},
        {"Shift_JIS", "CP932"},    {"SJIS", "CP932"},           {"MS949", "CP949"},
        {"MS950", "CP950"},        {"MS874", "CP874"},          {"EUC_JP", "EUC-JP"},
        {"EUC_KR", "EUC-KR"},      {"EUC_CN", "EUC-CN"},        {"KOI8_R", "KOI8-R"},
        {"MacRoman", "MACINTOSH"}, {"x-MacRoman", "MACINTOSH"},
    };
    for (size_t i = 0; i < COUNT_OF(ALIASES); i++) {
        if (strcasecmp(name, ALIASES[i][0]) == 0) {
            return ALIASES[i][1];
        }
    }
    if (strncasecmp(name, "ISO8859_", 8) == 0) {
        name = arena_format(arena, "ISO-8859-%s", name + 8);
    }
    Buffer *nothing = arena_buffer(arena);
    bool known = name[0] && !strchr(name, '/') && encoding_decode(text_of(""), name, nothing);
    return known ? arena_string(arena, text_of(name)) : NULL;
}

const char *encoding_of_mark(Text bytes) {
    if (text_starts_with(bytes, "\xEF\xBB\xBF")) {
        return "UTF-8";
    }
    if (text_starts_with(bytes, "\xFE\xFF")) {
        return "UTF-16BE";
    }
    return text_starts_with(bytes, "\xFF\xFE") ? "UTF-16LE" : NULL;
}
