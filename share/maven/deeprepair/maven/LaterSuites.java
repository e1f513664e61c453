package deeprepair.maven;

import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The executions of Failsafe and Surefire that follow the phase `test`. Their phases are never
 * entered, since those package the project and start servers. Each execution is started by itself
 * instead, so that the Describer sees it, and so that its failure does not fail the build.
 */
final class LaterSuites {
    private final MavenSession session;
    private final LifecycleExecutor lifecycle;
    private final BuildPluginManager plugins;
    private final Answer answer;

    LaterSuites(
            MavenSession session,
            LifecycleExecutor lifecycle,
            BuildPluginManager plugins,
            Answer answer) {
        this.session = session;
        this.lifecycle = lifecycle;
        this.plugins = plugins;
        this.answer = answer;
    }

    void describe(MavenProject project) {
        if (project.getPackaging().equals("pom")
                && !answer.sets.containsKey(SourceSet.output(project, true))) {
            return;
        }
        session.setCurrentProject(project);
        project.setArtifactFilter(artifact -> true); // the last step may have seen fewer scopes
        int suitesBefore = answer.suites.size();
        for (Plugin plugin : new ArrayList<>(project.getBuildPlugins())) {
            for (PluginExecution execution : plugin.getExecutions()) {
                for (String goal : execution.getGoals()) {
                    describe(project, plugin, execution, goal);
                }
            }
        }
        List<Map<String, Object>> suites =
                answer.suites.subList(suitesBefore, answer.suites.size());
        if (suites.stream().noneMatch(suite -> Selection.mayHaveTests(project, suite))) {
            return;
        }
        Set<String> preparations = preparations(project);
        if (!preparations.isEmpty()) {
            answer.warnings.add(
                    "the integration tests of "
                            + project.getArtifactId()
                            + " may need steps that are not run: "
                            + String.join(", ", preparations));
        }
    }

    private void describe(
            MavenProject project, Plugin plugin, PluginExecution execution, String goal) {
        String step = plugin.getArtifactId() + ":" + goal;
        String phase = execution.getPhase();
        boolean isLater = phase == null ? goal.equals("integration-test") : Steps.isLater(phase);
        if (!isLater || Steps.isSkipped(execution)) {
            return;
        }
        String name = Steps.name(plugin.getArtifactId(), execution.getId(), project);
        if (step.equals(Steps.TEST_COMPILER)) {
            answer.leftOut.add(
                    "the tests that " + name + " compiles in the phase " + phase + " are not run");
        } else if (Steps.isSuite(step)) {
            try {
                String task =
                        plugin.getKey()
                                + ":"
                                + plugin.getVersion()
                                + ":"
                                + goal
                                + "@"
                                + execution.getId();
                for (MojoExecution each :
                        lifecycle.calculateExecutionPlan(session, task).getMojoExecutions()) {
                    plugins.executeMojo(session, each);
                }
            } catch (Exception failure) { // as when Maven is offline and lacks the plugin
                String cause = String.valueOf(failure.getMessage()).split("\n", 2)[0];
                answer.leftOut.add("the tests of " + name + " are not run: " + cause);
            }
        }
    }

    /** The steps between the two kinds of tests, but for those that only pack up the module. */
    private Set<String> preparations(MavenProject project) {
        List<String> phases =
                Arrays.asList(
                        "prepare-package",
                        "package",
                        "pre-integration-test",
                        "before:integration-test",
                        "integration-test");
        Set<String> steps = new LinkedHashSet<>();
        for (Plugin plugin : project.getBuildPlugins()) {
            String name = Steps.shortName(plugin.getArtifactId());
            if (name.matches("jar|source|javadoc|site|surefire|failsafe|compiler")) {
                continue;
            }
            for (PluginExecution execution : plugin.getExecutions()) {
                for (String goal : execution.getGoals()) {
                    if (!Steps.isSkipped(execution)
                            && phases.contains(phase(project, plugin, execution, goal))) {
                        steps.add(name + ":" + goal);
                    }
                }
            }
        }
        return steps;
    }

    /** Maven has read the descriptor of each goal without a phase, to plan the build that ran. */
    private String phase(
            MavenProject project, Plugin plugin, PluginExecution execution, String goal) {
        if (execution.getPhase() != null) {
            return execution.getPhase();
        }
        try {
            return plugins.getMojoDescriptor(
                            plugin,
                            goal,
                            project.getRemotePluginRepositories(),
                            session.getRepositorySession())
                    .getPhase();
        } catch (Exception failure) {
            return "package"; // unknown, so the tests may need it
        }
    }
}
