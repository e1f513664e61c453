#include "testing/spectrum.h"

#include <string.h>

#include "base/secrets.h"

void spectrum_free(Spectrum *spectrum) {
    array_each(test, &spectrum->tests) {
        array_free(&test->covered);
        array_free(&test->initialized);
        array_free(&test->visits);
    }
    array_each(owner, &spectrum->classes) {
        array_free(&owner->skip_methods);
    }
    array_free(&spectrum->tests);
    array_free(&spectrum->classes);
    array_free(&spectrum->isolations);
    array_free(&spectrum->initialized);
    array_free(&spectrum->open_packages);
    map_free(&spectrum->by_key);
    arena_free(&spectrum->arena);
    *spectrum = (Spectrum){0};
}

uint32_t spectrum_find(const Spectrum *spectrum, uint32_t suite, Text key) {
    return map_get(&spectrum->by_key, text_hash(key, suite));
}

uint32_t spectrum_find_class(const Spectrum *spectrum, uint32_t suite, const char *name) {
    const TestClass *found = array_find(owner, &spectrum->classes,
                                        owner->suite == suite && strcmp(owner->name, name) == 0);
    return found ? (uint32_t)(found - spectrum->classes.items) : NONE;
}

uint32_t spectrum_add(Spectrum *spectrum, uint32_t owner, Text key, Text name) {
    uint32_t index = spectrum->tests.count;
    map_put(&spectrum->by_key, text_hash(key, spectrum->classes.items[owner].suite), index);
    array_push(&spectrum->tests, (Test){.owner = owner,
                                        .key = arena_string(&spectrum->arena, key),
                                        .name = arena_string(&spectrum->arena, name),
                                        .reason = "",
                                        .exception = "",
                                        .message = "",
                                        .causes = "",
                                        .frames = ""});
    return index;
}

const TestClass *spectrum_owner(const Spectrum *spectrum, uint32_t test) {
    return &spectrum->classes.items[spectrum->tests.items[test].owner];
}

Role spectrum_role(const Spectrum *spectrum, const Indices *chosen, const Test *test) {
    bool is_other = test->role == ROLE_FAILING && chosen &&
                    !statements_contain(chosen, (uint32_t)(test - spectrum->tests.items));
    return is_other ? ROLE_ASIDE : test->role;
}

uint32_t spectrum_count(const Spectrum *spectrum, Role role) {
    uint32_t count = 0;
    array_each(test, &spectrum->tests) {
        count += test->role == role;
    }
    return count;
}

static int compare_owners(const void *left, const void *right, void *context) {
    const Test *tests = context;
    int order = indices_compare(&tests[*(const uint32_t *)left].owner,
                                &tests[*(const uint32_t *)right].owner);
    return order != 0 ? order : indices_compare(left, right);
}

double spectrum_seconds(const Spectrum *spectrum) {
    double seconds = 0;
    array_each(owner, &spectrum->classes) {
        seconds += owner->seconds;
    }
    return seconds;
}

uint32_t spectrum_count_deciding(const Spectrum *spectrum) {
    return spectrum_count(spectrum, ROLE_PASSING) + spectrum_count(spectrum, ROLE_FAILING);
}

uint64_t spectrum_hash_failed(const Spectrum *spectrum) {
    uint64_t hash = 0;
    array_each(test, &spectrum->tests) {
        if (outcome_is_failure(test->outcome)) {
            hash += text_hash(text_of(test->key), 0);
        }
    }
    return hash;
}

void spectrum_select(const Spectrum *spectrum, Role role, Indices *tests) {
    uint32_t first = tests->count;
    for (uint32_t i = 0; i < spectrum->tests.count; i++) {
        if (spectrum->tests.items[i].role == role) {
            array_push(tests, i);
        }
    }
    if (tests->count > first) {
        qsort_r(tests->items + first, tests->count - first, sizeof(uint32_t), compare_owners,
                spectrum->tests.items);
    }
}

bool spectrum_is_first_of_class(const Spectrum *spectrum, uint32_t test) {
    return test == 0 || spectrum->tests.items[test - 1].owner != spectrum->tests.items[test].owner;
}

uint32_t spectrum_same_owner(const Spectrum *spectrum, const uint32_t *tests, uint32_t count) {
    const Test *all = spectrum->tests.items;
    uint32_t same = 1;
    while (same < count && all[tests[same]].owner == all[tests[0]].owner) {
        same++;
    }
    return same;
}

void spectrum_set_aside(Spectrum *spectrum, uint32_t test, const char *reason,
                        const Progress *progress) {
    Test *aside = &spectrum->tests.items[test];
    aside->role = ROLE_ASIDE;
    aside->reason = secrets_mask(text_of(reason), &spectrum->arena).data; /* it may name a host */
    progress_report(progress, MESSAGE_WARNING, PHASE_LOCALIZE, "set aside %s, which %s",
                    aside->name, reason);
}

bool test_is_class(const Test *test) {
    return test->key[0] == CLASS_KEY_MARK;
}

bool test_checks_candidates(const Test *test) {
    return test->role == ROLE_PASSING && !test->sees_probes;
}

bool outcome_is_failure(Outcome outcome) {
    return outcome == OUTCOME_FAILED || outcome == OUTCOME_HUNG;
}
