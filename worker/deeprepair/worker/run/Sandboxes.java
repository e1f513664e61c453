package deeprepair.worker.run;

import deeprepair.worker.hooks.InitializerLog;
import deeprepair.worker.hooks.Monitor;
import deeprepair.worker.wire.Reply;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gives each candidate classes that show no trace of the ones before. A sandbox is kept if its
 * static state can be restored, which is far cheaper than loading its classes again. Until classes
 * are loaded here, tests use the JVM's own class path.
 */
final class Sandboxes {
    /** In the order of Renewal in src/java/running/runner.h. */
    enum Renewal {
        IF_NEEDED,
        ALWAYS,
        NEVER,
        NEW_CONTEXT,
        KEEP_CONTEXT
    }

    /** For the code that beans run when they are destroyed. */
    private static final long CLOSING_STEPS = 1_000_000;

    /** The project's own containers are read and written by their methods. */
    private static final long RESTORING_STEPS = 50_000_000;

    /** After so many more failures than successes, a test class gets no early classes. */
    private static final int MOST_FAILURES = 8;

    private final TestThreads threads = new TestThreads();
    private final Watchdog watchdog;
    private final JvmSettings settings;
    private final SpringContexts spring = new SpringContexts();
    private InitializerLog log = new InitializerLog();
    private final Map<String, Integer> failuresToRestore = new HashMap<>();
    private final Set<String> earlyClasses = new HashSet<>();
    private Sandbox.Options options;
    private ClassLoader loader = ClassLoader.getSystemClassLoader();
    private Monitor monitor = Monitor.GLOBAL;
    private Frameworks frameworks = new Frameworks(loader);
    private String lastTestClass = "";
    private boolean isOutdated;
    private boolean isNew;
    private boolean isSound = true;

    Sandboxes(EndlessPlaces endless, JvmSettings settings) {
        this.settings = settings;
        watchdog = new Watchdog(threads, endless);
        settings.restore();
    }

    /** The next classes are of another version of the sources. */
    void forgetProgram() {
        log = new InitializerLog();
        failuresToRestore.clear();
    }

    void load(Sandbox.Options next) {
        options = next;
        isOutdated = true;
    }

    void select(int schema, int variant, int member, Renewal renewal, String testClass)
            throws IOException, InterruptedException {
        monitor.select(Reply.NONE, Reply.NONE, Reply.NONE);
        log.turnTo(testClass);
        if (renewal == Renewal.NEW_CONTEXT || renewal == Renewal.KEEP_CONTEXT) {
            if (renewal == Renewal.NEW_CONTEXT || isOutdated || !monitor.canKeepContext(member)) {
                renew();
                settings.restore();
                monitor.watchContext(spring::isStarting);
            }
            monitor.select(schema, variant, member);
            return;
        }
        boolean needsNew = renewal == Renewal.ALWAYS || log.hasCalled(member);
        boolean isRestored = !isOutdated && !needsNew && restore();
        boolean renews = isOutdated || !isRestored && renewal != Renewal.NEVER;
        if (renews) {
            renew();
        }
        if (isRestored || renews) {
            settings.restore();
            if (!needsNew && !initializeEarly(member, testClass)) {
                renew();
                settings.restore();
            }
        }
        monitor.select(schema, variant, member);
    }

    private boolean restore() throws InterruptedException {
        if (spring.wasAnyRequested() || !monitor.canBeReused() || threads.hasStrays()) {
            return false;
        }
        monitor.grant(RESTORING_STEPS);
        boolean succeeded = monitor.restore();
        failuresToRestore.merge(lastTestClass, succeeded ? -1 : 1, Integer::sum);
        return succeeded;
    }

    /** False if that has spoiled the sandbox. */
    private boolean initializeEarly(int member, String testClass) throws InterruptedException {
        List<String> names = log.lateClasses();
        names.removeAll(earlyClasses);
        if (names.isEmpty()
                || options.loadsLibraries
                || failuresToRestore.getOrDefault(testClass, 0) > MOST_FAILURES) {
            return true;
        }
        earlyClasses.addAll(names);
        ClassLoader sandbox = loader;
        Monitor own = monitor;
        own.select(Reply.NONE, Reply.NONE, member);
        own.grant(Long.MAX_VALUE);
        own.initializeEarly(true);
        String[] current = {null};
        boolean succeeded =
                watchdog.runBriefly(() -> initializeAll(names, sandbox, own, current), sandbox);
        if (succeeded) {
            own.initializeEarly(false);
        } else if (!log.hasCalled(member)) {
            log.refuseEarly(current[0]);
        }
        return succeeded;
    }

    /** Leaves in {@code current} the class that it came to last. */
    private static boolean initializeAll(
            List<String> names, ClassLoader sandbox, Monitor own, String[] current) {
        try {
            for (int i = 0; i < names.size() && own.canBeReused(); i++) {
                current[0] = names.get(i);
                initialize(current[0], sandbox);
            }
            return own.canBeReused();
        } catch (RuntimeException | Error failure) {
            return false;
        }
    }

    private static void initialize(String name, ClassLoader sandbox) {
        try {
            Class.forName(name, true, sandbox);
        } catch (ClassNotFoundException absent) {
            // It was an anonymous class of another batch.
        }
    }

    private void renew() throws IOException, InterruptedException {
        retire();
        Sandbox sandbox = new Sandbox(options, log);
        loader = sandbox;
        monitor = sandbox.monitor();
        frameworks = new Frameworks(sandbox);
        spring.use(sandbox);
        earlyClasses.clear();
        isOutdated = false;
        isNew = true;
    }

    void retire() throws IOException, InterruptedException {
        if (loader instanceof Sandbox) {
            if (spring.wasAnyRequested()) {
                monitor.grant(CLOSING_STEPS);
                isSound &= watchdog.runBriefly(spring::close, loader);
            }
            monitor.retire();
            isSound &= threads.endStrays();
            ((Sandbox) loader).close();
            isOutdated = true;
        }
    }

    Monitor monitor() {
        return monitor;
    }

    /** Runs the request in the present sandbox, and ends it. */
    void run(RunRequest request, Reporter reporter) throws IOException, InterruptedException {
        Frameworks adapters = frameworks;
        lastTestClass = request.className;
        log.turnTo(request.className);
        monitor.grant(request.steps);
        Runnable tests = () -> adapters.run(request.className, reporter);
        if (!watchdog.run(tests, loader, request, monitor, reporter)) {
            isSound &= loader instanceof Sandbox;
            retire();
        }
        reporter.done(isSound, spring.wasAnyRequested(), isNew);
        isNew = false;
    }
}
