package deeprepair.worker.hooks;

import java.lang.reflect.Method;

/** Tells the JDK's own classes from the others, on Java 8 as well as on a Java with modules. */
public final class JdkClasses {
    /** Sees the JDK's classes only: the platform loader, or Java 8's extension loader. */
    public static final ClassLoader LOADER = topLoader();

    /** Null on Java 8. */
    private static final Method GET_MODULE = findGetModule();

    public static final boolean HAS_MODULES = GET_MODULE != null;

    private static final ClassValue<Boolean> CLOSED =
            new ClassValue<Boolean>() {
                @Override
                protected Boolean computeValue(Class<?> type) {
                    ClassLoader loader = type.getClassLoader();
                    return HAS_MODULES ? isInNamedModule(type) : loader == null || loader == LOADER;
                }
            };

    private JdkClasses() {}

    /** Whether its fields are closed to reflection, or would be if the JDK had modules. */
    static boolean isClosed(Class<?> type) {
        return CLOSED.get(type);
    }

    private static ClassLoader topLoader() {
        ClassLoader loader = ClassLoader.getSystemClassLoader();
        while (loader.getParent() != null) {
            loader = loader.getParent();
        }
        return loader;
    }

    private static Method findGetModule() {
        try {
            return Class.class.getMethod("getModule");
        } catch (NoSuchMethodException java8) {
            return null;
        }
    }

    private static boolean isInNamedModule(Class<?> type) {
        try {
            Object module = GET_MODULE.invoke(type);
            return (Boolean) module.getClass().getMethod("isNamed").invoke(module);
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
