/* The names in Java text: enough to see what a file refers to, without parsing it. */
#ifndef DEEPREPAIR_PROJECT_SOURCES_NAME_SCANNER_H
#define DEEPREPAIR_PROJECT_SOURCES_NAME_SCANNER_H

#include "base/text.h"

/* Moves the next name (with its dots: "org.junit.Test") or sign from `rest` to `word`, passing over
 * spaces, comments, strings and characters. False at the end. */
bool name_scanner_next(Text *rest, Text *word);

#endif
