/* Java's tokens. The lexer accepts any bytes: judging the syntax is javac's job. */
#ifndef DEEPREPAIR_JAVA_SYNTAX_LEXER_H
#define DEEPREPAIR_JAVA_SYNTAX_LEXER_H

#include "model/source.h"

typedef struct {
    Text text; /* UTF-8, shorter than 4 GiB */
    uint32_t at;
} Lexer;

/* Reads the next token's span and kind, past blanks and comments. False at the end. */
bool lexer_next(Lexer *lexer, Token *token);

/* Reads the text of the next token that is no string. A name takes along the dots and names that
 * touch it: "org.junit.Test". */
bool lexer_next_name(Lexer *lexer, Text *name);

/* The text of a token of `text`, or for a literal its type. */
Text lexer_term(Text text, const Token *token);

/* Appends all tokens, without terms. */
void lexer_split(Text text, Tokens *tokens);

/* Appends all tokens, each with its normalized term. */
void lexer_tokenize(Text text, Symbols *symbols, Tokens *tokens);

/* A hash that blanks and comments do not change. */
uint64_t lexer_hash(Text text, uint64_t seed);

/* The greatest depth of brackets of any kind. */
uint32_t lexer_nesting(Text text);

/* Whether the tokens of `part` stand in a row in the code. So `max` is no part of `maxSize`. */
bool lexer_contains(Text code, Text part);

#endif
