/* A session's dealings with the project's own build. Where the two disagree, the build is right. */
#include "project/build_tools/build_tool.h"
#include "session/session.h"

void session_start_build(Session *session) {
    session->build =
        build_check_start(&(BuildCheckSetup){session->pool.workspaces, &session->options.project,
                                             &session->spectrum, &session->options.tests.excluded});
}

/* The build may deny results that were kept from an earlier run. Or an earlier class may have
 * hidden a failure which the build, with a JVM for each class, sees. */
static bool run_again(Session *session, BuildDisagreement *found, Error *error) {
    if (session->spectrum.kept > 0) {
        progress_report(
            &session->progress, MESSAGE_RESULT, PHASE_LOCALIZE,
            "the build does not bear out the results of the last run, so all tests run again");
    } else {
        progress_report(
            &session->progress, MESSAGE_RESULT, PHASE_LOCALIZE,
            "%s fails in the build, so the tests run again with a new JVM for its class",
            found->unknown);
    }
    session->options.tests.isolated = found->classes;
    bool ok = session_rerun_tests(session, error);
    session->options.tests.isolated = (Strings){0};
    found->classes.count = found->not_failing.count = 0;
    found->unknown = NULL;
    if (ok) {
        build_check_take_disagreement(session->build, found);
    }
    return ok;
}

bool session_heed_build(Session *session, Error *error) {
    if (!session->build) {
        return true;
    }
    if (!build_check_await(session->build, &session->progress, error)) {
        return false;
    }
    const char *title = session->project.build_tool->title;
    bool objects = build_check_objects(session->build);
    BuildDisagreement found = {0};
    build_check_take_disagreement(session->build, &found);
    bool ok = !objects || found.classes.count + session->spectrum.kept == 0 ||
              run_again(session, &found, error);
    array_each(test, &found.not_failing) {
        spectrum_set_aside(&session->spectrum, *test,
                           arena_format(&session->arena, "does not fail in the %s build", title),
                           &session->progress);
    }
    if (ok && objects) {
        session_forget_regressions(session);
        session_review_tests(session);
    }
    if (ok && found.unknown && spectrum_count(&session->spectrum, ROLE_FAILING) == 0) {
        ok = error_fail(error,
                        "If it needs a system property, give that with --jvm-arg. `deeprepair "
                        "doctor` shows how the tests are run.",
                        "%s fails in the %s build, but not as deeprepair runs the tests, so it "
                        "cannot be repaired",
                        found.unknown, title);
    }
    array_free(&found.not_failing);
    array_free(&found.classes);
    return ok;
}
