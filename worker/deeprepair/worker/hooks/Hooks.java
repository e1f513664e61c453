package deeprepair.worker.hooks;

/**
 * What probed, batched and guarded code calls. Every sandbox defines this class anew, so a thread
 * left over from one candidate can only reach its own, stopped monitor.
 */
public final class Hooks {
    private static final Monitor MONITOR = Monitor.of(Hooks.class.getClassLoader());

    // Constants, so that the JIT makes a probe one store, or nothing.
    private static final boolean COVERS = MONITOR.covers;
    private static final boolean[] HITS = MONITOR.hits;
    private static final boolean IS_SANDBOXED = MONITOR != Monitor.GLOBAL;

    private Hooks() {}

    public static void hit(int statement) {
        if (COVERS) {
            HITS[statement] = true;
            if (IS_SANDBOXED && MONITOR.timeline != null) {
                MONITOR.noteVisit(statement);
            }
        }
    }

    /** As {@link #hit}, but the call is moved to the start of its constructor. */
    public static void hitEarly(int statement) {
        hit(statement);
    }

    public static void step() {
        if (--MONITOR.fuel < 0) {
            MONITOR.refuel();
        }
    }

    /** The copy of a method or constructor that holds the candidate under test. */
    public static int schema(int member) {
        MONITOR.noteSwitch(member);
        return MONITOR.schema;
    }

    /** The candidate under test. */
    public static int variant() {
        MONITOR.noteSwitch(MONITOR.member);
        return MONITOR.variant;
    }

    public static void enterLoop() {
        MONITOR.watchesLoop = false;
    }

    public static void loopValue(long bits) {
        if (MONITOR.watchesLoop) {
            MONITOR.noteLoopValue(bits);
        }
    }

    public static void loopValue(double number) {
        loopValue(Double.doubleToRawLongBits(number));
    }

    public static void loopValue(Object reference) {
        if (MONITOR.watchesLoop) {
            MONITOR.noteLoopValue(new Object[] {reference});
        }
    }

    public static void loopHead(int head) {
        if (MONITOR.watchesLoop) {
            MONITOR.passLoopHead(head);
        }
    }

    public static void beginInitializer() {
        MONITOR.beginInitializer();
    }

    public static void endInitializer(Class<?> initialized) {
        MONITOR.endInitializer(initialized);
    }

    public static void exit(int status) {
        MONITOR.exit(status);
    }

    public static void exit(Runtime runtime, int status) {
        MONITOR.exit(status);
    }
}
