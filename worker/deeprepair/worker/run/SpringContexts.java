package deeprepair.worker.run;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * The application contexts that Spring's test support (4.2 or later) keeps for the life of the JVM.
 * They hold one candidate's beans, and with them its threads, ports and databases.
 */
final class SpringContexts {
    private static final String OWNER =
            "org.springframework.test.context.cache.DefaultCacheAwareContextLoaderDelegate";

    private static final String FACTORIES =
            "org.springframework.core.io.support.SpringFactoriesLoader";

    private boolean isAbsent;

    /** Spring's ContextCache, or null. */
    private Object cache;

    private Method misses;
    private Method size;

    /** Turns to the Spring that the loader has, if any. */
    void use(ClassLoader loader) {
        try {
            cache =
                    isAbsent
                            ? null
                            : read(Class.forName(OWNER, true, loader), "defaultContextCache", null);
            misses = isAbsent ? null : cache.getClass().getMethod("getMissCount");
            size = isAbsent ? null : cache.getClass().getMethod("size");
        } catch (ReflectiveOperationException | LinkageError absent) {
            cache = null;
            isAbsent = true;
        }
        if (cache != null) {
            resetFactories();
        }
    }

    private static Object read(Class<?> type, String name, Object object)
            throws ReflectiveOperationException {
        Field field = type.getDeclaredField(name);
        field.setAccessible(true);
        return field.get(object);
    }

    /** Also if the context failed to load, since Spring then refuses to try it again. */
    boolean wasAnyRequested() {
        try {
            return cache != null && (Integer) misses.invoke(cache) > 0;
        } catch (ReflectiveOperationException unknownVersion) {
            return true;
        }
    }

    /** Stays true once a context has failed to start, or has been marked as dirty. */
    boolean isStarting() {
        try {
            return cache != null && (Integer) misses.invoke(cache) > (Integer) size.invoke(cache);
        } catch (ReflectiveOperationException unknownVersion) {
            return true;
        }
    }

    /**
     * Spring 6 keeps the loader of spring.factories that was asked for first. If that is bound to
     * Spring's own class loader, it cannot find the project's classes. The unbound one can.
     */
    private void resetFactories() {
        try {
            Class<?> loader = Class.forName(FACTORIES, true, cache.getClass().getClassLoader());
            ((Map<?, ?>) read(loader, "cache", null)).clear();
            loader.getMethod("forDefaultResourceLocation").invoke(null);
        } catch (ReflectiveOperationException | LinkageError older) {
            // Spring 5 binds none, and Spring 4 keeps none.
        }
    }

    /** Runs the project's code. Tells whether all were closed. */
    boolean close() {
        try {
            Map<?, ?> byConfiguration = (Map<?, ?>) read(cache.getClass(), "contextMap", cache);
            List<Object> contexts = new ArrayList<>(byConfiguration.values());
            Collections.reverse(contexts); // children before their parents
            cache.getClass().getMethod("reset").invoke(cache);
            for (Object context : contexts) {
                ((AutoCloseable) context).close();
            }

            return true;
        } catch (Exception | Error failure) {
            return false;
        }
    }
}
