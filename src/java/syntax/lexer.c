/* Follows chapter 3 of the Java Language Specification, with one shortcut: a Unicode escape counts
 * as a letter wherever it stands outside a literal or comment, and is not translated. */
#include "java/syntax/lexer.h"

#include <ctype.h>
#include <string.h>

/* Sorted, for bsearch. */
static const char *const KEYWORDS[] = {
    "abstract",  "assert",       "boolean",  "break",      "byte",    "case",       "catch",
    "char",      "class",        "const",    "continue",   "default", "do",         "double",
    "else",      "enum",         "extends",  "false",      "final",   "finally",    "float",
    "for",       "goto",         "if",       "implements", "import",  "instanceof", "int",
    "interface", "long",         "native",   "new",        "null",    "package",    "private",
    "protected", "public",       "return",   "short",      "static",  "strictfp",   "super",
    "switch",    "synchronized", "this",     "throw",      "throws",  "transient",  "true",
    "try",       "void",         "volatile", "while",
};

/* Longest first. */
static const char *const OPERATORS[] = {
    ">>>=", "<<=", ">>=", ">>>", "...", "->", "::", "++", "--", "&&", "||", "==", "!=",
    "<=",   ">=",  "+=",  "-=",  "*=",  "/=", "&=", "|=", "^=", "%=", "<<", ">>",
};

static int peek(const Lexer *lexer, uint32_t ahead) {
    size_t at = (size_t)lexer->at + ahead;
    return at < lexer->text.size ? (unsigned char)lexer->text.data[at] : -1;
}

static bool take(Lexer *lexer, const char *expected) {
    if (peek(lexer, 0) != expected[0] ||
        !text_starts_with(text_slice(lexer->text, lexer->at, lexer->text.size), expected)) {
        return false;
    }
    lexer->at += (uint32_t)strlen(expected);
    return true;
}

static bool at_line_end(const Lexer *lexer) {
    int c = peek(lexer, 0);
    return c < 0 || c == '\n' || c == '\r';
}

static bool is_word_part(int c) {
    return c >= 0x80 || c == '_' || c == '$' || c == '\\' || (c >= 0 && isalnum(c));
}

static void skip_blanks(Lexer *lexer) {
    for (int c = peek(lexer, 0); c >= 0; c = peek(lexer, 0)) {
        if (c <= ' ') {
            lexer->at++;
        } else if (take(lexer, "//")) {
            while (!at_line_end(lexer)) {
                lexer->at++;
            }
        } else if (take(lexer, "/*")) {
            while (peek(lexer, 0) >= 0 && !take(lexer, "*/")) {
                lexer->at++;
            }
        } else {
            return;
        }
    }
}

/* Reads past the closing `quote`. Only a text block runs over a line's end. */
static void read_quoted(Lexer *lexer, const char *quote) {
    bool is_block = quote[1] != '\0';
    while (peek(lexer, 0) >= 0 && (is_block || !at_line_end(lexer)) && !take(lexer, quote)) {
        lexer->at += peek(lexer, 0) == '\\' && peek(lexer, 1) >= 0 ? 2 : 1;
    }
}

static TokenKind read_number(Lexer *lexer) {
    bool is_hex = take(lexer, "0x") || take(lexer, "0X");
    bool is_float = false;
    for (int c = peek(lexer, 0); c == '.' || is_word_part(c); c = peek(lexer, 0)) {
        int letter = tolower(c);
        bool is_exponent = letter == (is_hex ? 'p' : 'e');
        is_float |= c == '.' || is_exponent || (!is_hex && (letter == 'f' || letter == 'd'));
        lexer->at += is_exponent && (peek(lexer, 1) == '+' || peek(lexer, 1) == '-') ? 2 : 1;
    }
    return is_float ? TOKEN_FLOAT : TOKEN_INTEGER;
}

static int compare_keyword(const void *key, const void *element) {
    const Text *word = key;
    const char *keyword = *(const char *const *)element;
    int order = strncmp(word->data, keyword, word->size);
    return order != 0 ? order : -(keyword[word->size] != '\0');
}

static TokenKind read_word(Lexer *lexer) {
    uint32_t start = lexer->at;
    while (is_word_part(peek(lexer, 0))) {
        lexer->at++;
    }
    Text word = text_slice(lexer->text, start, lexer->at);
    return bsearch(&word, KEYWORDS, COUNT_OF(KEYWORDS), sizeof KEYWORDS[0], compare_keyword)
               ? TOKEN_KEYWORD
               : TOKEN_IDENTIFIER;
}

static TokenKind read_token(Lexer *lexer) {
    int c = peek(lexer, 0);
    if (isdigit(c) || (c == '.' && isdigit(peek(lexer, 1)))) {
        return read_number(lexer);
    }
    if (is_word_part(c)) {
        return read_word(lexer);
    }
    if (c > 0 && strchr("(){}[];,", c)) {
        lexer->at++;
        return TOKEN_PUNCTUATION;
    }
    static const char *const quotes[] = {"\"\"\"", "\"", "'"};
    for (size_t i = 0; i < COUNT_OF(quotes); i++) {
        if (take(lexer, quotes[i])) {
            read_quoted(lexer, quotes[i]);
            return c == '"' ? TOKEN_STRING : TOKEN_CHAR;
        }
    }
    for (size_t i = 0; i < COUNT_OF(OPERATORS); i++) {
        if (take(lexer, OPERATORS[i])) {
            return TOKEN_PUNCTUATION;
        }
    }
    lexer->at++;
    return TOKEN_PUNCTUATION;
}

bool lexer_next(Lexer *lexer, Token *token) {
    skip_blanks(lexer);
    if (peek(lexer, 0) < 0) {
        return false;
    }
    uint32_t start = lexer->at;
    TokenKind kind = read_token(lexer);
    *token = (Token){{start, lexer->at}, NONE, kind};
    return true;
}

bool lexer_next_name(Lexer *lexer, Text *name) {
    Token token;
    do {
        if (!lexer_next(lexer, &token)) {
            return false;
        }
    } while (token.kind == TOKEN_STRING);
    while (token.kind == TOKEN_IDENTIFIER && take(lexer, ".")) {
        read_word(lexer);
    }
    *name = text_slice(lexer->text, token.span.start, lexer->at);
    return true;
}

Text lexer_term(Text text, const Token *token) {
    static const char *const literal_terms[] = {[TOKEN_CHAR] = "<char>",
                                                [TOKEN_FLOAT] = "<float>",
                                                [TOKEN_INTEGER] = "<int>",
                                                [TOKEN_STRING] = "<string>"};
    const char *literal = literal_terms[token->kind];
    return literal ? text_of(literal) : text_slice(text, token->span.start, token->span.end);
}

void lexer_split(Text text, Tokens *tokens) {
    Lexer lexer = {text, 0};
    for (Token token; lexer_next(&lexer, &token);) {
        array_push(tokens, token);
    }
}

void lexer_tokenize(Text text, Symbols *symbols, Tokens *tokens) {
    Lexer lexer = {text, 0};
    for (Token token; lexer_next(&lexer, &token);) {
        token.term = symbols_intern(symbols, lexer_term(text, &token));
        array_push(tokens, token);
    }
}

uint64_t lexer_hash(Text text, uint64_t seed) {
    Lexer lexer = {text, 0};
    for (Token token; lexer_next(&lexer, &token);) {
        seed = text_hash(text_slice(text, token.span.start, token.span.end), seed);
    }
    return seed;
}

static bool starts_with_tokens(Lexer code, Text part) {
    Lexer wanted = {part, 0};
    for (Token a, b; lexer_next(&wanted, &b);) {
        if (!lexer_next(&code, &a) || !text_equal(text_slice(code.text, a.span.start, a.span.end),
                                                  text_slice(part, b.span.start, b.span.end))) {
            return false;
        }
    }
    return true;
}

bool lexer_contains(Text code, Text part) {
    Lexer lexer = {code, 0};
    for (Token token; !starts_with_tokens(lexer, part);) {
        if (!lexer_next(&lexer, &token)) {
            return false;
        }
    }
    return true;
}

uint32_t lexer_nesting(Text text) {
    uint32_t depth = 0;
    uint32_t deepest = 0;
    Lexer lexer = {text, 0};
    for (Token token; lexer_next(&lexer, &token);) {
        char c = text.data[token.span.start];
        if (c == '(' || c == '[' || c == '{') {
            depth++;
            deepest = MAX(deepest, depth);
        } else if ((c == ')' || c == ']' || c == '}') && depth > 0) {
            depth--;
        }
    }
    return deepest;
}
