package deeprepair.worker.trace;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;

/**
 * A hash of what an object holds, equal in every sandbox. It reads the project's objects by their
 * fields and calls none of their methods. It is 0 for null, zero and false.
 */
final class ValueHash {
    private static final int MOST_OBJECTS = 60;
    private static final int MOST_DEPTH = 3;
    private static final int MOST_ELEMENTS = 128;

    private Set<Object> path;
    private int left = MOST_OBJECTS;

    private ValueHash() {}

    static long of(Object value) {
        try {
            return new ValueHash().hash(value, 0);
        } catch (RuntimeException unreadable) { // as when another thread changes a container
            return 1;
        }
    }

    /** To be summed. */
    static long ofNamed(String name, long hash) {
        return hash == 0 ? 0 : mix(name.hashCode(), hash);
    }

    private static long mix(long a, long b) {
        long x = (a * 0x9E3779B97F4A7C15L + b + 1) * 0xBF58476D1CE4E5B9L;
        return x ^ x >>> 31;
    }

    private long hash(Object value, int depth) {
        if (value == null || value instanceof Boolean && !(Boolean) value) {
            return 0;
        }
        if (value instanceof Double || value instanceof Float) {
            return Double.doubleToLongBits(((Number) value).doubleValue());
        }
        if (value instanceof Integer
                || value instanceof Long
                || value instanceof Short
                || value instanceof Byte) {
            return ((Number) value).longValue();
        }
        String simple = ValueText.simple(value);
        if (simple != null) {
            return mix(simple.length(), simple.hashCode());
        }
        path = path != null ? path : Collections.newSetFromMap(new IdentityHashMap<>());
        if (depth > MOST_DEPTH || --left < 0 || !path.add(value)) {
            return 1;
        }
        long hash = mix(ValueText.typeName(value).hashCode(), hashParts(value, depth + 1));
        path.remove(value);
        return hash;
    }

    private long hashParts(Object value, int depth) {
        long hash = 0;
        if (Origins.isOfProject(value.getClass())) {
            for (Field field : Fields.ofInstances(value.getClass())) {
                hash += ofNamed(field.getName(), hash(Fields.read(field, value), depth));
            }
        } else if (value.getClass().isArray()) {
            hash = Array.getLength(value);
            for (int i = 0; i < Math.min(Array.getLength(value), MOST_ELEMENTS); i++) {
                hash = mix(hash, hash(Array.get(value, i), depth));
            }
        } else if (value instanceof Map.Entry) {
            Map.Entry<?, ?> entry = (Map.Entry<?, ?>) value;
            hash = mix(hash(entry.getKey(), depth), hash(entry.getValue(), depth));
        } else if (ValueText.elements(value) != null) {
            hash = hashElements(ValueText.elements(value), depth);
        }
        return hash;
    }

    /** The order of a set may follow its elements' addresses, so each gets an equal share. */
    private long hashElements(Collection<?> elements, int depth) {
        long hash = elements.size();
        if (hash > MOST_ELEMENTS) {
            return hash;
        }
        int share = left / Math.max(elements.size(), 1);
        int after = left / 2;
        for (Object element : elements) {
            left = share;
            long one = hash(element, depth);
            hash = elements instanceof Set ? hash + mix(one, 0) : mix(hash, one);
        }
        left = after;
        return hash;
    }
}
