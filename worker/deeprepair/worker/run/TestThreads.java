package deeprepair.worker.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinWorkerThread;

/** The threads that run tests, and those that tests start. */
final class TestThreads {
    private static final int GRACE_MILLIS = 100;
    private static final int ENDING_MILLIS = 5;
    private static final int MOST_STUCK = 64;

    /**
     * JUnit leaves a subgroup for each test with a time-out, which slows the listing of threads.
     */
    private static final int STARTS_IN_A_GROUP = 256;

    /**
     * The names that JUnit 4, JUnit 5 and TestNG give a thread that runs a test with a time-out.
     */
    private static final String TIME_LIMITED = "Time-limited test|junit-timeout-thread-.*|TestNG.*";

    private final List<Thread> stuck = new ArrayList<>();
    private ThreadGroup group = new ThreadGroup("tests");
    private int starts;

    Thread start(Runnable task, String name, ClassLoader loader) {
        if (++starts >= STARTS_IN_A_GROUP && group.activeCount() == 0) {
            group = new ThreadGroup("tests");
            starts = 0;
        }
        Thread thread = new Thread(group, task, name);
        thread.setContextClassLoader(loader);
        thread.start();
        return thread;
    }

    /** The live ones, but for those of the JDK's shared pools. */
    List<Thread> all() {
        Thread[] all = new Thread[2 * group.activeCount() + 1];
        List<Thread> found = new ArrayList<>();
        for (int i = group.enumerate(all) - 1; i >= 0; i--) {
            if (!(all[i] instanceof ForkJoinWorkerThread) && !stuck.contains(all[i])) {
                found.add(all[i]);
            }
        }
        return found;
    }

    /** The one that does a test's work: {@code main} if it is running. Null if all are waiting. */
    Thread active(Thread main) {
        return isRunning(main) ? main : firstRunning(all());
    }

    /** Whether one of them will wake by itself. */
    boolean anySleeps() {
        return all().stream().anyMatch(thread -> thread.getState() == Thread.State.TIMED_WAITING);
    }

    /** Whether the calling thread is the only one, but for a framework's that waits for it. */
    boolean isAlone() {
        Thread current = Thread.currentThread();
        return group.parentOf(current.getThreadGroup())
                && group.activeCount() <= (isTimeLimited(current) ? 2 : 1);
    }

    /** A framework's thread may need a moment to end after its test. */
    boolean hasStrays() throws InterruptedException {
        for (Thread thread : all()) {
            thread.join(ENDING_MILLIS);
            if (thread.isAlive()) {
                return true;
            }
        }
        return false;
    }

    /** Ends the threads of a retired sandbox. False if the JVM cannot carry what is left. */
    boolean endStrays() throws InterruptedException {
        List<Thread> strays = all();
        strays.forEach(Thread::interrupt);
        for (int waited = 0; waited < GRACE_MILLIS && !strays.isEmpty(); waited++) {
            strays.get(0).join(1);
            strays.removeIf(thread -> !thread.isAlive());
            if (waited >= 2 && firstRunning(strays) == null) {
                break;
            }
        }
        stuck.removeIf(thread -> !thread.isAlive());
        stuck.addAll(strays);
        return firstRunning(strays) == null && stuck.size() <= MOST_STUCK;
    }

    static boolean isTimeLimited(Thread thread) {
        return thread.getName().matches(TIME_LIMITED);
    }

    private static boolean isRunning(Thread thread) {
        return thread.getState() == Thread.State.RUNNABLE;
    }

    private static Thread firstRunning(List<Thread> threads) {
        for (Thread thread : threads) {
            if (isRunning(thread)) {
                return thread;
            }
        }
        return null;
    }
}
