#include <string.h>

#include "base/map.h"
#include "base/random.h"
#include "base/store.h"
#include "base/symbols.h"
#include "support/test.h"

TEST(a_map_keeps_every_key_as_it_grows) {
    Map map = {0};
    for (uint32_t i = 0; i < 5000; i++) {
        map_put(&map, (uint64_t)i << 20, i);
    }
    for (uint32_t i = 0; i < 5000; i++) {
        assert_int_equal(map_get(&map, (uint64_t)i << 20), i);
        assert_int_equal(map_get(&map, ((uint64_t)i << 20) + 1), NONE);
    }
    assert_false(map_add(&map, 0));
    assert_true(map_add(&map, UINT64_MAX));
    map_free(&map);
}

TEST(an_array_of_an_arena_grows_and_is_searched) {
    Arena arena = {0};
    Indices *evens = arena_array(&arena);
    assert_null(array_find(even, evens, *even > 0));
    for (uint32_t i = 0; i < 1000; i++) {
        array_push(evens, 2 * i);
    }
    assert_ptr_equal(array_find(even, evens, *even > 6), evens->items + 4);
    assert_null(array_find(even, evens, *even == 7));
    for (uint32_t bound = 0; bound < 2002; bound++) {
        assert_int_equal(partition_point(i, 0, evens->count, evens->items[i] < bound),
                         MIN((bound + 1) / 2, evens->count));
    }
    arena_free(&arena);
    assert_null(arena.owners);
}

TEST(equal_texts_get_one_symbol) {
    Symbols symbols = {0};
    Symbol first = symbols_intern(&symbols, text_of("size"));
    assert_int_not_equal(symbols_intern(&symbols, text_of("Size")), first);
    assert_int_equal(symbols_intern(&symbols, (Text){"sizes", 4}), first);
    assert_int_equal(symbols_find(&symbols, text_of("siz")), NONE);
    assert_string_equal(symbols_text(&symbols, first).data, "size");
    symbols_free(&symbols);
}

TEST(a_permutation_visits_each_element_once) {
    for (uint32_t count = 1; count < 300; count += 37) {
        Map seen = {0};
        for (uint32_t i = 0; i < count; i++) {
            uint32_t element = random_permuted(count, i, count);
            assert_in_range(element, 0, count - 1);
            assert_true(map_add(&seen, element));
        }
        map_free(&seen);
    }
}

TEST(ill_formed_utf8_has_no_length) {
    assert_int_equal(text_utf8_length(text_of("\xF0\x9F\x98\x80"), 0), 4);
    assert_int_equal(text_utf8_length(text_of("\xC3\xA9"), 0), 2);
    const char *bad[] = {"\xC0\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82", "\x80"};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_int_equal(text_utf8_length(text_of(bad[i]), 0), 0);
    }
}

TEST(reading_past_the_end_fails_and_yields_zeros) {
    Buffer bytes = {0};
    wire_put_u32(&bytes, 1000);
    wire_put_u32(&bytes, 7);
    WireReader reader = {.rest = buffer_text(&bytes)};
    assert_int_equal(wire_text(&reader).size, 0);
    assert_true(reader.failed);
    assert_int_equal(wire_u64(&reader), 0);
    buffer_free(&bytes);
}

TEST(a_stored_file_shows_any_damage_and_a_newer_version) {
    StoreFormat format = {"EXAMPLE.", 2};
    Buffer file = {0};
    store_begin(&file, &format);
    wire_put_u32(&file, 42);
    store_seal(&file);
    uint32_t version = 0;
    WireReader content;
    assert_int_equal(store_open(buffer_text(&file), &format, &version, &content), STORE_OK);
    assert_int_equal(wire_u32(&content), 42);
    for (size_t i = 0; i < file.size; i++) {
        file.data[i] ^= 1;
        assert_int_not_equal(store_open(buffer_text(&file), &format, &version, &content), STORE_OK);
        file.data[i] ^= 1;
    }
    format.version = 1;
    assert_int_equal(store_open(buffer_text(&file), &format, &version, &content), STORE_NEWER);
    buffer_free(&file);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_map_keeps_every_key_as_it_grows),
        cmocka_unit_test(an_array_of_an_arena_grows_and_is_searched),
        cmocka_unit_test(equal_texts_get_one_symbol),
        cmocka_unit_test(a_permutation_visits_each_element_once),
        cmocka_unit_test(ill_formed_utf8_has_no_length),
        cmocka_unit_test(reading_past_the_end_fails_and_yields_zeros),
        cmocka_unit_test(a_stored_file_shows_any_damage_and_a_newer_version),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
