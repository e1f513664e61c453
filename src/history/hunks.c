#include "history/hunks.h"

#include <string.h>

#include "base/align.h"
#include "java/syntax/lexer.h"

/* A line or a token. */
typedef struct {
    Span span;
    int depth;       /* the brackets that it opens, less those that it closes */
    int least_depth; /* on the way */
    bool ends_statement;
} Piece;

typedef struct {
    Span whole;
    Array(Piece) pieces;
    Hashes hashes;
} Side;

/* Pieces that the other side lacks. */
typedef struct {
    Range old;
    Range now;
} Difference;

typedef Array(Difference) Differences;

/* The offset after the first line feed from `at` on that is in no comment, or NONE before `end`. */
static uint32_t line_end_between(Text text, uint32_t at, uint32_t end) {
    for (bool in_line_comment = false; at < end; at++) {
        Text rest = text_slice(text, at, end);
        in_line_comment |= text_starts_with(rest, "//");
        if (*rest.data == '\n') {
            return at + 1;
        }
        if (!in_line_comment && text_starts_with(rest, "/*")) {
            const char *close = memmem(rest.data + 2, rest.size - 2, "*/", 2);
            at = close ? (uint32_t)(close - text.data) + 1 : end;
        }
    }
    return NONE;
}

static void add_token(Side *side, Text text, Span span) {
    Piece *piece = array_last(&side->pieces);
    Text word = text_slice(text, span.start, span.end);
    int mark = word.size == 1 ? *word.data : ' ';
    piece->span.end = span.end;
    piece->depth +=
        (mark == '{' || mark == '(' || mark == '[') - (mark == '}' || mark == ')' || mark == ']');
    piece->least_depth = MIN(piece->least_depth, piece->depth);
    piece->ends_statement = mark == ';' || mark == '}';
    *array_last(&side->hashes) = text_hash(word, *array_last(&side->hashes));
}

static Side cut(Text text, Span whole, bool by_lines) {
    Side side = {.whole = whole};
    Lexer lexer = {text_slice(text, 0, whole.end), whole.start};
    for (Token token; lexer_next(&lexer, &token);) {
        uint32_t start = token.span.start;
        if (by_lines) {
            start = side.pieces.count == 0
                        ? whole.start
                        : line_end_between(text, array_last(&side.pieces)->span.end, start);
        }
        if (by_lines && start != NONE && side.pieces.count > 0) {
            array_last(&side.pieces)->span.end = start;
        }
        if (start != NONE) {
            array_push(&side.pieces, (Piece){.span = {start, start}});
            array_push(&side.hashes, 0);
        }
        add_token(&side, text, token.span);
    }
    if (by_lines && side.pieces.count > 0) {
        Span *last = &array_last(&side.pieces)->span;
        last->end = MIN(line_end_between(text, last->end, whole.end), whole.end);
    }
    return side;
}

static Differences find_differences(const Side *old, const Side *now, AlignMethod method) {
    uint32_t *partners = align(&old->hashes, &now->hashes, method);
    partners[old->pieces.count] = now->pieces.count;
    Differences differences = {0};
    for (uint32_t i = 0, old_first = 0, now_first = 0; i <= old->pieces.count; i++) {
        if (partners[i] == NONE) {
            continue;
        }
        if (old_first < i || now_first < partners[i]) {
            array_push(&differences, (Difference){{old_first, i - old_first},
                                                  {now_first, partners[i] - now_first}});
        }
        old_first = i + 1;
        now_first = partners[i] + 1;
    }
    free(partners);
    return differences;
}

static int depth_of(const Side *side, Range pieces) {
    int depth = 0;
    for (uint32_t i = pieces.first; side->pieces.items && i < pieces.first + pieces.count; i++) {
        depth += side->pieces.items[i].depth;
    }
    return depth;
}

static bool is_whole_statements(const Side *side, Range pieces) {

    int depth = 0;
    range_each(i, pieces) {
        if (depth + side->pieces.items[i].least_depth < 0) {
            return false;
        }
        depth += side->pieces.items[i].depth;
    }
    return depth == 0 && side->pieces.items[pieces.first + pieces.count - 1].ends_statement;
}

/* Added or removed lines that end as those before them could as well stand higher up. This takes
 * the first such place where they are whole statements. `room` is the equal lines before them. */
static void slide(const Side *old, const Side *now, Difference *difference, uint32_t room) {
    const Side *side = difference->old.count == 0 ? now : old;
    Range moved = difference->old.count == 0 ? difference->now : difference->old;
    for (uint32_t by = 0; difference->old.count == 0 || difference->now.count == 0;
         by++, moved.first--) {
        if (is_whole_statements(side, moved)) {
            difference->old.first -= by;
            difference->now.first -= by;
            return;
        }
        if (by + 1 >= room || side->hashes.items[moved.first - 1] !=
                                  side->hashes.items[moved.first + moved.count - 1]) {
            return;
        }
    }
}

/* From the end of the piece before them to the start of the one after. */
static Span span_of(const Side *side, uint32_t first, uint32_t end) {
    return (Span){first > 0 && first <= side->pieces.count ? side->pieces.items[first - 1].span.end
                                                           : side->whole.start,
                  end < side->pieces.count ? side->pieces.items[end].span.start : side->whole.end};
}

static void add_hunks(const Side *old, const Side *now, const Differences *differences, bool joins,
                      TextHunks *hunks) {
    const Difference *first = differences->items;
    int open = 0;
    array_each(last, differences) {
        open += joins ? depth_of(now, last->now) - depth_of(old, last->old) : 0;
        if (open == 0 || last == array_last(differences)) {
            array_push(
                hunks,
                (TextHunk){span_of(old, first->old.first, last->old.first + last->old.count),
                           span_of(now, first->now.first, last->now.first + last->now.count)});
            first = last + 1;
        }
    }
}

static void side_free(Side *side) {
    array_free(&side->pieces);
    array_free(&side->hashes);
}

void hunks_of_lines(Text old, Text now, TextHunks *hunks) {
    Side before = cut(old, (Span){0, (uint32_t)old.size}, true);
    Side after = cut(now, (Span){0, (uint32_t)now.size}, true);
    Differences differences = find_differences(&before, &after, ALIGN_PATIENCE);
    uint32_t end = 0;
    array_each(difference, &differences) {
        slide(&before, &after, difference, difference->now.first - end);
        end = difference->now.first + difference->now.count;
    }
    add_hunks(&before, &after, &differences, true, hunks);
    array_free(&differences);
    side_free(&before);
    side_free(&after);
}

void hunks_of_tokens(Text old, Text now, TextHunk within, bool joins, TextHunks *hunks) {
    Side before = cut(old, within.old, false);
    Side after = cut(now, within.now, false);
    Differences differences = find_differences(&before, &after, ALIGN_LONGEST);
    add_hunks(&before, &after, &differences, joins, hunks);
    array_free(&differences);
    side_free(&before);
    side_free(&after);
}
