package deeprepair.worker.run;

import java.util.HashMap;
import java.util.Map;

/**
 * The methods in which tests have run out of time. One endless loop may stop hundreds of tests, so
 * later ones that linger there are ended early. src/localize/triage.c tells them from slow tests,
 * by the same places.
 */
final class EndlessPlaces {
    private static final int TIME_OUTS_NEEDED = 2;

    private final Map<String, Integer> timeOuts = new HashMap<>();

    void add(StackTraceElement[] frames) {
        timeOuts.merge(placeOf(frames), 1, Integer::sum);
    }

    boolean isEmpty() {
        return timeOuts.isEmpty();
    }

    boolean contains(StackTraceElement[] frames) {
        return timeOuts.getOrDefault(placeOf(frames), 0) >= TIME_OUTS_NEEDED;
    }

    /** The innermost method outside the JDK and the worker. */
    private static String placeOf(StackTraceElement[] frames) {
        for (StackTraceElement frame : frames) {
            if (!frame.getClassName().matches("(java|jdk|sun|deeprepair\\.worker)\\..*")) {
                return frame.getClassName() + " " + frame.getMethodName();
            }
        }
        return "";
    }
}
