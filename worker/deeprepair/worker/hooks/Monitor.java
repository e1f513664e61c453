package deeprepair.worker.hooks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The step budget, coverage and static state of the code in one class loader. */
public final class Monitor {
    /** A class loader with a monitor of its own. */
    public interface Owner {
        Monitor monitor();
    }

    /** Why guarded code was stopped. */
    public enum Halt {
        OUT_OF_STEPS,
        OUT_OF_TIME,
        REPEATED_STATE,
        EXIT
    }

    /** Unwinds guarded code. Each further step throws again, so catching it does not help. */
    public static final class Halted extends Error {
        private static final long serialVersionUID = 1;

        Halted(String reason) {
            super(reason, null, false, true);
        }
    }

    /** Steps are counted in a plain field, and handed out so many at a time. */
    private static final int FUEL = 1 << 14;

    /** Static initializers run once, for whichever test comes first, so they pay apart. */
    private static final long INITIALIZER_STEPS = 200_000_000;

    /** With coverage, a loop is watched once in so many steps. */
    private static final long WATCH_STEPS = 64 * FUEL;

    /** So many steps come one at a time where a context may start, whose steps are not counted. */
    private static final int SINGLE_STEPS = 256;

    /** Most statements do not run, so hits are searched for in blocks of this many. */
    private static final int BLOCK = 256;

    private static final boolean[] EMPTY_BLOCK = new boolean[BLOCK];

    /** That of the classes on the JVM's own class path. */
    public static final Monitor GLOBAL =
            new Monitor(Integer.getInteger("deeprepair.statements", 0), null, new InitializerLog());

    // Public, since each sandbox's Hooks is in a run-time package of its own.
    public final boolean covers;
    public final boolean[] hits;
    public int fuel;
    public int schema;
    public int variant;
    public int member;
    public boolean watchesLoop;
    public Timeline timeline;

    private final boolean[] hitsBeforeInitializer;
    private final boolean[] initializerHits;
    private final boolean[] noHits;
    private final boolean[] block = new boolean[BLOCK];
    private final StaticState statics;
    private final InitializerLog log;
    private volatile Halt halt;
    private Halted halted;
    private BooleanSupplier runsAlone = () -> false;
    private BooleanSupplier startsContext;
    private final BitSet membersOfContext = new BitSet();
    private boolean isContextEdited;
    private int singleSteps;
    private LoopWatch loopWatch;
    private long refuels;
    private volatile boolean retired;
    private boolean isPolluted;
    private boolean hasLateClass;
    private boolean isEarly;
    private boolean hasEarlyClass;
    private int initializers;
    private long budget = Long.MAX_VALUE;
    private long steps;
    private long initializerSteps;

    /** It covers if there are probes. With {@code statics} null, static state is not watched. */
    public Monitor(int probes, StaticState statics, InitializerLog log) {
        this.log = log;
        covers = probes > 0;
        this.statics = statics;
        hits = new boolean[probes];
        hitsBeforeInitializer = hits.clone();
        initializerHits = hits.clone();
        noHits = hits.clone();
    }

    public static Monitor of(ClassLoader loader) {
        return loader instanceof Owner ? ((Owner) loader).monitor() : GLOBAL;
    }

    /**
     * {@code runsAlone} tells whether the calling thread is the only one that tests have running.
     */
    public void watchLoops(BooleanSupplier runsAlone) {
        this.runsAlone = runsAlone;
    }

    /** From now on, the start of an application context is watched as a static initializer is. */
    public void watchContext(BooleanSupplier startsContext) {
        this.startsContext = startsContext;
    }

    /** Whether the context is as it would be if it had started with an edit of this member. */
    public synchronized boolean canKeepContext(int edited) {
        return startsContext != null
                && !retired
                && !isContextEdited
                && (edited < 0 || !membersOfContext.get(edited));
    }

    public void select(int schema, int variant, int member) {
        this.member = member;
        this.schema = schema;
        this.variant = variant;
    }

    /** Starts counting from zero. */
    public synchronized void grant(long budget) {
        this.budget = budget;
        steps = 0;
        singleSteps = startsContext == null ? 0 : SINGLE_STEPS;
        fuel = 0;
        resume();
    }

    /** Lifts a halt, and forgets initializers that ended by an exception. */
    public synchronized void resume() {
        if (initializers > 0) {
            isPolluted = true;
            fuel = 0; // it was the initializer's, and must not be taken off the tests' steps
            leaveInitializers();
        }
        initializers = 0;
        initializerSteps = 0;
        halt = null;
        halted = null;
        watchesLoop = false;
    }

    /** Another thread may write back the fuel of an earlier grant. */
    public synchronized long steps() {
        return Math.max(steps - (initializers > 0 ? 0 : Math.max(fuel, 0)), 0);
    }

    public synchronized void refuel() {
        fuel = 0;
        if (halt == null && (steps > budget || initializerSteps > initializerBudget())) {
            halt = Halt.OUT_OF_STEPS;
        }
        if (halt != null || retired) {
            halted = halted == null ? new Halted("the test did not end") : halted;
            throw halted;
        }
        if (startsContext != null && initializers == 0) {
            if (startsContext.getAsBoolean()) {
                initializerSteps++;
                return;
            }
            if (singleSteps > 0) {
                singleSteps--;
                steps++;
                return;
            }
        }
        if (covers && ++refuels % (WATCH_STEPS / FUEL) == 0) {
            loopWatch = new LoopWatch();
            watchesLoop = true;
        }
        fuel = FUEL;
        if (initializers > 0) {
            initializerSteps += FUEL;
        } else {
            steps += FUEL;
        }
    }

    public synchronized void noteLoopValue(Object value) {
        loopWatch.add(value);
    }

    public synchronized void passLoopHead(int head) {
        boolean repeats = loopWatch.repeatsAt(head);
        watchesLoop = !repeats && !loopWatch.isOver();
        if (repeats && runsAlone.getAsBoolean()) { // else it may be waiting for another thread
            halt(Halt.REPEATED_STATE);
            refuel();
        }
    }

    private long initializerBudget() {
        return Math.max(budget, INITIALIZER_STEPS);
    }

    public void halt(Halt reason) {
        halt = halt == null ? reason : halt;
    }

    /**
     * Makes halted code stop at its next step. A running thread may overwrite this, so repeat it.
     */
    public void hasten() {
        if (halt != null) {
            fuel = 0;
        }
    }

    /** Null if the code may run. */
    public Halt halted() {
        return halt;
    }

    /** Stops the code for good. */
    public void retire() {
        retired = true;
    }

    /** Tests that expect an exit trap it with a security manager. */
    public void exit(int status) {
        SecurityManager manager = System.getSecurityManager();
        if (manager != null) {
            manager.checkExit(status);
        }
        halt(Halt.EXIT);
        fuel = 0;
        throw new Halted("System.exit(" + status + ") was called");
    }

    /** What an initializer computes by one candidate's code must not serve the next. */
    public void noteSwitch(int called) {
        if (initializers > 0) {
            log.noteCall(called);
            isPolluted |= called == member;
        }
        if (startsContext != null
                && called >= 0
                && (initializers > 0 || startsContext.getAsBoolean())) {
            synchronized (this) {
                membersOfContext.set(called);
                isContextEdited |= called == member;
            }
        }
    }

    public synchronized void beginInitializer() {
        if (initializers == 0) {
            steps = steps();
            fuel = 0;
            System.arraycopy(hits, 0, hitsBeforeInitializer, 0, hits.length);
            System.arraycopy(noHits, 0, hits, 0, hits.length);
            if (statics != null && !isPolluted && !isEarly && !statics.isUnchanged()) {
                hasLateClass = isPolluted = true;
            }
        }
        initializers++;
    }

    public synchronized void endInitializer(Class<?> initialized) {
        boolean watches = statics != null && !isPolluted;
        if (watches) {
            statics.watch(initialized);
        }
        if (hasLateClass) {
            log.noteLate(initialized, initializers == 1);
        } else if (isEarly) {
            hasEarlyClass = true;
            isPolluted |= !log.isAsWhenLate(initialized);
        }
        if (initializers > 0 && --initializers == 0) {
            fuel = 0;
            leaveInitializers();
            if (watches && !isEarly) {
                statics.accept();
            }
        }
    }

    private void leaveInitializers() {
        for (int statement : take(hits)) {
            initializerHits[statement] = true;
        }
        System.arraycopy(hitsBeforeInitializer, 0, hits, 0, hits.length);
    }

    /**
     * Brackets the initialization of classes ahead of their use, in a state that is as recorded.
     */
    public synchronized void initializeEarly(boolean begins) {
        isEarly = begins;
        if (!begins && canBeReused()) {
            statics.accept();
        }
    }

    /** False once an initializer has left something that a candidate may have affected. */
    public synchronized boolean canBeReused() {
        return !retired && !isPolluted && initializers == 0;
    }

    /** Tries to make the classes as a new JVM would have them once they are initialized. */
    public synchronized boolean restore() {
        try {
            return canBeReused() && statics.restore();
        } catch (Halted | StackOverflowError endless) {
            return false;
        }
    }

    /** Whether static state was restored, or a class initialized early. */
    public synchronized boolean wasAdjusted() {
        return hasEarlyClass || statics != null && statics.wasRestored();
    }

    public void startTimeline(String testMethod) {
        timeline = new Timeline(testMethod, hits.length);
    }

    public void noteVisit(int statement) {
        Timeline present = timeline;
        if (present != null && initializers == 0) {
            present.note(statement);
        }
    }

    /** Ends the timeline. There are no visits if none was started. */
    public List<Timeline.Visit> takeVisits() {
        Timeline ended = timeline;
        timeline = null;
        return ended == null ? Collections.emptyList() : ended.visits();
    }

    /** The statements that ran since the last call, outside or inside static initializers. */
    public synchronized int[] takeHits(boolean inInitializers) {
        if (initializers > 0) { // one has thrown, or goes on beside the test's end
            leaveInitializers();
            System.arraycopy(noHits, 0, hitsBeforeInitializer, 0, hits.length);
        }
        return take(inInitializers ? initializerHits : hits);
    }

    private int[] take(boolean[] marks) {
        int[] found = new int[0];
        int count = 0;
        for (int start = 0; start < marks.length; start += BLOCK) {
            if (isEmptyBlock(marks, start)) {
                continue;
            }
            int end = Math.min(start + BLOCK, marks.length);
            found = count + BLOCK <= found.length ? found : Arrays.copyOf(found, 2 * count + BLOCK);
            for (int at = start; at < end; at++) {
                if (marks[at]) {
                    marks[at] = false;
                    found[count++] = at;
                }
            }
        }
        return Arrays.copyOf(found, count);
    }

    /**
     * The JDK compares many elements at a time, but Java 8 has no method for a part of an array.
     */
    private boolean isEmptyBlock(boolean[] marks, int start) {
        if (start + BLOCK > marks.length) {
            return false;
        }
        System.arraycopy(marks, start, block, 0, BLOCK);
        return Arrays.equals(block, EMPTY_BLOCK);
    }
}
