#include "learn/context/token_index.h"

#include <ctype.h>
#include <string.h>

#include "base/random.h"

enum { NAME_SHAPE = 1 };

static void add_word(IndexedTerm *term, uint64_t word) {
    if (term->word_count == MOST_WORDS) {
        memmove(term->words, term->words + 1, --term->word_count * sizeof term->words[0]);
    }
    term->words[term->word_count++] = (uint32_t)word;
}

/* maxURLLength2 and MAX_URL_LENGTH_2 both have the words max, url, length and 2. */
static void split_words(IndexedTerm *term, const char *name) {
    uint64_t word = 0;
    for (const unsigned char *c = (const unsigned char *)name; *c; c++) {
        word = *c == '_' ? 0 : random_mix(word + (uint64_t)tolower(*c));
        bool ends = !c[1] || c[1] == '_' || !isdigit(*c) != !isdigit(c[1]) ||
                    (isupper(c[1]) && (islower(*c) || islower(c[2])));
        if (ends && word != 0) {
            add_word(term, word);
            word = 0;
        }
    }
}

static void describe_term(IndexedTerm *term, Text text, TokenKind kind) {
    term->hash = text_hash(text, 0);
    term->is_name = kind == TOKEN_IDENTIFIER;
    term->shape = term->is_name ? NAME_SHAPE : term->hash;
    if (term->is_name) {
        split_words(term, text.data);
    } else if (text.size == 1) {
        term->punctuation = text.data[0];
    }
}

static void append(const TokenIndex *index, TermSequence *sequence, Symbol symbol) {
    array_push(&sequence->terms, symbol);
    array_push(&sequence->digests, (uint8_t)token_index_term(index, symbol)->hash);
}

static void add_margin(TokenIndex *index) {
    for (uint32_t i = 0; i < INDEX_MARGIN; i++) {
        append(index, &index->names, NONE);
    }
    for (uint32_t i = 0; i < INDEX_MARGIN; i++) {
        /* The margin after a file belongs to its last name, and lies before the blank names. */
        array_push(&index->names_before,
                   MAX(index->names.terms.count - INDEX_MARGIN, (uint32_t)INDEX_MARGIN));
        append(index, &index->tokens, NONE);
    }
}

static void add_source(TokenIndex *index, const Source *source) {
    array_push(&index->source_starts, index->tokens.terms.count);
    array_each(token, &source->tokens) {
        IndexedTerm *term = &index->terms.items[token->term];
        if (term->hash == 0) {
            describe_term(term, symbols_text(&index->model->symbols, token->term), token->kind);
        }
        array_push(&index->names_before, index->names.terms.count);
        if (term->is_name) {
            array_push(&term->places, index->tokens.terms.count);
            append(index, &index->names, token->term);
        }
        append(index, &index->tokens, token->term);
    }
    add_margin(index);
}

bool statement_is_simple(const Statement *statement) {
    return statement->kind <= STATEMENT_JUMP;
}

static void group_copies(TokenIndex *index) {
    Map by_terms = {0};
    for (uint32_t i = 0; i < index->model->statements.count; i++) {
        const Statement *statement = &index->model->statements.items[i];
        Range tokens = token_index_range(index, statement->source, statement->span);
        if (!statement_is_simple(statement) || tokens.count == 0) {
            array_push(&index->copies_of, NONE);
            continue;
        }
        uint64_t hash = 0;
        range_each(place, tokens) {
            hash = random_mix(hash + token_index_at(index, place)->hash);
        }
        if (map_get(&by_terms, hash) == NONE) {
            map_put(&by_terms, hash, index->copies.count);
            array_push(&index->copies, (Copies){.statement = i, .length = tokens.count});
        }
        uint32_t group = map_get(&by_terms, hash);
        array_push(&index->copies_of, group);
        array_push(&index->copies.items[group].places, tokens.first);
    }
    map_free(&by_terms);
}

TokenIndex token_index_build(const Model *model) {
    TokenIndex index = {.model = model};
    index.terms.count = index.terms.capacity = model->symbols.texts.count + 1;
    index.terms.items = memory_zeroed(index.terms.count, sizeof(IndexedTerm));
    add_margin(&index);
    array_each(source, &model->sources) {
        add_source(&index, source);
    }
    group_copies(&index);
    return index;
}

static void sequence_free(TermSequence *sequence) {
    array_free(&sequence->terms);
    array_free(&sequence->digests);
}

void token_index_free(TokenIndex *index) {
    array_each(term, &index->terms) {
        array_free(&term->places);
    }
    array_free(&index->terms);
    sequence_free(&index->tokens);
    sequence_free(&index->names);
    array_free(&index->names_before);
    array_free(&index->source_starts);
    array_each(copies, &index->copies) {
        array_free(&copies->places);
    }
    array_free(&index->copies);
    array_free(&index->copies_of);
}

Range token_index_range(const TokenIndex *index, uint32_t source, Span span) {
    Range tokens = source_tokens(&index->model->sources.items[source], span);
    return (Range){index->source_starts.items[source] + tokens.first, tokens.count};
}
