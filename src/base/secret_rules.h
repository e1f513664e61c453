/* What tells a secret from ordinary text. docs/user/secrets.md states these rules for users. */
#ifndef DEEPREPAIR_BASE_SECRET_RULES_H
#define DEEPREPAIR_BASE_SECRET_RULES_H

#include "base/text.h"

/* As API_TOKEN, db.password and signingKey do. */
bool secret_name_is_suspect(Text name);

/* Whether the value of a variable or property is hidden. */
bool secret_value_is_hidden(Text value, bool has_suspect_name);

/* Whether letters and digits take turns in it, as in a generated token. */
bool secret_word_looks_random(Text word);

/* A value under a suspect name, or the password of a URL. The texts point into what was read. */
typedef struct {
    Text name;
    Text value;     /* up to a blank, a separator or its closing quote */
    Text line;      /* the same up to the end of its line */
    bool is_option; /* -DNAME=VALUE and the like, or a URL: it means the same in any text */
} SecretSetting;

/* Finds the next NAME=VALUE, <NAME>VALUE or ://USER:PASSWORD@ from `*offset`, and moves past it. */
bool secret_setting_next(Text text, size_t *offset, SecretSetting *setting);

#endif
