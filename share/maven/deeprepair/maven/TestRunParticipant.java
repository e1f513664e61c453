package deeprepair.maven;

import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.project.MavenProject;

/** The start and the end of a run of the tests. See TestRunListener. */
public final class TestRunParticipant extends AbstractMavenLifecycleParticipant {
    /** Its warnings were given when the build was described. */
    private final Answer unread = new Answer();

    private LifecycleExecutor lifecycle;
    private BuildPluginManager plugins;

    @Override
    public void afterProjectsRead(MavenSession session) {
        for (MavenProject project : session.getProjects()) {
            new BuildFilter(project, unread).apply(true);
        }
        Participant.limitRequest(session.getRequest(), unread);
    }

    @Override
    public void afterSessionEnd(MavenSession session) {
        if (!session.getResult().hasExceptions() && System.getenv("DEEPREPAIR_LATER") != null) {
            session.getProjects()
                    .forEach(new LaterSuites(session, lifecycle, plugins, unread)::describe);
        }
    }
}
