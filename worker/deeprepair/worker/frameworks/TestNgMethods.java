package deeprepair.worker.frameworks;

import deeprepair.worker.run.Listener;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.testng.annotations.Test;

/** Which methods of a class TestNG must run. It refuses a test without those it depends on. */
final class TestNgMethods {
    private final Class<?> type;
    private final List<Method> methods = new ArrayList<>();

    TestNgMethods(Class<?> type) {
        this.type = type;
        methods.addAll(List.of(type.getMethods()));
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            methods.addAll(List.of(each.getDeclaredMethods()));
        }
        methods.removeIf(method -> method.getDeclaringClass() == Object.class);
    }

    /** The names of the methods that are neither wanted nor needed by one that is. */
    Set<String> unneeded(Listener listener) {
        Set<String> unneeded = new LinkedHashSet<>();
        Deque<Method> pending = new ArrayDeque<>();
        for (Method method : methods) {
            if (listener.wants(type.getName() + "::" + method.getName())) {
                pending.add(method);
            } else if (isTest(method)) {
                unneeded.add(method.getName());
            }
        }
        while (!pending.isEmpty()) {
            List<Test> dependent = annotations(pending.remove());
            for (Method method : methods) {
                if (dependsOn(dependent, method) && unneeded.remove(method.getName())) {
                    pending.add(method);
                }
            }
        }
        return unneeded;
    }

    /** Under a class's annotation, any method is a test unless it has another role in TestNG. */
    private boolean isTest(Method method) {
        for (var annotation : method.getAnnotations()) {
            String name = annotation.annotationType().getName();
            if (name.matches("org\\.testng\\.annotations\\.(Before.*|After.*|Factory)")) {
                return false;
            }
        }
        return !annotations(method).isEmpty();
    }

    /** A method has the groups and the dependencies of its class too. */
    private List<Test> annotations(Method method) {
        List<Test> found = new ArrayList<>(List.of(method.getAnnotationsByType(Test.class)));
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            found.addAll(List.of(each.getAnnotationsByType(Test.class)));
        }
        return found;
    }

    private boolean dependsOn(List<Test> dependent, Method method) {
        for (Test test : dependent) {
            for (String name : test.dependsOnMethods()) {
                if (method.getName().matches(name) || name.endsWith("." + method.getName())) {
                    return true;
                }
            }
            for (String group : test.dependsOnGroups()) {
                if (isInGroup(method, group)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isInGroup(Method method, String pattern) {
        return annotations(method).stream()
                .flatMap(test -> List.of(test.groups()).stream())
                .anyMatch(group -> group.equals(pattern) || group.matches(pattern));
    }
}
