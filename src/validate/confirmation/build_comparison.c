#include "validate/confirmation/build_comparison.h"

#include <string.h>

#include "testing/test_name.h"

enum { ALL_OTHERS = 0 };

typedef struct {
    uint64_t of_method;
    uint64_t of_class;
} Keys;

typedef struct {
    Map ours;   /* the keys of our tests, and */
    Map theirs; /* of the build's cases */
    Map by_key;
    CaseGroups *groups;
} Grouping;

static Text up_to(Text text, const char *stops) {
    size_t size = 0;
    while (size < text.size && !strchr(stops, text.data[size])) {
        size++;
    }
    return text_trim(text_slice(text, 0, size));
}

/* Surefire's versions disagree on the class of a nested test, so only the outermost counts. */
static Keys keys_of(Text class_name, Text method) {
    uint64_t of_class = text_hash(up_to(class_name, "$(["), 0);
    return (Keys){text_hash(up_to(method, "([{"), of_class), of_class};
}

static Keys keys_of_test(const Test *test) {
    return keys_of(test_name_class(test->name), test_name_method(test->name));
}

static void add_keys(Map *known, Keys keys) {
    map_add(known, keys.of_method);
    map_add(known, keys.of_class);
}

static CaseGroup *group_of(Grouping *grouping, Keys keys, const Map *other_side) {
    uint64_t key = map_get(other_side, keys.of_method) != NONE  ? keys.of_method
                   : map_get(other_side, keys.of_class) != NONE ? keys.of_class
                                                                : ALL_OTHERS;
    if (map_get(&grouping->by_key, key) == NONE) {
        map_put(&grouping->by_key, key, grouping->groups->count);
        array_push(grouping->groups, (CaseGroup){.key = key});
    }
    return &grouping->groups->items[map_get(&grouping->by_key, key)];
}

/* A build may report a case once for each of its failures, as with the rows of a Spock feature, or
 * with a JUnit 4 test whose clean-up fails too. */
static void count(CaseCounts *counts, const TestCase *each) {
    const TestCase *last = counts->last_failed;
    if (each->outcome == CASE_FAILED) {
        if (last && strcmp(last->name, each->name) == 0 &&
            strcmp(last->class_name, each->class_name) == 0) {
            return;
        }
        counts->first_failed = last ? counts->first_failed : each;
        counts->last_failed = each;
    }
    counts->of[each->outcome]++;
    counts->first = counts->first ? counts->first : each;
}

/* A class that fails in its set-up is one failing test to us. A build may fail each of its methods
 * instead, or name a case after the class. So its methods are not told apart. */
static Keys coarsened(Keys keys, const Map *failed_classes) {
    return map_get(failed_classes, keys.of_class) != NONE ? (Keys){keys.of_class, keys.of_class}
                                                          : keys;
}

void case_groups_find(const Spectrum *spectrum, const Indices *chosen, const TestCases *before,
                      const TestCases *after, CaseGroups *groups) {
    Grouping grouping = {.groups = groups};
    Map failed = {0};
    array_each(test, &spectrum->tests) {
        if (test_is_class(test)) {
            map_add(&failed, keys_of_test(test).of_class);
        }
    }
    array_each(test, &spectrum->tests) {
        add_keys(&grouping.ours, coarsened(keys_of_test(test), &failed));
    }
    const TestCases *runs[] = {before, after};
    for (size_t run = 0; run < COUNT_OF(runs); run++) {
        array_each(each, runs[run]) {
            Keys keys = coarsened(keys_of(text_of(each->class_name), text_of(each->name)), &failed);
            CaseGroup *group = group_of(&grouping, keys, &grouping.ours);
            add_keys(&grouping.theirs, keys);
            count(run == 0 ? &group->before : &group->after, each);
        }
    }
    for (uint32_t i = 0; i < spectrum->tests.count; i++) {
        const Test *test = &spectrum->tests.items[i];
        CaseGroup *group =
            group_of(&grouping, coarsened(keys_of_test(test), &failed), &grouping.theirs);
        array_push(&group->tests, i);
        group->failing += spectrum_role(spectrum, chosen, test) == ROLE_FAILING;
        group->aside += spectrum_role(spectrum, chosen, test) == ROLE_ASIDE;
        group->class_failed |= test_is_class(test);
    }
    map_free(&failed);
    map_free(&grouping.ours);
    map_free(&grouping.theirs);
    map_free(&grouping.by_key);
}

void case_groups_free(CaseGroups *groups) {
    array_each(group, groups) {
        array_free(&group->tests);
    }
    array_free(groups);
}

bool case_group_denies_failure(const CaseGroup *group) {
    return group->failing > 0 && group->before.of[CASE_FAILED] == 0;
}

bool case_group_has_unknown_failure(const CaseGroup *group) {
    return group->before.of[CASE_FAILED] > 0 && group->failing + group->aside == 0;
}

static uint32_t total(const CaseCounts *counts) {
    return counts->of[CASE_PASSED] + counts->of[CASE_FAILED] + counts->of[CASE_SKIPPED];
}

CaseChange case_group_change(const CaseGroup *group) {
    const CaseCounts *before = &group->before;
    const CaseCounts *after = &group->after;
    uint32_t failed = before->of[CASE_FAILED];
    uint32_t may_fail = total(before) == 0 ? group->aside
                        : group->failing > 0
                            ? MIN(group->aside, failed - MIN(failed, group->failing))
                            : failed;
    if (after->of[CASE_FAILED] > may_fail) {
        return group->failing > 0 ? CHANGE_STILL_FAILS : CHANGE_BREAKS;
    }
    /* What a build reports of a failed set-up, such as TestNG's skipped methods, are no cases. */
    uint32_t existed =
        group->class_failed || group->tests.count == 0 ? before->of[CASE_PASSED] : total(before);
    return after->of[CASE_PASSED] < before->of[CASE_PASSED] || total(after) < existed ||
                   (group->failing > 0 && total(after) == 0 && group->key != ALL_OTHERS)
               ? CHANGE_LOSES_CASE
               : CHANGE_NONE;
}
