package deeprepair.worker.trace;

import deeprepair.worker.wire.Reply;
import deeprepair.worker.wire.Request;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The events of one traced run, which src/evidence/trace.c reads. With a variation, they start
 * where that first takes effect, and the test is ended soon after it has come to an edited method.
 */
public final class Recording {
    /** In the order of TraceEventKind. */
    enum Kind {
        LITERAL,
        TEST_CALL,
        ASSERTION,
        METHOD
    }

    /** In the order of VariationKind in src/java/running/runner.h. */
    private enum Variation {
        NONE,
        VALUE,
        NULL,
        REPEAT
    }

    /** Ends a varied test whose further course would not be recorded. */
    private static final class Enough extends Error {
        private static final long serialVersionUID = 1;

        Enough() {
            super(null, null, false, false);
        }
    }

    /** Records nothing, since it waits for a site that does not exist. */
    static final Recording IDLE = new Recording(Variation.VALUE, "", "");

    private static final int MOST_TEST_EVENTS = 600;
    private static final int MOST_AT_ONE_SITE = 60;
    private static final int MOST_AFTER_VARIATION = 12;
    private static final int MOST_METHOD_EVENTS = 200;
    private static final int MOST_METHODS_IN_CALL = 6;
    private static final int MOST_LITERALS = 1000;
    private static final int MOST_LITERAL_CHARS = 2000;
    private static final int RECENT_LINES = 1024;

    private final Variation variation;
    private final String variedSite;
    private final String variedValue;
    private final Reply events = new Reply();
    private final Set<String> literals = new HashSet<>();
    private final Map<String, Integer> visits = new HashMap<>();
    private final Set<Integer> lines = new TreeSet<>();
    private final int[] recentLines = new int[RECENT_LINES];

    /** The calls in progress; null stands for one that is not recorded. */
    private final ThreadLocal<List<Call>> stacks = ThreadLocal.withInitial(ArrayList::new);

    private volatile boolean isOn;

    /** The thread that is reading objects. A JDK container may then call the project's code. */
    private volatile Thread reader;

    private int count;
    private int testEvents;
    private int mostTestEvents = MOST_TEST_EVENTS;
    private int methodEvents;
    private int methodsInCall;
    private long entries;
    private boolean isCut;

    public Recording(Request request) {
        this(Variation.values()[request.number()], request.text(), request.text());
    }

    private Recording(Variation variation, String variedSite, String variedValue) {
        this.variation = variation;
        this.variedSite = variedSite;
        this.variedValue = variedValue;
        isOn = variation == Variation.NONE;
    }

    synchronized String literal(String value, String site, int type) {
        if (variation != Variation.NONE) {
            boolean isVaried = variation != Variation.REPEAT && site.equals(variedSite);
            isOn |= isVaried;
            return !isVaried ? value : variation == Variation.NULL ? null : variedValue;
        }
        if (literals.size() < MOST_LITERALS
                && value.length() <= MOST_LITERAL_CHARS
                && literals.add(site)) {
            add(Kind.LITERAL, site).number(type).text(value);
        }
        return value;
    }

    synchronized boolean repeats(String site) {
        boolean repeats = variation == Variation.REPEAT && site.equals(variedSite);
        isOn |= repeats;
        return repeats;
    }

    private boolean isListening() {
        return isOn && reader != Thread.currentThread();
    }

    private synchronized boolean takesTestEvent(String site) {
        if (testEvents >= mostTestEvents && variation != Variation.NONE && !isCut) {
            isCut = true;
            throw new Enough();
        }
        methodsInCall = 0;
        boolean takes =
                testEvents < mostTestEvents
                        && visits.merge(site, 1, Integer::sum) <= MOST_AT_ONE_SITE;
        testEvents += takes ? 1 : 0;
        return takes;
    }

    private synchronized boolean takesMethodEvent() {
        if (entries++ == 0 && variation != Variation.NONE) {
            mostTestEvents = testEvents + MOST_AFTER_VARIATION;
        }
        boolean takes =
                !isCut
                        && methodEvents < MOST_METHOD_EVENTS
                        && methodsInCall < MOST_METHODS_IN_CALL;
        methodEvents += takes ? 1 : 0;
        methodsInCall += takes ? 1 : 0;
        return takes;
    }

    void enterFromTest(
            Object receiver, Object[] arguments, String name, String site, Class<?> test) {
        boolean takes =
                isListening() && Origins.isMainCode(receiver, test) && takesTestEvent(site);
        stacks.get().add(takes ? begin(Kind.TEST_CALL, receiver, arguments, name, site) : null);
    }

    void enter(Object receiver, Object[] arguments, String name, String site) {
        boolean takes = isListening() && takesMethodEvent();
        stacks.get().add(takes ? begin(Kind.METHOD, receiver, arguments, name, site) : null);
    }

    private synchronized Call begin(
            Kind kind, Object receiver, Object[] arguments, String name, String site) {
        reader = Thread.currentThread();
        try {
            return new Call(kind, receiver, arguments, name, site, entries);
        } finally {
            reader = null;
        }
    }

    void leave(Call.Ending ending, Object result) {
        List<Call> stack = stacks.get();
        Call call = stack.isEmpty() ? null : stack.remove(stack.size() - 1);
        if (call != null && !(result instanceof Enough)) {
            end(call, ending, result);
        }
    }

    private synchronized void end(Call call, Call.Ending ending, Object result) {
        reader = Thread.currentThread();
        try {
            Reply description = call.describe(ending, result, entries);
            add(call.kind, call.site).append(description);
        } finally {
            reader = null;
        }
    }

    /** Its arguments are what the test has seen, so they stand as its result. */
    void assertion(Object[] arguments, String name, String site) {
        if (isListening() && takesTestEvent(site)) {
            end(
                    begin(Kind.ASSERTION, null, new Object[0], name, site),
                    Call.Ending.RETURNED_VALUE,
                    arguments);
        }
    }

    void line(int methodAndLine) {
        if (recentLines[methodAndLine % RECENT_LINES] != methodAndLine && isListening()) {
            synchronized (this) {
                recentLines[methodAndLine % RECENT_LINES] = methodAndLine;
                lines.add(methodAndLine);
            }
        }
    }

    private Reply add(Kind kind, String site) {
        count++;
        return events.number(kind.ordinal()).text(site);
    }

    public synchronized byte[] toBytes() {
        Reply reply = new Reply().flag(isCut).number(count).append(events);
        return reply.list(lines.stream().mapToInt(Integer::intValue).toArray()).toBytes();
    }
}
