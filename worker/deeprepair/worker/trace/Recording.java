package deeprepair.worker.trace;

import deeprepair.worker.wire.Reply;

import java.util.Set;
import java.util.TreeSet;

/**
 * What a test does as it is: the lines that it runs in the edited methods, and on request its own
 * calls. src/inputs/recording.c reads it.
 */
final class Recording extends Tracer {
    private static final int RECENT_LINES = 1024;

    private final String testMethod;
    private final Set<Integer> lines = new TreeSet<>();
    private final int[] recentLines = new int[RECENT_LINES];
    private final CallLog log;
    private final boolean logsCalls;

    Recording(String testClass, String testMethod, boolean logsCalls) {
        this.testMethod = testMethod;
        this.logsCalls = logsCalls;
        log = new CallLog(testClass, this);
    }

    @Override
    void beginTest(Object test, String method) {
        if (method.equals(testMethod)) {
            log.beginBody();
        }
    }

    @Override
    Object enterFromTest(Object[] arguments, String key, Class<?> caller) {
        return logsCalls ? log.enter(arguments, key, caller) : null;
    }

    @Override
    void leaveToTest(Object result, Object call, boolean threw) {
        log.leave(call, result, threw);
    }

    @Override
    void line(int methodAndLine) {
        if (recentLines[methodAndLine % RECENT_LINES] != methodAndLine) {
            synchronized (this) {
                recentLines[methodAndLine % RECENT_LINES] = methodAndLine;
                lines.add(methodAndLine);
            }
        }
    }

    @Override
    public synchronized byte[] toBytes() {
        Reply reply = new Reply().list(lines.stream().mapToInt(Integer::intValue).toArray());
        return reply.append(log.describe()).toBytes();
    }
}
