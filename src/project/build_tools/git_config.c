#include "project/build_tools/git_config.h"

#include <ctype.h>
#include <string.h>

#include "base/memory.h"

static const char *const KEPT[][2] = {
    {"core", "repositoryformatversion filemode symlinks ignorecase precomposeunicode autocrlf eol "
             "abbrev sparsecheckout sparsecheckoutcone"},
    {"extensions", "objectformat refstorage"},
    {"remote", "url fetch"},
    {"branch", "remote merge"},
    {"user", "name email"},
};

static Text leading_name(Text text) {
    size_t size = 0;
    while (size < text.size &&
           (isalnum((unsigned char)text.data[size]) || text.data[size] == '-')) {
        size++;
    }
    return text_slice(text, 0, size);
}

static bool is_named(Text name, Text wanted) {
    return name.size == wanted.size && strncasecmp(name.data, wanted.data, name.size) == 0;
}

static bool is_kept(Text header, Text key) {
    for (size_t i = 0; i < COUNT_OF(KEPT); i++) {
        Text keys = text_of(is_named(leading_name(header), text_of(KEPT[i][0])) ? KEPT[i][1] : "");
        for (Text each; text_split(&keys, ' ', &each);) {
            if (is_named(key, each)) {
                return true;
            }
        }
    }
    return false;
}

/* Without its quotes and its comment. */
static void read_value(Text text, Buffer *value) {
    bool is_quoted = false;
    for (size_t i = 0; i < text.size && (is_quoted || !strchr("#;", text.data[i])); i++) {
        is_quoted ^= text.data[i] == '"';
        if (text.data[i] != '"' && text.data[i] != '\\') {
            buffer_add_char(value, text.data[i]);
        }
    }
}

static void add_without_credentials(Text value, Buffer *out) {
    const char *mark = memmem(value.data, value.size, "://", strlen("://"));
    if (mark) {
        size_t host = (size_t)(mark - value.data) + strlen("://");
        buffer_add(out, text_slice(value, 0, host));
        const char *user_end = memrchr(value.data + host, '@', value.size - host);
        Text rest =
            text_slice(value, user_end ? (size_t)(user_end + 1 - value.data) : host, value.size);
        value = text_of("");
        (void)text_split(&rest, '?', &value);
    }
    buffer_add(out, value);
}

static void add_setting(Text header, Text line, Buffer *out) {
    Text key = leading_name(line);
    /* A section may be named by a URL, and `ext::` runs a command with any arguments. */
    if (!is_kept(header, key) || text_contains(header, ":") || text_contains(line, "ext::")) {
        return;
    }
    Text rest = text_trim(text_slice(line, key.size, line.size));
    Buffer value = {0};
    read_value(text_starts_with(rest, "=") ? text_slice(rest, 1, rest.size) : text_of("true"),
               &value);
    buffer_format(out, "[%.*s]\n\t%.*s = \"", TEXT_ARG(header), TEXT_ARG(key));
    add_without_credentials(text_trim(buffer_text(&value)), out);
    buffer_add_string(out, "\"\n");
    buffer_free(&value);
}

void git_config_filter(Buffer *out, Text config) {
    Text header = text_of("");
    bool is_continued = false;
    for (Text line; text_split(&config, '\n', &line);) {
        line = text_trim(line);
        bool is_whole = !is_continued && !text_ends_with(line, "\\");
        if (!is_continued && text_starts_with(line, "[")) {
            line = text_slice(line, 1, line.size);
            (void)text_split(&line, ']', &header);
        }
        is_continued = text_ends_with(line, "\\");
        if (is_whole) {
            add_setting(header, text_trim(line), out);
        }
    }
}
