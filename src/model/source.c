#include "model/source.h"

void source_index_lines(Source *source) {
    source->line_starts.count = 0;
    array_push(&source->line_starts, 0);
    for (uint32_t i = 0; i < source->text.size; i++) {
        if (source->text.data[i] == '\n') {
            array_push(&source->line_starts, i + 1);
        }
    }
}

uint32_t source_line(const Source *source, uint32_t offset) {
    const Indices *starts = &source->line_starts;
    return partition_point(i, 1, starts->count, starts->items[i] <= offset);
}

Text source_line_text(const Source *source, uint32_t line) {
    const Indices *starts = &source->line_starts;
    size_t end = line < starts->count ? starts->items[line] - 1 : source->text.size;
    Text text = text_slice(source->text, starts->items[line - 1], end);
    text.size -= text_ends_with(text, "\r");
    return text;
}

Text source_indent(const Source *source, uint32_t offset) {
    Text line = source_line_text(source, source_line(source, offset));
    return text_slice(line, 0, text_skip(line, 0, " \t"));
}

Text source_newline(const Source *source, uint32_t offset) {
    /* The last line has no end of its own, so it takes that of the line before. */
    uint32_t line = MIN(source_line(source, offset), source->line_starts.count - 1);
    Text before = text_slice(source->text, 0, source->line_starts.items[line]);
    return text_of(text_ends_with(before, "\r\n") ? "\r\n" : "\n");
}

Text source_text(const Source *source, Span span) {
    return text_slice(source->text, span.start, span.end);
}

Text source_token_text(const Source *source, uint32_t index) {
    return source_text(source,
                       index < source->tokens.count ? source->tokens.items[index].span : (Span){0});
}

bool tokens_have(const Token *tokens, Range range, Symbol term) {
    range_each(i, range) {
        if (tokens[i].term == term) {
            return true;
        }
    }
    return false;
}

static uint32_t first_token_from(const Tokens *tokens, uint32_t offset) {
    return partition_point(i, 0, tokens->count, tokens->items[i].span.start < offset);
}

Range source_tokens(const Source *source, Span span) {
    uint32_t first = first_token_from(&source->tokens, span.start);
    return (Range){first, first_token_from(&source->tokens, span.end) - first};
}
