package deeprepair.worker.trace;

import deeprepair.worker.wire.Request;

/** Listens to the traced classes during one run of a test. This one hears nothing. */
public class Tracer {
    /** In the order of TracerKind in src/inputs/replayer.c. */
    private enum Kind {
        LINES,
        CALLS,
        REPLAY
    }

    /** How often an edited method was called. */
    long entries;

    Tracer() {}

    /** Null if the request asks for none. */
    public static Tracer of(byte[] bytes) {
        if (bytes.length == 0) {
            return null;
        }
        Request request = new Request(bytes);
        Kind kind = Kind.values()[request.number()];
        String testClass = request.text();
        String testMethod = request.text();
        return kind == Kind.REPLAY
                ? new Replay(testMethod, request)
                : new Recording(testClass, testMethod, kind == Kind.CALLS);
    }

    boolean shiftsClock() {
        return false;
    }

    void beginTest(Object test, String method) {}

    Object enterFromTest(Object[] arguments, String key, Class<?> caller) {
        return null;
    }

    void leaveToTest(Object result, Object call, boolean threw) {}

    void returned(Object value) {}

    void line(int methodAndLine) {}

    /** What it has heard. */
    public byte[] toBytes() {
        return new byte[0];
    }
}
