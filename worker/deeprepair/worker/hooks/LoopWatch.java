package deeprepair.worker.hooks;

import java.util.ArrayList;
import java.util.List;

/**
 * Compares the states in which a thread passes the heads of a loop without side effects. If one
 * comes again, the loop cannot end. compile/PureLoops.java adds the calls that report them.
 */
final class LoopWatch {
    /** Longer cycles are missed. */
    private static final int MOST_PASSES = 4096;

    private final Thread thread = Thread.currentThread();
    private final List<Object> values = new ArrayList<>();
    private List<Object> first;
    private int firstHead;
    private int passes;

    /** Takes the boxed bits of a number, or a reference in an array of its own. */
    void add(Object value) {
        if (Thread.currentThread() == thread) {
            values.add(value);
        }
    }

    boolean isOver() {
        return passes > MOST_PASSES;
    }

    /** Ends one state, and tells whether it is the first one again. */
    boolean repeatsAt(int head) {
        if (Thread.currentThread() != thread) {
            return false;
        }
        boolean repeats = first != null && head == firstHead && isFirst();
        if (first == null) {
            first = new ArrayList<>(values);
            firstHead = head;
        }
        values.clear();
        passes++;
        return repeats;
    }

    private boolean isFirst() {
        for (int i = 0; i < values.size() && values.size() == first.size(); i++) {
            Object now = values.get(i);
            Object then = first.get(i);
            if (now instanceof Long
                    ? !now.equals(then)
                    : ((Object[]) now)[0] != ((Object[]) then)[0]) {
                return false;
            }
        }
        return values.size() == first.size();
    }
}
