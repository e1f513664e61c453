/* Between a source file's bytes and UTF-8. */
#ifndef DEEPREPAIR_PROJECT_SOURCES_ENCODING_H
#define DEEPREPAIR_PROJECT_SOURCES_ENCODING_H

#include "base/arena.h"

/* Appends the bytes of a file with this text: the byte-order mark if it has one, then the text in
 * `encoding`. False if the encoding lacks one of its characters. */
bool encoding_encode(Text text, const char *encoding, bool has_bom, Buffer *out);

/* Appends `bytes` as UTF-8. False if they are not valid in `encoding`; `out` then holds the text
 * before the first bad byte. */
bool encoding_decode(Text bytes, const char *encoding, Buffer *out);

/* Whether encoding the text gives these very bytes. */
bool encoding_gives(Text text, const char *encoding, Text bytes);

/* Appends `bytes` as UTF-8, with U+FFFD for each bad byte. iconv must know the encoding. */
void encoding_decode_replacing(Text bytes, const char *encoding, Buffer *out);

/* iconv's name for an encoding that Java or iconv calls `name`, or NULL if it has none. */
const char *encoding_find(const char *name, Arena *arena);

/* The encoding whose byte-order mark starts `bytes`, or NULL. */
const char *encoding_of_mark(Text bytes);

#endif
