#include "project/formats/java_regex.h"

#include <ctype.h>
#include <string.h>

/* The members of the class that a backslash and this letter name, or NULL. */
static const char *members_of(char letter) {
    switch (letter) {
    case 'd':
        return "0-9";
    case 'w':
        return "[:alnum:]_";
    case 's':
        return "[:space:]";
    default:
        return NULL;
    }
}

/* Within brackets POSIX has no escapes, but takes any sign as a collating symbol. */
static bool add_escape(char escaped, bool in_brackets, Buffer *posix) {
    const char *members = members_of((char)tolower((unsigned char)escaped));
    bool is_negated = isupper((unsigned char)escaped);
    if (members && in_brackets) {
        buffer_add_string(posix, members);
        return !is_negated;
    }
    if (members) {
        buffer_format(posix, "[%s%s]", is_negated ? "^" : "", members);
        return true;
    }
    buffer_format(posix, in_brackets ? "[.%c.]" : "[[.%c.]]", escaped);
    return ispunct((unsigned char)escaped);
}

static bool translate(Text java, Buffer *posix) {
    bool in_brackets = false;
    bool ok = true;
    for (size_t i = 0; ok && i < java.size; i++) {
        Text rest = text_slice(java, i, java.size);
        char c = rest.data[0];
        if (c == '\\') {
            ok = rest.size > 1 && add_escape(java.data[++i], in_brackets, posix);
            continue;
        }
        buffer_add_char(posix, c);
        if (in_brackets || c == '[') {
            ok = !in_brackets || (c != '[' && !text_starts_with(rest, "&&"));
            in_brackets = c != ']';
        } else if (text_starts_with(rest, "(?")) {
            ok = text_starts_with(rest, "(?:");
            i += 2;
        } else if (strchr("*+?}", c) && rest.size > 1) {
            i += rest.data[1] == '?'; /* a reluctant quantifier accepts the same whole strings */
            ok = rest.data[1] != '+';
        }
    }
    return ok;
}

bool java_regex_compile(Text java, regex_t *regex) {
    Buffer posix = {0};
    buffer_add_string(&posix, "^(");
    bool ok = translate(java, &posix);
    buffer_add_string(&posix, ")$");
    ok = ok && regcomp(regex, posix.data, REG_EXTENDED | REG_NOSUB) == 0;
    buffer_free(&posix);
    return ok;
}
