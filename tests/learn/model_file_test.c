/* The stored format, held against fixtures/version-1.model: the shop, trained with
 * sample_settings() and written in format 1. Every release must open that very file. */
#include <string.h>

#include "base/file.h"
#include "learn/model_file.h"
#include "learn/numbers.h"
#include "learn/sample.h"

/* Offsets in format 1. */
enum { AT_DIMENSIONS = 12, AT_POOLING = 40, AT_K = 84, AT_CENTROIDS = 88, CHECKSUM_BYTES = 8 };

static Buffer fixture(void) {
    const char *path = SOURCE_ROOT "/tests/learn/fixtures/version-1.model";
    Buffer bytes = {0};
    Error error;
    assert_true(file_read(path, &bytes, &error));
    return bytes;
}

static TrainedModel open_fixture(void) {
    Buffer bytes = fixture();
    TrainedModel trained;
    const char *cause = NULL;
    assert_int_equal(model_file_read(buffer_text(&bytes), &trained, &cause), STORE_OK);
    buffer_free(&bytes);
    return trained;
}

static const char *damage_of(Text bytes) {
    TrainedModel trained;
    const char *cause = NULL;
    assert_int_equal(model_file_read(bytes, &trained, &cause), STORE_DAMAGED);
    assert_int_equal(trained.facts.count, 0);
    return cause;
}

/* As damage_of, for content that is given a sound checksum. */
static const char *sealed_damage_of(Text content) {
    Buffer bytes = {0};
    buffer_add(&bytes, content);
    store_seal(&bytes);
    const char *cause = damage_of(buffer_text(&bytes));
    buffer_free(&bytes);
    return cause;
}

static const char *damage_with(size_t offset, const char bytes[4]) {
    Buffer changed = fixture();
    memcpy(changed.data + offset, bytes, 4);
    const char *cause = sealed_damage_of((Text){changed.data, changed.size - CHECKSUM_BYTES});
    buffer_free(&changed);
    return cause;
}

TEST(a_version_1_model_opens_and_still_belongs_to_its_sources) {
    TrainedModel trained = open_fixture();
    Model model = sample_shop();
    Corpora corpora = corpora_build(&model);
    LearnSettings settings = sample_settings();
    assert_true(learn_settings_equal(&trained.settings, &settings));
    assert_int_equal(trained.trained_tokens, corpora.tokens.count);
    assert_int_equal(trained.fingerprint, corpora.fingerprint);
    assert_int_equal(trained.facts.count, corpora.vocabulary.count);
    for (uint32_t term = 0; term < corpora.vocabulary.count; term++) {
        assert_true(
            text_equal(symbols_text(&trained.terms, term), corpora.vocabulary.items[term].text));
    }
    for (uint32_t level = 0; level < LEVELS; level++) {
        const Streams *elements = &corpora.elements[level];
        assert_int_equal(trained.encodings[level].hashes.count, elements->count);
        for (uint32_t i = 0; i < elements->count; i++) {
            assert_int_equal(trained.encodings[level].hashes.items[i], elements->items[i].hash);
        }
    }
    corpora_free(&corpora);
    model_free(&model);
    trained_model_free(&trained);
}

TEST(the_weights_of_a_version_1_model_give_its_encodings_with_every_kernel_set) {
    TrainedModel stored = open_fixture();
    Model model = sample_shop();
    Corpora corpora = corpora_build(&model);
    const Kernels *sets[KERNEL_SETS];
    uint32_t count = kernels_supported(sets);
    for (uint32_t i = 0; i < count; i++) {
        TrainedModel anew = open_fixture();
        for (uint32_t level = 0; level < LEVELS; level++) {
            array_free(&anew.encodings[level].hashes);
            matrix_free(&anew.encodings[level].vectors);
        }
        trained_model_encode(&anew, &corpora, &(ComputeContext){sets[i], 1, NULL});
        for (uint32_t level = 0; level < LEVELS; level++) {
            assert_matrices_near(&anew.encodings[level].vectors, &stored.encodings[level].vectors,
                                 1e-4);
        }
        trained_model_free(&anew);
    }
    corpora_free(&corpora);
    model_free(&model);
    trained_model_free(&stored);
}

TEST(writing_what_was_read_gives_the_same_bytes) {
    Buffer original = fixture();
    TrainedModel trained = open_fixture();
    Buffer written = {0};
    model_file_write(&trained, &written);
    assert_true(text_equal(buffer_text(&written), buffer_text(&original)));
    buffer_free(&written);
    trained_model_free(&trained);
    buffer_free(&original);
}

TEST(a_flipped_bit_in_any_byte_is_noticed) {
    Buffer bytes = fixture();
    unsigned char *data = (unsigned char *)bytes.data;
    for (size_t at = 0; at < bytes.size; at++) {
        data[at] ^= 1U << at % 8;
        assert_string_equal(damage_of(buffer_text(&bytes)),
                            at < strlen(model_file_format.kind)
                                ? "it does not begin as a model does"
                                : "its checksum does not match");
        data[at] ^= 1U << at % 8;
    }
    buffer_free(&bytes);
}

TEST(a_truncated_file_is_noticed_even_under_a_sound_checksum) {
    Buffer bytes = fixture();
    for (size_t size = AT_DIMENSIONS; size < bytes.size - CHECKSUM_BYTES; size += 1 + size / 200) {
        assert_non_null(damage_of((Text){bytes.data, size}));
        assert_string_equal(sealed_damage_of((Text){bytes.data, size}), "it ends too soon");
    }
    assert_string_equal(sealed_damage_of(buffer_text(&bytes)), "it goes on past its end");
    buffer_free(&bytes);
}

TEST(impossible_values_are_noticed_under_a_sound_checksum) {
    const char *all_ones = "\xFF\xFF\xFF\xFF"; /* as a float, NaN */
    assert_string_equal(damage_with(AT_DIMENSIONS, all_ones), "its settings are out of range");
    assert_string_equal(damage_with(AT_POOLING, all_ones), "its settings are out of range");
    assert_string_equal(damage_with(AT_K, all_ones), "it ends too soon");
    assert_string_equal(damage_with(AT_CENTROIDS, all_ones),
                        "it holds a number that is out of range");
}

TEST(a_term_in_a_cluster_that_does_not_exist_is_noticed) {
    TrainedModel trained = open_fixture();
    trained.facts.items[0].cluster = trained.centroids.rows;
    Buffer bytes = {0};
    model_file_write(&trained, &bytes);
    assert_string_equal(damage_of(buffer_text(&bytes)),
                        "a term is in a cluster that does not exist");
    buffer_free(&bytes);
    trained_model_free(&trained);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_version_1_model_opens_and_still_belongs_to_its_sources),
        cmocka_unit_test(the_weights_of_a_version_1_model_give_its_encodings_with_every_kernel_set),
        cmocka_unit_test(writing_what_was_read_gives_the_same_bytes),
        cmocka_unit_test(a_flipped_bit_in_any_byte_is_noticed),
        cmocka_unit_test(a_truncated_file_is_noticed_even_under_a_sound_checksum),
        cmocka_unit_test(impossible_values_are_noticed_under_a_sound_checksum),
        cmocka_unit_test(a_term_in_a_cluster_that_does_not_exist_is_noticed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
