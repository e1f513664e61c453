/* Each test runs on every kernel set that the processor has. The sizes meet every remainder of the
 * kernels' blocks. */
#include <math.h>

#include "learn/numbers.h"

enum { MAX_ROWS = 26, MAX_WIDTH = 17 * PANEL };

static const double TOLERANCE = 2e-5;

static const Kernels *tested;

static Rows rows_of(const Matrix *matrix, float **pointers) {
    for (uint32_t row = 0; row < matrix->rows; row++) {
        pointers[row] = matrix_row(matrix, matrix->rows - 1 - row);
    }
    return (Rows){pointers, matrix->rows};
}

static Matrix seeded(uint64_t seed, uint32_t rows, uint32_t columns) {
    return random_matrix(&(Random){seed}, rows, columns, 1);
}

/* Runs `compute` on the tested set and on the reference. */
static void compare(Matrix (*compute)(const Kernels *, uint32_t rows, uint32_t width)) {
    for (uint32_t rows = 1; rows <= MAX_ROWS; rows++) {
        uint32_t width = rows * PANEL % MAX_WIDTH + PANEL;
        Matrix actual = compute(tested, rows, width);
        Matrix expected = compute(&kernels_reference, rows, width);
        assert_matrices_near(&actual, &expected, TOLERANCE);
        matrix_free(&actual);
        matrix_free(&expected);
    }
}

/* The rows of the input from `first` on. */
static Matrix apply_from(const Kernels *kernels, uint32_t first, uint32_t rows, uint32_t width) {
    Matrix weights = seeded(1, 2 * PANEL, width);
    Matrix bias = seeded(2, 1, width);
    Matrix in = seeded(3, rows, 2 * PANEL);
    Matrix out = matrix_zeroed(rows - first, width);
    Affine affine = affine_of(&weights, bias.values);
    kernels->apply(&affine, matrix_row(&in, first), out.rows, out.values);
    affine_free(&affine);
    matrix_free(&in);
    matrix_free(&bias);
    matrix_free(&weights);
    return out;
}

static Matrix compute_apply(const Kernels *kernels, uint32_t rows, uint32_t width) {
    return apply_from(kernels, 0, rows, width);
}

TEST(apply_matches_the_reference) {
    compare(compute_apply);
}

TEST(a_row_of_apply_does_not_depend_on_its_neighbours) {
    Matrix all = apply_from(tested, 0, MAX_ROWS, 3 * PANEL);
    for (uint32_t first = 1; first < MAX_ROWS; first++) {
        Matrix rest = apply_from(tested, first, MAX_ROWS, 3 * PANEL);
        assert_memory_equal(rest.values, matrix_row(&all, first),
                            matrix_size(&rest) * sizeof(float));
        matrix_free(&rest);
    }
    matrix_free(&all);
}

static Matrix compute_dots(const Kernels *kernels, uint32_t rows, uint32_t width) {
    float *pointers[2][MAX_ROWS];
    Matrix a = seeded(1, rows, width);
    Matrix b = seeded(2, rows % 7 + 1, width);
    Matrix out = matrix_zeroed(1, a.rows * b.rows);
    kernels->dots(rows_of(&a, pointers[0]), rows_of(&b, pointers[1]), width, out.values);
    matrix_free(&a);
    matrix_free(&b);
    return out;
}

TEST(dots_match_the_reference) {
    compare(compute_dots);
}

static Matrix compute_exchange(const Kernels *kernels, uint32_t rows, uint32_t width) {
    float *pointers[MAX_ROWS + UPDATE_BOTH_ROWS];
    uint32_t others = rows == MAX_ROWS ? UPDATE_BOTH_ROWS : rows % 7;
    Matrix both = seeded(1, rows + others, width);
    Matrix steps = seeded(2, 1, rows * others);
    Rows all = rows_of(&both, pointers);
    kernels->update_both((Rows){all.rows, rows}, (Rows){all.rows + rows, others}, width,
                         steps.values);
    matrix_free(&steps);
    return both;
}

TEST(exchange_matches_the_reference) {
    compare(compute_exchange);
}

/* A row of the result for each kernel. */
static Matrix compute_elementwise(const Kernels *kernels, uint32_t seed, uint32_t width) {
    Matrix in = seeded(seed, 2, width);
    Matrix out = seeded(seed + MAX_ROWS, 4, width);
    kernels->tanh_backward(matrix_row(&out, 0), in.values, width);
    kernels->add_scaled(matrix_row(&out, 1), in.values, -0.75F, width);
    kernels->add_roots(matrix_row(&out, 2), in.values, 0.25F, width);
    matrix_row(&out, 3)[0] =
        kernels->squared_distance(in.values, matrix_row(&in, 1), width) / (float)width;
    matrix_free(&in);
    return out;
}

TEST(elementwise_kernels_match_the_reference) {
    compare(compute_elementwise);
}

TEST(tanh_is_accurate_up_to_infinity) {
    Matrix actual = random_matrix(&(Random){1}, 1, 4096, 12);
    Matrix expected = matrix_zeroed(1, actual.width);
    const float extremes[] = {0, 1e-30F, 100, -100, 1e30F, -1e30F, INFINITY, -INFINITY};
    for (size_t i = 0; i < COUNT_OF(extremes); i++) {
        actual.values[i] = extremes[i];
    }
    matrix_set_row(&expected, 0, actual.values);
    tested->tanh(actual.values, actual.width);
    kernels_reference.tanh(expected.values, expected.width);
    assert_matrices_near(&actual, &expected, 5e-7);
    assert_near(actual.values[0], 0, 0); /* padding must stay zero */
    matrix_free(&actual);
    matrix_free(&expected);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(apply_matches_the_reference),
        cmocka_unit_test(a_row_of_apply_does_not_depend_on_its_neighbours),
        cmocka_unit_test(dots_match_the_reference),
        cmocka_unit_test(exchange_matches_the_reference),
        cmocka_unit_test(elementwise_kernels_match_the_reference),
        cmocka_unit_test(tanh_is_accurate_up_to_infinity),
    };
    const Kernels *sets[KERNEL_SETS];
    uint32_t count = kernels_supported(sets);
    int failures = 0;
    for (uint32_t i = 0; i < count; i++) {
        tested = sets[i];
        print_message("%s kernels\n", tested->name);
        failures += cmocka_run_group_tests_name(tested->name, tests, NULL, NULL);
    }
    return failures;
}
