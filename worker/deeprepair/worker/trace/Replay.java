package deeprepair.worker.trace;

import deeprepair.worker.hooks.Monitor;
import deeprepair.worker.wire.Reply;
import deeprepair.worker.wire.Request;

import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Runs inputs in the place of a test's body, once its framework has set it up. An input is a
 * sequence of calls. src/inputs/input.c writes them, and src/inputs/input_run.c reads the runs.
 */
final class Replay extends Tracer {
    /** In the order of Ending. */
    enum Ending {
        RETURNED,
        THREW,
        HUNG,
        INVALID,
        EXHAUSTED
    }

    /** Ends the test without its body. */
    private static final class Done extends Error {
        private static final long serialVersionUID = 1;

        Done() {
            super(null, null, false, false);
        }
    }

    private static final int MOST_RETURNS = 16;
    private static final int MOST_CHARS = 2000;
    private static final int RECENT_LINES = 256;
    private static final long SPARE_STEPS = 1_000_000;

    private final String testMethod;
    private final Request request;
    private final boolean shiftsClock;
    private final Reply descriptions = new Reply();
    private final Reply runs = new Reply();
    private final Map<Class<?>, Integer> types = new LinkedHashMap<>();
    private final Set<Integer> lines = ConcurrentHashMap.newKeySet();
    private final int[] recentLines = new int[RECENT_LINES];
    private boolean hasBegun;
    private boolean isInInput;
    private int count;
    private volatile int callInFlight;
    private int returns;
    private long returned;

    Replay(String testMethod, Request request) {
        this.testMethod = testMethod;
        this.request = request;
        shiftsClock = request.flag();
    }

    @Override
    boolean shiftsClock() {
        return shiftsClock;
    }

    @Override
    void beginTest(Object test, String method) {
        if (!hasBegun && method.equals(testMethod)) {
            hasBegun = true;
            Monitor monitor = Monitor.of(test.getClass().getClassLoader());
            runAll(test, monitor);
            monitor.grant(SPARE_STEPS);
            throw new Done();
        }
    }

    @Override
    void returned(Object value) {
        if (returns++ < MOST_RETURNS && Values.kindOf(value) != Values.Kind.RESULT) {
            returned = ValueHash.mix(returned, ValueHash.ofPlain(value));
        }
    }

    @Override
    void line(int methodAndLine) {
        if (isInInput && recentLines[methodAndLine % RECENT_LINES] != methodAndLine) {
            recentLines[methodAndLine % RECENT_LINES] = methodAndLine;
            lines.add(methodAndLine);
        }
    }

    private void runAll(Object test, Monitor monitor) {
        for (String name : request.texts()) {
            byte[] description = Catalog.describe(name, test.getClass());
            synchronized (this) {
                descriptions.text(name).bytes(description);
            }
        }
        boolean wantsTexts = request.flag();
        String watched = request.text();
        List<Member> members = new ArrayList<>();
        for (String key : request.texts()) {
            members.add(Member.of(key, test.getClass()));
        }
        for (int left = request.number(); left > 0; left--) {
            Run run = new Run(members, test, monitor);
            isInInput = true;
            run.execute();
            isInInput = false;
            if (monitor.halted() == Monitor.Halt.OUT_OF_TIME) {
                return;
            }
            Reply description = run.describe(wantsTexts, watched);
            synchronized (this) {
                runs.append(description);
                count++;
            }
        }
    }

    private synchronized int numberOf(Object value) {
        return Values.kindOf(value) != Values.Kind.RESULT
                ? Reply.NONE
                : types.computeIfAbsent(Origins.namedClass(value), type -> types.size());
    }

    @Override
    public synchronized byte[] toBytes() {
        Reply reply = new Reply().flag(hasBegun).bytes(descriptions.toBytes()).number(types.size());
        types.keySet().forEach(type -> reply.text(type.getName()));
        Integer[] reached = lines.toArray(new Integer[0]);
        reply.number(reached.length);
        Arrays.stream(reached).forEach(reply::number);
        return reply.number(callInFlight).number(count).append(runs).toBytes();
    }

    /** Of one input, which it reads from the request. */
    private final class Run {
        private final Object test;
        private final Monitor monitor;
        private final long budget = request.bigNumber();
        private final Member[] calls = new Member[request.number()];
        private final Object[][] arguments = new Object[calls.length][];
        private final Object[] results = new Object[calls.length];
        private final long[] seen = new long[calls.length];
        private Ending ending = Ending.RETURNED;
        private Throwable thrown;
        private int done;
        private int reachedAt = Reply.NONE;

        Run(List<Member> members, Object test, Monitor monitor) {
            this.test = test;
            this.monitor = monitor;
            for (int i = 0; i < calls.length; i++) {
                calls[i] = members.get(request.number());
                arguments[i] = new Object[request.number()];
                Arrays.setAll(arguments[i], each -> Values.read(request));
            }
        }

        void execute() {
            Branches.clear();
            entries = 0;
            returns = 0;
            returned = 0;
            monitor.grant(budget);
            try {
                while (done < calls.length && monitor.halted() == null) {
                    callInFlight = done;
                    call();
                }
            } catch (InvocationTargetException failure) {
                thrown = failure.getCause();
                ending = endingOf(thrown);
            } catch (ReflectiveOperationException | RuntimeException | Error misfit) {
                ending = Ending.INVALID;
            }
            if (monitor.halted() != null) {
                ending = monitor.halted() == Monitor.Halt.EXIT ? Ending.INVALID : Ending.HUNG;
                done = callInFlight;
            }
        }

        private void call() throws ReflectiveOperationException {
            Object[] values = arguments[done];
            for (int i = 0; i < values.length; i++) {
                if (values[i] instanceof Values.Result) {
                    values[i] = results[((Values.Result) values[i]).call];
                }
            }
            try {
                results[done] = calls[done].use(values, test);
            } finally {
                reachedAt = entries > 0 && reachedAt == Reply.NONE ? done : reachedAt;
            }
            seen[done] = ValueHash.ofPlain(results[done]);
            done++;
        }

        /** A class that failed to initialize stays broken, and a test's helper may assert. */
        private Ending endingOf(Throwable failure) {
            Origins.Origin origin = Origins.of(calls[done].owner, test.getClass());
            if (failure instanceof LinkageError
                    || failure instanceof AssertionError && origin != Origins.Origin.MAIN
                    || failure.getClass().getName().startsWith("org.mockito.")) {
                return Ending.INVALID;
            }
            return failure instanceof OutOfMemoryError ? Ending.EXHAUSTED : Ending.THREW;
        }

        Reply describe(boolean wantsTexts, String watched) {
            Reply reply = new Reply().number(ending.ordinal()).bigNumber(monitor.steps());
            reply.number(reachedAt).bigNumber(returned);
            reply.append(reachedAt == Reply.NONE ? new Reply().numbers(0, 0) : Branches.describe());
            String exception = ending == Ending.THREW ? Origins.namedClass(thrown).getName() : "";
            reply.text(exception).text(exception.equals(watched) ? placeOf(thrown) : "");
            reply.flag(
                    exception.equals("java.lang.ArithmeticException")
                            && "/ by zero".equals(thrown.getMessage()));
            monitor.grant(SPARE_STEPS);
            reply.number(done);
            for (int i = 0; i < done; i++) {
                reply.bigNumber(seen[i]).bigNumber(reachedAt == Reply.NONE ? 0 : stateOf(i));
                reply.number(numberOf(results[i])).flag(Mocks.isMock(results[i]));
            }
            Object last = wantsTexts && ending == Ending.RETURNED ? results[done - 1] : null;
            boolean isObject = Values.kindOf(last) == Values.Kind.RESULT;
            Values.write(isObject ? textOf(last) : shortened(last), reply.flag(isObject));
            return reply;
        }

        private long stateOf(int call) {
            try {
                return Values.kindOf(results[call]) != Values.Kind.RESULT
                                || calls[call].kind == Member.Kind.TEST
                                || calls[call].kind == Member.Kind.STATIC_FIELD
                        ? 0
                        : ValueHash.ofState(results[call]);
            } catch (Error endless) {
                return 0;
            }
        }

        /** As a test gets it. Null if that shows too little of it. */
        private Object textOf(Object value) {
            try {
                if (seen[done - 1] == ValueHash.OPAQUE) {
                    return null;
                }
                String text = Arrays.deepToString(new Object[] {value});
                return shortened(text.substring(1, text.length() - 1));
            } catch (RuntimeException | Error broken) {
                return null;
            }
        }
    }

    /** The engine tells by the length that it was cut. */
    private static Object shortened(Object value) {
        return value instanceof String && ((String) value).length() > MOST_CHARS
                ? ((String) value).substring(0, MOST_CHARS)
                : value;
    }

    /** The innermost frame outside the JDK, as a line of a stack trace. */
    private static String placeOf(Throwable thrown) {
        for (StackTraceElement frame :
                thrown == null ? new StackTraceElement[0] : thrown.getStackTrace()) {
            if (!frame.getClassName().matches("(java|javax|jdk|sun)\\..*")) {
                return frame.getClassName()
                        + " "
                        + frame.getMethodName()
                        + " "
                        + frame.getLineNumber();
            }
        }
        return "";
    }
}
