package deeprepair.worker.run;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The methods in which tests have run out of time. One endless loop may stop hundreds of tests, so
 * later ones that linger there are ended early. The engine tells them from slow tests.
 */
final class EndlessPlaces {
    /** The latest stacks of one test. The frames that all have end at the loop that it is in. */
    static final class Samples {
        private static final int MOST = 16;

        private final Deque<StackTraceElement[]> stacks = new ArrayDeque<>();

        private Thread sampled;

        void clear() {
            stacks.clear();
        }

        void add(Thread thread) {
            if (thread != sampled) {
                clear();
            }
            sampled = thread;
            StackTraceElement[] frames = thread.getStackTrace();
            if (frames.length > 0) { // else the thread has just ended
                stacks.addFirst(frames);
            }
            if (stacks.size() > MOST) {
                stacks.removeLast();
            }
        }

        StackTraceElement[] commonFrames() {
            StackTraceElement[] last = stacks.isEmpty() ? new StackTraceElement[0] : stacks.peek();
            int common = last.length;
            for (StackTraceElement[] other : stacks) {
                int same = 0;
                while (same < Math.min(common, other.length)
                        && nameOf(last[last.length - 1 - same])
                                .equals(nameOf(other[other.length - 1 - same]))) {
                    same++;
                }
                common = same;
            }
            return common == 0 ? last : Arrays.copyOfRange(last, last.length - common, last.length);
        }
    }

    /** What a test ran into, and how much that says of its place. With ours it may be only slow. */
    enum Limit {
        STEPS(2),
        TIME(3),
        OWN_TIME_OUT(6);

        final int weight;

        Limit(int weight) {
            this.weight = weight;
        }
    }

    private static final int WEIGHT_NEEDED = 6;
    private static final Pattern FOREIGN = Pattern.compile("(java|jdk|sun|deeprepair\\.worker)\\.");

    private final Map<String, Integer> weights = new HashMap<>();
    private int endedEarly;

    /** The position of the innermost frame outside the JDK and the worker, or -1. */
    static int placeIn(StackTraceElement[] frames) {
        for (int i = 0; i < frames.length; i++) {
            if (!FOREIGN.matcher(frames[i].getClassName()).lookingAt()) {
                return i;
            }
        }
        return -1;
    }

    synchronized void add(StackTraceElement[] frames, Limit limit) {
        int place = placeIn(frames);
        if (place >= 0) {
            weights.merge(nameOf(frames[place]), limit.weight, Integer::sum);
        }
    }

    synchronized boolean isEmpty() {
        return weights.isEmpty();
    }

    synchronized int endedEarly() {
        return endedEarly;
    }

    /** The frames from a known place outwards, or null if there is none among them. */
    synchronized StackTraceElement[] endAt(StackTraceElement[] frames) {
        for (int i = 0; i < frames.length; i++) {
            if (weights.getOrDefault(nameOf(frames[i]), 0) >= WEIGHT_NEEDED) {
                endedEarly++;
                return Arrays.copyOfRange(frames, i, frames.length);
            }
        }
        return null;
    }

    private static String nameOf(StackTraceElement frame) {
        return frame.getClassName() + " " + frame.getMethodName();
    }
}
