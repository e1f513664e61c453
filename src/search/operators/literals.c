/* Puts another literal in the place of one: a near or a usual one, or what a failing test expects.
 */
#include <inttypes.h>
#include <string.h>

#include "search/operators/operators.h"

static void offer_number(Site *site, EditKind kind, uint32_t value, int64_t number,
                         const char *suffix, float cost) {
    Code code = {site_format(site, "%" PRId64 "%s", number, suffix),
                 number < 0 ? BINDS_UNARY : BINDS_PRIMARY};
    site_substitute(site, LABEL(kind), value, code, cost);
}

static bool read_integer(const char *text, int64_t *number) {
    char *end = NULL;
    *number = strtoll(text, &end, 10);
    return end > text && end - text < 10 && strspn(end, ".0") == strlen(end);
}

/* The literal is off by as much as the result, either way, or by the same factor. */
static void follow_numbers(Site *site, uint32_t value, int64_t number, const char *suffix,
                           const Mismatch *mismatch) {
    int64_t expected = 0;
    int64_t actual = 0;
    if (!read_integer(mismatch->expected, &expected) || !read_integer(mismatch->actual, &actual)) {
        return;
    }
    float cost = site->weights->expected_by_difference;
    offer_number(site, EDIT_EXPECTED_VALUE, value, number + expected - actual, suffix,
                 number == actual ? site->weights->expected_for_actual : cost);
    offer_number(site, EDIT_EXPECTED_VALUE, value, number - expected + actual, suffix, cost);
    if (actual != 0 && expected != 0 && number * expected % actual == 0) {
        offer_number(site, EDIT_EXPECTED_VALUE, value, number * expected / actual, suffix, cost);
    }
    if (actual != 0 && expected != 0 && number * actual % expected == 0) {
        offer_number(site, EDIT_EXPECTED_VALUE, value, number * actual / expected, suffix, cost);
    }
}

static void mutate_number(Site *site, uint32_t value, const char *text) {
    char *suffix = NULL;
    int64_t number = strtoll(text, &suffix, 10);
    if (suffix == text || suffix - text >= 10 || (*text == '0' && suffix != text + 1) ||
        strspn(suffix, ".0dDfFlL") != strlen(suffix)) {
        return;
    }
    for (int step = -1; step <= 1; step += 2) {
        offer_number(site, EDIT_MOVE_BOUND_BY_ONE, value, number + step, suffix,
                     site->weights->literal_by_one);
    }
    for (int usual = -1; usual <= 1; usual++) {
        offer_number(site, EDIT_USE_USUAL_NUMBER, value, usual, suffix,
                     site->weights->usual_number);
    }
    array_each(mismatch, &site->context->clues->mismatches) {
        follow_numbers(site, value, number, suffix, mismatch);
    }
}

static bool needs_no_escape(Text text) {
    for (size_t i = 0; i < text.size; i++) {
        if ((unsigned char)text.data[i] < ' ' || strchr("\\\"'", text.data[i])) {
            return false;
        }
    }
    return true;
}

/* If the actual text is the expected one with the literal in the place of some part, that part. */
static void follow_texts(Site *site, uint32_t value, Text literal, const Mismatch *mismatch) {
    Text content = text_slice(literal, 1, literal.size - 1);
    Text expected = text_of(mismatch->expected);
    Text actual = text_of(mismatch->actual);
    for (size_t at = 0; content.size > 0 && at + content.size <= actual.size; at++) {
        size_t after = actual.size - at - content.size;
        if (!text_equal(text_slice(actual, at, at + content.size), content) ||
            at + after > expected.size || memcmp(actual.data, expected.data, at) != 0 ||
            !text_ends_with(expected, actual.data + at + content.size)) {
            continue;
        }
        Text part = text_slice(expected, at, expected.size - after);
        if (needs_no_escape(part) && (*literal.data == '"' || part.size == 1)) {
            site_rewrite(
                site, LABEL(EDIT_EXPECTED_VALUE), site_value(site, value)->span,
                site_format(site, "%c%.*s%c", *literal.data, TEXT_ARG(part), *literal.data),
                site->weights->expected_for_actual);
        }
    }
}

void offer_literals(Site *site, uint32_t index) {
    const Expression *value = site_value(site, index);
    const char *text = value->kind == EXPRESSION_LITERAL ? site_code(site, index).text : "";
    if (strcmp(text, "true") == 0 || strcmp(text, "false") == 0) {
        site_rewrite(site, LABEL(EDIT_TURN_TRUTH_VALUE), value->span,
                     *text == 't' ? "false" : "true", site->weights->flip_boolean_literal);
    } else if (*text == '"' || *text == '\'') {
        array_each(mismatch, &site->context->clues->mismatches) {
            follow_texts(site, index, text_of(text), mismatch);
        }
    } else {
        mutate_number(site, index, text);
    }
}
