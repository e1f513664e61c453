/* Maven 3.9 and 4, the traces that asking Maven must not leave, and the suites that it describes.
 */
#include "base/file.h"
#include "e2e/projects/shelf.h"

/* Downloads and unpacks that Maven once for each build folder, and returns its program. */
static const char *fetch_maven(Scratch *s, const char *version) {
    const char *home = arena_format(&s->arena, BUILD_ROOT "/tests/apache-maven-%s", version);
    const char *script = "test -d \"$0\" || { cd .. && " IN_TURN " mvn -B -q "
                         "org.apache.maven.plugins:maven-dependency-plugin:3.1.1:copy "
                         "-Dartifact=org.apache.maven:apache-maven:$1:tar.gz:bin "
                         "-DoutputDirectory=. && tar xf *.tar.gz && mv apache-maven-$1 \"$0\"; }";
    assert_status(RUN_PROGRAM(s, "sh", "-c", script, home, version), 0);
    return path_join(&s->arena, home, "bin/mvn");
}

/* The folder of the fixture's group. A search that fails leaves a file there too. */
static const char *in_local_repository(Scratch *s) {
    return path_join(&s->arena, getenv("HOME"), ".m2/repository/deeprepair/fixture");
}

/* NULL stands for the installed Maven. The wrapper sends the build's cache and its deployments to
 * the scratch folder, and keeps Maven 4 from asking each repository of each POM for its index. */
static Scratch open_modules(const char *version) {
    Scratch s = open_case("maven-modules");
    Error error;
    assert_ok(file_remove(in_local_repository(&s), &error), &error);
    scratch_write(&s, "project/mvnw",
                  arena_format(&s.arena,
                               "#!/bin/sh\nexport DEPLOYED='%s/deployed'\nexec " IN_TURN " '%s' "
                               "-Daether.remoteRepositoryFilter.prefixes=false "
                               "-Dmaven.build.cache.location='%s/cache' \"$@\"\n",
                               s.root, version ? fetch_maven(&s, version) : "mvn", s.root));
    return s;
}

static const char *cached_files(Scratch *s) {
    return RUN_PROGRAM(s, "sh", "-c", "find ../cache -type f -exec cksum {} + | sort").out;
}

static void assert_nothing_published(Scratch *s, const char *said) {
    assert_false(scratch_has(s, "deployed"));
    assert_false(file_exists(in_local_repository(s)));
    assert_contains(said, "install:install in core is not run");
    assert_contains(said, "deploy:deploy in core is not run");
}

static void assert_only_the_fault_fails(Scratch *s, Run run) {
    assert_status(run, 0);
    assert_contains(tests_in(s, run, "all"), "desk.LoanTest::seesTheProfile\n");
    assert_string_equal(tests_in(s, run, "failing"), "desk.LoanTest::isLate\n");
}

TEST(the_users_build_stays_red_and_its_cache_and_repositories_stay_as_they_were) {
    Scratch s = open_modules("3.9.11");
    scratch_write(&s, "project/.mvn/extensions.xml",
                  "<extensions><extension><groupId>org.apache.maven.extensions</groupId>"
                  "<artifactId>maven-build-cache-extension</artifactId><version>1.2.0</version>"
                  "</extension></extensions>");
    scratch_write(&s, "project/.mvn/maven.config", "-Dmaven.build.cache.enabled=true\n");
    Run run = RUN_PROGRAM(&s, "env", "MAVEN_ARGS=-Ppublish deploy", DEEPREPAIR, "doctor",
                          "--build-arg", "-Dmaven.build.cache.enabled=true");
    assert_status(run, 0);
    assert_nothing_published(&s, run.out);
    assert_contains(run.out, "its argument deploy is ignored");
    assert_string_equal(cached_files(&s), "");

    run = RUN_PROGRAM(&s, "env", "MAVEN_OPTS=-XX:TieredStopAtLevel=1", "sh", "mvnw", "-B", "test");
    assert_status(run, 1);
    assert_contains(run.out, "expected:<2> but was:<22>");
    const char *cached = cached_files(&s);
    assert_contains(cached, "/core/");

    assert_only_the_fault_fails(&s, RUN(&s, "localize", "--json", "--build-arg", "-Pci"));
    assert_string_equal(cached_files(&s), cached);
    scratch_close(&s);
}

TEST(maven_4_with_its_compiler_plugin_describes_the_modules) {
    Scratch s = open_modules("4.0.0-rc-5");
    scratch_write(&s, ".mvn/maven.config", "-Dcompiler.version=4.0.0-beta-3\n");
    scratch_write(&s, "project/app/src/main/java/Desk.java", "class Desk {}");
    Run run = RUN(&s, "localize", "--json", "--build-arg=-Pci,publish");
    assert_only_the_fault_fails(&s, run);
    assert_nothing_published(&s, run.err);
    assert_false(scratch_has(&s, "target") || scratch_has(&s, ".mvn/target"));
    const char *cache = scratch_read(&s, "project/.deeprepair/cache/build/answer.json");
    assert_contains(json_at(&s, cache, "answer.suites.0.jvm_arguments"), "4.0.0-beta-3");
    assert_contains(json_at(&s, cache, "answer.sets.2.options"), "hamcrest-core-1.3.jar");
    assert_string_equal(json_at(&s, cache, "answer.suites.2.name"), "failsafe in app");
    scratch_close(&s);
}

/* A folder that stands for the installed JDK. */
static const char *add_jdk(Scratch *s, const char *name) {
    const char *script = "home=$(dirname \"$(dirname \"$(realpath \"$(command -v javac)\")\")\")\n"
                         "mkdir -p ../$0/bin; cp \"$home/release\" ../$0\n"
                         "for tool in java javac; do\n"
                         "  printf '#!/bin/sh\\nexec \"%s\" \"$@\"\\n' \"$home/bin/$tool\" "
                         ">../$0/bin/$tool; chmod +x ../$0/bin/$tool\n"
                         "done";
    assert_status(RUN_PROGRAM(s, "sh", "-ec", script, name), 0);
    return arena_format(&s->arena,
                        "<toolchain><type>jdk</type><provides><vendor>%s</vendor></provides>"
                        "<configuration><jdkHome>%s</jdkHome></configuration></toolchain>",
                        name, scratch_path(s, name));
}

static void assert_suite(Scratch *s, const char *cache, int index, const char *expected) {
    const char *suite = json_at(s, cache, arena_format(&s->arena, "answer.suites.%d", index));
    assert_string_equal(arena_format(&s->arena, "%s, %s, %s", json_at(s, suite, "name"),
                                     json_at(s, suite, "is_optional"),
                                     path_below(json_at(s, suite, "java_home"), s->root)),
                        expected);
    assert_lacks(json_at(s, suite, "jvm_arguments"), "cache.enabled");
}

TEST(every_suite_is_described_or_named_as_left_out) {
    Scratch s = open_modules(NULL);
    scratch_write(&s, "toolchains.xml",
                  arena_format(&s.arena, "<toolchains>%s%s</toolchains>", add_jdk(&s, "first"),
                               add_jdk(&s, "second")));
    add_jdk(&s, "third");
    Run run = RUN(&s, "doctor", "--build-arg=-Pci,all,typo", "--build-arg=-t",
                  "--build-arg=../toolchains.xml", "--build-arg=-Dthird.jdk=../third");
    assert_status(run, 0);
    assert_contains(run.out, "the build has no profile typo");
    assert_contains(run.out, "may need steps that are not run: resources:copy-resources\n");
    assert_true(scratch_has(&s, "deployed/kept/kept/1/kept-1.txt"));

    const char *cache = scratch_read(&s, "project/.deeprepair/cache/build/answer.json");
    assert_string_equal(json_at(&s, cache, "answer.suites.#"), "4");
    assert_suite(&s, cache, 1, "surefire in app, false, first");
    assert_suite(&s, cache, 2, "surefire@slow in app, true, second");
    assert_suite(&s, cache, 3, "failsafe in app, true, third");
    assert_contains(json_at(&s, cache, "answer.suites.3.includes"), "**/*IT.class");
    assert_contains(json_at(&s, cache, "answer.suites.3.class_path"), "junit-4.13.2.jar");
    assert_contains(json_at(&s, cache, "answer.sets.0.classes"), "/core/target/classes");

    const char *left_out = json_at(&s, cache, "answer.left_out");
    assert_string_equal(json_at(&s, cache, "answer.left_out.#"), "4");
    assert_contains(left_out, "the tests of scalatest-maven-plugin in app are not run");
    assert_contains(left_out, "from junit:junit through dependenciesToScan");
    assert_contains(left_out, "suite.yaml");
    assert_contains(left_out, "the tests of surefire@broken in app are not run: ");

    enum { MAJOR_VERSION_AT = 7, JAVA_8 = 52 };
    const char *bytes = scratch_read(
        &s, "project/.deeprepair/cache/build/extension/deeprepair/maven/Describer.class");
    assert_int_equal(bytes[MAJOR_VERSION_AT], JAVA_8);
    scratch_close(&s);
}

/* Only this test's own `mvn test` ever downloads into the repository. */
TEST(offline_what_the_users_build_has_downloaded_is_enough) {
    static const char REPOSITORY[] = "-Dmaven.repo.local=" BUILD_ROOT "/tests/offline-repository";
    Scratch s = open_case("maven-offline");
    Run run = RUN_PROGRAM(&s, "env", "MAVEN_OPTS=-XX:TieredStopAtLevel=1", "mvn", "-B", REPOSITORY,
                          "test");
    assert_contains(run.out, "expected: <17> but was: <1>");
    run = RUN(&s, "localize", "--json", "--build-arg=--offline", "--build-arg", REPOSITORY);
    assert_status(run, 0);
    assert_string_equal(tests_in(&s, run, "all"), "FeeTest::adds[1]\n"
                                                  "FeeTest::adds[2]\n"
                                                  "FourTest::runs\n"
                                                  "NewestTest::runs\n"
                                                  "ProviderTest::runs\n");
    assert_string_equal(tests_in(&s, run, "failing"), "FeeTest::adds[2]\n");
    assert_lacks(run.err, "warning");
    scratch_close(&s);
}

TEST(a_pom_outside_the_copy_is_not_built) {
    Scratch s = open_modules(NULL);
    scratch_write(&s, "project/core/target/classes/desk/Loan.class", "of the user's build");
    scratch_replace(&s, "project/mvnw", "\"$@\"",
                    arena_format(&s.arena, "-f '%s/project/pom.xml' \"$@\"", s.root));
    Run run = RUN(&s, "localize");
    assert_status(run, 2);
    assert_contains(run.err, "the build writes outside the project");
    assert_true(scratch_has(&s, "project/core/target/classes/desk/Loan.class"));
    scratch_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            the_users_build_stays_red_and_its_cache_and_repositories_stay_as_they_were),
        cmocka_unit_test(maven_4_with_its_compiler_plugin_describes_the_modules),
        cmocka_unit_test(every_suite_is_described_or_named_as_left_out),
        cmocka_unit_test(offline_what_the_users_build_has_downloaded_is_enough),
        cmocka_unit_test(a_pom_outside_the_copy_is_not_built),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
