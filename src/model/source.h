/* One source file: its text, its tokens, and the way from offsets to lines. */
#ifndef DEEPREPAIR_MODEL_SOURCE_H
#define DEEPREPAIR_MODEL_SOURCE_H

#include "base/symbols.h"

/* Byte offsets into a file's UTF-8 text; `end` is exclusive. */
typedef struct {
    uint32_t start;
    uint32_t end;
} Span;

/* A run of elements in some array. */
typedef struct {
    uint32_t first;
    uint32_t count;
} Range;

static inline bool span_holds(Span outer, Span inner) {
    return outer.start <= inner.start && inner.end <= outer.end;
}

/* Loops with `index` at each element of a Range. */
#define range_each(index, range)                                                                   \
    for (uint32_t index = (range).first; (index) < (range).first + (range).count; (index)++)

typedef enum {
    TOKEN_IDENTIFIER,
    TOKEN_KEYWORD, /* true, false and null too */
    TOKEN_PUNCTUATION,
    TOKEN_CHAR,
    TOKEN_FLOAT,
    TOKEN_INTEGER,
    TOKEN_STRING,
} TokenKind;

typedef struct {
    Span span;
    Symbol term; /* the text, or for a literal its type: <char>, <float>, <int>, <string> */
    TokenKind kind;
} Token;

typedef Array(Token) Tokens;

bool tokens_have(const Token *tokens, Range range, Symbol term);

typedef struct {
    const char *path;      /* from the folder that the user named; see project_relative_path */
    const char *diff_path; /* if not NULL, the path in a diff, where git and patch refuse "../" */
    Text text;             /* UTF-8, without a byte-order mark */
    const char *encoding;  /* of the file on disk */
    bool has_bom;
    bool is_new;  /* it is not on disk, and its text is empty: a given diff creates it */
    uint32_t set; /* the project's source set that holds it */
    Symbol package;
    Tokens tokens;
    Indices line_starts;
    Range statements;
} Source;

/* Fills `line_starts` from the text. A line ends after LF, as it does for git. */
void source_index_lines(Source *source);

/* Lines count from 1. */
uint32_t source_line(const Source *source, uint32_t offset);

/* The line without its end-of-line bytes. */
Text source_line_text(const Source *source, uint32_t line);

/* The blanks that open the line of `offset`. */
Text source_indent(const Source *source, uint32_t offset);

/* The end-of-line bytes in use at `offset`. */
Text source_newline(const Source *source, uint32_t offset);

Text source_text(const Source *source, Span span);

/* Empty past the last token. */
Text source_token_text(const Source *source, uint32_t index);

/* The tokens that start inside `span`. */
Range source_tokens(const Source *source, Span span);

#endif
