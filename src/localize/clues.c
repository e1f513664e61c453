#include "localize/clues.h"

#include <string.h>

#include "java/syntax/syntax.h"
#include "localize/test_source.h"
#include "testing/frames.h"
#include "testing/test_name.h"

/* A frame of a failure's stack trace makes a statement 1 + boost / (1 + depth / HALVING_DEPTH)
 * times as suspicious. The boost depends on whether the frame is in the statement or its method. */
static const double FRAME_STATEMENT_BOOST = 8;
static const double FRAME_METHOD_BOOST = 3;
static const double HALVING_DEPTH = 2;

/* Factors on a statement's suspiciousness, by where a failing test names its class or method. */
static const double CLASS_IN_TEST_NAME = 3;
static const double METHOD_IN_TEST_NAME = 2;
static const double METHOD_ON_FAILING_LINE = 2;
static const double METHOD_IN_TEST_BODY = 1.5;

enum { MOST_MISMATCHES = 3 };

static Fault fault_of(const char *exception) {
    static const char *const endings[] = {[FAULT_NULL] = "NullPointerException",
                                          [FAULT_CAST] = "ClassCastException",
                                          [FAULT_INDEX] = "IndexOutOfBoundsException",
                                          [FAULT_ARITHMETIC] = "ArithmeticException"};
    for (Fault fault = FAULT_NULL; fault <= FAULT_ARITHMETIC; fault++) {
        if (text_ends_with(text_of(exception), endings[fault])) {
            return fault;
        }
    }
    return FAULT_OTHER;
}

/* The last statement that the test covers on the frame's line, or NONE. */
static uint32_t find_statement(const Model *model, const Test *test, const Frame *frame) {
    Text name = frame->class_name;
    Text outer = name;
    text_split(&name, '$', &outer);
    Symbol key = symbols_find(&model->symbols, outer);
    uint32_t found = NONE;
    array_each(index, &test->covered) {
        const Statement *statement = &model->statements.items[*index];
        const Source *source = &model->sources.items[statement->source];
        if (model->types.items[statement->type].key == key &&
            source_line(source, statement->span.start) <= frame->line &&
            frame->line <= source_line(source, statement->span.end)) {
            found = *index;
        }
    }
    return found;
}

/* The frames are those of the root cause. If that arose in a statement of the project which makes
 * no exception, the JVM raised it, whatever exception the project then wrapped it in. */
static Fault find_fault(const Model *model, const Test *test) {
    Fault fault = fault_of(test->exception);
    Text rest = text_of(test->frames);
    Frame frame;
    if (fault != FAULT_OTHER || test->outcome == OUTCOME_HUNG || !frames_next(&rest, &frame) ||
        (text_starts_with(text_of(test->exception), "java.lang.") &&
         text_ends_with(text_of(test->exception), "Error"))) {
        return fault;
    }
    uint32_t statement = find_statement(model, test, &frame);
    if (statement == NONE || model->statements.items[statement].kind == STATEMENT_THROW) {
        return FAULT_OTHER;
    }
    range_each(i, model->statements.items[statement].expressions) {
        const Expression *value = &model->expressions.items[i];
        if (value->statement == statement && value->kind == EXPRESSION_NEW &&
            model_is_a(model, value->type, "java.lang.Throwable")) {
            return FAULT_OTHER;
        }
    }
    return FAULT_WRAPPED;
}

static void read_test(Clues *clues, const Project *project, const Test *test) {
    Text method = test_name_method(test->name);
    Text owner = test_name_class(test->name);
    Text rest = text_of(test->frames);
    for (Frame frame; frames_next(&rest, &frame);) { /* it may be inherited */
        owner = text_equal(frame.method, method) ? frame.class_name : owner;
    }
    TestSource source = {0};
    uint32_t suite = clues->spectrum->classes.items[test->owner].suite;
    test_source_find(&source, test_source_text(project, suite, owner), method);
    uint32_t line = frames_test_line(test->name, text_of(test->frames));
    range_each(i, source.method) {
        Span span = source.file.tokens.items[i].span;
        uint64_t word = text_hash(source_text(&source.file, span), 0);
        map_add(&clues->words, word);
        if (source_line(&source.file, span.start) == line) {
            map_add(&clues->last_words, word);
        }
    }
    test_source_expected(&source, &clues->arena, &clues->expected);
    test_source_free(&source);
}

bool clues_explain(const Clues *clues, const Test *test) {
    return spectrum_role(clues->spectrum, clues->chosen, test) == ROLE_FAILING;
}

uint32_t clues_count_failing(const Clues *clues) {
    uint32_t count = 0;
    array_each(test, &clues->spectrum->tests) {
        count += clues_explain(clues, test);
    }
    return count;
}

void clues_gather(Clues *clues, const Program *program, const Spectrum *spectrum,
                  const Indices *chosen, const Regression *regression) {
    clues->spectrum = spectrum;
    clues->chosen = chosen;
    if (regression && regression->breaking.count > 0 && !clues->regression &&
        array_find(test, &regression->tests, clues_explain(clues, &spectrum->tests.items[*test]))) {
        clues->regression = regression;
        clues->relations = change_relations_find(&program->model, regression);
    }
    array_each(test, &spectrum->tests) {
        if (!clues_explain(clues, test)) {
            continue;
        }
        read_test(clues, program->project, test);
        Mismatch mismatch;
        if (clues->mismatches.count < MOST_MISMATCHES &&
            mismatch_read(test->message, &clues->arena, &mismatch)) {
            array_push(&clues->mismatches, mismatch);
        }
        Text rest = text_of(test->frames);
        uint32_t depth = 0;
        Fault fault = find_fault(&program->model, test);
        for (Frame frame; frames_next(&rest, &frame);) {
            uint32_t statement = find_statement(&program->model, test, &frame);
            if (statement != NONE) {
                array_push(&clues->failure_frames,
                           (FailureFrame){statement, depth++, fault, test->exception});
            }
        }
    }
}

void clues_free(Clues *clues) {
    array_free(&clues->failure_frames);
    array_free(&clues->expected);
    array_free(&clues->mismatches);
    map_free(&clues->words);
    map_free(&clues->last_words);
    arena_free(&clues->arena);
    free(clues->relations);
    *clues = (Clues){0};
}

const FailureFrame *clues_failure_frame(const Clues *clues, uint32_t statement) {
    const FailureFrame *best = NULL;
    array_each(failure_frame, &clues->failure_frames) {
        if (failure_frame->statement == statement &&
            (!best || failure_frame->depth < best->depth)) {
            best = failure_frame;
        }
    }
    return best;
}

bool clues_saw_fault(const Clues *clues, uint32_t statement, Fault fault) {
    const FailureFrame *frame = clues_failure_frame(clues, statement);
    return frame && (frame->fault == fault || frame->fault == FAULT_WRAPPED);
}

Relation clues_relation(const Clues *clues, uint32_t statement) {
    return clues->relations ? clues->relations[statement] : RELATION_NONE;
}

bool clues_mention(const Clues *clues, Text token) {
    return map_get(&clues->words, text_hash(token, 0)) != NONE;
}

static double weigh_stack(const Clues *clues, const Model *model, uint32_t index) {
    const Statement *statement = &model->statements.items[index];
    double weight = 1;
    array_each(failure_frame, &clues->failure_frames) {
        const Statement *seen = &model->statements.items[failure_frame->statement];
        bool is_in_statement = failure_frame->statement == index || seen->parent == index;
        double boost = is_in_statement                     ? FRAME_STATEMENT_BOOST
                       : seen->member == statement->member ? FRAME_METHOD_BOOST
                                                           : 0;
        weight = MAX(weight, 1 + boost / (1 + failure_frame->depth / HALVING_DEPTH));
    }
    return weight;
}

/* A test tends to be named after the class and the method that it is about, and to call that. */
static double weigh_names(const Clues *clues, const Model *model, const Statement *statement) {
    const char *type =
        syntax_simple_name(model_name(model, model->types.items[statement->type].key));
    const Member *member = &model->members.items[statement->member];
    const char *method =
        member->can_be_copied && !member->is_constructor ? model_name(model, member->name) : type;
    bool names_type = false;
    bool names_method = false;
    array_each(test, &clues->spectrum->tests) {
        if (clues_explain(clues, test)) {
            names_type |= text_contains(test_name_class(test->name), type);
            names_method |= strcasestr(test_name_method(test->name).data, method) != NULL;
        }
    }
    bool failed_there = map_get(&clues->last_words, text_hash(text_of(method), 0)) != NONE;
    return (names_type ? CLASS_IN_TEST_NAME : 1) * (names_method ? METHOD_IN_TEST_NAME : 1) *
           (failed_there                            ? METHOD_ON_FAILING_LINE
            : clues_mention(clues, text_of(method)) ? METHOD_IN_TEST_BODY
                                                    : 1);
}

double clues_weigh(const Clues *clues, const Model *model, uint32_t statement) {
    return weigh_stack(clues, model, statement) *
           weigh_names(clues, model, &model->statements.items[statement]);
}
