package deeprepair.worker.trace;

import java.io.ByteArrayOutputStream;
import java.io.CharArrayWriter;
import java.io.StringWriter;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collection;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TimeZone;

/** Short texts of values, for people. It calls no method of the project's objects. */
final class ValueText {
    private static final int MOST_CHARS = 60;
    private static final int MOST_PARTS = 5;
    private static final int LEAST_SPELLED = 4;

    private ValueText() {}

    static String of(Object value) {
        return guarded(value, true);
    }

    /** Objects are only named. */
    static String ofArguments(Object[] arguments) {
        StringJoiner list = new StringJoiner(", ");
        for (Object argument : arguments) {
            boolean showsParts = argument != null && !Origins.isOfProject(argument.getClass());
            list.add(guarded(argument, showsParts));
        }
        return list.toString();
    }

    private static String guarded(Object value, boolean showsParts) {
        try {
            return describe(value, showsParts);
        } catch (RuntimeException unreadable) { // as when another thread changes a container
            return typeName(value);
        }
    }

    /** Without the numbers that javac and the JVM give to anonymous classes and lambdas. */
    static String typeName(Object value) {
        Class<?> type = value.getClass();
        if (type.isArray()) {
            return "array";
        }
        String name = type.getName();
        int end = name.length();
        for (int at = name.indexOf('$'); at > 0 && at + 1 < end; at = name.indexOf('$', at + 1)) {
            end = Character.isLetter(name.charAt(at + 1)) ? end : at;
        }
        return name.substring(name.lastIndexOf('.', end) + 1, end).replace('$', '.');
    }

    /** The whole text of a value that has no parts worth telling apart, or else null. */
    static String simple(Object value) {
        if (value instanceof Enum) {
            return ((Enum<?>) value).name();
        }
        if (value.getClass().getClassLoader() != null) {
            return null;
        }
        if (value instanceof Date || value instanceof TimeZone) {
            return value instanceof Date
                    ? "Date(" + ((Date) value).getTime() + ")"
                    : ((TimeZone) value).getID();
        }
        if (value instanceof Calendar) { // reading its time would complete its fields
            return "Calendar(" + ((Calendar) ((Calendar) value).clone()).getTimeInMillis() + ")";
        }
        boolean isSimple =
                isText(value)
                        || value instanceof Number
                        || value instanceof Boolean
                        || value instanceof Character
                        || value instanceof Class
                        || value instanceof Locale
                        || value.getClass().getName().startsWith("java.time.");
        return isSimple ? value.toString() : null;
    }

    private static boolean isText(Object value) {
        return value instanceof CharSequence
                || value instanceof StringWriter
                || value instanceof CharArrayWriter
                || value instanceof ByteArrayOutputStream;
    }

    /** Those of one of the JDK's containers, or else null. */
    static Collection<?> elements(Object value) {
        if (value.getClass().getClassLoader() != null) {
            return null;
        }
        if (value instanceof Optional) {
            return Collections.singletonList(((Optional<?>) value).orElse(null));
        }
        return value instanceof Map
                ? ((Map<?, ?>) value).entrySet()
                : value instanceof Collection ? (Collection<?>) value : null;
    }

    private static String describe(Object value, boolean showsParts) {
        String simple = value == null ? "null" : simple(value);
        if (simple != null) {
            char quote = value instanceof Character ? '\'' : '"';
            return value instanceof Character || isText(value)
                    ? quote + escape(shorten(simple), quote) + quote
                    : shorten(simple);
        }
        if (value instanceof Map.Entry && !Origins.isOfProject(value.getClass())) {
            Map.Entry<?, ?> entry = (Map.Entry<?, ?>) value;
            return describe(entry.getKey(), false) + "=" + describe(entry.getValue(), false);
        }
        String spelled = showsParts ? spelled(value) : null;
        if (spelled != null) {
            String conversion = value instanceof char[] ? ".toCharArray()" : ".getBytes()";
            return describe(spelled, false) + conversion;
        }
        List<String> parts = showsParts ? parts(value) : null;
        if (parts == null) {
            return typeName(value);
        }
        if (parts.size() > MOST_PARTS) {
            parts.set(MOST_PARTS, "...");
        }
        String list = shorten(String.join(", ", parts));
        return Origins.isOfProject(value.getClass())
                ? typeName(value) + "{" + list + "}"
                : "[" + list + "]";
    }

    /**
     * The text in an array of characters or of printable bytes, or else null. Passwords are kept in
     * such arrays, and the engine could not recognize one in a list of its elements.
     */
    private static String spelled(Object value) {
        if (!(value instanceof char[] || value instanceof byte[])
                || Array.getLength(value) < LEAST_SPELLED) {
            return null;
        }
        int length = Math.min(Array.getLength(value), MOST_CHARS + 1);
        if (value instanceof char[]) {
            return new String((char[]) value, 0, length);
        }
        String text = new String((byte[]) value, 0, length, StandardCharsets.ISO_8859_1);
        return text.chars().allMatch(c -> c >= ' ' && c <= '~') ? text : null;
    }

    /** At most one more than are shown, or null if it has none that can be read. */
    private static List<String> parts(Object value) {
        List<String> parts = new ArrayList<>();
        if (Origins.isOfProject(value.getClass())) {
            for (Field field : Fields.ofInstances(value.getClass())) {
                if (parts.size() <= MOST_PARTS) {
                    parts.add(field.getName() + "=" + describe(Fields.read(field, value), false));
                }
            }
        } else if (value.getClass().isArray()) {
            for (int i = 0; i < Array.getLength(value) && i <= MOST_PARTS; i++) {
                parts.add(describe(Array.get(value, i), false));
            }
        } else if (elements(value) != null) {
            for (Object element : elements(value)) {
                if (parts.size() > MOST_PARTS) {
                    break;
                }
                parts.add(describe(element, false));
            }
        } else {
            return null;
        }
        return parts;
    }

    private static String shorten(String text) {
        return text.length() <= MOST_CHARS ? text : text.substring(0, MOST_CHARS) + "...";
    }

    private static String escape(String text, char quote) {
        StringBuilder out = new StringBuilder();
        for (char c : text.toCharArray()) {
            int named = "\n\r\t\\".indexOf(c);
            if (named >= 0 || c == quote) {
                out.append('\\').append(named >= 0 ? "nrt\\".charAt(named) : c);
            } else if (c < ' ' || c > '~') {
                out.append(String.format("\\u%04x", (int) c));
            } else {
                out.append(c);
            }
        }
        return out.toString();
    }
}
