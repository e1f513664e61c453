package deeprepair.worker.run;

import com.sun.management.ThreadMXBean;

import java.lang.management.ManagementFactory;

/**
 * The processor time and the allocation of a test, from its second poll on. What it uses while it
 * loads classes is left out: that depends on the tests before it, and no endless loop keeps it up.
 */
final class Usage {
    private Thread last;
    private long[] before;
    private long nanos;
    private long bytes;

    void poll(Thread active) {
        long[] now = read(active);
        if (active == last && now[2] == before[2]) {
            nanos += Math.max(now[0] - before[0], 0);
            bytes += Math.max(now[1] - before[1], 0);
        }
        last = active;
        before = now;
    }

    long millis() {
        return nanos / 1_000_000;
    }

    long bytes() {
        return bytes;
    }

    /** Zeros in a runtime image without jdk.management, where only the wall clock limits a test. */
    private static long[] read(Thread thread) {
        try {
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            return new long[] {
                threads.getThreadCpuTime(thread.getId()),
                threads.getThreadAllocatedBytes(thread.getId()),
                ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount()
            };
        } catch (LinkageError | ClassCastException | UnsupportedOperationException absent) {
            return new long[3];
        }
    }
}
