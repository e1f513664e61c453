/* What must not be shown or kept: secrets, all made up, and the answers of builds that change. */
#include "base/file.h"
#include "e2e/projects/shelf.h"

#define WITH_SECRETS                                                                               \
    "env", "API_TOKEN=zq7Xw2Lx9Vb4Tn6Rw1Zc8Kd3Fy", "CUSTOMER=zq7-harbour", DEEPREPAIR
#define PASSWORD "--jvm-arg=-Ddb.password=zq7\"plum"

/* All the secrets start alike. */
static void assert_shows_none(Scratch *s, Run run, int status) {
    assert_status(run, status);
    assert_lacks(run.out, "zq7");
    assert_lacks(run.err, "zq7");
    assert_string_equal(RUN_PROGRAM(s, "grep", "-rlE", "zq7(X|-h|.?\"p)|'z', 'q'", ".").out, "");
}

TEST(a_repair_shows_names_in_the_place_of_secrets) {
    Scratch s = open_case("secret");
    Run run = RUN_PROGRAM(&s, WITH_SECRETS, "repair", PASSWORD, "--max-attempts=300");
    assert_shows_none(&s, run, 0);
    assert_contains(run.out, "$API_TOKEN\", \"${db.password}\".toCharArray(), 500)");
    assert_string_equal(report_at(&s, "tests.failing.0.name"), "ClientTest::error[$CUSTOMER]");
    assert_contains(report_at(&s, "tests.failing.0.message"), "$API_TOKEN ${db.password} expected");
    apply_best_patch(&s);
    scratch_close(&s);
}

TEST(an_error_that_quotes_a_jvm_shows_no_secret) {
    Scratch s = open_case("secret");
    Run run = RUN_PROGRAM(&s, "env", "JAVA_TOOL_OPTIONS=-Dmail.password=zq7-harbour", DEEPREPAIR,
                          "localize", "--json", "--jvm-arg=-XX:Mistyped");
    assert_shows_none(&s, run, 2);
    assert_contains(run.err, "Picked up JAVA_TOOL_OPTIONS: $JAVA_TOOL_OPTIONS");
    scratch_close(&s);
}

#define STUDY                                                                                      \
    "study", ".", "--out=results", "--strategies=jgenprog", "--scopes=local", "--max-attempts=5"

TEST(a_study_stores_no_secret_and_goes_on_with_the_same_settings) {
    Scratch s = open_case("secret");
    assert_shows_none(&s, RUN_PROGRAM(&s, WITH_SECRETS, STUDY, "--seeds=1", PASSWORD), 0);
    assert_status(RUN_PROGRAM(&s, WITH_SECRETS, STUDY, "--seeds=1", PASSWORD), 0);
    Run run = RUN_PROGRAM(&s, WITH_SECRETS, STUDY, "--seeds=1", "--jvm-arg=-ea", PASSWORD);
    assert_shows_none(&s, run, 2);
    assert_contains(run.err, "the settings differ");
    scratch_close(&s);
}

static Scratch open_build(const char *file) {
    Scratch s = open_case("environment");
    scratch_unpack(&s, "tests/e2e/cases/snapshots.txt");
    scratch_write(&s, path_join(&s.arena, "project", file), scratch_read(&s, file));
    return s;
}

TEST(maven_is_asked_again_for_a_snapshot_parent_and_leaves_no_secret) {
    Scratch s = open_build("pom.xml");
    const char *group = path_join(&s.arena, getenv("HOME"), ".m2/repository/deeprepair/snapshots");
    const char *parent = path_join(&s.arena, group, "parent/1-SNAPSHOT/parent-1-SNAPSHOT.pom");
    scratch_write(&s, parent, scratch_read(&s, "parent.pom"));
    scratch_write(&s, "project/mvnw", "#!/bin/sh\nexec " IN_TURN " mvn \"$@\"\n");
    scratch_write(&s, "project/src/test/resources/.env", "A=1\n");
    Run run = RUN_PROGRAM(&s, WITH_SECRETS, "doctor", "--build-arg=-Ddb.password=zq7-hay");
    assert_shows_none(&s, run, 0);
    assert_contains(run.out, "-Ddb.password=${db.password}");
    assert_string_equal(
        RUN_PROGRAM(&s, "find", ".deeprepair", "-name", ".env", "-o", "-name", "pom.xml").out, "");
    scratch_replace(&s, parent, "-Dlimit=1", "-Dlimit=2");
    run = RUN_PROGRAM(&s, WITH_SECRETS, "doctor", "--build-arg=-Ddb.password=zq7-hay");
    assert_contains(run.out, "-Dlimit=2");
    Error error;
    assert_ok(file_remove(group, &error), &error);
    scratch_close(&s);
}

TEST(gradle_is_asked_again_only_for_a_version_that_may_change) {
    Scratch s = open_build("build.gradle");
    const char *repository = arena_format(&s.arena, "REPOSITORY=%s/repository", s.root);
    for (int is_dynamic = 0; is_dynamic < 2; is_dynamic++) {
        assert_status(RUN_PROGRAM(&s, "env", repository, is_dynamic ? "LIMITS=+" : "LIMITS=1",
                                  DEEPREPAIR, "doctor"),
                      0);
        const char *cache = scratch_read(&s, "project/.deeprepair/cache/build/answer.json");
        assert_int_equal(*json_at(&s, cache, "key") == '\0', is_dynamic);
    }
    scratch_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_repair_shows_names_in_the_place_of_secrets),
        cmocka_unit_test(an_error_that_quotes_a_jvm_shows_no_secret),
        cmocka_unit_test(a_study_stores_no_secret_and_goes_on_with_the_same_settings),
        cmocka_unit_test(maven_is_asked_again_for_a_snapshot_parent_and_leaves_no_secret),
        cmocka_unit_test(gradle_is_asked_again_only_for_a_version_that_may_change),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
