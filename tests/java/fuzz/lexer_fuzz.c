/* The libFuzzer entry point of the lexer: tokens are in order, in the text, and never empty. */
#include <stdlib.h>

#include "java/syntax/lexer.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text text = {(const char *)data, size};
    Symbols symbols = {0};
    Tokens tokens = {0};
    lexer_tokenize(text, &symbols, &tokens);
    uint32_t end = 0;
    array_each(token, &tokens) {
        if (token->span.start < end || token->span.end <= token->span.start ||
            token->span.end > size) {
            abort();
        }
        end = token->span.end;
    }
    if (lexer_nesting(text) > tokens.count) {
        abort();
    }
    array_free(&tokens);
    symbols_free(&symbols);
    return 0;
}
