/* The patches that come from the code before a breaking change. */
#include "e2e/repository.h"

static void assert_patch_has(Scratch *scratch, const char *code, const char *revert) {
    assert_status(RUN_UNCHANGED(scratch, "repair", "--max-attempts=3000"), 0);
    assert_contains(best_patch(scratch), code);
    assert_string_equal(report_at(scratch, "patches.0.revert"), revert);
}

static void add_notes(Scratch *scratch) {
    scratch_replace(scratch, CART, "        return text;",
                    "        if (!note.isEmpty()) {\n            text += \" (\" + note + \")\";\n  "
                    "      }\n        return text;");
}

TEST(an_edit_that_keeps_the_change_ranks_above_its_revert) {
    Scratch scratch = open_shop();
    add_notes(&scratch);
    add_shop_test(&scratch, "labelHasNote",
                  "assertEquals(\"pen (red)\", Cart.label(\"pen\", \"red\"));");
    commit_all(&scratch);
    assert_status(RUN_UNCHANGED(&scratch, "repair", "--max-patches=all", "--max-attempts=60"), 0);
    assert_contains(best_patch(&scratch), "+        if (note != null && !note.isEmpty()) {");
    assert_lacks(report_at(&scratch, "patches"), "It is a revert"); /* the new test refutes it */

    scratch_replace(&scratch, "project/src/test/java/shop/ShopTest.java",
                    "assertEquals(\"pen (red)\", Cart.label(\"pen\", \"red\"));", "");
    assert_patch_has(&scratch, "+        if (note != null && !note.isEmpty()) {", "");
    assert_status(RUN_UNCHANGED(&scratch, "repair", "--max-patches=all", "--max-attempts=3"), 0);
    assert_contains(report_at(&scratch, "patches"), "\"revert\":\"whole\"");
    scratch_close(&scratch);
}

TEST(the_old_condition_is_joined_to_the_new) {
    Scratch scratch = open_shop();
    scratch_replace(&scratch, GATE, "role.startsWith(\"staff-\") && role.length() > 8",
                    "age >= 18");
    add_shop_test(&scratch, "adultsAreAdmitted",
                  "assertTrue(Gate.admits(\"x\", 18)); assertFalse(Gate.admits(\"x\", 17));");
    assert_patch_has(
        &scratch, "+        return role.startsWith(\"staff-\") && role.length() > 8 || age >= 18;",
        "");
    scratch_close(&scratch);
}

TEST(old_code_is_read_though_comments_and_blanks_have_changed_too) {
    Scratch scratch = open_shop();
    scratch_replace(&scratch, GATE, "public class Gate {",
                    "/** Lets people in, and says what they pay. */\npublic class Gate   {\n");
    scratch_replace(&scratch, GATE, "role.startsWith(\"staff-\") && role.length() > 8",
                    "age >= 18");
    add_shop_test(&scratch, "adultsAreAdmitted",
                  "assertTrue(Gate.admits(\"x\", 18)); assertFalse(Gate.admits(\"x\", 17));");
    assert_patch_has(&scratch, "role.length() > 8 || age >= 18;", "");
    assert_string_equal(report_at(&scratch, "patches.0.edits.0.family"), "history");
    scratch_close(&scratch);
}

TEST(a_dropped_condition_comes_back_as_an_early_exit) {
    Scratch scratch = open_shop();
    scratch_replace(&scratch, GATE, "public class Gate {",
                    "public class Gate {\n    int seen;\n\n    void count(int size) {\n"
                    "        if (size % 12 != 5) {\n            seen++;\n        }\n    }\n");
    add_shop_test(&scratch, "someAreNotCounted",
                  "Gate gate = new Gate(); gate.count(5); gate.count(17); gate.count(29); "
                  "assertEquals(0, gate.seen);");
    commit_all(&scratch);
    scratch_replace(&scratch, GATE,
                    "        if (size % 12 != 5) {\n            seen++;\n        }\n",
                    "        seen += size;\n        int bonus = 1;\n        seen += bonus;\n");
    add_shop_test(&scratch, "othersCountBySize",
                  "Gate gate = new Gate(); gate.count(4); gate.count(6); gate.count(30); "
                  "assertEquals(43, gate.seen);");
    /* An `if` around all three statements means the same, so either may come first. */
    assert_patch_has(&scratch, "+        if (size % 12 ", "");
    assert_contains(report_at(&scratch, "rivals"), "if (size % 12 == 5) {\\n+            return;");
    scratch_close(&scratch);
}

TEST(the_old_behaviour_is_kept_as_a_branch) {
    Scratch scratch = open_shop();
    scratch_replace(&scratch, GATE, "size * 3 + 11", "size / 2");
    add_shop_test(&scratch, "membersPayLess",
                  "assertEquals(20, Gate.fee(40, true)); assertEquals(4, Gate.fee(9, true));");
    assert_status(RUN_UNCHANGED(&scratch, "repair", "--max-attempts=3000"), 0);
    assert_contains(best_patch(&scratch), "+        return member ? size / 2 : size * 3 + 11;\n");
    assert_contains(report_at(&scratch, "rivals"), "if (member) {\\n+            return size / 2;");
    scratch_close(&scratch);
}

TEST(an_old_statement_is_renamed_to_fit) {
    Scratch scratch = open_shop();
    scratch_replace(
        &scratch, CART,
        "int count) {\n        int sum = cents * count;\n        sum += 7 * count + 13;\n        "
        "return sum;",
        "int pieces) {\n        int total = Math.max(cents, 0) * pieces;\n        return total;");
    add_shop_test(&scratch, "noPriceIsNegative", "assertTrue(Cart.price(-100, 1) >= 0);");
    assert_patch_has(&scratch, "+        total += 7 * pieces + 13;\n", "");
    scratch_close(&scratch);
}

TEST(a_changed_constant_is_reverted_with_its_users_compiled_anew) {
    Scratch scratch = open_shop();
    scratch_replace(&scratch, "project/src/main/java/shop/Limits.java", "ITEMS = 10",
                    "ITEMS = 100");
    add_shop_test(&scratch, "theLimitIsFull",
                  "assertFalse(Cart.hasRoom(Limits.MOST_ITEMS)); "
                  "assertTrue(Cart.hasRoom(Limits.MOST_ITEMS - 1));");
    assert_patch_has(&scratch, "+    public static final int MOST_ITEMS = 10;\n", "whole");
    assert_string_equal(report_at(&scratch, "patches.0.edits.0.line"), "5");
    assert_status(RUN(&scratch, "apply"), 0);
    assert_status(RUN(&scratch, "repair"), 3);
    scratch_close(&scratch);
}

TEST(a_revert_that_leaves_a_test_uncompilable_is_no_patch) {
    Scratch scratch = open_shop();
    scratch_write(&scratch, "project/src/main/java/shop/Tag.java",
                  "package shop;\n\npublic class Tag {\n}\n");
    add_shop_test(&scratch, "tagsDiffer", "assertFalse(new Tag().equals(new Tag()));");
    commit_all(&scratch);
    scratch_replace(
        &scratch, "project/src/main/java/shop/Tag.java", "{\n",
        "{\n    public boolean equals(Tag other) {\n        return true;\n    }\n    int size;\n");
    scratch_replace(&scratch, "project/src/test/java/shop/ShopTest.java", "// more tests",
                    "int unused() { return new Tag().size; }");
    scratch_replace(&scratch, "project/src/main/java/shop/Tag.java", "Tag other", "Object other");
    scratch_replace(&scratch, "project/src/test/java/shop/ShopTest.java", "equals(new Tag())",
                    "equals((Object) new Tag())");
    assert_status(RUN_UNCHANGED(&scratch, "repair", "--max-attempts=1"), 1);
    assert_string_equal(report_at(&scratch, "change.breaking.#"), "1");
    scratch_close(&scratch);
}

TEST(as_little_as_possible_is_undone) {
    Scratch scratch = open_shop();
    scratch_replace(&scratch, GATE, "size * 3 + 11", "Math.abs(size) * 3 + 31");
    assert_patch_has(&scratch, "+        return Math.abs(size) * 3 + 11;\n", "part");
    scratch_replace(&scratch, GATE, "+ 31", "+ 11");
    scratch_replace(&scratch, CART, "cents * count;\n        sum += 7 * count + 13;",
                    "count * cents;\n        sum += 90 * count + 50;");
    assert_patch_has(&scratch,
                     "         int sum = count * cents;\n-        sum += 90 * count + 50;\n+       "
                     " sum += 7 * count + 13;\n",
                     "part");
    scratch_close(&scratch);
}

TEST(a_branch_that_no_test_asks_for_does_not_hide_a_revert) {
    Scratch scratch = open_shop();
    scratch_replace(&scratch, GATE, "size * 3 + 11", "Math.abs(size) / 2 + Math.max(size, 1) / 4");
    assert_patch_has(&scratch, "+        return size * 3 + 11;\n", "whole");
    scratch_close(&scratch);
}

TEST(a_null_that_the_project_wraps_still_narrows_the_change) {
    Scratch scratch = open_shop();
    scratch_replace(&scratch, CART, "        return text;",
                    "        try {\n            if (text.length() < 9) {\n                text += "
                    "\" \";\n                text += note.trim();\n            }\n"
                    "        } catch (RuntimeException cause) {\n            throw new "
                    "IllegalStateException(cause);\n        }\n        return text;");
    assert_patch_has(&scratch, "+            if (note != null && text.length() < 9) {\n", "");
    scratch_close(&scratch);
}

TEST(a_step_that_a_new_shortcut_skips_is_repeated) {
    Scratch scratch = open_shop();
    scratch_replace(&scratch, GATE, "public class Gate {",
                    "public class Gate {\n    int waiting = 3;\n\n    int open(int seats) {\n      "
                    "  int entered = Math.min(seats, waiting);\n        waiting = 0;\n        "
                    "return entered;\n    }\n");
    add_shop_test(
        &scratch, "nobodyWaits",
        "Gate gate = new Gate(); assertEquals(0, gate.open(0)); assertEquals(0, gate.open(2));");
    commit_all(&scratch);
    scratch_replace(
        &scratch, GATE, "        int entered",
        "        if (seats == 0) {\n            return 0;\n        }\n        int entered");
    assert_patch_has(&scratch, "-        if (seats == 0) {\n", "whole"); /* which does the same */
    assert_status(RUN(&scratch, "repair", "--max-patches=all", "--max-attempts=40"), 0);
    assert_contains(report_at(&scratch, "patches"), "\"code\":\"waiting = 0;\"");
    scratch_close(&scratch);
}

TEST(a_slip_is_undone_and_not_overridden) {
    Scratch scratch = open_shop();
    scratch_replace(&scratch, GATE, "public class Gate {",
                    "public class Gate {\n    int width;\n\n    void setWidth(int to) {\n        "
                    "width = to;\n    }\n\n"
                    "    void resize(int wide, int high) {\n        setWidth(wide);\n    }\n");
    add_shop_test(&scratch, "resizes",
                  "Gate gate = new Gate(); gate.resize(2, 3); assertEquals(2, gate.width);");
    commit_all(&scratch);
    scratch_replace(&scratch, GATE, "setWidth(wide)", "setWidth(high)");
    assert_patch_has(&scratch, "-        setWidth(high);\n+        setWidth(wide);\n", "whole");
    scratch_close(&scratch);
}

TEST(a_dropped_guard_is_put_around_the_new_code) {
    Scratch scratch = open_shop();
    scratch_replace(
        &scratch, CART, "        sum += 7 * count + 13;\n",
        "        if (count % 12 != 0) {\n            sum += 7 * count + 13;\n        }\n");
    add_shop_test(&scratch, "dozensHaveNoFees",
                  "assertEquals(120, Cart.price(10, 12)); assertEquals(24, Cart.price(1, 24));");
    commit_all(&scratch);
    scratch_replace(
        &scratch, CART,
        "        if (count % 12 != 0) {\n            sum += 7 * count + 13;\n        }\n",
        "        int fees = Math.min(7 * count + 13, 100);\n        sum += fees;\n");
    add_shop_test(&scratch, "feesAreCapped", "assertEquals(150, Cart.price(1, 50));");
    /* A guard around only the second statement means the same, so either may come first. */
    assert_patch_has(&scratch, "+        if (count % 12 != 0) {\n", "");
    assert_contains(report_at(&scratch, "rivals"), "(count % 12 != 0) {\\n+            int fees");
    scratch_replace(&scratch, CART, "        sum += fees;\n        return sum;",
                    "        sum += fees;\n        return sum + 0 * fees;");
    assert_patch_has(&scratch, "+        if (count % 12 != 0) {\n+            sum += fees;\n", "");
    assert_contains(report_at(&scratch, "patches.0.doubt"), "avoiding the changed code");
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_edit_that_keeps_the_change_ranks_above_its_revert),
        cmocka_unit_test(the_old_condition_is_joined_to_the_new),
        cmocka_unit_test(old_code_is_read_though_comments_and_blanks_have_changed_too),
        cmocka_unit_test(a_dropped_condition_comes_back_as_an_early_exit),
        cmocka_unit_test(the_old_behaviour_is_kept_as_a_branch),
        cmocka_unit_test(an_old_statement_is_renamed_to_fit),
        cmocka_unit_test(a_changed_constant_is_reverted_with_its_users_compiled_anew),
        cmocka_unit_test(a_revert_that_leaves_a_test_uncompilable_is_no_patch),
        cmocka_unit_test(as_little_as_possible_is_undone),
        cmocka_unit_test(a_branch_that_no_test_asks_for_does_not_hide_a_revert),
        cmocka_unit_test(a_null_that_the_project_wraps_still_narrows_the_change),
        cmocka_unit_test(a_step_that_a_new_shortcut_skips_is_repeated),
        cmocka_unit_test(a_slip_is_undone_and_not_overridden),
        cmocka_unit_test(a_dropped_guard_is_put_around_the_new_code),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
