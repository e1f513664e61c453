package deeprepair.worker.frameworks;

import deeprepair.worker.run.Listener;

import java.util.HashSet;
import java.util.Set;

/**
 * Passes one class's events on to the listener. A framework may run more than it was asked to, as
 * with a runner that cannot be filtered or a test that another depends on; those tests go untold.
 */
final class EventForwarder {
    private final Listener listener;
    private final boolean runsDependencies;
    private final Set<String> begun = new HashSet<>();
    private boolean inTest;
    private boolean isWanted;
    private boolean skipped;
    private Throwable failure;
    private Throwable reasonToSkip;

    EventForwarder(Listener listener) {
        this(listener, false);
    }

    /** With {@code runsDependencies}, what the unwanted tests cover counts for the wanted ones. */
    EventForwarder(Listener listener, boolean runsDependencies) {
        this.listener = listener;
        this.runsDependencies = runsDependencies;
    }

    boolean inTest() {
        return inTest;
    }

    void begin(String key, String name) {
        begun.add(key);
        inTest = true;
        skipped = false;
        failure = null;
        reasonToSkip = null;
        isWanted = listener.wants(key, Names.method(name));
        if (isWanted) {
            listener.started(key, name);
        } else if (!runsDependencies) {
            listener.unwanted(true);
        }
    }

    /** Of the test that began, or else of its class. */
    void fail(Throwable cause) {
        if (!inTest) {
            listener.classFailed(cause);
        } else if (failure == null) {
            failure = cause;
        }
    }

    /** {@code reason} is the unmet assumption, or null. */
    void skip(Throwable reason) {
        skipped = true;
        reasonToSkip = reason;
    }

    void end() {
        if (inTest && isWanted) {
            listener.ended(failure != null ? failure : reasonToSkip, failure == null && skipped);
        } else if (inTest && !runsDependencies) {
            listener.unwanted(false);
        }
        inTest = false;
    }

    /** Tells of a test as skipped, unless it has begun. */
    void passOver(String key, String name) {
        if (!begun.contains(key)) {
            begin(key, name);
            skip(null);
            end();
        }
    }
}
