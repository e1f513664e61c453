/* Pages that are one file, and need no network. */
#ifndef DEEPREPAIR_REPORT_HTML_H
#define DEEPREPAIR_REPORT_HTML_H

#include "base/text.h"

/* Appends text that stays text, in an element or in a quoted attribute. */
void html_add_text(Buffer *out, Text text);

/* Appends <TAG>text</TAG>. */
void html_add_element(Buffer *out, const char *tag, const char *text);

/* All before the content, with the common style and then `style`; and all after it. */
void html_begin(Buffer *out, const char *title, const char *style);
void html_end(Buffer *out);

#endif
