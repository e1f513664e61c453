#include "project/sources/name_scanner.h"

#include <ctype.h>
#include <string.h>

static bool is_in_name(char c) {
    return isalnum((unsigned char)c) || c == '_' || c == '$' || c == '.' || (c & 0x80);
}

/* The size of the comment or literal that starts `text`, or 0. */
static size_t enclosed_size(Text text) {
    static const struct {
        const char *open, *close;
        bool has_escapes;
    } KINDS[] = {{"//", "\n", false},
                 {"/*", "*/", false},
                 {"\"\"\"", "\"\"\"", true},
                 {"\"", "\"", true},
                 {"'", "'", true}};
    for (size_t k = 0; k < sizeof KINDS / sizeof *KINDS; k++) {
        if (!text_starts_with(text, KINDS[k].open)) {
            continue;
        }
        for (size_t i = strlen(KINDS[k].open); i < text.size; i++) {
            if (text.data[i] == KINDS[k].close[0] &&
                text_starts_with(text_slice(text, i, text.size), KINDS[k].close)) {
                return i + strlen(KINDS[k].close);
            }
            i += KINDS[k].has_escapes && text.data[i] == '\\';
        }
        return text.size;
    }
    return 0;
}

bool name_scanner_next(Text *rest, Text *word) {
    while (rest->size > 0) {
        size_t size = 0;
        while (size < rest->size && is_in_name(rest->data[size])) {
            size++;
        }
        size_t skipped = 0;
        if (size == 0) {
            size = 1;
            skipped = isspace((unsigned char)rest->data[0]) ? 1 : enclosed_size(*rest);
        }
        *word = text_slice(*rest, 0, size);
        *rest = text_slice(*rest, skipped ? skipped : size, rest->size);
        if (!skipped) {
            return true;
        }
    }
    return false;
}
