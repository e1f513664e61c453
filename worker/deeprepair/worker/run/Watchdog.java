package deeprepair.worker.run;

import deeprepair.worker.hooks.Monitor;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * Runs tests on a thread of their own, and ends what the step budget cannot: waiting, and time and
 * memory spent in libraries.
 */
final class Watchdog {
    private static final int POLL_MILLIS = 5;
    private static final int GRACE_MILLIS = 100;

    /** Giving up on a running thread costs the JVM, so that gets longer to come back. */
    private static final int RUNNING_GRACE_MILLIS = 500;

    private static final int BRIEF_MILLIS = 3000;

    /** An endless loop of the project's own passes this within a second. */
    private static final long MOST_SETUP_STEPS = 10_000_000;

    /** On a busy machine, a test may take so many times its processor time. */
    private static final int WALL_FACTOR = 4;

    /** A test in a known endless place gets its time divided by this. */
    private static final int LINGER_DIVISOR = 50;

    /** The divisor grows by this for each test that was ended so. */
    private static final int LINGER_INCREMENT = 5;

    private static final int LEAST_LINGER_MILLIS = 15;
    private static final long LINGER_BYTES = 48 << 20;
    private static final int LEAST_SAMPLES = 4;
    private static final int POLLS_PER_SAMPLE = 10;

    /**
     * Each that was only long must run twice more, so a suite of long tests must not pay for all.
     */
    private static final int MOST_ENDED_BY_STEPS = 3;

    private final TestThreads threads;
    private final EndlessPlaces endless;
    private int endedBySteps;

    Watchdog(TestThreads threads, EndlessPlaces endless) {
        this.threads = threads;
        this.endless = endless;
    }

    /** Tells whether the thread came back; if not, the test in flight has been reported. */
    boolean run(
            Runnable tests,
            ClassLoader loader,
            RunRequest request,
            Monitor monitor,
            Reporter reporter)
            throws InterruptedException {
        monitor.watchLoops(threads::isAlone);
        Thread thread = threads.start(tests, "main", loader);
        Interval interval = new Interval(thread, request, reporter);
        for (thread.join(POLL_MILLIS); thread.isAlive(); thread.join(POLL_MILLIS)) {
            if (reporter.since() != interval.since) {
                interval = new Interval(thread, request, reporter);
            }
            if (interval.frames == null && interval.mustEnd()) {
                reporter.noteStuck(interval.frames);
                monitor.halt(Monitor.Halt.OUT_OF_TIME);
                interrupt(thread, request);
            } else if (interval.frames != null && interval.isPastGrace()) {
                reporter.abandon();
                return false;
            }
            monitor.hasten();
        }
        return true;
    }

    /**
     * A framework that waits for a test's thread must go on waiting, or that thread would spin on.
     */
    private void interrupt(Thread main, RunRequest request) {
        Thread active = threads.active(main);
        Thread inTest = active != null && TestThreads.isTimeLimited(active) ? active : main;
        inTest.interrupt();
        for (Thread thread : threads.all()) {
            if (request.stopsAtFailure && thread != main) {
                thread.interrupt();
            }
        }
    }

    /** Runs project code outside a test, which may hang. Tells whether it succeeded in time. */
    boolean runBriefly(BooleanSupplier task, ClassLoader loader) throws InterruptedException {
        AtomicBoolean succeeded = new AtomicBoolean();
        threads.start(() -> succeeded.set(task.getAsBoolean()), "main", loader).join(BRIEF_MILLIS);
        return succeeded.get();
    }

    /** The time of one test, or between two. */
    private final class Interval {
        final Thread main;
        final RunRequest request;
        final Reporter reporter;
        final long since;
        final Usage usage = new Usage();
        final EndlessPlaces.Samples samples = new EndlessPlaces.Samples();
        int polls;
        int pollsPastSteps;
        int idlePolls;
        int pollsOverdue;
        StackTraceElement[] frames;

        Interval(Thread main, RunRequest request, Reporter reporter) {
            this.main = main;
            this.request = request;
            this.reporter = reporter;
            since = reporter.since();
        }

        /** If so, it sets the frames. */
        boolean mustEnd() {
            Thread active = threads.active(main);
            idlePolls += active == null && !maySleep() ? 1 : 0;
            usage.poll(active == null ? main : active);
            boolean isUnpatched = request.detailed && request.libraryMillis > 0;
            boolean isTimeLimited =
                    endedBySteps < MOST_ENDED_BY_STEPS
                            && active != null
                            && active != main
                            && TestThreads.isTimeLimited(active);
            boolean isPastSteps = isTimeLimited && reporter.steps() > request.timeLimitedSteps;
            if (isPastSteps && pollsPastSteps++ == 0) {
                samples.clear(); // they may be from before the loop
            }
            boolean isOutOfSteps = isPastSteps && pollsPastSteps > LEAST_SAMPLES;
            if (isOutOfSteps || isOverdue() && !isSlowSetup()) {
                endedBySteps += isOutOfSteps ? 1 : 0;
                samples.add(active == null ? main : active);
                frames = active == null ? main.getStackTrace() : samples.commonFrames();
                if (isUnpatched && active != null) {
                    endless.add(
                            frames,
                            isOutOfSteps ? EndlessPlaces.Limit.STEPS : EndlessPlaces.Limit.TIME);
                }
            } else if (isUnpatched
                    && active != null
                    && (++polls % POLLS_PER_SAMPLE == 0 || isPastSteps || lingers())) {
                samples.add(active);
                reporter.noteStuck(samples.commonFrames());
                frames = lingers() ? endless.endAt(samples.commonFrames()) : null;
            }
            return frames != null;
        }

        boolean lingers() {
            int millis =
                    request.busyMillis / (LINGER_DIVISOR + LINGER_INCREMENT * endless.endedEarly());
            return !endless.isEmpty()
                    && (usage.millis() > Math.max(millis, LEAST_LINGER_MILLIS)
                            || usage.bytes() > LINGER_BYTES);
        }

        long millis() {
            return (System.nanoTime() - since) / 1_000_000;
        }

        boolean maySleep() {
            return millis() < request.sleepMillis && threads.anySleeps();
        }

        boolean isSlowSetup() {
            if (millis() >= request.libraryMillis) {
                return false;
            }
            long steps = reporter.setupSteps();
            return steps >= 0 && steps < MOST_SETUP_STEPS;
        }

        boolean isOverdue() {
            return idlePolls * POLL_MILLIS > request.idleMillis
                    || millis() > (long) WALL_FACTOR * request.busyMillis && !maySleep()
                    || usage.millis() > request.busyMillis
                    || usage.bytes() > request.bytes;
        }

        boolean isPastGrace() {
            return ++pollsOverdue * POLL_MILLIS
                    > (threads.active(main) == null ? GRACE_MILLIS : RUNNING_GRACE_MILLIS);
        }
    }
}
