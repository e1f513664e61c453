#include "localize/points.h"

#include <math.h>
#include <string.h>

double ochiai(uint32_t failing, uint32_t passing, uint32_t all_failing) {
    return failing == 0 ? 0 : failing / sqrt((double)all_failing * ((double)failing + passing));
}

static int compare_points(const void *left, const void *right) {
    const Point *a = left;
    const Point *b = right;
    if (a->relation != b->relation) {
        return a->relation < b->relation ? 1 : -1;
    }
    if (a->score != b->score) {
        return a->score < b->score ? 1 : -1;
    }
    return a->clues != b->clues ? (a->clues < b->clues ? 1 : -1)
                                : indices_compare(&a->statement, &b->statement);
}

/* Counts for each statement the tests that run it, and for each type the passing ones. */
static void count_tests(const Model *model, const Clues *clues, Point *all, uint32_t *users) {
    array_each(test, &clues->spectrum->tests) {
        bool fails = clues_explain(clues, test);
        uint32_t last_type = NONE;
        array_each(statement, &test->covered) {
            uint32_t type = model->statements.items[*statement].type;
            all[*statement].failing += fails;
            all[*statement].passing += test->role == ROLE_PASSING;
            users[type] += test->role == ROLE_PASSING && type != last_type;
            last_type = type;
        }
    }
}

/* A static initializer runs for one test, but serves every test that uses its type. A type that
 * the failing test uses only within initializers works for one of theirs, perhaps the most used. */
static void count_initializers(const Model *model, const Test *failing_test, Point *all,
                               const uint32_t *users) {
    uint32_t most_users = 0;
    array_each(statement, &failing_test->initialized) {
        most_users = MAX(most_users, users[model->statements.items[*statement].type]);
    }
    uint32_t type = NONE;
    uint32_t served = 0;
    array_each(statement, &failing_test->initialized) {
        if (model->statements.items[*statement].type != type) {
            type = model->statements.items[*statement].type;
            bool runs_type =
                array_find(own, &failing_test->covered, model->statements.items[*own].type == type);
            served = runs_type ? users[type] : most_users;
        }
        if (!statements_contain(&failing_test->covered, *statement)) {
            all[*statement].failing++;
            all[*statement].passing = MAX(all[*statement].passing, served);
        }
    }
}

static bool is_in_package(const Model *model, uint32_t statement, const char *package) {
    Text own = text_of(model_name(model, model_source_of(model, statement)->package));
    return text_starts_with(own, package) &&
           (own.size == strlen(package) || own.data[strlen(package)] == '.');
}

void points_find(const Model *model, const Clues *clues, PointLimits limits, Points *points) {
    Point *all = memory_zeroed(model->statements.count + 1, sizeof(Point));
    uint32_t *users = memory_zeroed(model->types.count + 1, sizeof(uint32_t));
    count_tests(model, clues, all, users);
    array_each(test, &clues->spectrum->tests) {
        if (clues_explain(clues, test)) {
            count_initializers(model, test, all, users);
        }
    }
    uint32_t failing_tests = clues_count_failing(clues);
    for (uint32_t i = 0; i < model->statements.count; i++) {
        all[i].statement = i;
        all[i].score = ochiai(all[i].failing, all[i].passing, failing_tests);
        all[i].relation = clues_relation(clues, i);
        if (all[i].failing > 0 &&
            (all[i].score >= limits.threshold || all[i].relation > RELATION_NEAR) &&
            (!limits.package || is_in_package(model, i, limits.package))) {
            all[i].clues = clues_weigh(clues, model, i);
            array_push(points, all[i]);
        }
    }
    array_sort(points, compare_points);
    points->count = MIN(points->count, limits.most);
    free(users);
    free(all);
}
