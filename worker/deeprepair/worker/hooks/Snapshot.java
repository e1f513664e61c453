package deeprepair.worker.hooks;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What one object holds, without what its parts hold. */
final class Snapshot {
    private static final Object[] NOTHING = {};

    private final Supplier<Object> reader;
    private final Consumer<Object> writer;
    private final Object content;
    private final boolean canChange;

    /** {@code reader} yields an array, which it may reuse only if {@code content} is a copy. */
    private Snapshot(
            Supplier<Object> reader, Consumer<Object> writer, Object content, boolean canChange) {
        this.reader = reader;
        this.writer = writer;
        this.content = content;
        this.canChange = canChange;
    }

    /** {@code writer} is null if the object cannot be put back. */
    static Snapshot ofParts(Supplier<Object[]> reader, Consumer<Object[]> writer) {
        Consumer<Object> write = writer == null ? null : parts -> writer.accept((Object[]) parts);
        return new Snapshot(reader::get, write, reader.get(), true);
    }

    static Snapshot ofBytes(Supplier<byte[]> reader) {
        return new Snapshot(reader::get, null, reader.get(), true);
    }

    static Snapshot ofArray(Object array) {
        int length = Array.getLength(array);
        Object copy = Array.newInstance(array.getClass().getComponentType(), length);
        System.arraycopy(array, 0, copy, 0, length);
        return new Snapshot(
                () -> array, then -> System.arraycopy(then, 0, array, 0, length), copy, length > 0);
    }

    static Snapshot ofStatics(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        addFields(type, true, fields);
        return ofFields(fields, null);
    }

    /** The values of a class's static fields, the final ones too. */
    static Object[] staticValues(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        for (Field field : type.getDeclaredFields()) {
            if (Modifier.isStatic(field.getModifiers())) {
                field.setAccessible(true);
                fields.add(field);
            }
        }
        return read(fields, null);
    }

    /** Of the fields that classes outside the JDK declare. */
    static Snapshot ofFields(Object object) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> type = object.getClass();
                !JdkClasses.isClosed(type);
                type = type.getSuperclass()) {
            addFields(type, false, fields);
        }
        return ofFields(fields, object);
    }

    private static Snapshot ofFields(List<Field> fields, Object object) {
        return new Snapshot(
                () -> read(fields, object),
                then -> write(fields, object, (Object[]) then),
                read(fields, object),
                !allFinal(fields));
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
            if (!isSame(parts[i], then[i])) {
                return false;
            }
        }
        return parts.length == then.length;
    }

    /** Whether the only change is that references which were null now have a value. */
    boolean isOnlyFilledIn() {
        Object[] now = (Object[]) reader.get();
        Object[] then = parts();
        for (int i = 0; i < then.length; i++) {
            if (then[i] != null && !isSame(now[i], then[i])) {
                return false;
            }
        }
        return true;
    }

    boolean canBeRestored() {
        return writer != null;
    }

    void restore() {
        writer.accept(content);
    }

    private static boolean isSame(Object now, Object then) {
        return now == then || JdkObjects.isBoxed(now) && now.equals(then);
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

    private static void write(List<Field> fields, Object object, Object[] values) {
        try {
            for (int i = 0; i < values.length; i++) {
                if (!isSame(fields.get(i).get(object), values[i])) {
                    fields.get(i).set(object, values[i]);
                }
            }
        } catch (IllegalAccessException closed) {
            throw new IllegalStateException(closed);
        }
    }
}
