import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Locale;

/**
 * Prints the constants of the worker's classes that the arguments name, a line for each: the class,
 * the constant and its value, between spaces. An enum's constants have their ordinals for values.
 */
public final class Constants {
    public static void main(String[] names) throws ReflectiveOperationException {
        for (String name : names) {
            Class<?> type = Class.forName("deeprepair.worker." + name);
            for (Field field : type.getDeclaredFields()) {
                if (Modifier.isStatic(field.getModifiers())) {
                    field.setAccessible(true);
                    print(name, field, field.get(null));
                }
            }
        }
    }

    private static void print(String type, Field field, Object value) {
        if (field.isEnumConstant()) {
            print(type, field.getName(), ((Enum<?>) value).ordinal());
        } else if (value instanceof Number || value instanceof String) {
            print(type, field.getName(), value);
        } else if (value instanceof String[][] frameworks) {
            // A row of Frameworks.KNOWN ends in its adapter's name, and its position is its bit.
            for (int i = 0; i < frameworks.length; i++) {
                print(type, frameworks[i][1].toUpperCase(Locale.ROOT), 1 << i);
            }
        }
    }

    private static void print(String type, String constant, Object value) {
        System.out.println(type + " " + constant + " " + value);
    }
}
