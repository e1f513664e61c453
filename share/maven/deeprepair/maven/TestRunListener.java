package deeprepair.maven;

import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;

/**
 * Lets the build compile, check and test as it does for its user. It only makes Surefire and
 * Failsafe run to their end and report to us, and keeps anything from being published. The
 * variables are those of src/project/build_tools/build_tests.h.
 */
public final class TestRunListener implements MojoExecutionListener {
    static List<String> lines(String variable) {
        return Parameters.listOf(System.getenv(variable).split("\n"));
    }

    @Override
    public void beforeMojoExecution(MojoExecutionEvent event) throws MojoExecutionException {
        MojoExecution execution = event.getExecution();
        String step = execution.getArtifactId() + ":" + execution.getGoal();
        Parameters mojo = new Parameters(event.getMojo());
        String name = Steps.name(execution, event.getProject());
        if (Steps.isSuite(step) && lines("DEEPREPAIR_SUITES").contains(name)) {
            report(mojo);
            exclude(mojo);
            addJvmArguments(mojo);
        } else if (Steps.isSuite(step) || Steps.runsOtherTests(step)) {
            Steps.SKIP_FLAGS.forEach(flag -> mojo.set(flag, true));
        } else if (Steps.publishes(step) && !mojo.set("skip", true)) {
            throw new MojoExecutionException("it would publish a build that is only a trial");
        } else if (step.matches("(kotlin|scala)-maven-plugin:.*")) {
            Steps.DAEMON_FLAGS.forEach(flag -> mojo.set(flag, false));
        }
    }

    private static void report(Parameters surefire) {
        surefire.set("testFailureIgnore", true);
        surefire.set("disableXmlReport", false);
        surefire.put("skipAfterFailureCount", 0);
        surefire.put("statelessTestsetReporter", null); // which could give display names
        surefire.put("reportNameSuffix", null);
        surefire.put(
                "reportsDirectory",
                new File(System.getenv("DEEPREPAIR_REPORTS"), UUID.randomUUID().toString()));
    }

    private static void exclude(Parameters surefire) throws MojoExecutionException {
        List<String> files = new ArrayList<>();
        for (String name : lines("DEEPREPAIR_EXCLUDED")) {
            String path = name.replace('.', '/');
            files.addAll(Arrays.asList(path + ".java", path + "$*"));
        }
        if (files.isEmpty()) {
            return;
        }
        if (!surefire.text("test").isEmpty()) {
            surefire.put("test", surefire.text("test") + ",!" + String.join(",!", files));
            return;
        }
        if (!surefire.list("suiteXmlFiles").isEmpty()) {
            throw new MojoExecutionException("no test can be left out of TestNG's suite files");
        }
        files.addAll(surefire.list("excludes"));
        if (surefire.list("excludes").isEmpty() && surefire.text("excludesFile").isEmpty()) {
            files.add("**/*$*"); // the default, which any other replaces
        }
        surefire.put("excludes", files);
    }

    private static void addJvmArguments(Parameters surefire) {
        for (String argument : lines("DEEPREPAIR_JVM_ARGUMENTS")) {
            char quote = argument.contains("'") ? '"' : '\'';
            surefire.put("argLine", surefire.text("argLine") + " " + quote + argument + quote);
        }
    }

    @Override
    public void afterMojoExecutionSuccess(MojoExecutionEvent event) {}

    @Override
    public void afterExecutionFailure(MojoExecutionEvent event) {}
}
