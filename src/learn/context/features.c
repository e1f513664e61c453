#include "learn/context/features.h"

#include "base/random.h"

/* How many occurrences on each side of the hole are looked at. */
enum { NAME_REACH = 16, COPY_REACH = 32, INNER_NAME_REACH = 3 };

/* How many names of a statement are described. */
enum { MOST_INNER_NAMES = 8 };

/* The groups of features. Variables, members and statements share no weights. */
enum { OF_VARIABLE = 1, OF_MEMBER, OF_STATEMENT };

/* Each feature is hashed with a key that tells it from the others: its group and its number. */
typedef struct {
    const Hole *hole;
    Features *features;
    uint64_t key;
} Writer;

/* Adds one more value of the last feature. */
static void add_value(Writer *writer, uint64_t a, uint64_t b, uint64_t c) {
    Features *features = writer->features;
    if (features->count < MOST_FEATURES) {
        features->hashes[features->count++] =
            (uint32_t)random_mix(writer->key + a * 0x9E3779B97F4A7C15U + b * 0xC2B2AE3D27D4EB4FU +
                                 c * 0x165667B19E3779F9U);
    }
}

/* Adds the next feature, which has a weight for each combination of the three values. */
static void add(Writer *writer, uint64_t a, uint64_t b, uint64_t c) {
    writer->key++;
    add_value(writer, a, b, c);
}

/* 0, 1, 2 for 2 and 3, 3 for 4 to 7, and so on. */
static uint32_t magnitude(uint32_t count) {
    return count == 0 ? 0 : 32 - (uint32_t)__builtin_clz(count);
}

/* Twice as fine as `magnitude`. */
static uint32_t fine_magnitude(uint32_t count) {
    return count < 4 ? count : 2 * magnitude(count) - 2 + (count >> (magnitude(count) - 2) & 1);
}

static uint32_t gap_before(const Hole *hole, const Occurrences *found) {
    return found->previous == NONE ? 0 : hole->tokens.first - found->previous;
}

static uint32_t gap_after(const Hole *hole, const Occurrences *found) {
    return found->next == NONE ? 0 : found->next + 1 - hole->tokens.first - hole->tokens.count;
}

static const IndexedTerm *left_of(const Hole *hole) {
    return token_index_at(hole->index, hole->tokens.first - 1);
}

static const IndexedTerm *right_of(const Hole *hole) {
    return token_index_at(hole->index, hole->tokens.first + hole->tokens.count);
}

/* The shapes of the two neighbours of a name tell whether it is declared, assigned, indexed... */
static uint64_t role_at(const TokenIndex *index, uint32_t place) {
    return place == NONE ? 0
                         : token_index_at(index, place - 1)->shape * 3 +
                               token_index_at(index, place + 1)->shape;
}

/* 0 for no common word, and from 1 to 4 by the share of common words; 5 for the same name. */
static uint32_t word_overlap(const IndexedTerm *a, const IndexedTerm *b) {
    uint32_t common = 0;
    for (uint32_t i = 0; i < a->word_count; i++) {
        bool is_common = false;
        for (uint32_t j = 0; j < b->word_count; j++) {
            is_common |= a->words[i] == b->words[j];
        }
        common += is_common;
    }
    return common == 0 ? 0 : a == b ? 5 : 1 + 6 * common / (a->word_count + b->word_count);
}

static void add_agreement(Writer *writer, const Occurrences *found) {
    add(writer, magnitude(found->total), 0, 0);
    for (Region region = 0; region < REGIONS; region++) {
        const Agreement *best = &found->agreement[region];
        add(writer, fine_magnitude(best->count), best->follows, 0);
        uint64_t key = writer->key;
        if (best->count > 0) {
            add(writer, magnitude(best->left), magnitude(best->right), 0);
            add(writer, fine_magnitude(best->both), 0, 0);
            add(writer, best->tokens, 0, 0);
            add(writer, best->names, 0, 0);
            add(writer, magnitude(best->left_names), magnitude(best->right_names), 0);
        }
        writer->key = key + 5;
    }
}

static void add_nearest_uses(Writer *writer, const Occurrences *found, uint64_t role) {
    const Hole *hole = writer->hole;
    uint32_t before = gap_before(hole, found);
    uint32_t after = gap_after(hole, found);
    uint64_t previous = found->before > 0 ? role_at(hole->index, found->previous) : 0;
    uint64_t next = found->after > 0 ? role_at(hole->index, found->next) : 0;
    uint64_t previous_right =
        found->before > 0 ? token_index_at(hole->index, found->previous + 1)->shape : 0;
    uint64_t next_right =
        found->after > 0 ? token_index_at(hole->index, found->next + 1)->shape : 0;
    bool is_declared =
        found->first != NONE && token_index_at(hole->index, found->first - 1)->punctuation == 0;
    add(writer, MIN(found->before, 4), MIN(found->after, 3), is_declared);
    add(writer, MIN(found->before, 2), MIN(found->after, 1), role);
    add(writer, fine_magnitude(before), found->before > 0, 0);
    add(writer, fine_magnitude(after), found->after > 0, 0);
    add(writer, magnitude(before), role, 0);
    add(writer, magnitude(after), role, 0);
    add(writer, magnitude(before), previous_right, found->after > 0);
    add(writer, magnitude(after), next_right, 0);
    add(writer, previous, MIN(found->before, 2), found->after > 0);
    add(writer, previous, role, 0);
    add(writer, next, role, 0);
    add(writer, previous_right, right_of(hole)->shape, 0);
    add(writer, next_right, right_of(hole)->shape, 0);
    add(writer, previous_right, next_right, 0);
    const Agreement *member = &found->agreement[REGION_MEMBER];
    add(writer, MIN(member->left, 3), left_of(hole)->shape, 0);
    add(writer, MIN(member->right, 3), right_of(hole)->shape, 0);
}

/* Adds one feature, with a value for each pair of the two names' words. */
static void add_word_pairs(Writer *writer, const IndexedTerm *name, const IndexedTerm *other) {
    writer->key++;
    for (uint32_t i = 0; i < name->word_count; i++) {
        for (uint32_t j = 0; j < other->word_count; j++) {
            add_value(writer, name->words[i], other->words[j], 0);
        }
    }
}

/* Adds one feature, with a value for each word of the name. */
static void add_words(Writer *writer, const IndexedTerm *name, uint64_t with) {
    writer->key++;
    for (uint32_t i = 0; i < name->word_count; i++) {
        add_value(writer, name->words[i], with, 0);
    }
}

static void add_name_likeness(Writer *writer, const IndexedTerm *name, uint64_t role) {
    const Hole *hole = writer->hole;
    for (uint32_t i = 0; i < NEAR_NAMES; i++) {
        uint32_t overlap = word_overlap(name, hole->near[i]);
        add(writer, overlap, 0, 0);
        add(writer, overlap, role, 0);
    }
    add_words(writer, name, left_of(hole)->shape);
    add_words(writer, name, right_of(hole)->shape);
    add_words(writer, name, hole->patterns.argument);
    for (uint32_t i = 0; i <= NEAR_METHOD; i++) {
        add_word_pairs(writer, name, hole->near[i]);
    }
}

void features_of_name(const Hole *hole, const PatternCounts *counts, Symbol name,
                      Features *features) {
    const IndexedTerm *term = token_index_term(hole->index, name);
    bool is_member = left_of(hole)->punctuation == '.' || right_of(hole)->punctuation == '(';
    Writer writer = {hole, features, random_mix(is_member ? OF_MEMBER : OF_VARIABLE)};
    features->count = 0;
    bool is_there =
        hole->tokens.count == 1 && token_index_at(hole->index, hole->tokens.first) == term;
    for (uint32_t i = 0; i < PATTERNS; i++) {
        uint32_t count = pattern_count(counts, hole->patterns.hashes[i], term);
        add(&writer, magnitude(count - MIN(count, is_there)), 0, 0);
    }
    Occurrences found = hole_occurrences(hole, &term->places, 1, NAME_REACH);
    uint64_t role = left_of(hole)->shape * 3 + right_of(hole)->shape;
    add_agreement(&writer, &found);
    add_nearest_uses(&writer, &found, role);
    add_name_likeness(&writer, term, role);
}

/* Whether the statement's names are in use around the hole. */
static void add_inner_names(Writer *writer, Range statement) {
    const Hole *hole = writer->hole;
    uint32_t names = 0;
    uint32_t in_member = 0;
    uint32_t in_file = 0;
    uint32_t overlap = 0;
    uint64_t key = writer->key;
    for (uint32_t i = 0; i < statement.count && names < MOST_INNER_NAMES; i++) {
        const IndexedTerm *term = token_index_at(hole->index, statement.first + i);
        if (!term->is_name) {
            continue;
        }
        Occurrences found = hole_occurrences(hole, &term->places, 1, INNER_NAME_REACH);
        uint64_t right = token_index_at(hole->index, statement.first + i + 1)->shape;
        uint64_t previous =
            found.before > 0 ? token_index_at(hole->index, found.previous + 1)->shape : 0;
        names++;
        in_member += found.before + found.after > 0;
        in_file += found.previous != NONE || found.next != NONE;
        overlap = MAX(overlap, word_overlap(term, hole->near[NEAR_METHOD]));
        writer->key = key;
        add(writer, MIN(found.before, 2), MIN(found.after, 2), right);
        add(writer, magnitude(gap_before(hole, &found)), found.before > 0, 0);
        add(writer, magnitude(gap_after(hole, &found)), found.after > 0, 0);
        add(writer, previous, right, found.after > 0);
        add(writer, term->hash, hole->near[NEAR_PREVIOUS]->hash, 0);
        add(writer, term->hash, hole->near[NEAR_METHOD]->hash, 0);
    }
    writer->key = key + 6;
    add(writer, names - in_member, MIN(in_member, 3), 0);
    add(writer, names - in_file, 0, 0);
    add(writer, overlap, 0, 0);
}

void features_of_statement(const Hole *hole, const Copies *copies, Features *features) {
    const TokenIndex *index = hole->index;
    Writer writer = {hole, features, random_mix(OF_STATEMENT)};
    features->count = 0;
    Range tokens = {copies->places.items[0], copies->length};
    Occurrences found = hole_occurrences(hole, &copies->places, copies->length, COPY_REACH);
    add_agreement(&writer, &found);
    add(&writer, magnitude(gap_before(hole, &found)), found.before > 0, 0);
    add(&writer, magnitude(gap_after(hole, &found)), found.after > 0, 0);
    add(&writer, fine_magnitude(tokens.count), 0, 0);
    uint32_t end = hole->tokens.first + hole->tokens.count;
    uint64_t first = token_index_at(index, tokens.first)->shape;
    uint64_t start = first * 3 + token_index_at(index, tokens.first + 1)->shape;
    bool is_last = end + 1 == hole->member.first + hole->member.count;
    add(&writer, first, right_of(hole)->shape, is_last);
    add(&writer, first, left_of(hole)->shape, right_of(hole)->shape);
    add(&writer, start, left_of(hole)->shape, right_of(hole)->shape);
    add(&writer, start, hole->patterns.hashes[2], 0);
    add(&writer, start, hole->patterns.hashes[4], 0);
    add(&writer, start, hole->near[NEAR_METHOD]->words[0], is_last);
    add_inner_names(&writer, tokens);
}
