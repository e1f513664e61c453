/* The secrets that come with a project, and what must not stay in its output folder. */
#ifndef DEEPREPAIR_SESSION_SESSION_SECRETS_H
#define DEEPREPAIR_SESSION_SESSION_SECRETS_H

#include "session/session.h"

/* Before the project is opened: notes those of the options, and of the `.env` in the root. */
void session_secrets_note_given(const SessionOptions *options);

/* After it: the values that its sources spell out are no secrets. */
void session_secrets_note_public(const Project *project);

/* At the end: removes each cache that has a secret which it could not do without. */
void session_secrets_clean_cache(const Session *session);

#endif
