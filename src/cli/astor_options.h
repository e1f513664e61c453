/* What Astor's flags mean in our terms. */
#ifndef DEEPREPAIR_CLI_ASTOR_OPTIONS_H
#define DEEPREPAIR_CLI_ASTOR_OPTIONS_H

#include "cli/astor_flags.h"
#include "cli/options.h"

/* Changes the default options, and warns through their Progress of what cannot apply. */
bool astor_configure(const AstorArguments *line, Options *options, uint64_t *population,
                     Error *error);

#endif
