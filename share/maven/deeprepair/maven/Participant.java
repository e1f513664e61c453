package deeprepair.maven;

import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.project.MavenProject;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The start and the end of the build that deeprepair runs on a copy of the project. */
public final class Participant extends AbstractMavenLifecycleParticipant {
    private MojoExecutionListener listener;
    private LifecycleExecutor lifecycle;
    private BuildPluginManager plugins;

    @Override
    public void afterProjectsRead(MavenSession session) throws MavenExecutionException {
        Answer answer = ((Describer) listener).answer;
        answer.downloads =
                session.getRepositorySession().getLocalRepository().getBasedir().getPath();
        for (MavenProject project : session.getProjects()) {
            for (boolean isTest : new boolean[] {false, true}) {
                Path folder = SourceSet.output(project, isTest);
                checkInCopy(project, folder, "the build writes outside the project, to ");
                // The classes of an earlier build would shadow the patched ones.
                Outputs.delete(Outputs.classFiles(folder));
            }
            new BuildFilter(project, answer).apply(false);
        }
        limitRequest(session.getRequest(), answer);
        warnOfUnknownProfiles(session, answer);
    }

    /** Maven's own root folder will not do for the copy, since -f moves it. */
    private static void checkInCopy(MavenProject project, Path folder, String problem)
            throws MavenExecutionException {
        if (!folder.normalize().startsWith(System.getProperty("user.dir"))) {
            throw new MavenExecutionException(problem + folder, project.getFile());
        }
    }

    /** MAVEN_ARGS and .mvn/maven.config may add goals, such as `install`, and any option. */
    static void limitRequest(MavenExecutionRequest request, Answer answer) {
        for (String goal : request.getGoals()) {
            if (!goal.equals("test") && !goal.equals("clean")) {
                answer.warnings.add(
                        "Maven runs only up to the phase test, so its argument "
                                + goal
                                + " is ignored");
            }
        }
        request.setGoals(new ArrayList<>(Arrays.asList("test")));
        request.setReactorFailureBehavior(MavenExecutionRequest.REACTOR_FAIL_FAST);
        // One thread gives the modules in the same order each time.
        request.setDegreeOfConcurrency(1);
        request.setBuilderId("singlethreaded");
    }

    /** Maven 3 only warns of them, in output that the user does not see. */
    private static void warnOfUnknownProfiles(MavenSession session, Answer answer) {
        List<String> unknown = new ArrayList<>(session.getRequest().getActiveProfiles());
        for (MavenProject project : session.getAllProjects()) {
            project.getInjectedProfileIds().values().forEach(unknown::removeAll);
        }
        unknown.removeAll(session.getRequest().getInactiveProfiles());
        unknown.forEach(name -> answer.warnings.add("the build has no profile " + name));
    }

    @Override
    public void afterSessionEnd(MavenSession session) throws MavenExecutionException {
        if (session.getResult().hasExceptions()) {
            return;
        }
        Describer describer = (Describer) listener;
        describer.isAfterTestPhase = true;
        session.getProjects()
                .forEach(new LaterSuites(session, lifecycle, plugins, describer.answer)::describe);
        try {
            describer.finish(Paths.get(System.getenv("DEEPREPAIR_ANSWER")));
        } catch (IOException failure) {
            throw new MavenExecutionException("cannot write the answer: " + failure, failure);
        }
    }
}
