#include "testing/failure_groups.h"

#include "base/random.h"

/* A statement is common set-up if more passing tests than this run it, or at least half as many as
 * run the failing test's most common statement. */
enum { MOST_PASSING = 100 };

typedef struct {
    uint32_t test;
    bool passed_before;
    Indices statements; /* that it runs, or else that its static initializers do */
    Indices rarest;
    uint32_t most_passing;
    uint32_t leader; /* the union-find forest */
} Failure;

typedef Array(Failure) Failures;

static uint32_t leader_of(Failures *failures, uint32_t index) {
    while (failures->items[index].leader != index) {
        index = failures->items[index].leader =
            failures->items[failures->items[index].leader].leader;
    }
    return index;
}

static void join(Failures *failures, uint32_t a, uint32_t b) {
    a = leader_of(failures, a);
    b = leader_of(failures, b);
    failures->items[MAX(a, b)].leader = MIN(a, b);
}

static Failure describe(const Test *test, const uint32_t *passing) {
    Failure failure = {0};
    indices_merge(&failure.statements,
                  test->covered.count > 0 ? &test->covered : &test->initialized);
    uint32_t least = NONE;
    array_each(statement, &failure.statements) {
        failure.rarest.count = passing[*statement] < least ? 0 : failure.rarest.count;
        least = MIN(least, passing[*statement]);
        failure.most_passing = MAX(failure.most_passing, passing[*statement]);
        if (passing[*statement] == least) {
            array_push(&failure.rarest, *statement);
        }
    }
    return failure;
}

static bool runs_rarest(const Failure *runner, const Failure *other) {
    uint32_t shared = 0;
    array_each(statement, &other->rarest) {
        shared += statements_contain(&runner->statements, *statement);
    }
    return other->rarest.count == 0 ? runner->rarest.count == 0 : 2 * shared >= other->rarest.count;
}

static void join_by_rarest(Failures *failures) {
    for (uint32_t i = 0; i < failures->count; i++) {
        for (uint32_t k = 0; k < i; k++) {
            const Failure *a = &failures->items[i];
            const Failure *b = &failures->items[k];
            if (a->passed_before == b->passed_before &&
                leader_of(failures, i) != leader_of(failures, k) &&
                (runs_rarest(a, b) || runs_rarest(b, a))) {
                join(failures, i, k);
            }
        }
    }
}

static void join_by_exception(const Spectrum *spectrum, const uint32_t *passing,
                              Failures *failures) {
    Map firsts = {0};
    for (uint32_t i = 0; i < failures->count; i++) {
        const Failure *failure = &failures->items[i];
        uint64_t kind = text_hash(text_of(spectrum->tests.items[failure->test].exception),
                                  failure->passed_before);
        array_each(statement, &failure->statements) {
            uint64_t key = random_mix(kind + *statement);
            if (passing[*statement] > MOST_PASSING ||
                2 * passing[*statement] >= failure->most_passing) {
                continue;
            }
            if (map_get(&firsts, key) == NONE) {
                map_put(&firsts, key, i);
            }
            join(failures, i, map_get(&firsts, key));
        }
    }
    map_free(&firsts);
}

static void collect(Failures *failures, bool passed_before, FailureGroups *groups) {
    Map positions = {0};
    for (uint32_t i = 0; i < failures->count; i++) {
        if (failures->items[i].passed_before != passed_before) {
            continue;
        }
        if (leader_of(failures, i) == i) {
            map_put(&positions, i, groups->count);
            array_push(groups, (FailureGroup){.passed_before = passed_before});
        }
        Indices *tests = &groups->items[map_get(&positions, leader_of(failures, i))].tests;
        array_push(tests, failures->items[i].test);
    }
    map_free(&positions);
}

void failure_groups_find(const Spectrum *spectrum, uint32_t statements,
                         const Indices *passed_before, FailureGroups *groups) {
    uint32_t *passing = memory_zeroed(statements + 1, sizeof(uint32_t));
    array_each(test, &spectrum->tests) {
        array_each(statement, &test->covered) {
            passing[*statement] += test->role == ROLE_PASSING;
        }
    }
    Failures failures = {0};
    for (uint32_t i = 0; i < spectrum->tests.count; i++) {
        if (spectrum->tests.items[i].role == ROLE_FAILING) {
            Failure failure = describe(&spectrum->tests.items[i], passing);
            failure.test = i;
            failure.passed_before = indices_find(passed_before, i) != NONE;
            failure.leader = failures.count;
            array_push(&failures, failure);
        }
    }
    join_by_exception(spectrum, passing, &failures);
    join_by_rarest(&failures);
    collect(&failures, true, groups);
    collect(&failures, false, groups);
    array_each(failure, &failures) {
        array_free(&failure->statements);
        array_free(&failure->rarest);
    }
    array_free(&failures);
    free(passing);
}

uint32_t failure_groups_of(const FailureGroups *groups, uint32_t test) {
    const FailureGroup *found =
        array_find(group, groups, indices_find(&group->tests, test) != NONE);
    return found ? (uint32_t)(found - groups->items) : NONE;
}

bool failure_group_is_among(const FailureGroup *group, const Indices *tests) {
    return !array_find(test, &group->tests, indices_find(tests, *test) == NONE);
}

void failure_groups_free(FailureGroups *groups) {
    array_each(group, groups) {
        array_free(&group->tests);
    }
    array_free(groups);
}
