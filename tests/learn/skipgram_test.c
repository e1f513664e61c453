#include <math.h>

#include "learn/numbers.h"
#include "learn/sample.h"
#include "learn/skipgram_loss.h"

enum { TOPICS = 8, SENTENCES = 2500 };

/* In topic t, `oneT` and `otherT` stand in the same contexts, and never together. */
static Model planted_synonyms(void) {
    Random random = {1};
    Buffer text = {0};
    for (uint32_t i = 0; i < SENTENCES; i++) {
        uint32_t topic = random_below(&random, TOPICS);
        const char *synonym = random_below(&random, 2) ? "one" : "other";
        buffer_format(&text, "before%u ( %s%u ) after%u ;\n", topic, synonym, topic, topic);
    }
    Model model = {0};
    sample_add_file(&model, "Planted.java", text.data);
    buffer_free(&text);
    return model;
}

static SkipGram train(const Corpora *corpora, uint32_t window, uint32_t passes, uint32_t jobs) {
    LearnSettings settings = {.dimensions = 20, .window = window, .passes = passes, .seed = 3};
    ComputeContext compute = compute_of(jobs);
    return skipgram_train(corpora, &settings, &compute);
}

static double loss_of(const SkipGram *skipgram, const Corpora *corpora, uint32_t window) {
    Range start = {0, MIN(corpora->tokens.count, 1000)};
    return skipgram_loss(skipgram, corpora->tokens.items, &(Ranges){&start, 1, 1}, window);
}

static uint32_t nearest_row(const Matrix *matrix, uint32_t row) {
    uint32_t nearest = NONE;
    float least = INFINITY;
    for (uint32_t other = 0; other < matrix->rows; other++) {
        float distance = kernels_reference.squared_distance(
            matrix_row(matrix, row), matrix_row(matrix, other), matrix->width);
        if (other != row && distance < least) {
            least = distance;
            nearest = other;
        }
    }
    return nearest;
}

TEST(planted_synonyms_become_nearest_neighbours) {
    Model model = planted_synonyms();
    Corpora corpora = corpora_build(&model);
    SkipGram skipgram = train(&corpora, 2, 8, 1);
    for (uint32_t topic = 0; topic < TOPICS; topic++) {
        Symbol one = sample_symbol(&model, arena_format(&model.arena, "one%u", topic));
        Symbol other = sample_symbol(&model, arena_format(&model.arena, "other%u", topic));
        assert_int_equal(nearest_row(&skipgram.embeddings, corpora_term(&corpora, one)),
                         corpora_term(&corpora, other));
    }
    skipgram_free(&skipgram);
    corpora_free(&corpora);
    model_free(&model);
}

/* In `a b c d a b c d ...` each term has two neighbours, equally likely. */
TEST(the_loss_falls_to_the_entropy_of_the_text) {
    Buffer text = {0};
    for (uint32_t i = 0; i < 500; i++) {
        buffer_add_string(&text, "a b c d ");
    }
    Model model = {0};
    sample_add_file(&model, "Cycle.java", text.data);
    Corpora corpora = corpora_build(&model);
    SkipGram untrained = train(&corpora, 1, 0, 1);
    SkipGram trained = train(&corpora, 1, 10, 1);
    assert_near(loss_of(&untrained, &corpora, 1), log(4), 1e-9);
    assert_near(loss_of(&trained, &corpora, 1), log(2), 0.01);
    skipgram_free(&trained);
    skipgram_free(&untrained);
    corpora_free(&corpora);
    model_free(&model);
    buffer_free(&text);
}

/* Half of any wide window is `<int>`, and half is `,`. */
TEST(the_widest_window_converges_on_a_table_of_numbers) {
    Buffer text = {0};
    buffer_add_string(&text, "class Table { int[] values = {");
    for (uint32_t i = 0; i < 2000; i++) {
        buffer_add_string(&text, "1, ");
    }
    Model model = {0};
    sample_add_file(&model, "Table.java", text.data);
    Corpora corpora = corpora_build(&model);
    SkipGram skipgram = train(&corpora, SKIPGRAM_MAX_WINDOW, 2, 1);
    assert_near(loss_of(&skipgram, &corpora, 10), log(2), 0.1);
    skipgram_free(&skipgram);
    corpora_free(&corpora);
    model_free(&model);
    buffer_free(&text);
}

TEST(the_number_of_jobs_changes_no_bit) {
    Model model = planted_synonyms();
    Corpora corpora = corpora_build(&model);
    SkipGram alone = train(&corpora, 5, 1, 1);
    SkipGram shared = train(&corpora, 5, 1, 5);
    assert_matrices_near(&shared.embeddings, &alone.embeddings, 0);
    assert_matrices_near(&shared.nodes, &alone.nodes, 0);
    skipgram_free(&shared);
    skipgram_free(&alone);
    corpora_free(&corpora);
    model_free(&model);
}

TEST(frequent_terms_have_short_paths_in_the_huffman_tree) {
    Model model = {0};
    sample_add_file(&model, "A.java", "a a a a a a a a a b b b b b c c d e");
    Corpora corpora = corpora_build(&model);
    Huffman tree = huffman_build(&corpora);
    const uint32_t lengths[] = {1, 2, 3, 4, 4};
    assert_int_equal(tree.paths.count, COUNT_OF(lengths));
    for (uint32_t term = 0; term < COUNT_OF(lengths); term++) {
        assert_int_equal(tree.paths.items[term].count, lengths[term]);
    }
    huffman_free(&tree);
    corpora_free(&corpora);
    model_free(&model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(planted_synonyms_become_nearest_neighbours),
        cmocka_unit_test(the_loss_falls_to_the_entropy_of_the_text),
        cmocka_unit_test(the_widest_window_converges_on_a_table_of_numbers),
        cmocka_unit_test(the_number_of_jobs_changes_no_bit),
        cmocka_unit_test(frequent_terms_have_short_paths_in_the_huffman_tree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
