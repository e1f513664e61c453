/* Expat does the parsing. It opens no file unless it is given a handler for external entities, and
 * it is given none. It knows only UTF-8, UTF-16, ISO-8859-1 and ASCII, so a file that declares
 * another encoding is converted to UTF-8 and parsed again. */
#include "project/formats/xml.h"

#include <expat.h>
#include <limits.h>
#include <string.h>

#include "base/file.h"
#include "project/sources/encoding.h"

typedef struct {
    XmlElement *element;
    size_t text_start; /* in XmlReader.text */
} OpenElement;

typedef struct {
    const char *path;
    Arena *arena;
    const XmlElement **link; /* where the next element joins the list */
    Array(OpenElement) open;
    Buffer text;                  /* of the open elements so far, outermost first */
    const char *unknown_encoding; /* set if the file declares one that expat lacks */
} XmlReader;

static const char **copy_attributes(const char **attributes, Arena *arena) {
    size_t count = 0;
    while (attributes[count]) {
        count++;
    }
    const char **copy = arena_alloc(arena, count + 1, sizeof *copy);
    for (size_t i = 0; i < count; i++) {
        copy[i] = arena_string(arena, text_of(attributes[i]));
    }
    return copy;
}

static void on_start(void *context, const char *name, const char **attributes) {
    XmlReader *reader = context;
    XmlElement *element = arena_alloc(reader->arena, 1, sizeof *element);
    element->name = arena_string(reader->arena, text_of(name));
    element->attributes = copy_attributes(attributes, reader->arena);
    element->text = "";
    element->parent = reader->open.count > 0 ? array_last(&reader->open)->element : NULL;
    *reader->link = element;
    reader->link = &element->next;
    array_push(&reader->open, (OpenElement){element, reader->text.size});
}

static void on_text(void *context, const char *text, int size) {
    XmlReader *reader = context;
    buffer_add(&reader->text, (Text){text, (size_t)size});
}

static void on_end(void *context, const char *name) {
    (void)name;
    XmlReader *reader = context;
    OpenElement closed = reader->open.items[--reader->open.count];
    Text text = text_slice(buffer_text(&reader->text), closed.text_start, reader->text.size);
    closed.element->text = arena_string(reader->arena, text_trim(text));
    buffer_truncate(&reader->text, closed.text_start);
}

static int on_unknown_encoding(void *context, const char *name, XML_Encoding *table) {
    (void)table;
    XmlReader *reader = context;
    reader->unknown_encoding = arena_string(reader->arena, text_of(name));
    return XML_STATUS_ERROR;
}

/* An `encoding` that is not NULL overrides the one that the file declares. */
static bool parse(XmlReader *reader, Text bytes, const char *encoding, Error *error) {
    XML_Parser parser = bytes.size <= INT_MAX ? XML_ParserCreate(encoding) : NULL;
    if (!parser) {
        return error_fail(error, "Check that it is the right file.", "%s is too large to read",
                          reader->path);
    }
    XML_SetUserData(parser, reader);
    XML_SetElementHandler(parser, on_start, on_end);
    XML_SetCharacterDataHandler(parser, on_text);
    XML_SetUnknownEncodingHandler(parser, on_unknown_encoding, reader);
    /* Lets undeclared entities pass: Maven accepts those of HTML, such as &oslash;, in a POM. */
    XML_UseForeignDTD(parser, XML_TRUE);
    bool ok = XML_Parse(parser, bytes.data, (int)bytes.size, XML_TRUE) == XML_STATUS_OK;
    if (!ok) {
        enum XML_Error code = XML_GetErrorCode(parser);
        bool is_cut_short = code == XML_ERROR_NO_ELEMENTS && reader->open.count > 0;
        error_set(error, "Correct the XML at that line, or the encoding that the file declares.",
                  "%s:%lu: malformed XML: %s", reader->path,
                  (unsigned long)XML_GetCurrentLineNumber(parser),
                  is_cut_short ? arena_format(reader->arena, "the file ends inside <%s>",
                                              array_last(&reader->open)->element->name)
                               : XML_ErrorString(code));
    }
    XML_ParserFree(parser);
    return ok;
}

/* Java's parsers replace the bytes that such an encoding does not define, and they know a few
 * encodings that iconv lacks. For those ISO-8859-1 stands in, which keeps all that is ASCII. */
static bool parse_converted(XmlReader *reader, Text bytes, Error *error) {
    static const char UTF8_MARK[] = "\xEF\xBB\xBF";
    const char *encoding = encoding_find(reader->unknown_encoding, reader->arena);
    size_t start = text_starts_with(bytes, UTF8_MARK) ? strlen(UTF8_MARK) : 0;
    Buffer converted = {0};
    encoding_decode_replacing(text_slice(bytes, start, bytes.size),
                              encoding ? encoding : "ISO-8859-1", &converted);
    bool ok = parse(reader, buffer_text(&converted), "UTF-8", error);
    buffer_free(&converted);
    return ok;
}

bool xml_read(const char *path, Arena *arena, const XmlElement **root, Error *error) {
    *root = NULL;
    XmlReader reader = {.path = path, .arena = arena, .link = root};
    Buffer bytes = {0};
    bool ok = file_read(path, &bytes, error) && parse(&reader, buffer_text(&bytes), NULL, error);
    if (reader.unknown_encoding) {
        ok = parse_converted(&reader, buffer_text(&bytes), error);
    }
    array_free(&reader.open);
    buffer_free(&reader.text);
    buffer_free(&bytes);
    return ok;
}

bool xml_is(const XmlElement *element, const char *name) {
    return strcmp(element->name, name) == 0;
}

const char *xml_attribute(const XmlElement *element, const char *name) {
    for (const char **pair = element->attributes; *pair; pair += 2) {
        if (strcmp(pair[0], name) == 0) {
            return pair[1];
        }
    }
    return NULL;
}

const XmlElement *xml_ancestor(const XmlElement *element, const char *name) {
    const XmlElement *ancestor = element->parent;
    while (ancestor && !xml_is(ancestor, name)) {
        ancestor = ancestor->parent;
    }
    return ancestor;
}
