/* What a DNS query asks about. */
#ifndef DEEPREPAIR_BASE_CONFINEMENT_DNS_H
#define DEEPREPAIR_BASE_CONFINEMENT_DNS_H

#include "base/text.h"

/* Enough of a query to hold its header and the longest name. */
enum { DNS_QUESTION_BYTES = 12 + 255 };

/* Appends the name in a query's first question, in lower case, with `?` for each byte that cannot
 * be printed. False if `packet` holds no whole name; a part may have been appended. */
bool dns_question(Text packet, Buffer *name);

/* Without a search domain, which the resolver may have added. */
Text dns_name_as_typed(Text name);

/* Whether looking up `host` may ask about this name. */
bool dns_name_is_for(Text name, const char *host);

/* Whether the name stands for this machine: `localhost` or its host name, perhaps followed by one
 * of the resolver's search domains, or the reverse name of a local address. */
bool dns_name_is_local(Text name);

#endif
