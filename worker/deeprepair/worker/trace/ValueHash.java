package deeprepair.worker.trace;

import java.io.ByteArrayOutputStream;
import java.io.CharArrayWriter;
import java.io.StringWriter;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collection;
import java.util.Collections;
import java.util.Date;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * Hashes of values that are equal in every sandbox. A <i>plain</i> value is one whose text shows
 * all of it: a literal, an enum constant, one of the JDK's numbers and times, or an array or a
 * container of such. Other objects are read by their fields, and none of their methods is called.
 */
final class ValueHash {
    /** Of any object that is not plain. */
    static final long OPAQUE = 1;

    /** Equals SEEN_TRUE in src/inputs/input_run.h. */
    private static final long TRUE = 2;

    private static final int MOST_OBJECTS = 100;
    private static final int MOST_DEPTH = 5;
    private static final int MOST_ELEMENTS = 2048;
    private static final int MOST_OF_STATE = 256;
    private static final int MOST_BYTES = 1 << 16;

    /** Real numbers are rounded by so many bits, which leaves nine digits. */
    private static final int ROUNDED_BITS = 22;

    private static final int ROUNDED_FLOAT_BITS = 34;
    private static final Pattern ADDRESS = Pattern.compile("[\\w;]@[0-9a-f]{5,8}\\b");

    private final boolean readsFields;
    private Set<Object> path;

    /** How many objects may be read within the present one. Its parts get equal shares. */
    private int share = MOST_OBJECTS;

    private boolean isPlain = true;

    private ValueHash(boolean readsFields) {
        this.readsFields = readsFields;
    }

    /** Of what a caller sees at once. */
    static long ofPlain(Object value) {
        ValueHash hasher = new ValueHash(false);
        long hash = hasher.guarded(value);
        return hasher.isPlain ? hash : OPAQUE;
    }

    /** Of all that it holds, to some depth. */
    static long ofState(Object value) {
        return new ValueHash(true).guarded(value);
    }

    static long mix(long a, long b) {
        long x = (a * 0x9E3779B97F4A7C15L + b + 1) * 0xBF58476D1CE4E5B9L;
        return x ^ x >>> 31;
    }

    private long guarded(Object value) {
        try {
            return hash(value, 0);
        } catch (RuntimeException unreadable) { // as when another thread changes a container
            return opaque();
        }
    }

    private long opaque() {
        isPlain = false;
        return OPAQUE;
    }

    private static long rounded(double number, int bits) {
        return Double.doubleToLongBits(number + 0.0) + (1L << bits - 1) >> bits;
    }

    private long hashText(String text) {
        boolean hasAddress = text.indexOf('@') > 0 && ADDRESS.matcher(text).find();
        return hasAddress ? opaque() : mix(text.length(), text.hashCode());
    }

    private long hash(Object value, int depth) {
        Values.Kind kind = Values.kindOf(value);
        switch (kind) {
            case NULL:
                return 0;
            case RESULT:
                return hashObject(value, depth);
            case BOOLEAN:
                return (Boolean) value ? TRUE : TRUE + 1;
            case STRING:
                return hashText((String) value);
            case FLOAT:
            case DOUBLE:
                int bits = kind == Values.Kind.FLOAT ? ROUNDED_FLOAT_BITS : ROUNDED_BITS;
                return mix(kind.ordinal(), rounded(((Number) value).doubleValue(), bits));
            default:
                return mix(
                        kind.ordinal(), kind == Values.Kind.LONG ? (Long) value : value.hashCode());
        }
    }

    private long hashObject(Object value, int depth) {
        Class<?> type = value.getClass();
        if (value instanceof Enum) {
            return hashText(((Enum<?>) value).name());
        }
        boolean isOfJdk = !Origins.isOutsideJdk(type);
        if (isOfJdk && !type.isArray() && isToldByItsText(value)) {
            return mix(type.getName().hashCode(), hashText(value.toString()));
        }
        Collection<?> elements = isOfJdk ? elements(value) : null;
        boolean isEntry = isOfJdk && value instanceof Map.Entry;
        boolean isContainer = elements != null || type.isArray() || isEntry;
        boolean isFlat = isEntry || type.isArray() && type.getComponentType().isPrimitive();
        if (depth > MOST_DEPTH || (readsFields ? share == 0 && !isFlat : !isContainer)) {
            return opaque();
        }
        path = path != null ? path : Collections.newSetFromMap(new IdentityHashMap<>());
        if (!path.add(value)) {
            return opaque();
        }
        int whole = share;
        long hash =
                elements != null
                        ? hashElements(elements, depth + 1)
                        : isContainer ? hashParts(value, depth + 1) : hashInside(value, depth + 1);
        path.remove(value);
        share = whole;
        return hash;
    }

    private static boolean isToldByItsText(Object value) {
        return value instanceof CharSequence
                || value instanceof Number
                || value instanceof StringWriter
                || value instanceof CharArrayWriter
                || value instanceof Class
                || value instanceof Locale
                || value.getClass().getName().startsWith("java.time.");
    }

    private static Collection<?> elements(Object value) {
        if (value instanceof Optional) {
            return Collections.singletonList(((Optional<?>) value).orElse(null));
        }
        return value instanceof Map
                ? ((Map<?, ?>) value).entrySet()
                : value instanceof Collection ? (Collection<?>) value : null;
    }

    private long hashParts(Object value, int depth) {
        if (value instanceof Map.Entry) {
            Map.Entry<?, ?> entry = (Map.Entry<?, ?>) value;
            return mix(hash(entry.getKey(), depth), hash(entry.getValue(), depth));
        }
        int length = Array.getLength(value);
        int count = Math.min(length, readsFields ? MOST_OF_STATE : MOST_ELEMENTS);
        long hash = length;
        if (value instanceof byte[]) { // buffers are large, and the JVM has quick code for this
            CRC32 sum = new CRC32();
            sum.update((byte[]) value, 0, Math.min(length, MOST_BYTES));
            return mix(hash, sum.getValue());
        }
        if (value instanceof char[]) {
            return mix(hash, new String((char[]) value, 0, count).hashCode());
        }
        if (value instanceof int[]) {
            return mix(hash, Arrays.hashCode(Arrays.copyOf((int[]) value, count)));
        }
        share /= Math.max(count, 1);
        for (int i = 0; i < count && (readsFields || isPlain); i++) {
            long element =
                    value instanceof double[]
                            ? rounded(((double[]) value)[i], ROUNDED_BITS)
                            : value instanceof Object[]
                                    ? hash(((Object[]) value)[i], depth)
                                    : hash(Array.get(value, i), depth);
            hash = mix(hash, element);
        }
        return mix(hash, 0);
    }

    /** The order of a set may follow its elements' addresses, so it does not count. */
    private long hashElements(Collection<?> elements, int depth) {
        long hash = elements.size();
        if (hash > (readsFields ? MOST_OF_STATE : MOST_ELEMENTS)) {
            return readsFields ? hash : opaque();
        }
        share /= Math.max(elements.size(), 1);
        int count = 0;
        for (Object element : elements) {
            if (count++ > MOST_ELEMENTS) {
                return opaque();
            }
            long one = hash(element, depth);
            hash = elements instanceof List ? mix(hash, one) : hash + mix(one, 0);
        }
        return mix(hash, 0);
    }

    private long hashInside(Object value, int depth) {
        if (Mocks.isMock(value)) {
            return hash(Mocks.calls(value), 0);
        }
        long hash = Origins.namedClass(value).getName().hashCode();
        if (Origins.isOfProject(value.getClass())) {
            List<Field> fields = Fields.ofInstances(value.getClass());
            Object[] parts = new Object[fields.size()];
            int objects = 0;
            for (int i = 0; i < parts.length; i++) {
                parts[i] = Fields.read(fields.get(i), value);
                objects += Values.kindOf(parts[i]) == Values.Kind.RESULT ? 1 : 0;
            }
            share /= Math.max(objects, 1);
            for (int i = 0; i < parts.length; i++) {
                long name = fields.get(i).getName().hashCode();
                hash += isUnset(parts[i]) ? 0 : mix(name, hash(parts[i], depth));
            }
            return hash;
        }
        return Origins.isOutsideJdk(value.getClass()) ? hash : mix(hash, hashOfJdk(value));
    }

    /** So a field that a patch adds, and has not yet set, does not count. */
    private static boolean isUnset(Object value) {
        return value == null
                || Boolean.FALSE.equals(value)
                || Integer.valueOf(0).equals(value)
                || Long.valueOf(0).equals(value);
    }

    private long hashOfJdk(Object value) {
        if (value instanceof ByteArrayOutputStream) {
            return hash(((ByteArrayOutputStream) value).toByteArray(), 0);
        }
        if (value instanceof Calendar) { // reading its time would complete its fields
            return ((Calendar) ((Calendar) value).clone()).getTimeInMillis();
        }
        return value instanceof Date
                ? ((Date) value).getTime()
                : value instanceof TimeZone ? ((TimeZone) value).getID().hashCode() : 0;
    }
}
