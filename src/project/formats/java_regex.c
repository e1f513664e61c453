/* Java and PCRE2 both follow Perl, so most of an expression is passed on unchanged. One pass over
 * it respells what Java writes differently, and refuses what PCRE2 would give another meaning.
 * PCRE2 checks the rest of the syntax. */
#include "project/formats/java_regex.h"

#include <ctype.h>
#include <string.h>

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "base/memory.h"

typedef struct {
    Text rest; /* of Java's expression */
    Buffer out;
    bool in_class;
    bool ignores_case;   /* the flag i occurs */
    bool folds_unicode;  /* the flag u occurs */
    bool names_unicode;  /* a character beyond ASCII may be named */
    bool names_category; /* a Unicode category of cased letters is named */
} Translation;

/* The next byte, or NUL at the end. */
static char peek(const Translation *t) {
    return (char)(t->rest.size > 0 ? t->rest.data[0] : '\0');
}

static Text take(Translation *t, size_t size) {
    Text taken = text_slice(t->rest, 0, MIN(size, t->rest.size));
    t->rest = text_slice(t->rest, taken.size, t->rest.size);
    return taken;
}

static bool skip(Translation *t, const char *prefix) {
    return text_starts_with(t->rest, prefix) && take(t, strlen(prefix)).size > 0;
}

/* Takes what comes before `end`, and skips that. Without an `end`, takes all. */
static Text take_until(Translation *t, const char *end) {
    const char *at = memmem(t->rest.data, t->rest.size, end, strlen(end));
    Text taken = take(t, at ? (size_t)(at - t->rest.data) : t->rest.size);
    skip(t, end);
    return taken;
}

/* After \p or \P. Java's POSIX names cover only ASCII, where PCRE2's \p{Upper} covers Unicode. */
static bool translate_property(Translation *t, bool is_negated) {
    static const char *const POSIX[][2] = {
        {"Lower", "lower"}, {"Upper", "upper"}, {"ASCII", "ascii"}, {"Alpha", "alpha"},
        {"Digit", "digit"}, {"Alnum", "alnum"}, {"Punct", "punct"}, {"Graph", "graph"},
        {"Print", "print"}, {"Blank", "blank"}, {"Cntrl", "cntrl"}, {"XDigit", "xdigit"},
        {"Space", "space"}};
    Text name = skip(t, "{") ? take_until(t, "}") : take(t, 1);
    for (size_t i = 0; i < COUNT_OF(POSIX); i++) {
        if (text_is(name, POSIX[i][0])) {
            buffer_format(&t->out, t->in_class ? "[:%s%s:]" : "[[:%s%s:]]", is_negated ? "^" : "",
                          POSIX[i][1]);
            return true;
        }
    }
    name = text_slice(name, text_starts_with(name, "Is") ? 2 : 0, name.size);
    t->names_category |= text_is(name, "Lu") || text_is(name, "Ll") || text_is(name, "Lt");
    buffer_format(&t->out, "\\%c{%.*s}", is_negated ? 'P' : 'p', TEXT_ARG(name));
    return (name.size == 1 || name.size == 2) && char_is_one_of(name.data[0], "CLMNPSZ");
}

/* After a backslash. */
static bool translate_escape(Translation *t) {
    char c = peek(t);
    bool ok = take(t, 1).size > 0;
    t->names_unicode |= c == 'u' || c == 'x' || (c & 0x80);
    if (c == 'Q') {
        Text quoted = take_until(t, "\\E");
        t->names_unicode |= !text_is_ascii(quoted);
        buffer_format(&t->out, "\\Q%.*s\\E", TEXT_ARG(quoted));
    } else if (c == 'u' || (c == 'x' && skip(t, "{"))) {
        Text digits = c == 'u' ? take(t, 4) : take_until(t, "}");
        buffer_format(&t->out, "\\x{%.*s}", TEXT_ARG(digits));
    } else if (c == 'p' || c == 'P') {
        ok = translate_property(t, c == 'P');
    } else {
        buffer_format(&t->out, "\\%c", c);
        /* PCRE2 may read two digits as an octal number, and Java as a back reference. */
        ok = ok && (!isalnum((unsigned char)c) || char_is_one_of(c, "aefnrtxdDhHsSvVwWbBAGZzRXk") ||
                    (char_is_one_of(c, "123456789") && !isdigit((unsigned char)peek(t))));
    }
    /* In Java the hyphen of [\w-.] is itself. PCRE2 refuses it as a range. */
    if (t->in_class && char_is_one_of(c, "dDhHsSvVwWpP") && skip(t, "-")) {
        buffer_add_string(&t->out, "\\-");
    }
    return ok;
}

/* After "(?", up to the end of the flags if there are any. */
static bool translate_flags(Translation *t) {
    buffer_add_string(&t->out, "(?");
    if (char_is_one_of(peek(t), "<=!>")) {
        return true;
    }
    for (; char_is_one_of(peek(t), "imsux-"); take(t, 1)) {
        char flag = peek(t);
        t->ignores_case |= flag == 'i';
        t->folds_unicode |= flag == 'u';
        if (flag == 'x' && text_contains(t->rest, "#")) {
            return false; /* a comment could hold brackets, which would mislead this pass */
        }
        /* Java's x also ignores the spaces in a class, as xx does. PCRE2 always acts as with u. */
        if (flag != 'u') {
            buffer_add(&t->out, flag == 'x' ? text_of("xx") : (Text){&flag, 1});
        }
    }
    return char_is_one_of(peek(t), ":)");
}

static bool translate_in_class(Translation *t) {
    char c = peek(t);
    if (c == '[' || skip(t, "&&")) {
        return false;
    }
    t->in_class = c != ']';
    /* PCRE2 would take [:a:], [.a.] and [=a=] for the notation of POSIX. */
    buffer_add_string(&t->out, char_is_one_of(c, ":.=") ? "\\" : "");
    buffer_add(&t->out, take(t, 1));
    return true;
}

static bool translate_next(Translation *t) {
    t->names_unicode |= (peek(t) & 0x80) != 0;
    if (skip(t, "\\")) {
        return translate_escape(t);
    }
    if (t->in_class) {
        return translate_in_class(t);
    }
    if (skip(t, "(?")) {
        return translate_flags(t);
    }
    if (skip(t, "[")) {
        t->in_class = true;
        buffer_add_string(&t->out, skip(t, "^") ? "[^" : "[");
        buffer_add_string(&t->out, skip(t, "]") ? "\\]" : "");
        return true;
    }
    /* Java has no verbs, as (*ACCEPT), and no brace that is not a quantifier's. */
    char c = peek(t);
    buffer_add(&t->out, take(t, 1));
    return c == '{' ? isdigit((unsigned char)peek(t)) != 0 : c != '(' || peek(t) != '*';
}

/* NULL if it is not supported. */
static pcre2_code *compile(Text regex) {
    Translation t = {.rest = regex};
    bool ok = true;
    while (ok && t.rest.size > 0) {
        ok = translate_next(&t);
    }
    /* To ignore case, Java folds only ASCII unless told otherwise, and lets \p{Lu} match lower
     * case too. PCRE2 folds all of Unicode, and what it does with \p{Lu} depends on its version. */
    ok = ok && !(t.ignores_case && (t.names_category || (t.names_unicode && !t.folds_unicode)));
    int problem = 0;
    PCRE2_SIZE offset = 0;
    pcre2_code *code =
        ok ? pcre2_compile((PCRE2_SPTR)buffer_text(&t.out).data, t.out.size,
                           PCRE2_UTF | PCRE2_ANCHORED | PCRE2_ENDANCHORED, &problem, &offset, NULL)
           : NULL;
    buffer_free(&t.out);
    return code;
}

bool java_regex_is_supported(Text regex) {
    pcre2_code *code = compile(regex);
    bool is_supported = code != NULL;
    pcre2_code_free(code);
    return is_supported;
}

bool java_regex_matches(Text regex, Text subject) {
    pcre2_code *code = compile(regex);
    pcre2_match_data *match = code ? pcre2_match_data_create_from_pattern(code, NULL) : NULL;
    bool matches =
        match && pcre2_match(code, (PCRE2_SPTR)subject.data, subject.size, 0, 0, match, NULL) > 0;
    pcre2_match_data_free(match);
    pcre2_code_free(code);
    return matches;
}
