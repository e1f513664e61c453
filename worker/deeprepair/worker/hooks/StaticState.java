package deeprepair.worker.hooks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * A record of all that can be reached from the static fields of initialized classes, to tell
 * whether a candidate changed any of it.
 */
public final class StaticState {
    /** Past this many objects, a new class loader is cheaper than the comparison. */
    private static final int MOST_OBJECTS = 100_000;

    private final List<Class<?>> classes = new ArrayList<>();
    private final List<Snapshot> snapshots = new ArrayList<>();
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private int recordedClasses;
    private boolean unreadable;

    public StaticState() {}

    void watch(Class<?> initialized) {
        classes.add(initialized);
    }

    /** Takes the present state for the right one. */
    void accept() {
        if (!isUnchanged() && !unreadable) {
            snapshots.clear();
            seen.clear();
            recordedClasses = 0;
        }
        try {
            Deque<Object> pending = new ArrayDeque<>();
            while (recordedClasses < classes.size()) {
                add(Snapshot.ofStatics(classes.get(recordedClasses++)), pending);
            }
            while (!pending.isEmpty() && !unreadable) {
                add(Snapshot.of(pending.pop()), pending);
                unreadable = seen.size() > MOST_OBJECTS;
            }
        } catch (RuntimeException | LinkageError changing) {
            unreadable = true;
        }
    }

    private void add(Snapshot snapshot, Deque<Object> pending) {
        if (snapshot == null) {
            return;
        }
        if (snapshot.canChange()) {
            snapshots.add(snapshot);
        }
        for (Object part : snapshot.parts()) {
            if (part != null && !Snapshot.isValue(part) && seen.add(part)) {
                pending.push(part);
            }
        }
    }

    boolean isUnchanged() {
        try {
            for (int i = 0; i < snapshots.size() && !unreadable; i++) {
                if (!snapshots.get(i).isCurrent()) {
                    return false;
                }
            }
        } catch (RuntimeException | LinkageError changing) {
            return false;
        }
        return !unreadable;
    }
}
