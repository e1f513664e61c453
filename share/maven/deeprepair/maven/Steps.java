package deeprepair.maven;

import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The kinds of a build's steps. A step is written as the plugin's artifact id, a colon and a goal.
 */
final class Steps {
    static final String TEST_COMPILER = "maven-compiler-plugin:testCompile";
    static final String INSTALL_FILE = "maven-install-plugin:install-file";

    /** The parameters by which plugins let a build skip their tests. */
    static final List<String> SKIP_FLAGS =
            Arrays.asList("skip", "skipTests", "skipExec", "skipITs", "skipInvocation");

    /** Those of Kotlin and Scala. The user's own builds share their daemons and caches. */
    static final List<String> DAEMON_FLAGS =
            Arrays.asList("useDaemon", "myIncremental", "useFsc", "useZincServer");

    private static final Pattern PUBLISHING =
            Pattern.compile(
                    "maven-(install|deploy|release|scm-publish)-plugin:.*"
                            + "|maven-(invoker|bundle)-plugin:install.*"
                            + "|maven-scm-plugin:(checkin|tag|branch)"
                            + "|(nexus-staging|central-publishing|sonar|coveralls|jib)"
                            + "-maven-plugin:.*"
                            + "|.*:(deploy|publish|push|upload)([-A-Z].*)?");

    private static final Pattern OTHER_TESTS =
            Pattern.compile(
                    ".*:(test|integration-test|plugin-test|acceptance-test|run-specs|run-stories.*)"
                            + "|maven-invoker-plugin:run|junit-platform-maven-plugin:launch"
                            + "|clojure-maven-plugin:test-with-junit"
                            + "|robotframework-maven-plugin:run");

    private static final List<String> LATER_PHASES =
            Arrays.asList(
                    "prepare-package",
                    "package",
                    "pre-integration-test",
                    "integration-test",
                    "post-integration-test",
                    "verify",
                    "install",
                    "deploy");

    private Steps() {}

    static boolean isSuite(String step) {
        return step.equals("maven-surefire-plugin:test")
                || step.equals("maven-failsafe-plugin:integration-test");
    }

    /** Whether it writes to a repository, a registry or a server. */
    static boolean publishes(String step) {
        return PUBLISHING.matcher(step).matches();
    }

    static boolean runsOtherTests(String step) {
        return !isSuite(step) && OTHER_TESTS.matcher(step).matches();
    }

    /** Whether the phase follows `test`. Maven 4 also has phases such as `before:package`. */
    static boolean isLater(String phase) {
        return LATER_PHASES.contains(phase.replaceAll("^(before|after):|\\[.*", ""));
    }

    /** A parameter as the POM gives it, or the empty string. */
    static String configured(PluginExecution execution, String parameter) {
        Xpp3Dom configuration = (Xpp3Dom) execution.getConfiguration();
        Xpp3Dom child = configuration == null ? null : configuration.getChild(parameter);
        return child == null || child.getValue() == null ? "" : child.getValue().trim();
    }

    static boolean isSkipped(PluginExecution execution) {
        // Builds switch an execution off by a phase that does not exist.
        return String.valueOf(execution.getPhase()).matches("|none|never|disabled?|skip")
                || SKIP_FLAGS.stream().anyMatch(flag -> configured(execution, flag).equals("true"));
    }

    static String shortName(String plugin) {
        return plugin.replaceAll("^maven-|(-maven)?-plugin$", "");
    }

    /** Such as "failsafe in core", or "surefire@slow in core". */
    static String name(String plugin, String id, MavenProject project) {
        boolean isDefault = id.equals("default") || id.equals("default-test");
        return shortName(plugin) + (isDefault ? "" : "@" + id) + " in " + project.getArtifactId();
    }

    static String name(MojoExecution execution, MavenProject project) {
        return name(execution.getArtifactId(), execution.getExecutionId(), project);
    }

    static String notRun(String plugin, MavenProject project) {
        return "the tests of " + plugin + " in " + project.getArtifactId() + " are not run";
    }
}
