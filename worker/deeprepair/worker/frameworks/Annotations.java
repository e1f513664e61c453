package deeprepair.worker.frameworks;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;

/** Finds annotations by name, without linking against a framework that may be absent. */
final class Annotations {
    private Annotations() {}

    /** By JUnit 4's own precedence: ignored, a runner, a test case, then annotated methods. */
    static boolean isJUnit4(Class<?> type) {
        if (has(type, "org.junit.runner.RunWith")) {
            return true;
        }
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            if (each.getName().equals("junit.framework.TestCase")) {
                return has(type, "org.junit.Ignore");
            }
        }
        return onAnyMethod(type, "org.junit.Test");
    }

    /** On the class, on one that it extends, or on a method of these or of an interface. */
    static boolean isAnywhere(Class<?> type, String annotation) {
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            if (has(each, annotation)) {
                return true;
            }
        }
        for (Method method : type.getMethods()) {
            if (method.isDefault() && has(method, annotation)) {
                return true;
            }
        }
        return onAnyMethod(type, annotation);
    }

    private static boolean has(AnnotatedElement element, String annotation) {
        for (Annotation each : element.getAnnotations()) {
            if (each.annotationType().getName().equals(annotation)) {
                return true;
            }
        }
        return false;
    }

    private static boolean onAnyMethod(Class<?> type, String annotation) {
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
