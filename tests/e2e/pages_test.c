/* The pages, as a browser shows them. */
#include "e2e/browser.h"
#include "e2e/harness.h"

#define REPORT "project/.deeprepair/report.html"
#define MESSAGE "<img src=x> `tick` [a](b) {0}\n# heading"
#define assert_page(browser, expression, value)                                                    \
    assert_string_equal(browser_ask(browser, expression), value)

static void assert_self_contained(Browser *browser, uint32_t pages) {
    assert_page(browser, "all('img, link, iframe, [src]').length", "0");
    assert_int_equal(browser->requests, pages);
    assert_int_equal(browser->errors, 0);
}

static void assert_follows_the_theme_and_the_window(Browser *browser) {
    static const char brightness[] = "['color', 'backgroundColor'].map(c => "
                                     "getComputedStyle(document.body)[c].match(/\\d+/)[0] > 128)";
    browser_tell(browser, "Emulation.setEmulatedMedia",
                 "{\"features\": [{\"name\": \"prefers-color-scheme\", \"value\": \"light\"}]}");
    assert_page(browser, brightness, "false,true");
    browser_tell(browser, "Emulation.setEmulatedMedia",
                 "{\"features\": [{\"name\": \"prefers-color-scheme\", \"value\": \"dark\"}]}");
    assert_page(browser, brightness, "true,false");
    browser_tell(browser, "Emulation.setDeviceMetricsOverride",
                 "{\"width\": 400, \"height\": 700, \"deviceScaleFactor\": 1, \"mobile\": false}");
    assert_page(browser, "document.documentElement.scrollWidth <= 400", "true");
}

static void tab_to(Browser *browser, const char *selector) {
    const char *question =
        arena_format(&browser->scratch->arena, "document.activeElement.matches('%s')", selector);
    for (int i = 0; i < 40 && *browser_ask(browser, question) != 't'; i++) {
        browser_press(browser, "Tab");
    }
    assert_page(browser, question, "true");
}

TEST(the_report_shows_a_patch_with_its_origin_and_text_stays_text) {
    Scratch scratch = open_case("markup");
    assert_status(RUN(&scratch, "repair"), 0);
    Browser browser = browser_open(&scratch);
    browser_visit(&browser, REPORT);
    assert_page(&browser, "texts('.diff caption')", "src/main/java/a <b> #1/Tally.java");
    assert_page(&browser, "texts('.removed')", "13|        /* 𝄞 */ misses = cost.length();");
    assert_page(&browser, "texts('.added')",
                "13|        /* 𝄞 */ misses = Math.max(misses, cost.length());");
    assert_page(&browser, "all('.added mark').map(e => e.textContent).join('')",
                "Math.max(misses, cost.length()");
    assert_page(&browser, "one('.removed').offsetTop == one('.added').offsetTop", "true");
    assert_page(&browser, "texts('.ingredient td.line')", "7|8|9|10");
    assert_page(&browser, "texts('.taken')",
                "8|    /* 𝄞 */ hits = Math.max(hits, weight.length());");
    const char *patch = browser_ask(&browser, "one('#patch-1').innerText");
    assert_contains(patch, "Renamed weight to cost");
    assert_contains(patch, report_at(&scratch, "patches.0.reasons.0"));
    assert_contains(patch, "// &amp; <img src=\"x\">");
    assert_contains(browser_ask(&browser, "texts('.test pre')"), MESSAGE);
    assert_page(&browser, "one('.funnel .number').textContent",
                report_at(&scratch, "counts.attempts"));
    assert_page(&browser, "all('script').length", "0");

    tab_to(&browser, "#patch-1 summary");
    browser_press(&browser, "Enter");
    assert_page(&browser, "one('#patch-1').open", "false");
    tab_to(&browser, ".points a");
    browser_press(&browser, "Enter");
    assert_contains(browser_ask(&browser, "texts('tr:target')"), "misses = cost.length();");
    assert_page(&browser, "all('a[href^=\"#\"]').every(a => one(a.hash))", "true");
    assert_follows_the_theme_and_the_window(&browser);
    assert_self_contained(&browser, 1);
    browser_close(&browser);
    scratch_close(&scratch);
}

TEST(without_a_patch_the_report_says_what_was_tried_and_where_to_look) {
    Scratch scratch = open_case("repair-branch");
    assert_status(RUN(&scratch, "repair", "--max-attempts", "1"), 1);
    Browser browser = browser_open(&scratch);
    browser_visit(&browser, REPORT);
    assert_page(&browser, "texts('.headline, h2')",
                "No patch was found|Failing tests|Likely places|From attempts to patches");
    assert_contains(browser_ask(&browser, "texts('p')"), "more --max-attempts");
    assert_contains(browser_ask(&browser, "texts('.test')"),
                    "GateTest.countsAndAnnouncesRefusals, line 20");
    assert_page(&browser, "all('.heat .score').map(e => e.textContent.endsWith('%'))",
                "false,true,true,false");
    assert_page(
        &browser,
        "all('.heat tr').map(r => getComputedStyle(r).backgroundColor.match(/[\\d.]+/g)[3] > 0)",
        "false,true,true,false");
    assert_self_contained(&browser, 1);
    browser_close(&browser);
    scratch_close(&scratch);
}

TEST(the_map_is_searched_and_zoomed_by_keyboard_and_mouse) {
    static const char picture[] = "one('#map').toDataURL()";
    Scratch scratch = open_case("markup");
    Run run = RUN(&scratch, "learn", "--map", "--json");
    assert_status(run, 0);
    Browser browser = browser_open(&scratch);
    browser_visit(&browser, "project/.deeprepair/map.html");
    assert_page(&browser, "all('#list li').length",
                json_at(&scratch, run.out, "model.identifiers"));
    assert_page(&browser, "new Set(all('#list i').map(e => e.style.background)).size",
                json_at(&scratch, run.out, "model.clusters"));

    tab_to(&browser, "#map");
    const char *whole = browser_ask(&browser, picture);
    browser_press(&browser, "+");
    assert_page(&browser, "texts('#scale')", "150%");
    const char *zoomed = browser_ask(&browser, picture);
    assert_string_not_equal(zoomed, whole);
    browser_press(&browser, "ArrowLeft");
    assert_string_not_equal(browser_ask(&browser, picture), zoomed);
    browser_press(&browser, "0");
    assert_page(&browser, picture, whole);
    browser_tell(
        &browser, "Input.dispatchMouseEvent",
        "{\"type\": \"mouseWheel\", \"x\": 700, \"y\": 400, \"deltaX\": 0, \"deltaY\": -400}");
    assert_page(&browser, "texts('#scale')", "272%");

    tab_to(&browser, "#search");
    browser_type(&browser, "MISS");
    assert_page(&browser, "texts('#status, #list li')", "Matches: 2|misses|miss");
    tab_to(&browser, "#list button");
    browser_press(&browser, "Enter");
    assert_contains(browser_ask(&browser, "texts('#status')"), "misses is in cluster ");
    assert_page(&browser, "document.activeElement.textContent", "misses");
    run = RUN(&scratch, "similar", "misses", "--json");
    assert_page(&browser, "all('#list li')[1].textContent",
                json_at(&scratch, run.out, "matches.0.nearest.0.name"));
    assert_follows_the_theme_and_the_window(&browser);
    assert_self_contained(&browser, 1);
    browser_close(&browser);
    scratch_close(&scratch);
}

TEST(the_page_of_a_study_has_its_tables_and_plots) {
    Scratch scratch = open_case("repair-branch");
    assert_status(RUN(&scratch, "study", ".", "--strategies", "jgenprog,EE", "--scopes", "local",
                      "--seeds", "1", "--confirm", "0"),
                  0);
    Browser browser = browser_open(&scratch);
    browser_visit(&browser, "project/.deeprepair/study.html");
    assert_page(&browser, "all('svg').map(e => e.getBBox().height > 50)", "true,true");
    assert_contains(browser_ask(&browser, "texts('th')"), "jgenprog");
    assert_follows_the_theme_and_the_window(&browser);
    assert_self_contained(&browser, 1);
    browser_close(&browser);
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_report_shows_a_patch_with_its_origin_and_text_stays_text),
        cmocka_unit_test(without_a_patch_the_report_says_what_was_tried_and_where_to_look),
        cmocka_unit_test(the_map_is_searched_and_zoomed_by_keyboard_and_mouse),
        cmocka_unit_test(the_page_of_a_study_has_its_tables_and_plots),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
