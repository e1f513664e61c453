/* The tags of an XML file: enough to read lists of names from it, without a parser. Entities are
 * not resolved. */
#ifndef DEEPREPAIR_PROJECT_FORMATS_MARKUP_H
#define DEEPREPAIR_PROJECT_FORMATS_MARKUP_H

#include "base/arena.h"

typedef struct {
    Text name; /* "/name" in a closing tag */
    Text attributes;
    Text content;  /* up to the next tag, trimmed */
    bool is_empty; /* it closes itself */
} Tag;

/* Moves the next tag from `rest` to `tag`, passing over comments. False at the end. */
bool markup_next(Text *rest, Tag *tag);

/* The value of an attribute, or NULL. */
const char *markup_attribute(const Tag *tag, const char *name, Arena *arena);

#endif
