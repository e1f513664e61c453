package deeprepair.worker.run;

import java.util.List;
import java.util.Set;

/**
 * What a {@link Framework} asks and tells. A key finds a test again in its class and is the same in
 * every JVM; a name is for people.
 */
public interface Listener {
    /** The keys of the only tests to run; empty to run all that {@link #wants} allows. */
    Set<String> selected();

    boolean wants(String key, String method);

    /** For keys of the form {@code Class::method}. */
    default boolean wants(String key) {
        return wants(key, key.substring(key.indexOf("::") + 2));
    }

    /** Whether the outcome is settled, so that the rest need not run. */
    boolean hasEnough();

    List<String> includedTags();

    List<String> excludedTags();

    void started(String key, String name);

    /** Tells what sets the case that started apart from the others of its method. */
    void label(String arguments);

    /** Ends the test that started. {@code failure} is what failed or skipped it, or null. */
    void ended(Throwable failure, boolean skipped);

    /** Brackets a test that ran though it was not wanted. Its coverage is dropped. */
    void unwanted(boolean begins);

    /** Reports a failure outside any test, as in a class's set-up. */
    void classFailed(Throwable failure);
}
