#include "cli/flag_values.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>

#define VALUE_HINT "Correct the value, or leave the flag out."

bool value_number(const char *flag, const char *text, uint64_t least, uint64_t most,
                  uint64_t *number, Error *error) {
    char *end = NULL;
    errno = 0;
    *number = strtoull(text, &end, 10);
    return (isdigit((unsigned char)*text) && !*end && errno == 0 && least <= *number &&
            *number <= most) ||
           error_fail(error, VALUE_HINT,
                      "%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not \"%s\"", flag,
                      least, most, text);
}

/* Plain decimals only: no sign, exponent, infinity or hexadecimal. Returns what follows. */
static const char *read_decimal(const char *text, double *number) {
    char *end = NULL;
    *number = strtod(text, &end);
    return end > text && end == text + strspn(text, "0123456789.") ? end : NULL;
}

bool value_duration(const char *flag, const char *text, double *seconds, Error *error) {
    static const char *const units[] = {"", "s", "m", "min", "h"};
    static const double factors[] = {1, 1, 60, 60, 3600};
    const char *unit = read_decimal(text, seconds);
    for (size_t i = 0; unit && i < COUNT_OF(units); i++) {
        if (strcasecmp(unit, units[i]) == 0 && *seconds > 0 && *seconds * factors[i] < 1e8) {
            *seconds *= factors[i];
            return true;
        }
    }
    return error_fail(error, VALUE_HINT, "%s takes a time such as 90s, 5m or 3h, not \"%s\"", flag,
                      text);
}

bool value_fraction(const char *flag, const char *text, double *fraction, Error *error) {
    const char *rest = read_decimal(text, fraction);
    return (rest && !*rest && *fraction <= 1) ||
           error_fail(error, VALUE_HINT, "%s takes a number from 0 to 1, not \"%s\"", flag, text);
}

bool value_choice(const char *flag, const char *text, const char *const *names, uint32_t count,
                  uint32_t *choice, Error *error) {
    for (*choice = 0; *choice < count; (*choice)++) {
        if (strcasecmp(text, names[*choice]) == 0) {
            return true;
        }
    }
    Buffer list = {0};
    for (uint32_t i = 0; i < count; i++) {
        buffer_format(&list, "%s%s", i == 0 ? "" : i + 1 < count ? ", " : " or ", names[i]);
    }
    error_set(error, VALUE_HINT, "%s takes %s, not \"%s\"", flag, list.data, text);
    buffer_free(&list);
    return false;
}

void value_list(const char *text, Arena *arena, Strings *items) {
    Text rest = text_of(text);
    for (Text item; text_split(&rest, ',', &item);) {
        if (text_trim(item).size > 0) {
            array_push(items, arena_string(arena, text_trim(item)));
        }
    }
}

uint32_t edit_distance(Text a, Text b) {
    enum { LONGEST = 32 };
    uint32_t d[LONGEST + 1][LONGEST + 1] = {{0}};
    a.size = MIN(a.size, LONGEST);
    b.size = MIN(b.size, LONGEST);
    for (uint32_t i = 0; i <= a.size; i++) {
        for (uint32_t k = 0; k <= b.size; k++) {
            if (i == 0 || k == 0) {
                d[i][k] = i + k;
                continue;
            }
            d[i][k] = MIN(d[i - 1][k], d[i][k - 1]) + 1;
            d[i][k] = MIN(d[i][k], d[i - 1][k - 1] + (a.data[i - 1] != b.data[k - 1]));
            if (i > 1 && k > 1 && a.data[i - 1] == b.data[k - 2] &&
                a.data[i - 2] == b.data[k - 1]) {
                d[i][k] = MIN(d[i][k], d[i - 2][k - 2] + 1);
            }
        }
    }
    return d[a.size][b.size];
}
