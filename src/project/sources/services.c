#include "project/sources/services.h"

#include <ctype.h>
#include <inttypes.h>

#include "base/file.h"
#include "java/syntax/lexer.h"

/* Appends the name in full, if an import shortens it. */
static void add_qualified(Text module_info, Text name, Buffer *out) {
    Text outer = name;
    Text members = name;
    text_split(&members, '.', &outer);
    Text previous = text_of("");
    Lexer lexer = {module_info, 0};
    for (Text word; lexer_next_name(&lexer, &word); previous = word) {
        size_t prefix = word.size - outer.size;
        if (text_is(previous, "import") && word.size > outer.size && word.data[prefix - 1] == '.' &&
            text_equal(text_slice(word, prefix, word.size), outer)) {
            buffer_add(out, text_slice(word, 0, prefix));
            break;
        }
    }
    buffer_add(out, name);
}

/* By convention, what follows a capitalized name is a nested class. */
static const char *binary_name(Text module_info, Text name, Arena *arena) {
    Buffer full = {0};
    add_qualified(module_info, name, &full);
    bool in_class = false;
    for (size_t i = 1; i < full.size; i++) {
        if (full.data[i - 1] == '.') {
            full.data[i - 1] = in_class ? '$' : '.';
            in_class |= isupper((unsigned char)full.data[i]) != 0;
        }
    }
    return arena_take(arena, &full);
}

/* `rest` starts after the word "provides". */
static bool write_clause(const Loader *loader, Lexer rest, const char *folder) {
    Text service;
    Text word;
    if (!lexer_next_name(&rest, &service) || !lexer_next_name(&rest, &word) ||
        !text_is(word, "with")) {
        return true;
    }
    Buffer *providers = arena_buffer(loader->arena);
    while (lexer_next_name(&rest, &word) && !text_is(word, ";")) {
        if (!text_is(word, ",")) {
            buffer_format(providers, "%s\n", binary_name(rest.text, word, loader->arena));
        }
    }
    const char *path = arena_format(loader->arena, "%s/META-INF/services/%s", folder,
                                    binary_name(rest.text, service, loader->arena));
    return file_write(path, buffer_text(providers), loader->error);
}

bool services_write(const Loader *loader, Text module_info, SourceSet *set) {
    const char *folder = arena_format(loader->arena, "%s/cache/services/%016" PRIx64, loader->out,
                                      text_hash(module_info, 0));
    Lexer rest = {module_info, 0};
    for (Text word; lexer_next_name(&rest, &word);) {
        if (text_is(word, "provides") && !write_clause(loader, rest, folder)) {
            return false;
        }
    }
    if (file_is_folder(folder)) {
        array_push(&set->resources, folder);
    }
    return true;
}
