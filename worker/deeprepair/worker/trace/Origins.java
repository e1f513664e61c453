package deeprepair.worker.trace;

import deeprepair.worker.hooks.Monitor;

import java.security.CodeSource;

/** Tells the project's main classes from its tests, its libraries and the JDK. */
final class Origins {
    private static final ClassValue<String> FOLDERS =
            new ClassValue<String>() {
                @Override
                protected String computeValue(Class<?> type) {
                    CodeSource source = type.getProtectionDomain().getCodeSource();
                    boolean isKnown = source != null && source.getLocation() != null;
                    return isKnown ? source.getLocation().toString() : "/"; // a patch added it
                }
            };

    private Origins() {}

    /** Whether it is a main or a test class. A sandbox may load libraries too, but from jars. */
    static boolean isOfProject(Class<?> type) {
        return type.getClassLoader() instanceof Monitor.Owner && FOLDERS.get(type).endsWith("/");
    }

    /** {@code receiver} is an object, null, or the class of a static method. */
    static boolean isMainCode(Object receiver, Class<?> test) {
        if (receiver == null) {
            return false;
        }
        Class<?> type = receiver instanceof Class ? (Class<?>) receiver : receiver.getClass();
        return isOfProject(type) && !FOLDERS.get(type).equals(FOLDERS.get(test));
    }
}
