package deeprepair.worker.trace;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Arrays;
import java.util.stream.Collectors;

/** What a caller can find out about objects without one of their own methods. */
public final class Views {
    /** How a test writes it, with $0 and $1 for the arguments. */
    @Retention(RetentionPolicy.RUNTIME)
    @interface Form {
        String value();
    }

    private static final String MOCK_CALLS =
            "org.mockito.Mockito.mockingDetails($0).getInvocations().stream()"
                    + ".map(call -> call.getMethod().getName()";
    private static final String JOINED = ").collect(java.util.stream.Collectors.joining(\", \"))";

    private Views() {}

    @Form("$0")
    public static Object itself(Object value) {
        return value;
    }

    @Form("$0.length")
    public static int length(Object[] array) {
        return array.length;
    }

    @Form("$0[$1]")
    public static Object element(Object[] array, int index) {
        return array[index];
    }

    @Form("$0.getClass().getSimpleName()")
    public static String className(Object value) {
        return value.getClass().getSimpleName();
    }

    @Form(MOCK_CALLS + JOINED)
    public static String mockCalls(Object mock) {
        return Mocks.calls(mock).stream()
                .map(call -> (String) call[0])
                .collect(Collectors.joining(", "));
    }

    @Form(MOCK_CALLS + " + java.util.Arrays.deepToString(call.getArguments())" + JOINED)
    public static String mockArguments(Object mock) {
        return Mocks.calls(mock).stream()
                .map(call -> call[0] + Arrays.deepToString((Object[]) call[1]))
                .collect(Collectors.joining(", "));
    }

    @Form("$0.equals($1) == $1.equals($0)")
    public static boolean equalsIsSymmetric(Object a, Object b) {
        return a.equals(b) == b.equals(a);
    }

    @Form("!$0.equals($1) || $0.hashCode() == $1.hashCode()")
    public static boolean equalObjectsHashAlike(Object a, Object b) {
        return !a.equals(b) || a.hashCode() == b.hashCode();
    }

    @Form("Integer.signum($0.compareTo($1)) == -Integer.signum($1.compareTo($0))")
    public static boolean orderIsAntisymmetric(Comparable<Object> a, Comparable<Object> b) {
        return Integer.signum(a.compareTo(b)) == -Integer.signum(b.compareTo(a));
    }
}
