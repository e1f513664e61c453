/* Between a source file's bytes and UTF-8. */
#ifndef DEEPREPAIR_PROJECT_ENCODING_H
#define DEEPREPAIR_PROJECT_ENCODING_H

#include "base/text.h"

/* Appends the bytes of a file with this text: the byte-order mark if it has one, then the text in
 * `encoding`. False if the encoding lacks one of its characters. */
bool encoding_encode(Text text, const char *encoding, bool has_bom, Buffer *out);

#endif
