package deeprepair.worker.trace;

import deeprepair.worker.hooks.Clocks;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Something that a test can call, read or make. Its key is the same in every version of the
 * program: the number of its kind, its owner, its name and its parameters, between blanks.
 */
public final class Member {
    /** In the order of ApiMemberKind in src/inputs/api.h. */
    public enum Kind {
        CONSTRUCTOR,
        METHOD,
        STATIC_METHOD,
        FIELD,
        STATIC_FIELD,
        ASSIGNMENT,
        ARRAY,
        CLASS,
        TEST
    }

    private static final Class<?>[] PRIMITIVES = {
        boolean.class, char.class, byte.class, short.class,
        int.class, long.class, float.class, double.class
    };

    /** By a class of the sandbox, with which they then go. */
    private static final ClassValue<Map<String, Optional<Member>>> KNOWN =
            new ClassValue<Map<String, Optional<Member>>>() {
                @Override
                protected Map<String, Optional<Member>> computeValue(Class<?> type) {
                    return new ConcurrentHashMap<>();
                }
            };

    final String key;
    final Kind kind;
    final Class<?> owner;
    final String name;

    /** With the receiver. An array has none, and takes its elements or a text. */
    final List<Class<?>> parameters = new ArrayList<>();

    /** Null for the last three kinds. */
    final java.lang.reflect.Member target;

    private final boolean readsClock;

    private Member(String key, ClassLoader loader) throws ReflectiveOperationException {
        String[] words = key.split(" ");
        this.key = key;
        kind = Kind.values()[Integer.parseInt(words[0])];
        owner = classOf(words[1], loader);
        name = words[2];
        for (int i = 3; i < words.length; i++) {
            parameters.add(classOf(words[i], loader));
        }
        target = find(parameters.toArray(new Class<?>[0]));
        readsClock = (kind == Kind.CONSTRUCTOR || kind == Kind.STATIC_METHOD) && isClockRead();
        if (kind == Kind.METHOD || kind == Kind.FIELD || kind == Kind.ASSIGNMENT) {
            parameters.add(0, owner);
        }
        if (target != null && target.getDeclaringClass().getClassLoader() != null) {
            ((AccessibleObject) target).setAccessible(true);
        }
        Mocks.note(this);
    }

    /** The names are as {@link Class#getName} gives them. */
    public static String key(Kind kind, String owner, String name, List<String> parameters) {
        return (kind.ordinal() + " " + owner + " " + name + " " + String.join(" ", parameters))
                .trim();
    }

    static String key(Kind kind, Class<?> owner, String name, Class<?>... parameters) {
        List<String> names = new ArrayList<>();
        for (Class<?> parameter : parameters) {
            names.add(parameter.getName());
        }
        return key(kind, owner.getName(), name, names);
    }

    /** Null if this version of the program has no such member. */
    static Member of(String key, Class<?> test) {
        Map<String, Optional<Member>> known = KNOWN.get(test);
        Optional<Member> member = known.get(key);
        if (member == null) {
            try {
                member = Optional.of(new Member(key, test.getClassLoader()));
            } catch (ReflectiveOperationException | RuntimeException | LinkageError absent) {
                member = Optional.empty();
            }
            known.put(key, member);
        }
        return member.orElse(null);
    }

    static Class<?> classOf(String name, ClassLoader loader) throws ClassNotFoundException {
        for (Class<?> primitive : PRIMITIVES) {
            if (primitive.getName().equals(name)) {
                return primitive;
            }
        }
        return Class.forName(name, false, loader);
    }

    private java.lang.reflect.Member find(Class<?>[] types) throws ReflectiveOperationException {
        if (kind == Kind.CONSTRUCTOR) {
            return owner.getDeclaredConstructor(types);
        }
        if (kind.compareTo(Kind.ARRAY) >= 0) {
            return null;
        }
        boolean isMethod = kind == Kind.METHOD || kind == Kind.STATIC_METHOD;
        for (Class<?> each = owner; Origins.isOutsideJdk(each); each = each.getSuperclass()) {
            try {
                return isMethod ? each.getDeclaredMethod(name, types) : each.getDeclaredField(name);
            } catch (NoSuchMethodException | NoSuchFieldException inherited) {
                continue;
            }
        }
        boolean isOfObject =
                Arrays.stream(Object.class.getMethods())
                        .anyMatch(
                                each ->
                                        each.getName().equals(name)
                                                && Arrays.equals(each.getParameterTypes(), types));
        return isMethod
                ? (isOfObject ? Object.class : owner).getMethod(name, types)
                : owner.getField(name);
    }

    private boolean isClockRead() {
        MethodType type =
                MethodType.methodType(kind == Kind.CONSTRUCTOR ? void.class : result(), parameters);
        return Clocks.isRead(
                owner.getName().replace('.', '/'),
                kind == Kind.CONSTRUCTOR ? "<init>" : name,
                type.toMethodDescriptorString());
    }

    Class<?> result() {
        switch (kind) {
            case METHOD:
            case STATIC_METHOD:
                return ((Method) target).getReturnType();
            case FIELD:
            case STATIC_FIELD:
                return ((Field) target).getType();
            case ASSIGNMENT:
                return void.class;
            case CLASS:
                return Class.class;
            default:
                return owner;
        }
    }

    int modifiers() {
        return target == null ? Modifier.PUBLIC : target.getModifiers();
    }

    /** What the member itself throws comes wrapped. Other exceptions say that arguments misfit. */
    Object use(Object[] arguments, Object test) throws ReflectiveOperationException {
        switch (kind) {
            case CONSTRUCTOR:
                return shifted(((Constructor<?>) target).newInstance(arguments));
            case METHOD:
                Object[] rest = Arrays.copyOfRange(arguments, 1, arguments.length);
                return declaredFor(arguments[0], owner).invoke(arguments[0], rest);
            case STATIC_METHOD:
                return shifted(((Method) target).invoke(null, arguments));
            case FIELD:
            case STATIC_FIELD:
                return ((Field) target).get(kind == Kind.FIELD ? arguments[0] : null);
            case ASSIGNMENT:
                ((Field) target).set(arguments[0], arguments[1]);
                return null;
            case ARRAY:
                return newArray(arguments);
            default:
                return kind == Kind.CLASS ? owner : test;
        }
    }

    /** Another version may give an object of another class, with the method of a common type. */
    private Method declaredFor(Object receiver, Class<?> type) {
        Method own = (Method) target;
        if (receiver == null || own.getDeclaringClass().isInstance(receiver)) {
            return own;
        }
        for (Method method : type.getMethods()) {
            if (method.getDeclaringClass().isInstance(receiver)
                    && method.getName().equals(name)
                    && Arrays.equals(method.getParameterTypes(), own.getParameterTypes())) {
                return method;
            }
        }
        return Stream.concat(Stream.of(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(Objects::nonNull)
                .map(base -> declaredFor(receiver, base))
                .filter(method -> method != own)
                .findFirst()
                .orElse(own);
    }

    private Object shifted(Object result) {
        return readsClock ? Clocks.shift(result) : result;
    }

    private Object newArray(Object[] elements) {
        if (owner == char[].class) {
            return ((String) elements[0]).toCharArray();
        }
        if (owner == byte[].class) {
            return Values.bytesOf((String) elements[0]);
        }
        Object array = Array.newInstance(owner.getComponentType(), elements.length);
        for (int i = 0; i < elements.length; i++) {
            Array.set(array, i, elements[i]);
        }
        return array;
    }
}
