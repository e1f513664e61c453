/* Learning through its public interface, with nothing stored. */
#include <math.h>
#include <string.h>

#include "learn/numbers.h"
#include "learn/sample.h"

static Learned *learn_from(const Model *model, LearnSettings settings) {
    Error error;
    Learned *learned = learn(model, &(LearnOptions){.settings = settings}, &error);
    assert_non_null(learned);
    return learned;
}

static void assert_nearest(const Learned *learned, const Model *model, const char *key,
                           const char *expected) {
    uint32_t from = sample_executable(model, key);
    uint32_t nearest = from == 0 ? 1 : 0;
    for (uint32_t other = 0; other < model->executables.count; other++) {
        if (other != from && learned_distance(learned, LEVEL_EXECUTABLE, from, other) <
                                 learned_distance(learned, LEVEL_EXECUTABLE, from, nearest)) {
            nearest = other;
        }
    }
    assert_string_equal(model_name(model, model->executables.items[nearest].key), expected);
}

TEST(renamed_copies_are_the_nearest_executables_and_types) {
    Model model = sample_shop();
    Learned *learned = learn_from(&model, learn_settings(PROFILE_FAST));
    assert_nearest(learned, &model, "Basket#total", "Parcel#weight");
    assert_nearest(learned, &model, "Basket#dearest", "Parcel#heaviest");
    assert_nearest(learned, &model, "Basket#add", "Parcel#pack");
    assert_nearest(learned, &model, "Till#open", "Till#close");
    assert_true(learned_distance(learned, LEVEL_TYPE, 0, 1) <
                learned_distance(learned, LEVEL_TYPE, 0, 2));
    learned_free(learned);
    model_free(&model);
}

TEST(equal_executables_are_at_distance_zero_under_either_pooling) {
    Model model = sample_shop();
    uint32_t original = sample_executable(&model, "Basket#isEmpty");
    uint32_t copy = sample_executable(&model, "Till#isEmpty");
    uint32_t renamed = sample_executable(&model, "Parcel#isEmpty");
    LearnSettings settings = sample_settings();
    for (settings.pooling = 0; settings.pooling < POOLINGS; settings.pooling++) {
        Learned *learned = learn_from(&model, settings);
        assert_near(learned_distance(learned, LEVEL_EXECUTABLE, original, copy), 0, 0);
        assert_true(learned_distance(learned, LEVEL_EXECUTABLE, original, renamed) > 0);
        learned_free(learned);
    }
    model_free(&model);
}

TEST(only_identifiers_of_the_corpus_have_a_cluster) {
    Model model = sample_shop();
    LearnSettings settings = sample_settings();
    settings.clusters = 4;
    Learned *learned = learn_from(&model, settings);
    Symbol count = sample_symbol(&model, "count");
    Symbol key = sample_symbol(&model, "Till#open");
    assert_int_equal(learned_summary(learned).clusters, 4);
    assert_in_range(learned_cluster(learned, count), 0, 3);
    assert_int_equal(learned_cluster(learned, sample_symbol(&model, "return")), NONE);
    assert_int_equal(learned_cluster(learned, key), NONE);
    assert_int_equal(learned_cluster(learned, NONE), NONE);
    assert_near(learned_identifier_distance(learned, count, count), 0, 0);
    assert_true(isinf(learned_identifier_distance(learned, count, key)));
    learned_free(learned);
    model_free(&model);
}

TEST(programs_with_next_to_nothing_in_them_can_be_learned) {
    const struct {
        const char *text; /* NULL for no file */
        uint32_t tokens;
        uint32_t clusters;
    } cases[] = {{NULL, 0, 0}, {"", 0, 0}, {";", 1, 0}, {"; ; ;", 3, 0}, {"class A {}", 4, 1}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Model model = {0};
        if (cases[i].text) {
            sample_add_file(&model, "A.java", cases[i].text);
        }
        Learned *learned = learn_from(&model, learn_settings(PROFILE_FAST));
        LearnSummary summary = learned_summary(learned);
        assert_int_equal(summary.tokens, cases[i].tokens);
        assert_int_equal(summary.clusters, cases[i].clusters);
        assert_true(summary.last_error <= summary.first_error);
        learned_free(learned);
        model_free(&model);
    }
}

static void assert_refused(LearnSettings settings, const char *flag) {
    Error error;
    assert_null(learn(&(Model){0}, &(LearnOptions){.settings = settings}, &error));
    assert_non_null(strstr(error.message, flag));
}

TEST(a_setting_out_of_range_is_refused_by_the_name_of_its_flag) {
    assert_refused((LearnSettings){.window = 1, .passes = 1, .epochs = 1}, "--dimensions");
    assert_refused((LearnSettings){.dimensions = 2049, .window = 1, .passes = 1, .epochs = 1},
                   "--dimensions");
    assert_refused((LearnSettings){.dimensions = 1, .window = 101, .passes = 1, .epochs = 1},
                   "--window");
    assert_refused((LearnSettings){.dimensions = 1, .window = 1, .epochs = 1}, "--passes");
    assert_refused((LearnSettings){.dimensions = 1, .window = 1, .passes = 1}, "--epochs");
}

typedef struct {
    const char *stage;
    atomic_bool stop;
    uint32_t news_after_stop;
} Stopper;

static void stop_at_stage(void *context, __attribute__((unused)) MessageKind kind,
                          __attribute__((unused)) Phase phase, const char *text) {
    Stopper *stopper = context;
    stopper->news_after_stop += stopper->stop;
    if (strstr(text, stopper->stage)) {
        stopper->stop = true;
    }
}

TEST(learning_stops_on_request_in_every_stage) {
    const char *stages[] = {"pass 2", "epoch 3", "encoding executables", "clustering"};
    Model model = sample_shop();
    for (size_t i = 0; i < COUNT_OF(stages); i++) {
        Stopper stopper = {.stage = stages[i]};
        Progress progress = {stop_at_stage, &stopper, &stopper.stop, 0, NULL};
        LearnOptions options = {.settings = sample_settings(), .progress = &progress};
        Error error;
        assert_null(learn(&model, &options, &error));
        assert_string_equal(error.message, "learning was stopped");
        assert_in_range(stopper.news_after_stop, 0, 1);
    }
    model_free(&model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(renamed_copies_are_the_nearest_executables_and_types),
        cmocka_unit_test(equal_executables_are_at_distance_zero_under_either_pooling),
        cmocka_unit_test(only_identifiers_of_the_corpus_have_a_cluster),
        cmocka_unit_test(programs_with_next_to_nothing_in_them_can_be_learned),
        cmocka_unit_test(a_setting_out_of_range_is_refused_by_the_name_of_its_flag),
        cmocka_unit_test(learning_stops_on_request_in_every_stage),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
