package deeprepair.worker.trace;

import deeprepair.worker.hooks.Monitor;

import java.lang.reflect.Proxy;
import java.security.CodeSource;

/** Tells the project's main classes from its tests, its libraries and the JDK. */
final class Origins {
    /** In the order of Origin in src/inputs/api.h. */
    enum Origin {
        JDK,
        LIBRARY,
        TESTS,
        MAIN
    }

    private static final ClassValue<String> FOLDERS =
            new ClassValue<String>() {
                @Override
                protected String computeValue(Class<?> type) {
                    CodeSource source = type.getProtectionDomain().getCodeSource();
                    boolean isKnown = source != null && source.getLocation() != null;
                    return isKnown ? source.getLocation().toString() : "/"; // a patch added it
                }
            };

    private static final ClassValue<Class<?>> NAMED =
            new ClassValue<Class<?>>() {
                @Override
                protected Class<?> computeValue(Class<?> type) {
                    if (!Proxy.isProxyClass(type)
                            && !type.getName().matches(".*\\$(\\d|\\$|Mockito).*")) {
                        return type;
                    }
                    boolean implementsOnly =
                            type.getSuperclass() == Object.class || Proxy.isProxyClass(type);
                    return implementsOnly && type.getInterfaces().length > 0
                            ? type.getInterfaces()[0]
                            : get(type.isArray() ? Object[].class : type.getSuperclass());
                }
            };

    private Origins() {}

    static boolean isOutsideJdk(Class<?> type) {
        return type != null && type.getClassLoader() != null;
    }

    /** Whether it is a main or a test class. A sandbox may load libraries too, but from jars. */
    static boolean isOfProject(Class<?> type) {
        return type.getClassLoader() instanceof Monitor.Owner && FOLDERS.get(type).endsWith("/");
    }

    static Origin of(Class<?> type, Class<?> test) {
        if (!isOfProject(type)) {
            return isOutsideJdk(type) ? Origin.LIBRARY : Origin.JDK;
        }
        return FOLDERS.get(type).equals(FOLDERS.get(test)) ? Origin.TESTS : Origin.MAIN;
    }

    /** An object's class, or for a lambda, a mock or an anonymous class the one that it extends. */
    static Class<?> namedClass(Object value) {
        return NAMED.get(value.getClass());
    }
}
