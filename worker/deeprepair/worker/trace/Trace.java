package deeprepair.worker.trace;

import deeprepair.worker.hooks.Clocks;

/** What traced classes call: see {@code compile.Tracing}. */
public final class Trace {
    private static final Tracer IDLE = new Tracer();

    private static volatile Tracer tracer = IDLE;

    private Trace() {}

    /** Later calls go to this tracer, or with null nowhere. */
    public static void use(Tracer next) {
        tracer = next == null ? IDLE : next;
        Clocks.setShifted(tracer.shiftsClock());
    }

    /** At the start of each method that may be a test. */
    public static void beginTest(Object test, String method) {
        tracer.beginTest(test, method);
    }

    /** A test's class is about to use a {@link Member}. The receiver is the first argument. */
    public static Object enterFromTest(Object[] arguments, String key, Class<?> caller) {
        return tracer.enterFromTest(arguments, key, caller);
    }

    /** {@code call} is what {@link #enterFromTest} gave. */
    public static void leaveToTest(Object result, Object call, boolean threw) {
        if (call != null) {
            tracer.leaveToTest(result, call, threw);
        }
    }

    /** The rest are for edited methods. */
    public static void enter() {
        tracer.entries++;
    }

    public static void returned(Object value) {
        tracer.returned(value);
    }

    public static void line(int methodAndLine) {
        tracer.line(methodAndLine);
    }
}
