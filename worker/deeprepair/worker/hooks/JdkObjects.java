package deeprepair.worker.hooks;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.ref.Reference;
import java.lang.reflect.Modifier;
import java.text.Format;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;

/**
 * The state of the JDK's objects. They are closed to reflection, so containers are read and written
 * through their methods, and others are read by their serial form if they have one.
 */
final class JdkObjects {
    /** Some of these fill caches of their own, which would pass for changes. */
    private static final Pattern IMMUTABLE =
            Pattern.compile(
                    "java\\.((math|time)\\..*|io\\.File|net\\.UR[IL]"
                            + "|awt\\.(Color|Font|GradientPaint)"
                            + "|util\\.(Currency|Locale|UUID|regex\\.Pattern|logging\\.Level))");

    private static final ClassValue<Boolean> IS_IMMUTABLE =
            new ClassValue<Boolean>() {
                @Override
                protected Boolean computeValue(Class<?> type) {
                    return IMMUTABLE.matcher(type.getName()).matches();
                }
            };

    private JdkObjects() {}

    static boolean isBoxed(Object object) {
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
                || IS_IMMUTABLE.get(object.getClass());
    }

    /**
     * Of what the object holds as an instance of a class of the JDK. Null if that cannot be read.
     */
    static Snapshot snapshot(Object object) {
        Class<?> base = object.getClass();
        while (!JdkClasses.isClosed(base)) {
            base = base.getSuperclass();
        }
        if (base == Object.class || Modifier.isAbstract(base.getModifiers())) {
            return null;
        }
        Snapshot contents = ofContainer(object);
        if (contents != null || base != object.getClass() || object instanceof Enum) {
            return contents;
        }
        if (object instanceof Format || object instanceof TimeZone) { // slow to serialize
            Object copy =
                    object instanceof Format
                            ? ((Format) object).clone()
                            : ((TimeZone) object).clone();
            if (copy.equals(object)) {
                return Snapshot.ofParts(() -> one(copy.equals(object)), null);
            }
        }
        return serialForm(object) == null ? null : Snapshot.ofBytes(() -> serialForm(object));
    }

    @SuppressWarnings("unchecked") // they get back only what they held
    private static Snapshot ofContainer(Object object) {
        if (object instanceof Map) {
            Map<Object, Object> map = (Map<Object, Object>) object;
            return Snapshot.ofParts(
                    () -> join(map.keySet().toArray(), map.values().toArray()),
                    parts -> refill(map, parts));
        }
        if (object instanceof Collection) {
            Collection<Object> collection = (Collection<Object>) object;
            return Snapshot.ofParts(collection::toArray, parts -> refill(collection, parts));
        }
        if (object instanceof AtomicReference) {
            AtomicReference<Object> cell = (AtomicReference<Object>) object;
            return Snapshot.ofParts(() -> one(cell.get()), parts -> cell.set(parts[0]));
        }
        if (object instanceof AtomicInteger) {
            AtomicInteger cell = (AtomicInteger) object;
            return Snapshot.ofParts(() -> one(cell.get()), parts -> cell.set((Integer) parts[0]));
        }
        if (object instanceof AtomicLong) {
            AtomicLong cell = (AtomicLong) object;
            return Snapshot.ofParts(() -> one(cell.get()), parts -> cell.set((Long) parts[0]));
        }
        if (object instanceof AtomicBoolean) {
            AtomicBoolean cell = (AtomicBoolean) object;
            return Snapshot.ofParts(() -> one(cell.get()), parts -> cell.set((Boolean) parts[0]));
        }
        if (object instanceof Reference) {
            return Snapshot.ofParts(() -> one(((Reference<?>) object).get()), null);
        }
        if (object instanceof Optional) {
            return Snapshot.ofParts(() -> one(((Optional<?>) object).orElse(null)), null);
        }
        return null;
    }

    private static Object[] one(Object part) {
        return new Object[] {part};
    }

    private static Object[] join(Object[] first, Object[] second) {
        Object[] both = Arrays.copyOf(first, first.length + second.length, Object[].class);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    private static void refill(Map<Object, Object> map, Object[] keysAndValues) {
        int size = keysAndValues.length / 2;
        map.clear();
        for (int i = 0; i < size; i++) {
            map.put(keysAndValues[i], keysAndValues[size + i]);
        }
    }

    private static void refill(Collection<Object> collection, Object[] elements) {
        if (collection instanceof List
                && collection.size() == elements.length) { // its size may be fixed
            Iterator<Object> next = Arrays.asList(elements).iterator();
            ((List<Object>) collection).replaceAll(present -> next.next());
        } else {
            collection.clear();
            collection.addAll(Arrays.asList(elements));
        }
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
