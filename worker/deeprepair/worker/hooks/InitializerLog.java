package deeprepair.worker.hooks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the static initializers of a JVM's sandboxes have done.
 *
 * <p>A class is <em>late</em> if its initializer ran after a test had changed static state. That
 * state can then no longer be undone, since the class may have kept a part of it. So later
 * sandboxes initialize such classes <em>early</em>, before the test, unless that gives them other
 * values.
 */
public final class InitializerLog {
    private final BitSet members = new BitSet();
    private final Map<String, Set<String>> lateByTestClass = new HashMap<>();
    private final Map<String, Integer> lateValues = new HashMap<>();
    private final Set<String> neverEarly = new HashSet<>();
    private String testClass = "";

    public InitializerLog() {}

    /** The class whose tests run from now on. */
    public synchronized void turnTo(String name) {
        testClass = name;
    }

    /** In the order in which they were first needed. */
    public synchronized List<String> lateClasses() {
        List<String> names = new ArrayList<>(lateOfTestClass());
        names.removeAll(neverEarly);
        return names;
    }

    private Set<String> lateOfTestClass() {
        return lateByTestClass.computeIfAbsent(testClass, name -> new LinkedHashSet<>());
    }

    public synchronized void refuseEarly(String name) {
        neverEarly.add(name);
    }

    /** Whether an initializer has called this member of the engine's model. */
    public synchronized boolean hasCalled(int member) {
        return member >= 0 && members.get(member);
    }

    synchronized void noteCall(int member) {
        if (member >= 0) {
            members.set(member);
        }
    }

    void noteLate(Class<?> type, boolean isOutermost) {
        int values = hashValues(type);
        synchronized (this) {
            lateValues.putIfAbsent(type.getName(), values);
            if (isOutermost) {
                lateOfTestClass().add(type.getName());
            }
        }
    }

    /** Whether a class that was just initialized has the values that it had when it was late. */
    boolean isAsWhenLate(Class<?> type) {
        int values = hashValues(type);
        synchronized (this) {
            return lateValues.getOrDefault(type.getName(), values) == values;
        }
    }

    /** Of what can be compared across class loaders: numbers, texts, constants' names and sizes. */
    private static int hashValues(Class<?> type) {
        int hash = 0;
        try {
            for (Object value : Snapshot.staticValues(type)) {
                hash = 31 * hash + hashValue(value);
            }
        } catch (RuntimeException | LinkageError unreadable) {
            return 0;
        }
        return hash;
    }

    private static int hashValue(Object value) {
        if (value instanceof String || JdkObjects.isBoxed(value)) {
            return value.hashCode();
        }
        if (value instanceof Enum) {
            return ((Enum<?>) value).name().hashCode();
        }
        if (value == null || !JdkClasses.isClosed(value.getClass())) {
            return value == null ? 0 : 1;
        }
        return value instanceof Collection
                ? ((Collection<?>) value).size()
                : value instanceof Map ? ((Map<?, ?>) value).size() : 1;
    }
}
