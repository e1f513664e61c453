#include "learn/sample.h"

#include <string.h>

#include "java/syntax/lexer.h"
#include "support/test.h"

static const char *const BASKET[] = {
    "double total() { double sum = 0.0; for (int i = 0; i < count; i++) { sum += prices[i]; }"
    " return sum; }",
    "double dearest() { double best = 0.0; for (int i = 0; i < count; i++) {"
    " best = Math.max(best, prices[i]); } return best; }",
    "boolean isEmpty() { return count == 0; }",
    "void add(double price) { if (price < 0.0) { throw new IllegalArgumentException(\"price\"); }"
    " prices[count++] = price; }",
    "String label() { return name + ':' + count + \" items\"; }",
    NULL,
};

static const char *const PARCEL[] = {
    "double weight() { double sum = 0.0; for (int i = 0; i < size; i++) { sum += weights[i]; }"
    " return sum; }",
    "double heaviest() { double best = 0.0; for (int i = 0; i < size; i++) {"
    " best = Math.max(best, weights[i]); } return best; }",
    "boolean isEmpty() { return size == 0; }",
    "void pack(double weight) { if (weight < 0.0) {"
    " throw new IllegalArgumentException(\"weight\"); } weights[size++] = weight; }",
    "String label() { return address + ':' + size + \" pieces\"; }",
    NULL,
};

static const char *const TILL[] = {
    "boolean isEmpty() { return count == 0; }",
    "void open() { locked = false; log.append(\"open\"); }",
    "void close() { locked = true; log.append(\"closed\"); }",
    ("double charge(Basket basket, Parcel parcel) { if (locked) {"
     " throw new IllegalStateException(\"locked\"); } count++;"
     " return basket.total() + 2.5 * parcel.weight(); }"),
    NULL,
};

void sample_add_file(Model *model, const char *path, const char *text) {
    Source source = {.path = arena_string(&model->arena, text_of(path)),
                     .text = arena_text(&model->arena, text_of(text))};
    lexer_tokenize(source.text, &model->symbols, &source.tokens);
    array_push(&model->sources, source);
}

/* Of the file that is added next. */
static Definition definition_of(Model *model, const char *key, size_t start, size_t end) {
    return (Definition){.source = model->sources.count,
                        .span = {(uint32_t)start, (uint32_t)end},
                        .key = symbols_intern(&model->symbols, text_of(key)),
                        .type = model->types.count};
}

void sample_add_class(Model *model, const char *name, const char *const *methods) {
    Buffer text = {0};
    buffer_add_string(&text, "package shop;\n");
    size_t class_start = text.size;
    buffer_format(&text, "class %s {\n", name);
    for (; *methods; methods++) {
        const char *method = *methods + strcspn(*methods, " ") + 1;
        const char *key =
            arena_format(&model->arena, "%s#%.*s", name, (int)strcspn(method, "("), method);
        array_push(&model->executables,
                   definition_of(model, key, text.size, text.size + strlen(*methods)));
        buffer_format(&text, "%s\n", *methods);
    }
    buffer_add_char(&text, '}');
    array_push(&model->types, definition_of(model, name, class_start, text.size));
    sample_add_file(model, arena_format(&model->arena, "%s.java", name), text.data);
    buffer_free(&text);
}

Model sample_shop_with(const char *method) {
    const char *basket[COUNT_OF(BASKET) + 1] = {0};
    memcpy(basket, BASKET, sizeof BASKET);
    basket[COUNT_OF(BASKET) - 1] = method;
    Model model = {0};
    sample_add_class(&model, "Basket", basket);
    sample_add_class(&model, "Parcel", PARCEL);
    sample_add_class(&model, "Till", TILL);
    return model;
}

Model sample_shop(void) {
    return sample_shop_with(NULL);
}

LearnSettings sample_settings(void) {
    return (LearnSettings){.dimensions = 12,
                           .window = 4,
                           .passes = 30,
                           .epochs = 10,
                           .anneal_steps = 5,
                           .pooling = POOLING_MEAN,
                           .seed = 7};
}

Symbol sample_symbol(const Model *model, const char *name) {
    Symbol symbol = symbols_find(&model->symbols, text_of(name));
    assert_int_not_equal(symbol, NONE);
    return symbol;
}

uint32_t sample_executable(const Model *model, const char *key) {
    Symbol symbol = sample_symbol(model, key);
    uint32_t found = NONE;
    for (uint32_t i = 0; i < model->executables.count; i++) {
        found = model->executables.items[i].key == symbol ? i : found;
    }
    assert_int_not_equal(found, NONE);
    return found;
}
