package deeprepair.maven;

import org.apache.maven.eventspy.AbstractEventSpy;
import org.eclipse.aether.RepositoryEvent;
import org.eclipse.aether.repository.WorkspaceRepository;

/**
 * Notices whether the build uses anything that a repository may replace: a snapshot, be it a
 * library, a parent, a BOM or a plugin, or the newest version of a range.
 */
public final class ChangingArtifacts extends AbstractEventSpy {
    /** Static, since Maven resolves parents before it makes the other components. */
    static volatile boolean areUsed;

    @Override
    public void onEvent(Object event) {
        if (event instanceof RepositoryEvent && mayChange((RepositoryEvent) event)) {
            areUsed = true;
        }
    }

    private static boolean mayChange(RepositoryEvent event) {
        switch (event.getType()) {
            case ARTIFACT_RESOLVED:
                return event.getArtifact().isSnapshot()
                        && !(event.getRepository() instanceof WorkspaceRepository);
            case METADATA_RESOLVED: // the list of an artifact's versions
                return !event.getMetadata().getArtifactId().isEmpty()
                        && event.getMetadata().getVersion().isEmpty();
            default:
                return false;
        }
    }
}
