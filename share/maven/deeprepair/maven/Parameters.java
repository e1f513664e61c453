package deeprepair.maven;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.maven.plugin.MojoExecutionException;

/** The fields of a configured mojo. One that this version of its plugin lacks reads as empty. */
final class Parameters {
    private final Object mojo;

    Parameters(Object mojo) {
        this.mojo = mojo;
    }

    private Field field(String name) {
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

    private Object value(String name) {
        Field field = field(name);
        try {
            return field == null ? null : field.get(mojo);
        } catch (IllegalAccessException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** False if there is no such field. */
    boolean set(String name, boolean value) {
        Field field = field(name);
        try {
            if (field != null) {
                field.set(mojo, value);
            }
            return field != null;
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
        if (value(name) instanceof Map<?, ?> map) {
            map.forEach((key, value) -> entries.put(textOf(key), textOf(value)));
        }
        return entries;
    }

    /** The list that a method without parameters returns. */
    List<String> call(String name) throws MojoExecutionException {
        for (Class<?> type = mojo.getClass(); type != null; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                if (method.getName().equals(name) && method.getParameterCount() == 0) {
                    return listOf(invoke(method));
                }
            }
        }
        return new ArrayList<>();
    }

    private Object invoke(Method method) throws MojoExecutionException {
        try {
            method.setAccessible(true);
            return method.invoke(mojo);
        } catch (InvocationTargetException failure) {
            throw new MojoExecutionException(failure.getCause().getMessage(), failure);
        } catch (IllegalAccessException failure) {
            throw new IllegalStateException(failure);
        }
    }

    private static String textOf(Object value) {
        return value == null ? "" : value.toString();
    }

    private static List<String> listOf(Object value) {
        List<String> texts = new ArrayList<>();
        Object items = value instanceof Object[] array ? Arrays.asList(array) : value;
        if (items instanceof Collection<?> collection) {
            collection.forEach(item -> texts.add(textOf(item)));
        }
        texts.removeIf(String::isBlank);
        return texts;
    }
}
