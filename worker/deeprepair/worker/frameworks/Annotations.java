package deeprepair.worker.frameworks;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;

/** Finds annotations by name, without linking against a framework that may be absent. */
final class Annotations {
    private Annotations() {}

    /** By JUnit 4's own precedence: a runner, then a test case, then annotated methods. */
    static boolean isJUnit4(Class<?> type) {
        if (has(type, "org.junit.runner.RunWith")) {
            return true;
        }
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            if (each.getName().equals("junit.framework.TestCase")) {
                return false;
            }
        }
        return onAnyMethod(type, "org.junit.Test");
    }

    static boolean has(AnnotatedElement element, String annotation) {
        for (Annotation each : element.getAnnotations()) {
            if (each.annotationType().getName().equals(annotation)) {
                return true;
            }
        }
        return false;
    }

    static boolean onAnyMethod(Class<?> type, String annotation) {
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            for (Method method : each.getDeclaredMethods()) {
                if (has(method, annotation)) {
                    return true;
                }
            }
        }
        return false;
    }
}
