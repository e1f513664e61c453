package deeprepair.worker.frameworks;

import deeprepair.worker.run.Framework;
import deeprepair.worker.run.Listener;

import org.junit.experimental.categories.Category;
import org.junit.runner.Description;
import org.junit.runner.Request;
import org.junit.runner.Runner;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.manipulation.Filterable;
import org.junit.runner.manipulation.NoTestsRemainException;
import org.junit.runner.notification.Failure;
import org.junit.runner.notification.RunListener;
import org.junit.runner.notification.RunNotifier;
import org.junit.runner.notification.StoppedByUserException;

import java.lang.annotation.Annotation;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** JUnit 4, with whatever runner a class names. */
public final class JUnit4 implements Framework {
    /** The default runner keeps nothing from a run, and building it costs more than most tests. */
    private final Map<List<Object>, Runner> reusable = new HashMap<>();

    private final Map<String, String> keys = new HashMap<>();

    public JUnit4() {}

    @Override
    public void run(Class<?> type, Listener listener) {
        List<Object> selection = Arrays.asList(type, new HashSet<>(listener.selected()));
        Runner runner = reusable.get(selection);
        if (runner == null) {
            if (!Annotations.isJUnit4(type)) {
                return;
            }
            runner = Request.aClass(type).getRunner();
            if (describesSelected(runner, listener) && !filter(runner, listener)) {
                return;
            }
            String runnerName = runner.getClass().getName();
            if (!listener.selected().isEmpty()
                    && (runnerName.equals("org.junit.runners.JUnit4")
                            || runnerName.equals("org.junit.runners.BlockJUnit4ClassRunner"))) {
                reusable.put(selection, runner);
            }
        }
        RunNotifier notifier = new RunNotifier();
        notifier.addListener(new Events(type, listener, notifier));
        try {
            runner.run(notifier);
        } catch (StoppedByUserException enough) {
            // Events asked for it.
        }
    }

    /**
     * Some runners name tests only as they run, as Spock 1 does the iterations of a feature. No
     * filter can pick those, so the whole class must run.
     */
    private boolean describesSelected(Runner runner, Listener listener) {
        Set<String> missing = new HashSet<>(listener.selected());
        Deque<Description> pending = new ArrayDeque<>();
        pending.add(runner.getDescription());
        while (!pending.isEmpty() && !missing.isEmpty()) {
            missing.remove(key(pending.peek()));
            pending.addAll(pending.remove().getChildren());
        }
        return missing.isEmpty();
    }

    /** Leaves the wanted tests in a runner or an adapter. False if there are none. */
    boolean filter(Object runner, Listener listener) {
        try {
            // Not Filter.apply, which has another signature before JUnit 4.5.
            if (runner instanceof Filterable) {
                ((Filterable) runner).filter(new Wanted(listener));
            }
            return true;
        } catch (NoTestsRemainException none) {
            return false;
        }
    }

    private String key(Description test) {
        return keys.computeIfAbsent(test.getDisplayName(), Names::ofShown);
    }

    private final class Wanted extends Filter {
        private final Listener listener;

        Wanted(Listener listener) {
            this.listener = listener;
        }

        @Override
        public boolean shouldRun(Description description) {
            if (description.isTest()) {
                return listener.wants(key(description)) && isInCategories(description);
            }
            return description.getChildren().stream().anyMatch(this::shouldRun);
        }

        private boolean isInCategories(Description test) {
            List<String> included = listener.includedTags();
            List<String> excluded = listener.excludedTags();
            return (included.isEmpty() || Categories.hasAny(test, included))
                    && (excluded.isEmpty() || !Categories.hasAny(test, excluded));
        }

        @Override
        public String describe() {
            return "the wanted tests";
        }
    }

    /** Apart, since JUnit before 4.8 has no categories. */
    private static final class Categories {
        static boolean hasAny(Description test, List<String> names) {
            Class<?> owner = test.getTestClass();
            return hasAny(test.getAnnotation(Category.class), names)
                    || owner != null && hasAny(owner.getAnnotation(Category.class), names);
        }

        private static boolean hasAny(Annotation annotation, List<String> names) {
            if (annotation instanceof Category) {
                for (Class<?> each : ((Category) annotation).value()) {
                    if (isAny(each, names)) {
                        return true;
                    }
                }
            }
            return false;
        }

        private static boolean isAny(Class<?> category, List<String> names) {
            if (category == null) {
                return false;
            }
            for (Class<?> each : category.getInterfaces()) {
                if (isAny(each, names)) {
                    return true;
                }
            }
            return names.contains(category.getName()) || isAny(category.getSuperclass(), names);
        }
    }

    private final class Events extends RunListener {
        private final Listener listener;
        private final Class<?> type;
        private final RunNotifier notifier;
        private final EventForwarder forwarder;

        Events(Class<?> type, Listener listener, RunNotifier notifier) {
            this.type = type;
            this.listener = listener;
            this.notifier = notifier;
            forwarder = new EventForwarder(listener);
        }

        /**
         * A runner may show something else where the class belongs, as Cucumber's shows a feature.
         */
        private String name(Description test) {
            String key = key(test);
            String[] parts = key.split("::", 2);
            if (parts[0].equals(type.getName()) || parts.length == 2 && isClass(parts[0])) {
                return key;
            }
            String outer = Names.within(type.getName(), parts[0]);
            return parts.length == 2 ? Names.within(outer, parts[1]) : outer;
        }

        private boolean isClass(String name) {
            return type.getClassLoader().getResource(name.replace('.', '/') + ".class") != null;
        }

        @Override
        public void testStarted(Description test) {
            forwarder.begin(key(test), name(test));
        }

        @Override
        public void testFailure(Failure failed) {
            forwarder.fail(failed.getException());
        }

        @Override
        public void testAssumptionFailure(Failure unmet) {
            if (forwarder.inTest()) {
                forwarder.skip(unmet.getException());
            } else {
                testIgnored(unmet.getDescription());
            }
        }

        @Override
        public void testIgnored(Description test) {
            if (forwarder.inTest()) {
                forwarder.skip(null);
            } else if (test.isTest()) {
                forwarder.passOver(key(test), name(test));
            } else {
                test.getChildren().forEach(this::testIgnored);
            }
        }

        @Override
        public void testFinished(Description test) {
            forwarder.end();
            if (listener.hasEnough()) {
                notifier.pleaseStop();
            }
        }
    }
}
