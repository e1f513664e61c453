package deeprepair.worker.trace;

/**
 * What traced classes call: see {@code compile.Tracing}. A site is a class, a method and, in a
 * test, a line and a number, between spaces.
 */
public final class Trace {
    private static volatile Recording recording = Recording.IDLE;

    private Trace() {}

    /** Later calls go to this recording, or with null nowhere. */
    public static void use(Recording next) {
        recording = next == null ? Recording.IDLE : next;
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
        return recording.literal(value, site, type);
    }

    public static boolean repeats(String site) {
        return recording.repeats(site);
    }

    /** The receiver of a static method is its class. */
    public static void enterFromTest(
            Object receiver, Object[] arguments, String name, String site, Class<?> test) {
        recording.enterFromTest(receiver, arguments, name, site, test);
    }

    public static void enter(Object receiver, Object[] arguments, String name, String site) {
        recording.enter(receiver, arguments, name, site);
    }

    public static void returned(Object value) {
        recording.leave(Call.Ending.RETURNED_VALUE, value);
    }

    public static void returned() {
        recording.leave(Call.Ending.RETURNED, null);
    }

    public static void threw(Throwable thrown) {
        recording.leave(Call.Ending.THREW, thrown);
    }

    public static void line(int methodAndLine) {
        recording.line(methodAndLine);
    }

    public static void assertion(Object[] arguments, String name, String site) {
        recording.assertion(arguments, name, site);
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
