package deeprepair.worker.hooks;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.ref.Reference;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * What one object holds, without what its parts hold. The JDK's objects are closed to reflection,
 * so containers are read through their methods, and others by their serial form if they have one.
 */
final class Snapshot {
    private static final Object[] NOTHING = {};

    private final Supplier<Object> reader;
    private final Object content;
    private final boolean canChange;

    /** {@code reader} yields an array, which it may reuse only if {@code content} is a copy. */
    private Snapshot(Supplier<Object> reader, Object content, boolean canChange) {
        this.reader = reader;
        this.content = content;
        this.canChange = canChange;
    }

    private static Snapshot reading(Supplier<Object> reader, boolean canChange) {
        return new Snapshot(reader, reader.get(), canChange);
    }

    boolean canChange() {
        return canChange;
    }

    Object[] parts() {
        return content instanceof Object[] ? (Object[]) content : NOTHING;
    }

    boolean isCurrent() {
        Object now = reader.get();
        if (!(now instanceof Object[])) {
            return Objects.deepEquals(now, content);
        }
        Object[] parts = (Object[]) now;
        Object[] then = parts();
        for (int i = 0; i < parts.length && parts.length == then.length; i++) {
            if (parts[i] != then[i] && !(isBoxed(parts[i]) && parts[i].equals(then[i]))) {
                return false;
            }
        }
        return parts.length == then.length;
    }

    private static boolean isBoxed(Object object) {
        return object instanceof Boolean
                || object instanceof Character
                || object instanceof Byte
                || object instanceof Short
                || object instanceof Integer
                || object instanceof Long
                || object instanceof Float
                || object instanceof Double;
    }

    /** Whether it never changes, or belongs to the JVM rather than to the project. */
    static boolean isValue(Object object) {
        return object instanceof String
                || isBoxed(object)
                || object instanceof Class
                || object instanceof ClassLoader
                || object instanceof Thread
                || object instanceof ThreadLocal // each run has a new thread
                || object instanceof Pattern
                || object.getClass().getName().startsWith("java.math.")
                || object.getClass().getName().startsWith("java.time.");
    }

    static Snapshot ofStatics(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        addFields(type, true, fields);
        return reading(() -> read(fields, null), !allFinal(fields));
    }

    /** Null for an object that cannot be read. */
    static Snapshot of(Object object) {
        Class<?> type = object.getClass();
        if (type.isArray()) {
            int length = Array.getLength(object);
            Object copy = Array.newInstance(type.getComponentType(), length);
            System.arraycopy(object, 0, copy, 0, length);
            return new Snapshot(() -> object, copy, length > 0);
        }
        List<Field> fields = new ArrayList<>();
        Class<?> base = type;
        for (; !JdkClasses.isClosed(base); base = base.getSuperclass()) {
            addFields(base, false, fields);
        }
        Supplier<Object[]> closed = closedPart(object, base);
        if (closed != null) {
            return reading(() -> join(read(fields, object), closed.get()), true);
        }
        if (base != type) {
            return reading(() -> read(fields, object), !allFinal(fields));
        }
        boolean hasSerialForm = !(object instanceof Enum) && serialForm(object) != null;
        return hasSerialForm ? reading(() -> serialForm(object), true) : null;
    }

    /** Reads what the JDK's class {@code base} holds for the object; null if there is no way. */
    private static Supplier<Object[]> closedPart(Object object, Class<?> base) {
        if (base == Object.class || Modifier.isAbstract(base.getModifiers())) {
            return null;
        }
        if (object instanceof Map) {
            Map<?, ?> map = (Map<?, ?>) object;
            return () -> join(map.keySet().toArray(), map.values().toArray());
        }
        if (object instanceof Collection) {
            return ((Collection<?>) object)::toArray;
        }
        if (object instanceof AtomicReference) {
            return () -> new Object[] {((AtomicReference<?>) object).get()};
        }
        if (object instanceof Reference) {
            return () -> new Object[] {((Reference<?>) object).get()};
        }
        if (object instanceof Optional) {
            return () -> new Object[] {((Optional<?>) object).orElse(null)};
        }
        return null;
    }

    private static void addFields(Class<?> type, boolean statics, List<Field> fields) {
        for (Field field : type.getDeclaredFields()) {
            boolean isConstant =
                    Modifier.isFinal(field.getModifiers())
                            && (field.getType().isPrimitive() || field.getType() == String.class);
            if (Modifier.isStatic(field.getModifiers()) == statics && !isConstant) {
                field.setAccessible(true);
                fields.add(field);
            }
        }
    }

    private static boolean allFinal(List<Field> fields) {
        for (Field field : fields) {
            if (!Modifier.isFinal(field.getModifiers())) {
                return false;
            }
        }
        return true;
    }

    private static Object[] read(List<Field> fields, Object object) {
        Object[] values = new Object[fields.size()];
        try {
            for (int i = 0; i < values.length; i++) {
                values[i] = fields.get(i).get(object);
            }
        } catch (IllegalAccessException closed) {
            throw new IllegalStateException(closed);
        }
        return values;
    }

    private static Object[] join(Object[] first, Object[] second) {
        Object[] both = Arrays.copyOf(first, first.length + second.length, Object[].class);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    private static byte[] serialForm(Object object) {
        if (!(object instanceof Serializable)) {
            return null;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(object);
        } catch (IOException hasOtherParts) {
            return null;
        }
        return bytes.toByteArray();
    }
}
