package deeprepair.worker.frameworks;

import deeprepair.worker.run.Listener;

import org.testng.annotations.Test;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Which methods of a class TestNG must run. It refuses a test without those it depends on. */
final class TestNgMethods {
    private static final Pattern OTHER_ROLE =
            Pattern.compile("org\\.testng\\.annotations\\.(Before.*|After.*|Factory|DataProvider)");

    /** The names of the wanted tests, and of those that they depend on. */
    final Set<String> needed = new LinkedHashSet<>();

    /** The names of the other tests. */
    final Set<String> unneeded = new LinkedHashSet<>();

    private final Class<?> type;

    TestNgMethods(Class<?> type, Listener listener) {
        this.type = type;
        List<Method> tests = tests();
        Deque<Method> pending = new ArrayDeque<>();
        for (Method method : tests) {
            if (listener.wants(type.getName() + "::" + method.getName())) {
                pending.add(method);
            } else {
                unneeded.add(method.getName());
            }
        }
        while (!pending.isEmpty()) {
            needed.add(pending.peek().getName());
            List<Test> dependent = annotations(pending.remove());
            for (Method method : tests) {
                if (dependsOn(dependent, method) && unneeded.remove(method.getName())) {
                    pending.add(method);
                }
            }
        }
    }

    private List<Method> tests() {
        Set<Method> methods = new LinkedHashSet<>(Arrays.asList(type.getMethods()));
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            methods.addAll(Arrays.asList(each.getDeclaredMethods()));
        }
        return methods.stream().filter(this::isTest).collect(Collectors.toList());
    }

    /** Under a class's annotation, a public method is a test unless it has another role. */
    private boolean isTest(Method method) {
        if (method.isAnnotationPresent(Test.class)) {
            return true;
        }
        for (Annotation annotation : method.getAnnotations()) {
            if (OTHER_ROLE.matcher(annotation.annotationType().getName()).matches()) {
                return false;
            }
        }
        return Modifier.isPublic(method.getModifiers())
                && method.getDeclaringClass() != Object.class
                && !annotations(method).isEmpty();
    }

    /** A method has the groups and the dependencies of its class too. */
    private List<Test> annotations(Method method) {
        List<Test> found = new ArrayList<>(Arrays.asList(method.getAnnotationsByType(Test.class)));
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            found.addAll(Arrays.asList(each.getAnnotationsByType(Test.class)));
        }
        return found;
    }

    private boolean dependsOn(List<Test> dependent, Method method) {
        String name = method.getName();
        for (Test test : dependent) {
            if (Arrays.stream(test.dependsOnMethods())
                            .anyMatch(each -> name.matches(each) || each.endsWith("." + name))
                    || Arrays.stream(test.dependsOnGroups()).anyMatch(g -> isInGroup(method, g))) {
                return true;
            }
        }
        return false;
    }

    private boolean isInGroup(Method method, String pattern) {
        return annotations(method).stream()
                .flatMap(test -> Arrays.stream(test.groups()))
                .anyMatch(group -> group.equals(pattern) || group.matches(pattern));
    }
}
