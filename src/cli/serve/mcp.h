/* The Model Context Protocol, both with versions in each request and with the older handshake. */
#ifndef DEEPREPAIR_CLI_SERVE_MCP_H
#define DEEPREPAIR_CLI_SERVE_MCP_H

#include "cli/serve/tools.h"

/* Serves until standard input ends, or `outer` stops. Then it closes the workshop. */
void mcp_serve(Workshop *workshop, double reply_seconds, const Progress *outer);

#endif
