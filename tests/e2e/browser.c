#include "e2e/browser.h"

#include <jansson.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "base/clock.h"
#include "support/test.h"

enum { PATIENCE = 120 };

static json_t *receive(Browser *browser) {
    Buffer text = {0};
    for (char c = 1; c; buffer_add_char(&text, c)) {
        assert_int_equal(process_read(browser->process, 0, &c, 1, clock_now() + PATIENCE),
                         WAIT_DONE);
    }
    json_t *message = json_loads(text.data, JSON_ALLOW_NUL, NULL);
    const char *method = json_string_value(json_object_get(message, "method"));
    Text event = text_of(method ? method : "");
    browser->loads += text_is(event, "Page.loadEventFired");
    browser->requests +=
        text_is(event, "Network.requestWillBeSent") && !strstr(text.data, "\"url\":\"data:");
    if (text_is(event, "Runtime.exceptionThrown") || text_is(event, "Log.entryAdded")) {
        (void)fprintf(stderr, "%s\n", text.data);
        browser->errors++;
    }
    buffer_free(&text);
    return message;
}

/* Takes the parameters. Returns the result's string of that name, which may be one level down. */
static const char *call(Browser *browser, const char *method, json_t *parameters,
                        const char *name) {
    json_t *request = json_pack("{si ss so ss*}", "id", ++browser->calls, "method", method,
                                "params", parameters, "sessionId", browser->session);
    assert_non_null(request);
    char *text = json_dumps(request, 0);
    assert_int_equal(
        process_write(browser->process, 0, (Text){text, strlen(text) + 1}, clock_now() + PATIENCE),
        WAIT_DONE);
    free(text);
    json_decref(request);
    json_t *reply = NULL;
    do {
        json_decref(reply);
        reply = receive(browser);
    } while (json_integer_value(json_object_get(reply, "id")) != browser->calls);
    json_t *result = json_object_get(reply, "result");
    if (!result || json_object_get(result, "exceptionDetails")) {
        (void)json_dumpf(reply, stderr, 0);
        fail_msg("%s failed", method);
    }
    json_t *inner = json_object_get(result, "result");
    const char *value = json_string_value(json_object_get(inner ? inner : result, name));
    value = arena_string(&browser->scratch->arena, text_of(value ? value : ""));
    json_decref(reply);
    return value;
}

void browser_tell(Browser *browser, const char *method, const char *parameters) {
    call(browser, method, json_loads(parameters, 0, NULL), "");
}

Browser browser_open(Scratch *scratch) {
    const char *words[] = {
        "chromium",
        "--headless",
        "--remote-debugging-pipe",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--window-size=1200,800",
        arena_format(&scratch->arena, "--user-data-dir=%s/browser", scratch->root),
        "--no-sandbox"}; /* without the last, Chromium does not start as root */
    Error error;
    (void)signal(SIGPIPE, SIG_IGN);
    Command command = {.arguments = STRINGS_OF(words, COUNT_OF(words) - (geteuid() != 0)),
                       .channels = 1};
    Browser browser = {.scratch = scratch, .process = process_start(&command, &error)};
    assert_ok(browser.process, &error);
    const char *target =
        call(&browser, "Target.createTarget", json_pack("{ss}", "url", "about:blank"), "targetId");
    browser.session = call(&browser, "Target.attachToTarget",
                           json_pack("{ss sb}", "targetId", target, "flatten", true), "sessionId");
    static const char *const domains[] = {"Page.enable", "Runtime.enable", "Log.enable",
                                          "Network.enable"};
    for (size_t i = 0; i < COUNT_OF(domains); i++) {
        browser_tell(&browser, domains[i], "{}");
    }
    browser_tell(&browser, "Emulation.setFocusEmulationEnabled", "{\"enabled\": true}");
    browser_ask(&browser, "0");
    return browser;
}

/* It is asked to end, so that it writes nothing while its folder is removed. */
void browser_close(Browser *browser) {
    static const char last[] = "{\"id\": 0, \"method\": \"Browser.close\"}";
    double deadline = clock_now() + PATIENCE;
    Wait wait = process_write(browser->process, 0, (Text){last, sizeof last}, deadline);
    for (char c = 0; wait == WAIT_DONE;) {
        wait = process_read(browser->process, 0, &c, 1, deadline);
    }
    process_stop(browser->process);
}

void browser_visit(Browser *browser, const char *name) {
    uint32_t loads = browser->loads;
    call(browser, "Page.navigate",
         json_pack("{ss+}", "url", "file://", scratch_path(browser->scratch, name)), "");
    while (browser->loads == loads) {
        json_decref(receive(browser));
    }
}

const char *browser_ask(Browser *browser, const char *expression) {
    const char *script =
        arena_format(&browser->scratch->arena,
                     "(async () => { const one = s => document.querySelector(s),"
                     " all = s => [...document.querySelectorAll(s)],"
                     " texts = s => all(s).map(e => e.textContent).join('|');"
                     " await new Promise(done => requestAnimationFrame(() => setTimeout(done)));"
                     " return String(%s); })()",
                     expression);
    return call(browser, "Runtime.evaluate",
                json_pack("{ss sb}", "expression", script, "awaitPromise", true), "value");
}

void browser_press(Browser *browser, const char *key) {
    bool is_enter = strcmp(key, "Enter") == 0;
    int code = is_enter ? '\r' : strcmp(key, "Tab") == 0 ? '\t' : 0;
    for (int up = 0; up < 2; up++) {
        call(browser, "Input.dispatchKeyEvent",
             json_pack("{ss ss si ss}", "type", up ? "keyUp" : "keyDown", "key", key,
                       "windowsVirtualKeyCode", code, "text", is_enter ? "\r" : ""),
             "");
    }
}

void browser_type(Browser *browser, const char *text) {
    call(browser, "Input.insertText", json_pack("{ss}", "text", text), "");
}
