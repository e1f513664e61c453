/* What `learn` does with the model that an earlier run stored. */
#include <string.h>

#include "base/file.h"
#include "learn/model_file.h"
#include "learn/numbers.h"
#include "learn/sample.h"

static const char NEW_METHOD[] = "boolean isFull() { return count == limit; }";

/* A folder of its own, and options that store the model there. */
typedef struct {
    Model shop;
    Arena arena;
    const char *folder;
    LearnOptions options;
    Progress progress;
    Buffer warnings;
    Error error;
} Site;

static void keep_warning(void *context, MessageKind kind, __attribute__((unused)) Phase phase,
                         const char *text) {
    if (kind == MESSAGE_WARNING) {
        buffer_add_string(context, text);
    }
}

static int open_site(void **state) {
    Site *site = memory_zeroed(1, sizeof(Site));
    const char *temporary = getenv("TMPDIR");
    Buffer folder = {0};
    buffer_format(&folder, "%s/deeprepair-learn-XXXXXX", temporary ? temporary : "/tmp");
    bool made = mkdtemp(folder.data) != NULL;
    site->folder = arena_string(&site->arena, buffer_text(&folder));
    buffer_free(&folder);
    site->shop = sample_shop();
    site->progress = (Progress){keep_warning, &site->warnings, NULL, 0, NULL};
    site->options = (LearnOptions){.settings = sample_settings(),
                                   .path = path_join(&site->arena, site->folder, "out/model"),
                                   .progress = &site->progress};
    *state = site;
    return !made;
}

static int close_site(void **state) {
    Site *site = *state;
    bool removed = file_remove(site->folder, &site->error);
    buffer_free(&site->warnings);
    arena_free(&site->arena);
    model_free(&site->shop);
    free(site);
    return !removed;
}

typedef enum { TRAINED, REUSED, UPDATED } Outcome;

static Learned *expect(Site *site, const Model *model, Outcome outcome) {
    Learned *learned = learn(model, &site->options, &site->error);
    assert_non_null(learned);
    assert_int_equal(learned_summary(learned).reused, outcome == REUSED);
    assert_int_equal(learned_summary(learned).updated, outcome == UPDATED);
    return learned;
}

static Text read_file(Site *site, const char *path) {
    Buffer bytes = {0};
    assert_true(file_read(path, &bytes, &site->error));
    Text text = arena_text(&site->arena, buffer_text(&bytes));
    buffer_free(&bytes);
    return text;
}

/* Returns the stored file as the run leaves it. */
static Text run(Site *site, const Model *model, Outcome outcome) {
    learned_free(expect(site, model, outcome));
    return read_file(site, site->options.path);
}

static Text train_anew(Site *site, const Model *model) {
    assert_true(file_remove(site->options.path, &site->error));
    return run(site, model, TRAINED);
}

static float distance(const Learned *learned, const Model *model, const char *a, const char *b) {
    return learned_distance(learned, LEVEL_EXECUTABLE, sample_executable(model, a),
                            sample_executable(model, b));
}

TEST(the_seed_decides_the_model_and_the_number_of_jobs_does_not) {
    Site *site = *state;
    for (uint32_t i = 0; i < 30; i++) { /* enough for several rounds and batches */
        const char *name = arena_format(&site->arena, "Copy%u", i);
        const char *text = site->shop.sources.items[i % 3].text.data;
        sample_add_file(&site->shop, name, arena_format(&site->arena, "%s %s%s", name, text, text));
    }
    site->options.settings.passes = 2;
    Text first = train_anew(site, &site->shop);
    for (site->options.jobs = 1; site->options.jobs <= 3; site->options.jobs++) {
        assert_true(text_equal(train_anew(site, &site->shop), first));
    }
    Learned *before = expect(site, &site->shop, REUSED);
    site->options.settings.seed++;
    Learned *after = expect(site, &site->shop, TRAINED);
    assert_true(learned_distance(before, LEVEL_TYPE, 0, 1) !=
                learned_distance(after, LEVEL_TYPE, 0, 1));
    learned_free(before);
    learned_free(after);
}

TEST(a_reused_model_gives_the_answers_of_the_trained_one) {
    Site *site = *state;
    Learned *trained = expect(site, &site->shop, TRAINED);
    Learned *reused = expect(site, &site->shop, REUSED);
    for (uint32_t i = 0; i < site->shop.executables.count; i++) {
        assert_near(learned_distance(reused, LEVEL_EXECUTABLE, 0, i),
                    learned_distance(trained, LEVEL_EXECUTABLE, 0, i), 0);
    }
    for (Symbol symbol = 0; symbol < site->shop.symbols.texts.count; symbol++) {
        assert_int_equal(learned_cluster(reused, symbol), learned_cluster(trained, symbol));
    }
    assert_near(learned_summary(reused).last_error, learned_summary(trained).last_error, 0);
    assert_int_equal(site->warnings.size, 0);
    learned_free(reused);
    learned_free(trained);
}

TEST(a_change_of_a_setting_of_the_network_trains_anew) {
    Site *site = *state;
    LearnSettings *settings = &site->options.settings;
    uint32_t *counts[] = {&settings->dimensions, &settings->window, &settings->passes,
                          &settings->epochs, &settings->sample};
    run(site, &site->shop, TRAINED);
    settings->pooling = POOLING_ROOT;
    run(site, &site->shop, TRAINED);
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        *counts[i] += 2;
        run(site, &site->shop, TRAINED);
        run(site, &site->shop, REUSED);
    }
}

TEST(a_change_of_another_setting_keeps_the_network_and_gives_what_training_would) {
    Site *site = *state;
    LearnSettings *settings = &site->options.settings;
    uint32_t *counts[] = {&settings->anneal_steps, &settings->clusters, &settings->context_passes};
    run(site, &site->shop, TRAINED);
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        *counts[i] += 3;
        Text updated = run(site, &site->shop, UPDATED);
        run(site, &site->shop, REUSED);
        assert_true(text_equal(updated, train_anew(site, &site->shop)));
    }
}

TEST(a_version_1_model_gains_a_context_model) {
    Site *site = *state;
    Text stored = read_file(site, SOURCE_ROOT "/tests/learn/fixtures/version-1.model");
    assert_true(file_write(site->options.path, stored, &site->error));
    Learned *before = expect(site, &site->shop, REUSED);
    site->options.settings.context_passes = 2;
    assert_true(run(site, &site->shop, UPDATED).size > stored.size);
    Learned *after = expect(site, &site->shop, REUSED);
    assert_near(distance(after, &site->shop, "Basket#total", "Till#open"),
                distance(before, &site->shop, "Basket#total", "Till#open"), 0);
    learned_free(before);
    learned_free(after);
}

TEST(a_change_in_one_file_updates_the_model_and_keeps_what_was_known) {
    Site *site = *state;
    const Model *shop = &site->shop;
    Model changed = sample_shop_with(NEW_METHOD);
    Learned *before = expect(site, shop, TRAINED);
    Learned *after = expect(site, &changed, UPDATED);
    assert_near(distance(after, &changed, "Basket#total", "Till#open"),
                distance(before, shop, "Basket#total", "Till#open"), 0);
    assert_int_equal(learned_cluster(after, sample_symbol(&changed, "weights")),
                     learned_cluster(before, sample_symbol(shop, "weights")));
    assert_true(learned_distance(after, LEVEL_TYPE, 0, 1) !=
                learned_distance(before, LEVEL_TYPE, 0, 1));
    Symbol limit = sample_symbol(&changed, "limit");
    assert_in_range(learned_cluster(after, limit), 0, learned_summary(after).clusters - 1);
    assert_true(learned_identifier_distance(after, limit, sample_symbol(&changed, "isFull")) > 0);
    assert_true(distance(after, &changed, "Basket#isFull", "Basket#isEmpty") <
                distance(after, &changed, "Basket#isFull", "Basket#total"));
    run(site, &changed, REUSED);
    learned_free(before);
    learned_free(after);
    model_free(&changed);
}

TEST(undoing_an_addition_restores_the_model) {
    Site *site = *state;
    Model changed = sample_shop_with(NEW_METHOD);
    Text original = run(site, &site->shop, TRAINED);
    assert_false(text_equal(run(site, &changed, UPDATED), original));
    assert_true(text_equal(run(site, &site->shop, UPDATED), original));
    model_free(&changed);
}

TEST(small_changes_that_add_up_to_a_tenth_train_anew) {
    Site *site = *state;
    Learned *learned = expect(site, &site->shop, TRAINED);
    uint64_t allowed = learned_summary(learned).tokens / 10;
    learned_free(learned);
    for (uint32_t added = 10; added <= allowed + 10; added += 10) {
        sample_add_file(&site->shop, arena_format(&site->arena, "Extra%u.java", added),
                        "package shop; class Extra { int count; }");
        run(site, &site->shop, added <= allowed ? UPDATED : TRAINED);
    }
}

TEST(a_damaged_model_is_set_aside_with_a_warning_and_trained_anew) {
    Site *site = *state;
    Text sound = run(site, &site->shop, TRAINED);
    Buffer flipped = {0};
    buffer_add(&flipped, sound);
    flipped.data[flipped.size / 2] ^= 1;
    const Text damaged[] = {text_slice(sound, 0, sound.size / 2), buffer_text(&flipped),
                            text_of("")};
    const char *suffixes[] = {".damaged", ".damaged-2", ".damaged-3"};
    for (size_t i = 0; i < COUNT_OF(damaged); i++) {
        const char *aside = arena_format(&site->arena, "%s%s", site->options.path, suffixes[i]);
        assert_true(file_write(site->options.path, damaged[i], &site->error));
        assert_true(text_equal(run(site, &site->shop, TRAINED), sound));
        assert_true(text_equal(read_file(site, aside), damaged[i]));
        assert_true(text_contains(buffer_text(&site->warnings), aside));
    }
    buffer_free(&flipped);
}

TEST(a_model_of_a_newer_format_is_refused_and_left_alone) {
    Site *site = *state;
    StoreFormat newer = model_file_format;
    newer.version++;
    Buffer bytes = {0};
    store_begin(&bytes, &newer);
    store_seal(&bytes);
    assert_true(file_write(site->options.path, buffer_text(&bytes), &site->error));
    assert_null(learn(&site->shop, &site->options, &site->error));
    assert_non_null(strstr(site->error.message, "newer"));
    assert_true(text_equal(read_file(site, site->options.path), buffer_text(&bytes)));
    buffer_free(&bytes);
}

TEST(a_stopped_run_leaves_the_stored_model_alone) {
    Site *site = *state;
    Text original = run(site, &site->shop, TRAINED);
    Model changed = sample_shop_with(NEW_METHOD);
    atomic_bool stop = true;
    site->progress.stop = &stop;
    assert_null(learn(&changed, &site->options, &site->error));
    site->options.settings.seed++;
    assert_null(learn(&changed, &site->options, &site->error));
    assert_true(text_equal(read_file(site, site->options.path), original));
    model_free(&changed);
}

TEST(a_model_that_cannot_be_written_is_an_error) {
    Site *site = *state;
    const char *out = path_parent(&site->arena, site->options.path);
    assert_true(file_write(out, text_of("not a folder"), &site->error));
    assert_null(learn(&site->shop, &site->options, &site->error));
    assert_non_null(strstr(site->error.message, out));
}

#define site_test(name) cmocka_unit_test_setup_teardown(name, open_site, close_site)

int main(void) {
    const struct CMUnitTest tests[] = {
        site_test(the_seed_decides_the_model_and_the_number_of_jobs_does_not),
        site_test(a_reused_model_gives_the_answers_of_the_trained_one),
        site_test(a_change_of_a_setting_of_the_network_trains_anew),
        site_test(a_change_of_another_setting_keeps_the_network_and_gives_what_training_would),
        site_test(a_version_1_model_gains_a_context_model),
        site_test(a_change_in_one_file_updates_the_model_and_keeps_what_was_known),
        site_test(undoing_an_addition_restores_the_model),
        site_test(small_changes_that_add_up_to_a_tenth_train_anew),
        site_test(a_damaged_model_is_set_aside_with_a_warning_and_trained_anew),
        site_test(a_model_of_a_newer_format_is_refused_and_left_alone),
        site_test(a_stopped_run_leaves_the_stored_model_alone),
        site_test(a_model_that_cannot_be_written_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
