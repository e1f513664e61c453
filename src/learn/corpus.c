#include "learn/corpus.h"

#include <string.h>

#include "base/random.h"

static int compare_terms(const void *left, const void *right) {
    const Term *a = left;
    const Term *b = right;
    if (a->count != b->count) {
        return a->count > b->count ? -1 : 1;
    }
    int order = memcmp(a->text.data, b->text.data, MIN(a->text.size, b->text.size));
    return order != 0 ? order : (a->text.size > b->text.size) - (a->text.size < b->text.size);
}

static void build_vocabulary(Corpora *corpora, const Model *model) {
    Term *terms = memory_zeroed(model->symbols.texts.count, sizeof(Term));
    array_each(source, &model->sources) {
        array_each(token, &source->tokens) {
            terms[token->term].count++;
            terms[token->term].is_identifier |= token->kind == TOKEN_IDENTIFIER;
        }
    }
    for (Symbol symbol = 0; symbol < model->symbols.texts.count; symbol++) {
        array_push(&corpora->term_of_symbol, NONE);
        if (terms[symbol].count > 0) {
            terms[symbol].symbol = symbol;
            terms[symbol].text = symbols_text(&model->symbols, symbol);
            array_push(&corpora->vocabulary, terms[symbol]);
        }
    }
    free(terms);
    array_sort(&corpora->vocabulary, compare_terms);
    for (uint32_t term = 0; term < corpora->vocabulary.count; term++) {
        corpora->term_of_symbol.items[corpora->vocabulary.items[term].symbol] = term;
        if (corpora->vocabulary.items[term].is_identifier) {
            array_push(&corpora->identifiers, term);
        }
    }
}

static void add_files(Corpora *corpora, const Model *model) {
    array_reserve(&corpora->files, model->sources.count);
    array_each(source, &model->sources) {
        Range tokens = {corpora->tokens.count, source->tokens.count};
        array_push(&corpora->files, (Stream){.key = source->path, .tokens = tokens});
        array_each(token, &source->tokens) {
            array_push(&corpora->tokens, corpora_term(corpora, token->term));
        }
    }
}

static void add_elements(Corpora *corpora, Level level, const Model *model) {
    const Definitions *definitions = level == LEVEL_TYPE ? &model->types : &model->executables;
    array_each(definition, definitions) {
        Range tokens = source_tokens(&model->sources.items[definition->source], definition->span);
        tokens.first += corpora->files.items[definition->source].tokens.first;
        array_push(&corpora->elements[level],
                   (Stream){.key = model_name(model, definition->key), .tokens = tokens});
    }
}

static void hash_streams(Corpora *corpora, Streams *streams, const uint64_t *term_hashes) {
    corpora->fingerprint = random_mix(corpora->fingerprint + streams->count);
    array_each(stream, streams) {
        for (uint32_t i = 0; i < stream->tokens.count; i++) {
            uint32_t term = corpora->tokens.items[stream->tokens.first + i];
            stream->hash = random_mix(stream->hash + term_hashes[term]);
        }
        corpora->fingerprint = text_hash(text_of(stream->key), corpora->fingerprint + stream->hash);
    }
}

Corpora corpora_build(const Model *model) {
    Corpora corpora = {0};
    build_vocabulary(&corpora, model);
    uint64_t *term_hashes = memory_zeroed(corpora.vocabulary.count, sizeof(uint64_t));
    for (uint32_t term = 0; term < corpora.vocabulary.count; term++) {
        term_hashes[term] = text_hash(corpora.vocabulary.items[term].text, 0);
    }
    add_files(&corpora, model);
    hash_streams(&corpora, &corpora.files, term_hashes);
    for (uint32_t level = 0; level < LEVELS; level++) {
        add_elements(&corpora, level, model);
        hash_streams(&corpora, &corpora.elements[level], term_hashes);
    }
    free(term_hashes);
    return corpora;
}

void corpora_free(Corpora *corpora) {
    array_free(&corpora->vocabulary);
    array_free(&corpora->identifiers);
    array_free(&corpora->term_of_symbol);
    array_free(&corpora->tokens);
    array_free(&corpora->files);
    for (uint32_t level = 0; level < LEVELS; level++) {
        array_free(&corpora->elements[level]);
    }
}

uint32_t corpora_term(const Corpora *corpora, Symbol symbol) {
    return symbol < corpora->term_of_symbol.count ? corpora->term_of_symbol.items[symbol] : NONE;
}

void ranges_cut(Ranges *pieces, Range whole, uint32_t limit) {
    for (uint32_t left = whole.count / limit + (whole.count % limit != 0); left > 0; left--) {
        uint32_t size = whole.count / left;
        array_push(pieces, (Range){whole.first, size});
        whole = (Range){whole.first + size, whole.count - size};
    }
}

Range range_around(Range stream, uint32_t center, uint32_t reach) {
    uint32_t before = MIN(reach, center - stream.first);
    uint32_t after = MIN(reach, stream.first + stream.count - 1 - center);
    return (Range){center - before, before + 1 + after};
}
