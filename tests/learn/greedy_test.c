#include "learn/autoencoder/encode.h"
#include "learn/autoencoder/greedy.h"
#include "learn/naive.h"
#include "learn/numbers.h"

/* Few terms, so that streams repeat pairs and whole subtrees. */
enum { DIMENSIONS = 18, TERMS = 5, STREAMS = 50, LONGEST = 24 };

static uint64_t shape_of(const Pairs *pairs, uint32_t vertex) {
    if (vertex < pairs_first_vertex(pairs)) {
        return vertex;
    }
    const uint32_t *children = pairs_at(pairs, vertex)->children;
    return naive_join(shape_of(pairs, children[0]), shape_of(pairs, children[1]));
}

/* Writes stream i to row i. */
static Matrix encode(const Network *network, Pooling pooling, const RandomStreams *input,
                     uint32_t jobs) {
    Indices rows = {0};
    for (uint32_t i = 0; i < input->streams.count; i++) {
        array_push(&rows, i);
    }
    ComputeContext compute = compute_of(jobs);
    Matrix encodings = matrix_reserved(rows.count, DIMENSIONS);
    encode_streams(network, pooling, input->tokens.items, &input->streams, rows.items, &compute,
                   &encodings);
    array_free(&rows);
    return encodings;
}

TEST(streams_parsed_together_get_the_trees_of_the_naive_procedure) {
    Random random = {1};
    Network network = random_network(&random, DIMENSIONS, TERMS);
    RandomStreams input = random_streams(&random, STREAMS, LONGEST, TERMS);
    PackedNetwork packed = network_pack(&network);
    ComputeContext compute = compute_of(1);
    Pairs pairs = {0};
    uint32_t roots[STREAMS];
    StreamBatch batch = {input.tokens.items, input.streams.items, STREAMS};
    assert_true(greedy_parse(batch, &packed, &compute, &pairs, roots));
    for (uint32_t i = 0; i < STREAMS; i++) {
        if (batch.streams[i].count == 0) {
            assert_int_equal(roots[i], NONE);
        } else {
            assert_int_equal(shape_of(&pairs, roots[i]),
                             naive_parse(&network, batch.tokens, batch.streams[i]).shape);
        }
    }
    pairs_free(&pairs);
    packed_network_free(&packed);
    random_streams_free(&input);
    network_free(&network);
}

TEST(of_equal_pairs_the_leftmost_is_merged_and_only_one_is_computed) {
    Network network = random_network(&(Random){2}, DIMENSIONS, TERMS);
    PackedNetwork packed = network_pack(&network);
    ComputeContext compute = compute_of(1);
    Pairs pairs = {0};
    uint32_t roots[2];
    StreamBatch batch = {(uint32_t[]){4, 4, 4}, (Range[]){{0, 3}, {0, 3}}, 2};
    assert_true(greedy_parse(batch, &packed, &compute, &pairs, roots));
    assert_int_equal(shape_of(&pairs, roots[0]), naive_join(naive_join(4, 4), 4));
    assert_int_equal(roots[1], roots[0]);
    assert_int_equal(pairs.all.count, 2);
    pairs_free(&pairs);
    packed_network_free(&packed);
    network_free(&network);
}

TEST(an_encoding_is_the_root_or_the_mean_of_all_vertices) {
    Random random = {3};
    Network network = random_network(&random, DIMENSIONS, TERMS);
    RandomStreams input = random_streams(&random, 13, 12, TERMS);
    Matrix roots = encode(&network, POOLING_ROOT, &input, 1);
    Matrix means = encode(&network, POOLING_MEAN, &input, 1);
    for (uint32_t row = 0; row < input.streams.count; row++) {
        Range stream = input.streams.items[row];
        NaiveTree tree = naive_parse(&network, input.tokens.items, stream);
        for (uint32_t i = 0; i < roots.width; i++) {
            assert_near(matrix_row(&roots, row)[i], tree.root[i], 1e-5);
            assert_near(matrix_row(&means, row)[i], tree.sum[i] / (2.0 * stream.count - 1), 1e-5);
        }
    }
    matrix_free(&means);
    matrix_free(&roots);
    random_streams_free(&input);
    network_free(&network);
}

TEST(an_encoding_depends_neither_on_the_other_streams_nor_on_the_jobs) {
    Random random = {4};
    Network network = random_network(&random, DIMENSIONS, TERMS);
    RandomStreams input = random_streams(&random, 150, 150, TERMS); /* three batches */
    Matrix together = encode(&network, POOLING_ROOT, &input, 3);
    for (uint32_t row = 0; row < input.streams.count; row += 7) {
        RandomStreams one = {input.tokens, {&input.streams.items[row], 1, 1}};
        Matrix alone = encode(&network, POOLING_ROOT, &one, 1);
        assert_memory_equal(alone.values, matrix_row(&together, row), alone.width * sizeof(float));
        matrix_free(&alone);
    }
    matrix_free(&together);
    random_streams_free(&input);
    network_free(&network);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(streams_parsed_together_get_the_trees_of_the_naive_procedure),
        cmocka_unit_test(of_equal_pairs_the_leftmost_is_merged_and_only_one_is_computed),
        cmocka_unit_test(an_encoding_is_the_root_or_the_mean_of_all_vertices),
        cmocka_unit_test(an_encoding_depends_neither_on_the_other_streams_nor_on_the_jobs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
