package deeprepair.maven;

import org.apache.maven.plugin.MojoExecutionException;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The fields and methods of a configured mojo, or of one of its parts. A field that this version of
 * its plugin lacks reads as empty.
 */
final class Parameters {
    private final Object mojo;

    Parameters(Object mojo) {
        // Maven 4 wraps the mojos that are written for its own API.
        boolean isWrapped = mojo.getClass().getName().endsWith("PluginManager$MojoWrapper");
        this.mojo = isWrapped ? value(mojo, "mojoV4") : mojo;
    }

    private static Field field(Object mojo, String name) {
        for (Class<?> type = mojo.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(name)) {
                    field.setAccessible(true);
                    return field;
                }
            }
        }
        return null;
    }

    Object value(String name) {
        return value(mojo, name);
    }

    private static Object value(Object mojo, String name) {
        Field field = field(mojo, name);
        try {
            return field == null ? null : field.get(mojo);
        } catch (IllegalAccessException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** False if there is no such flag. */
    boolean set(String name, boolean value) {
        Field field = field(mojo, name);
        if (field == null || field.getType() != boolean.class && field.getType() != Boolean.class) {
            return false;
        }
        put(name, value);
        return true;
    }

    /** Does nothing if there is no such field. */
    void put(String name, Object value) {
        Field field = field(mojo, name);
        try {
            if (field != null) {
                field.set(mojo, value);
            }
        } catch (IllegalAccessException failure) {
            throw new IllegalStateException(failure);
        }
    }

    boolean flag(String name) {
        return Boolean.TRUE.equals(value(name));
    }

    String text(String name) {
        return textOf(value(name)).trim();
    }

    List<String> list(String name) {
        return listOf(value(name));
    }

    Map<String, String> map(String name) {
        Map<String, String> entries = new TreeMap<>();
        if (value(name) instanceof Map) {
            Map<?, ?> map = (Map<?, ?>) value(name);
            map.forEach((key, value) -> entries.put(textOf(key), textOf(value)));
        }
        return entries;
    }

    /** What the method with so many parameters returns, or null if there is none. */
    Object call(String name, Object... arguments) throws MojoExecutionException {
        for (Class<?> type = mojo.getClass(); type != null; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                if (method.getName().equals(name)
                        && method.getParameterCount() == arguments.length) {
                    return invoke(method, arguments);
                }
            }
        }
        return null;
    }

    private Object invoke(Method method, Object[] arguments) throws MojoExecutionException {
        try {
            method.setAccessible(true);
            return method.invoke(mojo, arguments);
        } catch (InvocationTargetException failure) {
            throw new MojoExecutionException(failure.getCause().getMessage(), failure);
        } catch (IllegalAccessException failure) {
            throw new IllegalStateException(failure);
        }
    }

    private static String textOf(Object value) {
        return value == null ? "" : value.toString();
    }

    static List<String> listOf(Object value) {
        List<String> texts = new ArrayList<>();
        Object items = value instanceof Object[] ? Arrays.asList((Object[]) value) : value;
        if (items instanceof Collection) {
            ((Collection<?>) items).forEach(item -> texts.add(textOf(item)));
        }
        texts.removeIf(text -> text.trim().isEmpty());
        return texts;
    }
}
