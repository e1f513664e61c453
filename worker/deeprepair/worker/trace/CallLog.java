package deeprepair.worker.trace;

import deeprepair.worker.hooks.Monitor;
import deeprepair.worker.wire.Reply;

import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The outermost calls that a test's classes make, with the call that each object came from. The
 * test's own methods are looked into, and assertions are left out.
 */
final class CallLog {
    /** A call in progress. */
    private static final class Open {
        Member member;
        Class<?> caller;
        Object[] arguments;
        Object[] values;
        long state;
        long entries;
        long steps;
    }

    /** Stands for an object that no logged call gave. */
    private static final Values.Result UNKNOWN = new Values.Result(Reply.NONE);

    private static final int MOST_CALLS = 2000;
    private static final int MOST_OF_ONE_MEMBER = 150;
    private static final int MOST_ELEMENTS = 600;
    private static final int MOST_CHARS = 8192;

    private final String testClass;
    private final Tracer tracer;
    private final Reply calls = new Reply();
    private final Map<Member, Integer> members = new LinkedHashMap<>();
    private final Map<Member, Integer> uses = new HashMap<>();
    private final Map<Class<?>, Boolean> testTypes = new HashMap<>();
    private final Map<Object, Values.Result> origins = new IdentityHashMap<>();

    /** Of the arrays that the test made, and may write to without a call. */
    private final Map<Object, Long> contents = new IdentityHashMap<>();

    private final List<Object[]> returnedArrays = new ArrayList<>();
    private volatile boolean isInCall;
    private boolean verifiesNext;
    private int count;
    private int firstOfBody = Reply.NONE;

    CallLog(String testClass, Tracer tracer) {
        this.testClass = testClass;
        this.tracer = tracer;
    }

    synchronized void beginBody() {
        firstOfBody = firstOfBody == Reply.NONE ? count : firstOfBody;
    }

    private boolean isTest(Object value) {
        return testTypes.computeIfAbsent(value.getClass(), this::isTestType);
    }

    private boolean isTestType(Class<?> type) {
        return type != null
                && ((testClass + "$").startsWith(type.getName() + "$")
                        || type.getName().equals("junit.framework.TestCase")
                        || isTestType(type.getSuperclass()));
    }

    /** Null if the call is not logged. */
    Object enter(Object[] arguments, String key, Class<?> caller) {
        return isInCall || count >= MOST_CALLS
                ? null
                : enterOutermost(arguments, Member.of(key, caller), caller);
    }

    private synchronized Open enterOutermost(Object[] arguments, Member member, Class<?> caller) {
        if (isInCall || member == null || isLookedInto(member, arguments)) {
            return null;
        }
        isInCall = true;
        Open call = new Open();
        call.caller = caller;
        call.arguments = arguments;
        boolean isLogged =
                !isVerification(member, arguments)
                        && uses.merge(member, 1, Integer::sum) <= MOST_OF_ONE_MEMBER;
        if (isLogged) {
            call.member = member;
            call.values = valuesOf(arguments, caller);
            call.state = ValueHash.ofState(arguments);
            call.entries = tracer.entries;
            call.steps = Monitor.of(caller.getClassLoader()).steps();
        }
        return call;
    }

    private boolean isLookedInto(Member member, Object[] arguments) {
        if (member.kind == Member.Kind.METHOD || member.kind == Member.Kind.ASSIGNMENT) {
            return arguments[0] == null
                    || isTest(arguments[0])
                    || member.name.startsWith("forEach") && !Origins.isOutsideJdk(member.owner);
        }
        return false;
    }

    /** From Mockito's {@code verify} up to the call that it verifies. */
    private boolean isVerification(Member member, Object[] arguments) {
        if (Mocks.isOfMockito(member.owner) && member.name.matches("verify.*|should.*")) {
            verifiesNext = member.name.matches("verify|should");
            return true;
        }
        boolean verifies = verifiesNext;
        verifiesNext &= member.kind != Member.Kind.METHOD || !Mocks.isMock(arguments[0]);
        return verifies;
    }

    synchronized void leave(Object open, Object result, boolean threw) {
        Open call = (Open) open;
        try {
            boolean isRead =
                    call.member != null
                            && (call.member.kind == Member.Kind.FIELD
                                    || call.member.kind == Member.Kind.STATIC_FIELD);
            if (call.member != null && !(isRead && origins.containsKey(result))) {
                add(call, result, threw);
            }
        } finally {
            isInCall = false;
        }
    }

    private void add(Open call, Object result, boolean threw) {
        boolean changes = ValueHash.ofState(call.arguments) != call.state;
        boolean usesMock = false;
        for (Object argument : call.arguments) {
            contents.computeIfPresent(argument, (array, old) -> ValueHash.ofState(array));
            usesMock |= argument == call.arguments[0] && Mocks.isMock(argument);
        }
        Values.Result own = write(call.member, call.values, result);
        long steps = Monitor.of(call.caller.getClassLoader()).steps() - call.steps;
        calls.flag(changes).flag(usesMock).flag(tracer.entries > call.entries).flag(threw);
        calls.bigNumber(Math.max(steps, 0));
        boolean isObject =
                Values.kindOf(result) == Values.Kind.RESULT && !(result instanceof Enum)
                        || call.member.kind == Member.Kind.CONSTRUCTOR;
        if (isObject && !threw && (call.arguments.length == 0 || !origins.containsKey(result))) {
            origins.put(result, own);
            if (result instanceof Object[]) {
                returnedArrays.add((Object[]) result);
            }
        }
    }

    private Values.Result write(Member member, Object[] values, Object result) {
        calls.number(members.computeIfAbsent(member, each -> members.size())).number(values.length);
        for (Object value : values) {
            Values.write(value, calls);
        }
        boolean isObject = Values.kindOf(result) == Values.Kind.RESULT;
        calls.text(isObject ? Origins.namedClass(result).getName() : "");
        return new Values.Result(count++);
    }

    private Object[] valuesOf(Object[] arguments, Class<?> caller) {
        Object[] values = new Object[arguments.length];
        Arrays.setAll(values, i -> valueOf(arguments[i], caller));
        return values;
    }

    /** Null, a literal or a result. */
    private Object valueOf(Object argument, Class<?> caller) {
        Long content = contents.get(argument);
        if (origins.containsKey(argument)
                && (content == null || content == ValueHash.ofState(argument))) {
            return origins.get(argument);
        }
        if (Values.kindOf(argument) != Values.Kind.RESULT) {
            boolean isLong =
                    argument instanceof String && ((String) argument).length() > MOST_CHARS;
            return isLong ? UNKNOWN : argument;
        }
        origins.put(argument, UNKNOWN); // an array may hold itself
        origins.put(argument, explain(argument, caller));
        return origins.get(argument);
    }

    /** Adds a call that gives the object. */
    private Values.Result explain(Object value, Class<?> caller) {
        Object[] arguments = {};
        String key;
        if (value instanceof Enum) {
            Enum<?> constant = (Enum<?>) value;
            key = Member.key(
                    Member.Kind.STATIC_FIELD, constant.getDeclaringClass(), constant.name());
        } else if (value instanceof Class) {
            key = Member.key(Member.Kind.CLASS, (Class<?>) value, "class");
        } else if (isTest(value)) {
            boolean isOwn = value.getClass().getName().equals(testClass);
            key = isOwn ? Member.key(Member.Kind.TEST, value.getClass(), "this") : "";
        } else if (value.getClass().isArray()) {
            arguments = elementsOf(value);
            key = arguments == null ? "" : Member.key(Member.Kind.ARRAY, value.getClass(), "new");
            contents.put(value, ValueHash.ofState(value));
        } else {
            arguments = placeInArray(value);
            Class<?>[] types = {Object[].class, int.class};
            String view = Member.key(Member.Kind.STATIC_METHOD, Views.class, "element", types);
            key = arguments == null ? "" : view;
        }
        Member member = Member.of(key, caller);
        if (member == null) {
            return UNKNOWN;
        }
        Values.Result own = write(member, valuesOf(arguments, caller), value);
        calls.numbers(0, 0, 0, 0).bigNumber(0);
        return own;
    }

    /** Null if there are too many. */
    private static Object[] elementsOf(Object array) {
        if (array instanceof char[]) {
            return new Object[] {new String((char[]) array)};
        }
        if (array instanceof byte[]) {
            return new Object[] {new String((byte[]) array, StandardCharsets.ISO_8859_1)};
        }
        if (Array.getLength(array) > MOST_ELEMENTS) {
            return null;
        }
        Object[] elements = new Object[Array.getLength(array)];
        Arrays.setAll(elements, i -> Array.get(array, i));
        return elements;
    }

    /** An array that a call gave and the value's index in it, or null. */
    private Object[] placeInArray(Object value) {
        for (Object[] array : returnedArrays) {
            for (int i = 0; i < array.length; i++) {
                if (array[i] == value) {
                    return new Object[] {array, i};
                }
            }
        }
        return null;
    }

    synchronized Reply describe() {
        Reply reply = new Reply().number(firstOfBody).number(members.size());
        members.keySet().forEach(member -> Catalog.describe(member, reply));
        return reply.number(count).append(calls);
    }
}
