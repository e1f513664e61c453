package deeprepair.worker.trace;

/**
 * What traced classes call: see {@code compile.Tracing}. A site is a class, a method and, in a test,
 * a line and a number, between spaces.
 */
public final class Trace {
    private static volatile Recording recording;

    private Trace() {}

    /** Later calls go to this recording, or with null nowhere. */
    public static void use(Recording next) {
        recording = next;
    }

    public static int literal(int value, String site, int type) {
        return Integer.parseInt(literal(Integer.toString(value), site, type));
    }

    public static long literal(long value, String site, int type) {
        return Long.parseLong(literal(Long.toString(value), site, type));
    }

    public static float literal(float value, String site, int type) {
        return Float.parseFloat(literal(Float.toString(value), site, type));
    }

    public static double literal(double value, String site, int type) {
        return Double.parseDouble(literal(Double.toString(value), site, type));
    }

    public static String literal(String value, String site, int type) {
        Recording now = recording;
        return now == null ? value : now.literal(value, site, type);
    }

    public static boolean repeats(String site) {
        Recording now = recording;
        return now != null && now.repeats(site);
    }

    /** The receiver of a static method is its class. */
    public static void enterFromTest(
            Object receiver, Object[] arguments, String name, String site, Class<?> test) {
        Recording now = recording;
        if (now != null) {
            now.enterFromTest(receiver, arguments, name, site, test);
        }
    }

    public static void enter(Object receiver, Object[] arguments, String name, String site) {
        Recording now = recording;
        if (now != null) {
            now.enter(receiver, arguments, name, site);
        }
    }

    public static void returned(Object value) {
        leave(Call.Ending.RETURNED_VALUE, value);
    }

    public static void returned() {
        leave(Call.Ending.RETURNED, null);
    }

    public static void threw(Throwable thrown) {
        leave(Call.Ending.THREW, thrown);
    }

    private static void leave(Call.Ending ending, Object result) {
        Recording now = recording;
        if (now != null) {
            now.leave(ending, result);
        }
    }

    public static void line(int methodAndLine) {
        Recording now = recording;
        if (now != null) {
            now.line(methodAndLine);
        }
    }

    public static void assertion(Object[] arguments, String name, String site) {
        Recording now = recording;
        if (now != null) {
            now.assertion(arguments, name, site);
        }
    }

    /** Returns if an assertion has failed, and throws anything else again. */
    public static void ignoreFailure(Throwable thrown) throws Throwable {
        for (Class<?> type = thrown.getClass(); type != null; type = type.getSuperclass()) {
            if (type == AssertionError.class
                    || type.getName().equals("junit.framework.AssertionFailedError")) {
                return;
            }
        }
        throw thrown;
    }
}
