package deeprepair.maven;

import org.apache.maven.model.Build;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Takes out of a module's build what must not run here. This build is only a description or a
 * trial, so whatever it installed or published would be false.
 */
final class BuildFilter {
    /** Plugins that judge, format or measure code, or install hooks. Tests need none of them. */
    private static final Pattern UNNEEDED_PLUGINS =
            Pattern.compile(
                    "(maven-)?(enforcer|checkstyle|pmd|spotbugs|findbugs|spotless|fmt|formatter"
                            + "|impsort|prettier|sortpom|spring-javaformat|editorconfig|license"
                            + "|apache-rat|animal-sniffer|forbiddenapis|modernizer|dependency-check"
                            + "|jacoco|cobertura|git-build-hook|githook|git-code-format)"
                            + "(-maven)?(-plugin)?");

    private final MavenProject project;
    private final Answer answer;

    BuildFilter(MavenProject project, Answer answer) {
        this.project = project;
        this.answer = answer;
    }

    /** A run of the tests keeps the checks. The description has installed the libraries by then. */
    void apply(boolean runsTests) {
        Build build = project.getBuild();
        List<Plugin> needed = new ArrayList<>();
        for (Plugin original : build.getPlugins()) {
            if (!runsTests && UNNEEDED_PLUGINS.matcher(original.getArtifactId()).matches()) {
                continue;
            }
            Plugin plugin = original.clone();
            List<PluginExecution> executions = new ArrayList<>();
            for (PluginExecution execution : plugin.getExecutions()) {
                List<String> goals = new ArrayList<>(execution.getGoals());
                goals.removeIf(goal -> !mayRun(plugin.getArtifactId(), execution, goal));
                if (runsTests) {
                    goals.removeIf(goal -> Steps.publishes(plugin.getArtifactId() + ":" + goal));
                }
                PluginExecution kept = execution.clone();
                kept.setGoals(goals);
                executions.add(kept);
            }
            plugin.setExecutions(executions);
            plugin.flushExecutionMap();
            needed.add(plugin);
        }
        // Maven 4 ignores a list that equals the old one, and plugins are equal by their names.
        build.setPlugins(new ArrayList<>());
        build.setPlugins(needed);
        build.flushPluginMap();
    }

    private boolean mayRun(String plugin, PluginExecution execution, String goal) {
        String step = plugin + ":" + goal;
        if (Steps.publishes(step) && !installsExistingFile(step, execution)) {
            String phase = execution.getPhase();
            if (phase != null && isBeforeTests(phase) && !Steps.isSkipped(execution)) {
                answer.warnings.add(
                        Steps.shortName(plugin)
                                + ":"
                                + goal
                                + " in "
                                + project.getArtifactId()
                                + " is not run, since it would publish an incomplete build");
            }
            return false;
        }
        if (Steps.runsOtherTests(step)) {
            // A parent declares the plugin for its modules.
            boolean hasSources = Files.isDirectory(project.getBasedir().toPath().resolve("src"));
            if (!Steps.isSkipped(execution)
                    && (hasSources || !project.getPackaging().equals("pom"))) {
                answer.leftOut.add(Steps.notRun(plugin, project));
            }
            return false;
        }
        return true;
    }

    private static boolean isBeforeTests(String phase) {
        return !Steps.isLater(phase) && !phase.matches(".*(clean|site).*");
    }

    /** Builds install the libraries that they keep in a folder, and then depend on them. */
    private boolean installsExistingFile(String step, PluginExecution execution) {
        if (!step.equals(Steps.INSTALL_FILE)) {
            return false;
        }
        Path file =
                project.getBasedir()
                        .toPath()
                        .resolve(Steps.configured(execution, "file"))
                        .normalize();
        return Files.isRegularFile(file) && !file.startsWith(project.getBuild().getDirectory());
    }
}
