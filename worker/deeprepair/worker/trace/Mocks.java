package deeprepair.worker.trace;

import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Reads the calls that Mockito's mocks have had. */
final class Mocks {
    private static final String PACKAGE = "org.mockito.";

    /** Starting Mockito takes a second, so it is left alone until a test has used it. */
    private static volatile ClassLoader loader;

    private Mocks() {}

    static boolean isOfMockito(Class<?> type) {
        return type.getName().startsWith(PACKAGE);
    }

    static void note(Member member) {
        loader = isOfMockito(member.owner) ? member.owner.getClassLoader() : loader;
        if (member.target instanceof Field) {
            for (Annotation annotation : ((Field) member.target).getAnnotations()) {
                Class<?> type = annotation.annotationType();
                loader = isOfMockito(type) ? type.getClassLoader() : loader;
            }
        }
    }

    private static Object ask(Object object, String type, String method)
            throws ReflectiveOperationException {
        return loader.loadClass(PACKAGE + type).getMethod(method).invoke(object);
    }

    private static Object details(Object value) throws ReflectiveOperationException {
        return loader.loadClass(PACKAGE + "Mockito")
                .getMethod("mockingDetails", Object.class)
                .invoke(null, value);
    }

    static boolean isMock(Object value) {
        try {
            return loader != null
                    && value != null
                    && Origins.isOutsideJdk(value.getClass())
                    && (Boolean) ask(details(value), "MockingDetails", "isMock");
        } catch (ReflectiveOperationException tooOld) {
            return false;
        }
    }

    /** For each call, the method's name and an array of its arguments. */
    static List<Object[]> calls(Object mock) {
        List<Object[]> calls = new ArrayList<>();
        try {
            for (Object call :
                    (Collection<?>) ask(details(mock), "MockingDetails", "getInvocations")) {
                Method method = (Method) ask(call, "invocation.InvocationOnMock", "getMethod");
                Object arguments = ask(call, "invocation.InvocationOnMock", "getArguments");
                calls.add(new Object[] {method.getName(), arguments});
            }
        } catch (ReflectiveOperationException tooOld) {
            calls.clear();
        }
        return calls;
    }
}
