/* Headless Chromium, driven through its DevTools pipe. A failure fails the test. */
#ifndef DEEPREPAIR_TESTS_E2E_BROWSER_H
#define DEEPREPAIR_TESTS_E2E_BROWSER_H

#include "base/process.h"
#include "support/scratch.h"

typedef struct {
    Scratch *scratch;
    Process *process;
    const char *session;
    uint32_t calls;
    uint32_t loads;
    uint32_t requests; /* also for the pages themselves */
    uint32_t errors;   /* exceptions, and what the browser logs, such as a blocked request */
} Browser;

Browser browser_open(Scratch *scratch);
void browser_close(Browser *browser);

/* Loads a file of the scratch folder. */
void browser_visit(Browser *browser, const char *name);

/* The value of a JavaScript expression as a string, once the page has been drawn. In it, `one` and
 * `all` take a selector, and `texts` gives the elements' texts between bars. */
const char *browser_ask(Browser *browser, const char *expression);

/* "Tab", "Enter", "+", ... */
void browser_press(Browser *browser, const char *key);
void browser_type(Browser *browser, const char *text);

/* Any other method of the protocol, with its parameters in JSON. */
void browser_tell(Browser *browser, const char *method, const char *parameters);

#endif
