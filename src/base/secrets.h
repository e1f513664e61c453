/* The values that no output may show: those of environment variables, and of properties whose names
 * look secret. They belong to the whole process, as the environment does, and any thread may call.
 *
 * Text is masked where it comes in from a test or a child process, and in every error and warning.
 * Patches, paths and finished reports never are, so masking cannot damage them. */
#ifndef DEEPREPAIR_BASE_SECRETS_H
#define DEEPREPAIR_BASE_SECRETS_H

#include "base/arena.h"
#include "base/secret_index.h"

/* The text with a name, such as $API_TOKEN or ${db.password}, in the place of each secret. Call it
 * before a text is shortened. The result is in the arena, and terminated by NUL. */
Text secrets_mask(Text text, Arena *arena);

/* Fills an empty list with the parts that secrets_mask replaces, in their order. */
void secrets_find(Text text, SecretMatches *matches);

bool secrets_occur_in(Text text);

void secrets_note_environment(void);

/* NAME=VALUE. */
void secrets_note_variable(Text variable);

/* Notes the properties and the passwords of URLs in an argument, or in a file of settings. */
void secrets_note_settings(Text text);

/* The same for each argument, and for the files that `@FILE` names. */
void secrets_note_arguments(const Strings *arguments);

/* For source code, which reports show anyway. A value that it spells out is no longer hidden,
 * unless its name looks secret. */
void secrets_note_public(Text text);

#endif
