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
 * whether a candidate changed any of it, and to undo that.
 */
public final class StaticState {
    /** Past this many objects, a new class loader is cheaper than the comparison. */
    private static final int MOST_OBJECTS = 100_000;

    private final boolean mayRestore;
    private final List<Class<?>> classes = new ArrayList<>();
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Fields and arrays, which are restored first: a map asks its keys for their hashes. */
    private final List<Snapshot> plain = new ArrayList<>();

    private final List<Snapshot> containers = new ArrayList<>();

    /** What lies in a library's objects. The library may hold more that depends on it. */
    private final List<Snapshot> foreign = new ArrayList<>();

    /** Their own fields. One that was null may be reset: even immutable objects keep views so. */
    private final List<Snapshot> foreignFields = new ArrayList<>();

    private int recordedClasses;
    private boolean unreadable;

    private boolean wasRestored;

    public StaticState(boolean mayRestore) {
        this.mayRestore = mayRestore;
    }

    void watch(Class<?> initialized) {
        classes.add(initialized);
    }

    /** Takes the present state for the right one. */
    void accept() {
        if (!isUnchanged() && !unreadable) {
            plain.clear();
            containers.clear();
            foreign.clear();
            foreignFields.clear();
            seen.clear();
            recordedClasses = 0;
        }
        try {
            Deque<Object> own = new ArrayDeque<>();
            Deque<Object> ofLibraries = new ArrayDeque<>();
            while (recordedClasses < classes.size()) {
                add(Snapshot.ofStatics(classes.get(recordedClasses++)), plain, own);
            }
            while (!own.isEmpty() && !unreadable) {
                Object object = own.pop();
                if (object.getClass().getClassLoader() == StaticState.class.getClassLoader()
                        && !object.getClass().isArray()) {
                    ofLibraries.push(object);
                } else {
                    record(object, plain, containers, own);
                }
            }
            while (!ofLibraries.isEmpty() && !unreadable) {
                Object object = ofLibraries.pop();
                record(
                        object,
                        object.getClass().isArray() ? foreign : foreignFields,
                        foreign,
                        ofLibraries);
            }
        } catch (RuntimeException | LinkageError changing) {
            unreadable = true;
        }
    }

    private void record(
            Object object,
            List<Snapshot> forFields,
            List<Snapshot> forContents,
            Deque<Object> pending) {
        if (object.getClass().isArray()) {
            add(Snapshot.ofArray(object), forFields, pending);
        } else {
            add(Snapshot.ofFields(object), forFields, pending);
            add(JdkObjects.snapshot(object), forContents, pending);
        }

        unreadable = seen.size() > MOST_OBJECTS;
    }

    private void add(Snapshot snapshot, List<Snapshot> list, Deque<Object> pending) {
        if (snapshot == null) {
            return;
        }
        if (snapshot.canChange()) {
            list.add(snapshot);
        }
        for (Object part : snapshot.parts()) {
            if (part != null && !JdkObjects.isValue(part) && seen.add(part)) {
                pending.push(part);
            }
        }
    }

    boolean isUnchanged() {
        return !unreadable
                && areCurrent(plain)
                && areCurrent(containers)
                && areCurrent(foreign)
                && areCurrent(foreignFields);
    }

    private static boolean areCurrent(List<Snapshot> snapshots) {
        try {
            for (Snapshot snapshot : snapshots) {
                if (!snapshot.isCurrent()) {
                    return false;
                }
            }
            return true;
        } catch (RuntimeException | LinkageError changing) {
            return false;
        }
    }

    /** Undoes all changes, and tells whether the state is the recorded one afterwards. */
    boolean restore() {
        if (unreadable || !mayRestore || !areCurrent(foreign)) {
            return isUnchanged();
        }
        try {
            if (!foreignFields.stream().allMatch(Snapshot::isOnlyFilledIn)) {
                return false;
            }
            restoreAll(foreignFields);
            restoreAll(plain);
            if (restoreAll(containers) == 0) {
                return true;
            }
            restoreAll(plain); // the project's subclass of a container may count its calls
            return areCurrent(containers);
        } catch (RuntimeException | LinkageError impossible) {
            return false;
        }
    }

    /** Returns how many had changed. */
    private int restoreAll(List<Snapshot> snapshots) {
        int changed = 0;
        for (Snapshot snapshot : snapshots) {
            if (snapshot.isCurrent()) {
                continue;
            }
            changed++;
            try {
                if (snapshot.canBeRestored()) {
                    wasRestored = true;
                    snapshot.restore();
                }
            } catch (UnsupportedOperationException view) {
                // It follows the container behind it, if that is recorded too.
            }
        }
        return changed;
    }

    boolean wasRestored() {
        return wasRestored;
    }
}
