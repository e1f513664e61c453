#include "model/scope.h"
#include "support/subject.h"
#include "support/test.h"

static int open_subject(void **state) {
    *state = subject_open("tests/java/cases/scopes.txt");
    return 0;
}

static uint32_t scope_at(const Subject *subject, const char *start) {
    return subject->model->statements.items[subject_statement(subject, start)].scope_before;
}

static void assert_variables(const Subject *subject, const char *start, UseKind how,
                             const char *expected) {
    Indices bindings = {0};
    Strings names = {0};
    Buffer list = {0};
    scope_variables(subject->model, scope_at(subject, start), how, &bindings);
    array_each(binding, &bindings) {
        array_push(&names,
                   model_name(subject->model, subject->model->bindings.items[*binding].name));
    }
    array_sort(&names, strings_compare);
    array_each(name, &names) {
        buffer_format(&list, "%s%s", list.size ? " " : "", *name);
    }
    assert_string_equal(buffer_text(&list).data, expected);
    buffer_free(&list);
    array_free(&names);
    array_free(&bindings);
}

static const Binding *variable_at(const Subject *subject, const char *start, const char *name) {
    const Model *model = subject->model;
    uint32_t binding = scope_find_variable(model, scope_at(subject, start), USE_VARIABLE,
                                           symbols_find(&model->symbols, text_of(name)));
    return binding == NONE ? NULL : &model->bindings.items[binding];
}

TEST(a_method_sees_earlier_locals_parameters_fields_and_static_imports) {
    assert_variables(*state, "at(1)", USE_VARIABLE,
                     "INCH LIMIT any early inherited names other parameter size total");
}

TEST(a_local_hides_a_field_but_not_from_this) {
    assert_int_equal(variable_at(*state, "at(1)", "size")->kind, BINDING_FIELD);
    assert_int_equal(variable_at(*state, "at(2)", "size")->kind, BINDING_LOCAL);
    assert_variables(*state, "at(2)", USE_THIS_FIELD, "LIMIT inherited other size total");
}

TEST(loop_lambda_and_pattern_variables_stay_in_their_parts) {
    assert_non_null(variable_at(*state, "at(2)", "name"));
    assert_null(variable_at(*state, "at(3)", "name"));
    assert_non_null(variable_at(*state, "at(3)", "value"));
    assert_null(variable_at(*state, "at(4)", "value"));
    assert_null(variable_at(*state, "at(4)", "text"));
    assert_non_null(variable_at(*state, "at(5)", "text"));
}

TEST(a_static_context_has_no_instance) {
    assert_variables(*state, "at(6)", USE_VARIABLE, "INCH LIMIT other parameter total");
    assert_variables(*state, "at(6)", USE_THIS_FIELD, "");
    assert_variables(*state, "this();", USE_VARIABLE, "INCH LIMIT other parameter total");
}

TEST(only_an_inner_class_sees_the_outer_instance) {
    assert_variables(*state, "at(7)", USE_VARIABLE, "INCH LIMIT inherited letter other size total");
    assert_variables(*state, "at(8)", USE_VARIABLE, "INCH LIMIT letter other total");
}

TEST(an_inherited_field_has_the_subclass_s_type_arguments) {
    const Model *model = ((Subject *)*state)->model;
    uint32_t type = variable_at(*state, "at(1)", "inherited")->type;
    assert_string_equal(model_name(model, model->value_types.items[type].name), "java.lang.String");
    assert_true(model_assignable(model, type, variable_at(*state, "at(1)", "any")->type));
    assert_false(model_assignable(model, variable_at(*state, "at(1)", "any")->type, type));
}

TEST(types_and_executables_have_keys) {
    const Subject *subject = *state;
    const Model *model = subject->model;
    const Statement *statement = &model->statements.items[subject_statement(subject, "at(1)")];
    assert_string_equal(model_name(model, model->executables.items[statement->executable].key),
                        "p.Outer#method(int,java.util.List,java.lang.Object)");
    statement = &model->statements.items[subject_statement(subject, "at(8)")];
    assert_string_equal(model_name(model, model->executables.items[statement->executable].key),
                        "p.Outer.Nested#<init>()");
    assert_string_equal(model_name(model, model->types.items[statement->type].key), "p.Outer");
    assert_int_equal(model->types.count, 3);
    assert_int_equal(model->all_types, 5);
    assert_int_equal(model->all_executables, 6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_method_sees_earlier_locals_parameters_fields_and_static_imports),
        cmocka_unit_test(a_local_hides_a_field_but_not_from_this),
        cmocka_unit_test(loop_lambda_and_pattern_variables_stay_in_their_parts),
        cmocka_unit_test(a_static_context_has_no_instance),
        cmocka_unit_test(only_an_inner_class_sees_the_outer_instance),
        cmocka_unit_test(an_inherited_field_has_the_subclass_s_type_arguments),
        cmocka_unit_test(types_and_executables_have_keys),
    };
    return cmocka_run_group_tests(tests, open_subject, subject_teardown);
}
