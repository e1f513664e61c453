#include "search/ranking/point_traits.h"

#include <math.h>
#include <string.h>

#include "java/syntax/syntax.h"
#include "search/ingredients/token_set.h"
#include "testing/frames.h"
#include "testing/test_name.h"

enum { MOST_NAMED_TESTS = 32 };

typedef struct StatementRuns {
    uint32_t failing;
    uint32_t passing;
    uint32_t neighbours; /* the passing tests that share a class with a failing one */
    uint32_t timed; /* the failing tests that have a visit of it. The rest are sums over those. */
    float later;    /* the share of the test's statements that run after its last time */
    float depth;
    float at_failure;
    float in_setup;
} StatementRuns;

static int compare_last_times(const void *left, const void *right) {
    const Visit *a = left;
    const Visit *b = right;
    return a->last != b->last ? (a->last < b->last ? 1 : -1)
                              : indices_compare(&a->statement, &b->statement);
}

/* The line that failed is known to have begun only once it runs a statement for the first time. */
static void count_visits(StatementRuns *runs, const Test *test) {
    uint32_t line = frames_test_line(test->name, text_of(test->frames));
    uint64_t line_start = UINT64_MAX;
    uint32_t least_depth = UINT32_MAX;
    Visits latest_first = {0};
    array_each(visit, &test->visits) {
        if (visit->test_line > 0) {
            line_start = visit->test_line == line ? MIN(line_start, visit->first) : line_start;
            least_depth = MIN(least_depth, visit->depth);
        }
        array_push(&latest_first, *visit);
    }
    array_sort(&latest_first, compare_last_times);
    for (uint32_t i = 0; i < latest_first.count; i++) {
        const Visit *visit = &latest_first.items[i];
        StatementRuns *own = &runs[visit->statement];
        own->timed++;
        own->later += (float)i / (float)latest_first.count;
        own->depth += log1pf((float)(MAX(visit->depth, least_depth) - least_depth));
        own->at_failure += visit->last >= line_start ? 1 : 0;
        own->in_setup += visit->test_line == 0 ? 1 : 0;
    }
    array_free(&latest_first);
}

static void count_runs(PointTraitFinder *finder, const Clues *clues) {
    const Spectrum *spectrum = clues->spectrum;
    Map failing_classes = {0};
    array_each(test, &spectrum->tests) {
        if (!clues_explain(clues, test)) {
            continue;
        }
        map_add(&failing_classes, test->owner);
        count_visits(finder->runs, test);
        if (finder->failing_classes.count < MOST_NAMED_TESTS) {
            array_push(&finder->failing_classes,
                       arena_string(&finder->arena, test_name_class(test->name)));
            array_push(&finder->failing_methods,
                       arena_string(&finder->arena, test_name_method(test->name)));
        }
    }
    array_each(test, &spectrum->tests) {
        bool passes = test->role == ROLE_PASSING;
        bool is_neighbour = passes && map_get(&failing_classes, test->owner) != NONE;
        array_each(index, &test->covered) {
            finder->runs[*index].failing += clues_explain(clues, test);
            finder->runs[*index].passing += passes;
            finder->runs[*index].neighbours += is_neighbour;
        }
    }
    map_free(&failing_classes);
}

PointTraitFinder point_trait_finder_new(const SearchContext *context) {
    PointTraitFinder finder = {context, .runs = memory_zeroed(context->model->statements.count + 1,
                                                              sizeof(StatementRuns))};
    if (context->clues->spectrum) {
        count_runs(&finder, context->clues);
    }
    return finder;
}

void point_trait_finder_free(PointTraitFinder *finder) {
    free(finder->runs);
    array_free(&finder->traits);
    array_free(&finder->failing_classes);
    array_free(&finder->failing_methods);
    arena_free(&finder->arena);
}

static void add(PointTraitFinder *finder, const char *name, float value) {
    if (value != 0) {
        array_push(&finder->traits, (Trait){EDIT_ANY, name, value});
    }
}

static void add_flag(PointTraitFinder *finder, const char *name, bool holds) {
    add(finder, name, holds ? 1 : 0);
}

static void add_count(PointTraitFinder *finder, const char *name, uint32_t count) {
    add(finder, name, log1pf((float)count));
}

/* A condition is suspect if it sends the failing tests where few passing ones go. */
static void add_branches(PointTraitFinder *finder, uint32_t point) {
    const Model *model = finder->context->model;
    const Statement *statement = &model->statements.items[point];
    const StatementRuns *own = &finder->runs[point];
    Range inside = model_statements_in(model, statement->source, statement->span);
    uint32_t least_passing = own->passing;
    bool is_entered = false;
    range_each(i, inside) {
        if (model->statements.items[i].parent == point) {
            is_entered |= finder->runs[i].failing > 0;
            if (finder->runs[i].failing >= own->failing) {
                least_passing = MIN(least_passing, finder->runs[i].passing);
            }
        }
    }
    add(finder, "leads to rarer code", log1pf((float)own->passing) - log1pf((float)least_passing));
    add_flag(finder, "no failing test enters it", inside.count > 1 && !is_entered);
}

static void add_coverage(PointTraitFinder *finder, const Point *point) {
    const StatementRuns *own = &finder->runs[point->statement];
    add_flag(finder, "no passing test runs it", point->passing == 0);
    add_flag(finder, "runs only in initializers", own->failing == 0);
    add_count(finder, "passing tests of the failing classes", own->neighbours);
    add_count(finder, "passing tests of other classes", own->passing - own->neighbours);
    add_branches(finder, point->statement);
}

static void add_code(PointTraitFinder *finder, uint32_t point) {
    const Model *model = finder->context->model;
    const Statement *statement = &model->statements.items[point];
    uint32_t values = 0;
    uint32_t calls = 0;
    range_each(i, statement->expressions) {
        const Expression *value = &model->expressions.items[i];
        values += value->statement == point;
        calls += value->statement == point &&
                 (value->kind == EXPRESSION_CALL || value->kind == EXPRESSION_NEW);
    }
    add_count(finder, "values", values);
    add_count(finder, "calls", calls);
    add_flag(finder, "is an if", statement->kind == STATEMENT_IF);
    add_flag(finder, "is a throw", statement->kind == STATEMENT_THROW);
    add_flag(finder, "is an expression statement", statement->kind == STATEMENT_EXPRESSION);
    add_flag(finder, "is in a constructor", model->members.items[statement->member].is_constructor);
}

static Text package_of(const char *class_name) {
    const char *dot = strrchr(class_name, '.');
    return (Text){class_name, dot ? (size_t)(dot - class_name) : 0};
}

static void add_names(PointTraitFinder *finder, const Point *point) {
    const Model *model = finder->context->model;
    const Statement *statement = &model->statements.items[point->statement];
    const Member *member = &model->members.items[statement->member];
    const char *type = model_name(model, model->types.items[statement->type].key);
    const char *name = member->can_be_copied && !member->is_constructor
                           ? model_name(model, member->name)
                           : syntax_simple_name(type);
    bool shares_package = false;
    float overlap = 0;
    for (uint32_t i = 0; i < finder->failing_classes.count; i++) {
        shares_package |=
            text_equal(package_of(finder->failing_classes.items[i]), package_of(type));
        overlap = MAX(overlap, names_overlap(name, finder->failing_methods.items[i]));
    }
    add_flag(finder, "is in a failing test's package", shares_package);
    add(finder, "its method is named like a failing test", overlap);
    add(finder, "clues", logf((float)point->clues));
}

static void add_timeline(PointTraitFinder *finder, uint32_t point) {
    const StatementRuns *own = &finder->runs[point];
    if (own->timed > 0) {
        add(finder, "is on a timeline", 1);
        add(finder, "statements that run later", own->later / (float)own->timed);
        add(finder, "depth of calls", own->depth / (float)own->timed);
        add(finder, "runs on the line that fails", own->at_failure / (float)own->timed);
        add(finder, "first runs outside the test method", own->in_setup / (float)own->timed);
    }
}

const Traits *point_traits(PointTraitFinder *finder, const Point *point) {
    finder->traits.count = 0;
    add_coverage(finder, point);
    add_code(finder, point->statement);
    if (context_has(finder->context, FEATURE_CLUES)) {
        add_names(finder, point);
        add_timeline(finder, point->statement);
    }
    return &finder->traits;
}
