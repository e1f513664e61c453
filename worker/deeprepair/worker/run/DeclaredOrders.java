package deeprepair.worker.run;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells which test classes declare an order of their tests, and so may pass state along. */
final class DeclaredOrders {
    private static final List<String> ANNOTATIONS =
            Arrays.asList(
                    "org.junit.FixMethodOrder",
                    "org.junit.jupiter.api.TestMethodOrder",
                    "spock.lang.Stepwise");
    private static final String TESTNG = "org.testng.annotations.Test";

    private final Map<String, Boolean> byClass = new HashMap<>();

    /** Takes a name of the form {@code Class::method}, on the tests' thread. */
    boolean isDeclaredFor(String testName) {
        return byClass.computeIfAbsent(testName.split("::", 2)[0], DeclaredOrders::isDeclaredIn);
    }

    private static boolean isDeclaredIn(String className) {
        try {
            ClassLoader loader = Thread.currentThread().getContextClassLoader();
            Class<?> type = Class.forName(className, false, loader);
            for (Class<?> each = type; each != null; each = each.getEnclosingClass()) {
                if (namesOrder(each.getAnnotations(), true)) {
                    return true;
                }
            }
            return hasPriorities(type);
        } catch (ReflectiveOperationException | LinkageError unreadable) {
            return false;
        }
    }

    private static boolean namesOrder(Annotation[] annotations, boolean mayBeComposed) {
        for (Annotation annotation : annotations) {
            Class<?> type = annotation.annotationType();
            if (ANNOTATIONS.contains(type.getName())
                    || mayBeComposed && namesOrder(type.getAnnotations(), false)) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasPriorities(Class<?> type) throws ReflectiveOperationException {
        for (Method method : type.getMethods()) {
            for (Annotation annotation : method.getAnnotations()) {
                Class<?> kind = annotation.annotationType();
                if (kind.getName().equals(TESTNG)
                        && !kind.getMethod("priority").invoke(annotation).equals(0)) {
                    return true;
                }
            }
        }
        return false;
    }
}
