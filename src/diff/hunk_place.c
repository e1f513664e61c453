/* A hunk fits wherever its old lines stand, blanks aside. Where there are several such places, each
 * clue in turn keeps those that it holds for. Nearness to the stated line is no clue, because
 * language models invent line numbers. */
#include "diff/hunk_place.h"

#include <ctype.h>

#include "base/random.h"

typedef struct {
    const RawLines *file;
    const Hashes *file_hashes;
    const DiffHunk *hunk;
    const HunkPlace *previous;
    RawLines wanted;
    Hashes wanted_hashes;
} Search;

typedef bool Clue(const Search *search, uint32_t at);

static size_t skip_blanks(Text text, size_t at) {
    while (at < text.size && isspace((unsigned char)text.data[at])) {
        at++;
    }
    return at;
}

static bool starts_alike(Text line, Text start) {
    size_t at = skip_blanks(line, 0);
    for (size_t i = skip_blanks(start, 0); i < start.size; i = skip_blanks(start, i + 1)) {
        if (at == line.size || line.data[at] != start.data[i]) {
            return false;
        }
        at = skip_blanks(line, at + 1);
    }
    return true;
}

uint64_t hunk_place_hash(Text line) {
    uint64_t hash = 0;
    for (size_t i = skip_blanks(line, 0); i < line.size; i = skip_blanks(line, i + 1)) {
        hash = random_mix(hash + (unsigned char)line.data[i] + 1);
    }
    return hash;
}

static uint32_t count_matching(const Search *search, uint32_t at) {
    uint32_t count = 0;
    while (count < search->wanted_hashes.count && at + count < search->file->count &&
           search->file_hashes->items[at + count] == search->wanted_hashes.items[count]) {
        count++;
    }
    return count;
}

static bool is_exact(const Search *search, uint32_t at) {
    for (uint32_t i = 0; i < search->wanted.count; i++) {
        if (!text_equal(search->file->items[at + i], search->wanted.items[i])) {
            return false;
        }
    }
    return true;
}

static bool has_same_blanks(const Search *search, uint32_t at) {
    for (uint32_t i = 0; i < search->wanted.count; i++) {
        if (!text_equal(diff_lines_at(search->file, at + i), diff_lines_at(&search->wanted, i))) {
            return false;
        }
    }
    return true;
}

/* A hunk without old lines states the line before it. */
static int64_t distance_from_stated(const DiffHunk *hunk, uint32_t at) {
    return (int64_t)at + (diff_hunk_count(hunk, '+') < hunk->lines.count) - hunk->old_line;
}

static bool is_at_stated_line(const Search *search, uint32_t at) {
    return distance_from_stated(search->hunk, at) == 0;
}

static bool is_as_a_program_wrote_it(const Search *search, uint32_t at) {
    return search->hunk->is_counted && is_at_stated_line(search, at) && has_same_blanks(search, at);
}

/* Whether a later line starts a declaration that is not inside the heading's. */
static bool ends_section(Text heading, Text line) {
    size_t indent = skip_blanks(line, 0);
    return indent < line.size && indent <= skip_blanks(heading, 0) &&
           (isalpha((unsigned char)line.data[indent]) || line.data[indent] == '@');
}

/* git names the last declaration before the hunk, and cuts it short. People may name one in it. */
static bool is_under_heading(const Search *search, uint32_t at) {
    const Text *lines = search->file->items;
    for (uint32_t i = 0; search->hunk->heading.size > 0 && i < at + search->wanted.count; i++) {
        uint32_t next = i + 1;
        bool is_heading = starts_alike(lines[i], search->hunk->heading);
        while (is_heading && next < at && !ends_section(lines[i], lines[next])) {
            next++;
        }
        if (is_heading && next >= at) {
            return true;
        }
    }
    return false;
}

static bool has_moved_with_previous(const Search *search, uint32_t at) {
    const HunkPlace *previous = search->previous;
    return previous && previous->hunk->old_line != NONE && search->hunk->old_line != NONE &&
           distance_from_stated(search->hunk, at) ==
               distance_from_stated(previous->hunk, previous->at);
}

static bool follows_previous(const Search *search, uint32_t at) {
    const HunkPlace *previous = search->previous;
    return previous && search->hunk->old_line >= previous->hunk->old_line && at > previous->at;
}

static void narrow(const Search *search, Clue *holds, Indices *places) {
    uint32_t kept = 0;
    for (uint32_t i = 0; places->count > 1 && i < places->count; i++) {
        if (holds(search, places->items[i])) {
            places->items[kept++] = places->items[i];
        }
    }
    places->count = kept > 0 ? kept : places->count;
}

/* It names the line that spoils the longest match. */
static bool find_fitting(const Search *search, Indices *places, Error *error) {
    /* The first clue would choose this place, so a program's diff needs no search. */
    uint32_t stated = search->hunk->old_line - (search->wanted.count > 0);
    if (stated <= search->file->count && count_matching(search, stated) == search->wanted.count &&
        is_as_a_program_wrote_it(search, stated)) {
        array_push(places, stated);
        return true;
    }
    uint32_t longest = 0;
    for (uint32_t at = 0; at <= search->file->count; at++) {
        uint32_t matching = count_matching(search, at);
        longest = MAX(longest, matching);
        if (matching == search->wanted.count) {
            array_push(places, at);
        }
    }
    if (places->count > 0) {
        return true;
    }
    Text missing = text_trim(diff_lines_at(&search->wanted, longest));
    if (text_is(missing, "...") || text_is(missing, "\u2026")) {
        return error_fail(error, "", "leaves lines out with \"%.*s\". Start each part with @@",
                          TEXT_ARG(missing));
    }
    if (missing.size == 0) {
        return error_fail(error, "", "expects an empty line that is not there");
    }
    return error_fail(error, "", "expects a line%s that is not there: %.*s",
                      text_contains(missing, "\u00A0") ? " with no-break spaces" : "",
                      TEXT_ARG(text_excerpt(missing, DIFF_QUOTED_BYTES)));
}

static bool choose(const Search *search, Indices *places, Error *error) {
    static Clue *const CLUES[] = {is_as_a_program_wrote_it, is_under_heading, is_at_stated_line,
                                  has_moved_with_previous,  has_same_blanks,  follows_previous};
    if (search->wanted.count == 0) {
        narrow(search, is_at_stated_line, places);
        return places->count == 1 ||
               error_fail(error, "", "has no lines of context, and names no line of the file");
    }
    for (size_t i = 0; i < COUNT_OF(CLUES); i++) {
        narrow(search, CLUES[i], places);
    }
    bool is_only_context = diff_hunk_count(search->hunk, ' ') == search->hunk->lines.count;
    return places->count == 1 || is_only_context ||
           error_fail(error, "", "fits both at line %u and at line %u. Give it more context",
                      places->items[0] + 1, places->items[1] + 1);
}

bool hunk_place_find(const RawLines *file, const Hashes *hashes, const DiffHunk *hunk,
                     const HunkPlace *previous, HunkPlace *place, Error *error) {
    Search search = {file, hashes, hunk, .previous = previous};
    array_each(line, &hunk->lines) {
        if (line->mark != '+') {
            array_push(&search.wanted, line->text);
            array_push(&search.wanted_hashes, hunk_place_hash(line->text));
        }
    }
    Indices places = {0};
    bool ok = find_fitting(&search, &places, error) && choose(&search, &places, error);
    if (ok) {
        *place = (HunkPlace){hunk, *places.items, is_exact(&search, *places.items)};
    }
    array_free(&places);
    array_free(&search.wanted);
    array_free(&search.wanted_hashes);
    return ok;
}
