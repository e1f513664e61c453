/* Programs that Debian lacks. `make test-tools` installs them in the build
 * folder, and DEEPREPAIR_TEST_TOOLS may name another place. A test that asks for a missing one is
 * skipped, or fails if that variable is set. So ask before opening anything. */
#ifndef DEEPREPAIR_TESTS_SUPPORT_TOOLS_H
#define DEEPREPAIR_TESTS_SUPPORT_TOOLS_H

/* The program. It runs on the Java of the shell. */
const char *tools_gradle_9(void);

/* The homes of JDKs. */
const char *tools_java_8(void);
const char *tools_java_11(void);

/* One that has the official MCP client. */
const char *tools_mcp_python(void);

#endif
