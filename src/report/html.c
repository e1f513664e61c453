#include "report/html.h"

#include <string.h>

#include "base/memory.h"

static const char STYLE[] =
    ":root{color-scheme:light dark;--page:#fff;--ink:#1d2330;--soft:#5a6375;--line:#d9dde5;"
    "--shade:#f3f5f9;--accent:#2459c4}\n"
    "@media(prefers-color-scheme:dark){:root{--page:#14171d;--ink:#e4e8f0;--soft:#9ca6b8;"
    "--line:#333a47;--shade:#1d222b;--accent:#84adff}}\n"
    "body{margin:0;background:var(--page);color:var(--ink);font:16px/1.5 system-ui,sans-serif}\n"
    "main{max-width:68rem;margin:auto;padding:1.5rem}\n"
    "h1{margin:.5rem 0}h2{margin:2.5rem 0 .25rem;font-size:1.25rem}\n"
    "p{max-width:48rem;margin:.25rem 0 .75rem;color:var(--soft)}a{color:var(--accent)}\n"
    ":focus-visible{outline:2px solid var(--accent);outline-offset:2px}\n"
    ".scroll{overflow:auto;max-height:85vh}\n"
    "table{border-collapse:collapse;font-size:.875rem;font-variant-numeric:tabular-nums}\n"
    "th,td{padding:.25rem .7rem;text-align:left;border-bottom:1px solid var(--line)}\n"
    "td{white-space:nowrap}td.long{white-space:pre-wrap;min-width:24rem}\n"
    "th{position:sticky;top:0;background:var(--shade);vertical-align:bottom}\n"
    ".number{text-align:right}tbody tr:hover{background:var(--shade)}\n";

void html_add_text(Buffer *out, Text text) {
    for (size_t at = 0, length = 0; at < text.size; at += MAX(length, 1)) {
        length = text_utf8_length(text, at);
        char c = text.data[at];
        if (length == 0 || c == '\0') {
            buffer_add_string(out, "\uFFFD");
        } else if (strchr("<>&\"'", c)) {
            buffer_format(out, "&#%d;", c);
        } else {
            buffer_add(out, text_slice(text, at, at + length));
        }
    }
}

void html_add_element(Buffer *out, const char *tag, const char *text) {
    buffer_format(out, "<%s>", tag);
    html_add_text(out, text_of(text));
    buffer_format(out, "</%s>\n", tag);
}

void html_begin(Buffer *out, const char *title, const char *style) {
    buffer_add_string(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
                           "<meta name=\"viewport\" content=\"width=device-width\">\n"
                           "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src "
                           "'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n");
    html_add_element(out, "title", title);
    buffer_format(out, "<style>\n%s%s</style>\n<main>\n", STYLE, style);
    html_add_element(out, "h1", title);
}

void html_end(Buffer *out) {
    buffer_add_string(out, "</main>\n</html>\n");
}
