#include "java/syntax/declarations.h"

#include <ctype.h>
#include <string.h>

#include "base/random.h"
#include "java/syntax/lexer.h"

enum { DEEPEST_TYPE = 64 };

typedef struct {
    Text code;
    Tokens tokens;
    Declarations *declarations;
} Scanner;

typedef struct {
    Text name;
    uint64_t hash;
    bool is_interface;
    uint32_t depth;
} Owner;

static Text word_at(const Scanner *scanner, uint32_t index) {
    if (index >= scanner->tokens.count) {
        return text_of("");
    }
    Span span = scanner->tokens.items[index].span;
    return text_slice(scanner->code, span.start, span.end);
}

static bool is_one_of(const Scanner *scanner, uint32_t index, const char *characters) {
    Text word = word_at(scanner, index);
    return word.size == 1 && char_is_one_of(*word.data, characters);
}

/* The next token that is outside the brackets which open at this one. */
static uint32_t next_outside(const Scanner *scanner, uint32_t index) {
    int depth = 0;
    do {
        depth += is_one_of(scanner, index, "({[") - is_one_of(scanner, index, ")}]");
        index++;
    } while (depth > 0 && index < scanner->tokens.count);
    return index;
}

/* The semicolon or brace that ends the header of the declaration which starts here. */
static uint32_t header_end(const Scanner *scanner, uint32_t index) {
    for (bool has_value = false;
         index < scanner->tokens.count && !is_one_of(scanner, index, has_value ? ";}" : ";{}");
         index = next_outside(scanner, index)) {
        has_value |= is_one_of(scanner, index, "=");
    }
    return index;
}

/* The position of one of the words in the header, or NONE. */
static uint32_t find_word(const Scanner *scanner, Range header, const char *const *words) {
    for (uint32_t i = header.first; i < header.first + header.count && !is_one_of(scanner, i, "=");
         i = next_outside(scanner, i)) {
        if (text_any(text_is, word_at(scanner, i), words)) {
            return i;
        }
    }
    return NONE;
}

#define FIND_WORD(scanner, header, ...)                                                            \
    find_word(scanner, header, (const char *const[]){__VA_ARGS__, NULL})

static uint64_t hash_of(const Scanner *scanner, Span span, uint64_t seed) {
    return lexer_hash(text_slice(scanner->code, span.start, span.end), seed);
}

static Declaration describe(const Scanner *scanner, Range header, Owner owner) {
    const Token *tokens = scanner->tokens.items + header.first;
    Span span = {tokens->span.start, tokens[header.count - 1].span.end};
    uint64_t hash = hash_of(scanner, span, owner.hash);
    bool is_final = owner.is_interface || FIND_WORD(scanner, header, "final") != NONE;
    return (Declaration){.span = span,
                         .hash = hash,
                         .own = span,
                         .signature = hash,
                         .is_private = FIND_WORD(scanner, header, "private") != NONE,
                         .may_be_constant =
                             is_final &&
                             FIND_WORD(scanner, header, "boolean", "byte", "char", "short", "int",
                                       "long", "float", "double", "String") != NONE &&
                             FIND_WORD(scanner, header, "[") == NONE,
                         .owner = owner.name};
}

/* Gives each name of the last declaration, from the `first` on, its own part and its signature. */
static void divide(const Scanner *scanner, uint32_t first, Owner owner) {
    Declarations *all = scanner->declarations;
    for (uint32_t i = first; i < all->count; i++) {
        Declaration *each = &all->items[i];
        each->own.end = i + 1 < all->count ? each[1].own.start : each->span.end;
        Span signature = each->own;
        Lexer lexer = {text_slice(scanner->code, 0, signature.end),
                       signature.start + (uint32_t)each->name.size};
        Token next;
        if (!each->may_be_constant && lexer_next(&lexer, &next) &&
            scanner->code.data[next.span.start] == '=') {
            signature.end = next.span.start;
        }
        Span common = {each->span.start, all->items[first].own.start};
        each->signature = hash_of(scanner, signature, hash_of(scanner, common, owner.hash));
    }
}

/* Fields and enum constants may come several to a declaration. */
static void add_members(const Scanner *scanner, Range header, Owner owner) {
    uint32_t end = header.first + header.count;
    Declaration shared = describe(scanner, header, owner);
    uint32_t first = scanner->declarations->count;
    int angles = 0;
    bool has_value = false;
    for (uint32_t i = header.first; i < end && !text_is(word_at(scanner, i), "throws");
         i = next_outside(scanner, i)) {
        Text word = word_at(scanner, i);
        angles +=
            has_value ? 0 : text_is(word, "<") - (text_starts_with(word, ">") ? (int)word.size : 0);
        has_value |= text_is(word, "=");
        bool is_name = has_value ? is_one_of(scanner, i - 1, ",") && is_one_of(scanner, i + 1, "=;")
                                 : angles <= 0 && !is_one_of(scanner, i - 1, "@.") &&
                                       is_one_of(scanner, i + 1, "(=,;{}");
        if (is_name && scanner->tokens.items[i].kind == TOKEN_IDENTIFIER) {
            Declaration declaration = shared;
            declaration.name = word;
            declaration.own.start = scanner->tokens.items[i].span.start;
            declaration.may_be_constant &= is_one_of(scanner, i + 1, "=");
            declaration.binds_subtypes =
                is_one_of(scanner, i + 1, "(") && is_one_of(scanner, end, ";");
            array_push(scanner->declarations, declaration);
        }
    }
    divide(scanner, first, owner);
}

/* The position of the name, if the header is that of a type; else NONE. */
static uint32_t type_name(const Scanner *scanner, Range header) {
    uint32_t keyword = FIND_WORD(scanner, header, "class", "interface", "enum", "record");
    return keyword != NONE && keyword + 1 < header.first + header.count &&
                   scanner->tokens.items[keyword + 1].kind == TOKEN_IDENTIFIER
               ? keyword + 1
               : NONE;
}

/* Returns the token after the body's closing brace. */
static uint32_t scan_body(const Scanner *scanner, uint32_t index, Owner owner) {
    while (index < scanner->tokens.count && !is_one_of(scanner, index, "}")) {
        uint32_t end = header_end(scanner, index);
        Range header = {index, end - index};
        uint32_t name = is_one_of(scanner, end, "{") ? type_name(scanner, header) : NONE;
        if (name != NONE && owner.depth < DEEPEST_TYPE) {
            Declaration type = describe(scanner, header, owner);
            type.name = word_at(scanner, name);
            type.may_be_constant = false;
            array_push(scanner->declarations, type);
            index = scan_body(scanner, end + 1,
                              (Owner){type.name, text_hash(type.name, owner.hash),
                                      text_is(word_at(scanner, name - 1), "interface"),
                                      owner.depth + 1});
            continue;
        }
        if (header.count > 0 && owner.depth > 0) {
            add_members(scanner, header, owner);
        }
        index = is_one_of(scanner, end, "}") ? end : next_outside(scanner, end);
    }
    return index + 1;
}

void declarations_list(Text code, Declarations *declarations) {
    Scanner scanner = {.code = code, .declarations = declarations};
    lexer_split(code, &scanner.tokens);
    scan_body(&scanner, 0, (Owner){.name = text_of("")});
    array_free(&scanner.tokens);
}

static bool is_word_part(char c) {
    return isalnum((unsigned char)c) || c == '_' || c == '$';
}

bool text_mentions(Text text, Text identifier) {
    for (size_t at = 0; identifier.size > 0 && at + identifier.size <= text.size; at++) {
        const char *found =
            memmem(text.data + at, text.size - at, identifier.data, identifier.size);
        if (!found) {
            break;
        }
        at = (size_t)(found - text.data);
        size_t end = at + identifier.size;
        if ((at == 0 || !is_word_part(found[-1])) &&
            (end == text.size || !is_word_part(text.data[end]))) {
            return true;
        }
    }
    return false;
}

uint64_t declarations_hash_interface(Text code) {
    Declarations declarations = {0};
    declarations_list(code, &declarations);
    uint64_t hash = 0;
    Text header =
        text_slice(code, 0, declarations.count > 0 ? declarations.items->span.start : code.size);
    Lexer lexer = {header, 0};
    Text name = text_of("");
    uint64_t import = 0;
    for (Token token; lexer_next(&lexer, &token);) {
        Text word = text_slice(header, token.span.start, token.span.end);
        bool counts =
            text_is(word, ";") &&
            (hash == 0 || text_is(name, "*") || declarations.count == 0 ||
             array_find(each, &declarations,
                        text_mentions(text_slice(code, each->span.start, each->span.end), name)));
        hash += counts ? import : 0;
        import = text_is(word, ";") ? 0 : text_hash(word, import);
        name = word;
    }
    array_each(each, &declarations) {
        hash = random_mix(hash + each->signature);
    }
    array_free(&declarations);
    return hash;
}
