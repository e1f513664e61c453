package deeprepair.worker.run;

import deeprepair.worker.hooks.Monitor;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * Runs tests on a thread of their own, and ends what the step budget cannot: waiting, and time
 * spent in libraries.
 */
final class Watchdog {
    private static final int POLL_MILLIS = 5;
    private static final int GRACE_MILLIS = 100;
    private static final int CLEAN_UP_MILLIS = 3000;
    private static final int MOST_STUCK_THREADS = 64;

    /** An endless loop of the project's own passes this within a second. */
    private static final long MOST_SETUP_STEPS = 10_000_000;

    /** On a busy machine, a test may take so many times its processor time. */
    private static final int WALL_FACTOR = 4;

    /** A test in a known endless place gets its time divided by this. */
    private static final int LINGER_DIVISOR = 50;

    private final ThreadGroup group = new ThreadGroup("tests");
    private final EndlessPlaces endless = new EndlessPlaces();
    private final List<Thread> stuck = new ArrayList<>();

    /** Tells whether the thread came back; if not, the test in flight has been reported. */
    boolean run(
            Runnable tests,
            ClassLoader loader,
            RunRequest request,
            Monitor monitor,
            Reporter reporter)
            throws InterruptedException {
        Thread thread = new Thread(group, tests, "main");
        thread.setContextClassLoader(loader);
        thread.start();
        Interval interval = new Interval(reporter.since(), 0);
        for (thread.join(POLL_MILLIS); thread.isAlive(); thread.join(POLL_MILLIS)) {
            if (reporter.since() != interval.since) {
                interval = new Interval(reporter.since(), request.detailed ? cpuNanos(thread) : 0);
            }
            if (interval.frames == null && interval.mustEnd(thread, request, reporter)) {
                monitor.halt(Monitor.Halt.OUT_OF_TIME);
                (request.stopsAtFailure ? threads() : Collections.singletonList(thread))
                        .forEach(Thread::interrupt);
            } else if (interval.frames != null
                    && ++interval.pollsOverdue * POLL_MILLIS > GRACE_MILLIS) {
                reporter.abandon(interval.frames);
                return false;
            }
        }
        return true;
    }

    /** Runs a clean-up that may hang. Tells whether it succeeded in time. */
    boolean runBriefly(BooleanSupplier task, ClassLoader loader) throws InterruptedException {
        AtomicBoolean succeeded = new AtomicBoolean();
        Thread thread = new Thread(group, () -> succeeded.set(task.getAsBoolean()), "clean-up");
        thread.setContextClassLoader(loader);
        thread.start();
        thread.join(CLEAN_UP_MILLIS);
        return succeeded.get();
    }

    /** The time of one test, or between two. */
    private final class Interval {
        final long since;
        final long cpuBefore;
        int idlePolls;
        int pollsOverdue;
        StackTraceElement[] frames;

        Interval(long since, long cpuBefore) {
            this.since = since;
            this.cpuBefore = cpuBefore;
        }

        /** If so, it sets the frames. */
        boolean mustEnd(Thread thread, RunRequest request, Reporter reporter) {
            boolean isUnpatched = request.detailed && request.libraryMillis > 0;
            if (isOverdue(thread, request) && !isSlowSetup(request, reporter)) {
                frames = thread.getStackTrace();
                if (isUnpatched && isRunning(thread)) {
                    endless.add(frames);
                }
            } else if (isUnpatched
                    && !endless.isEmpty()
                    && (cpuNanos(thread) - cpuBefore) / 1_000_000
                            > request.busyMillis / LINGER_DIVISOR) {
                StackTraceElement[] now = thread.getStackTrace();
                frames = endless.contains(now) ? now : null;
            }
            return frames != null;
        }

        boolean isSlowSetup(RunRequest request, Reporter reporter) {
            if ((System.nanoTime() - since) / 1_000_000 >= request.libraryMillis) {
                return false;
            }
            long steps = reporter.setupSteps();
            return steps >= 0 && steps < MOST_SETUP_STEPS;
        }

        boolean isOverdue(Thread thread, RunRequest request) {
            idlePolls += isRunning(thread) || anyRunning(threads()) ? 0 : 1;
            long millis = (System.nanoTime() - since) / 1_000_000;
            return idlePolls * POLL_MILLIS > request.idleMillis
                    || millis > (long) WALL_FACTOR * request.busyMillis
                    || millis > request.busyMillis
                            && (cpuNanos(thread) - cpuBefore) / 1_000_000 > request.busyMillis;
        }
    }

    /** Zero in a runtime image without java.management, where only the wall clock limits a test. */
    private static long cpuNanos(Thread thread) {
        try {
            return ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId());
        } catch (LinkageError absent) {
            return 0;
        }
    }

    private static boolean isRunning(Thread thread) {
        return thread.getState() == Thread.State.RUNNABLE;
    }

    private static boolean anyRunning(List<Thread> threads) {
        for (Thread thread : threads) {
            if (isRunning(thread)) {
                return true;
            }
        }
        return false;
    }

    /** The live threads that tests started, but for those of the JDK's shared pools. */
    private List<Thread> threads() {
        Thread[] all = new Thread[2 * group.activeCount() + 1];
        List<Thread> found = new ArrayList<>();
        for (int i = group.enumerate(all) - 1; i >= 0; i--) {
            if (!(all[i] instanceof ForkJoinWorkerThread) && !stuck.contains(all[i])) {
                found.add(all[i]);
            }
        }
        return found;
    }

    boolean hasStrays() {
        return !threads().isEmpty();
    }

    /** Ends the threads of a retired sandbox. False if the JVM cannot carry what is left. */
    boolean endStrays() throws InterruptedException {
        List<Thread> strays = threads();
        strays.forEach(Thread::interrupt);
        for (int waited = 0; waited < GRACE_MILLIS && !strays.isEmpty(); waited++) {
            strays.get(0).join(1);
            strays.removeIf(thread -> !thread.isAlive());
            if (waited >= 2 && !anyRunning(strays)) {
                break;
            }
        }
        stuck.removeIf(thread -> !thread.isAlive());
        stuck.addAll(strays);
        return !anyRunning(strays) && stuck.size() <= MOST_STUCK_THREADS;
    }
}
