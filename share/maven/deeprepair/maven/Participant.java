package deeprepair.maven;

import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.model.Build;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The start and the end of the build that deeprepair runs on a copy of the project. */
public final class Participant extends AbstractMavenLifecycleParticipant {
    /** Plugins that judge, format or measure code, or install hooks. Tests need none of them. */
    private static final Pattern UNNEEDED_PLUGINS =
            Pattern.compile(
                    "(maven-)?(enforcer|checkstyle|pmd|spotbugs|findbugs|spotless|fmt|formatter"
                            + "|impsort|prettier|sortpom|spring-javaformat|editorconfig|license"
                            + "|apache-rat|animal-sniffer|forbiddenapis|modernizer|dependency-check"
                            + "|jacoco|cobertura|git-build-hook|githook|git-code-format)"
                            + "(-maven)?(-plugin)?");

    private MojoExecutionListener listener;

    @Override
    public void afterProjectsRead(MavenSession session) throws MavenExecutionException {
        Path copy = Path.of(session.getExecutionRootDirectory());
        for (MavenProject project : session.getProjects()) {
            Build build = project.getBuild();
            List<Plugin> needed = new ArrayList<>(build.getPlugins());
            needed.removeIf(plugin -> UNNEEDED_PLUGINS.matcher(plugin.getArtifactId()).matches());
            build.setPlugins(needed);
            build.flushPluginMap();
            var outputs = List.of(build.getOutputDirectory(), build.getTestOutputDirectory());
            for (String folder : outputs) {
                if (!Path.of(folder).normalize().startsWith(copy)) {
                    throw new MavenExecutionException(
                            "the build writes outside the project, to " + folder,
                            project.getFile());
                }
                // The classes of an earlier build would shadow the patched ones.
                Outputs.delete(Outputs.classFiles(Path.of(folder)));
            }
        }
    }

    @Override
    public void afterSessionEnd(MavenSession session) throws MavenExecutionException {
        try {
            if (!session.getResult().hasExceptions()) {
                ((Describer) listener).answer(Path.of(System.getenv("DEEPREPAIR_ANSWER")));
            }
        } catch (IOException failure) {
            throw new MavenExecutionException("cannot write the answer: " + failure, failure);
        }
    }
}
