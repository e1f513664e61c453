/* Reading an XML file into a list of its elements.
 *
 * Only the named file is opened: DTDs and external entities are never fetched, and a reference to
 * an entity whose text the file does not hold is left out. Namespace prefixes stay part of the
 * names. All strings are in UTF-8, whatever encoding the file declares. */
#ifndef DEEPREPAIR_PROJECT_FORMATS_XML_H
#define DEEPREPAIR_PROJECT_FORMATS_XML_H

#include "base/arena.h"
#include "base/error.h"

typedef struct XmlElement XmlElement;

struct XmlElement {
    const char *name;
    const char **attributes;  /* a name, its value, the next name, ..., NULL */
    const char *text;         /* trimmed, and without the text of its children */
    const XmlElement *parent; /* NULL for the root */
    const XmlElement *next;   /* the element that starts next, at any depth, or NULL */
};

/* Sets `root` to the first element. Everything lives in the arena. After a failure the list holds
 * the elements that start before the fault, so `root` may be NULL. */
bool xml_read(const char *path, Arena *arena, const XmlElement **root, Error *error);

bool xml_is(const XmlElement *element, const char *name);

/* The attribute's value, or NULL. */
const char *xml_attribute(const XmlElement *element, const char *name);

/* The nearest enclosing element of that name, or NULL. */
const XmlElement *xml_ancestor(const XmlElement *element, const char *name);

#endif
