package deeprepair.worker.trace;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The fields that the project's classes declare, by name. */
final class Fields {
    private static final ClassValue<List<Field>> OF_INSTANCES = table(false);
    private static final ClassValue<List<Field>> OF_CLASSES = table(true);

    private Fields() {}

    /** Inherited ones too. */
    static List<Field> ofInstances(Class<?> type) {
        return OF_INSTANCES.get(type);
    }

    /** Its static fields, without the final ones that are no containers. */
    static List<Field> ofClass(Class<?> type) {
        return OF_CLASSES.get(type);
    }

    static Object read(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException | LinkageError unreadable) {
            return null;
        }
    }

    private static boolean isWanted(Field field, boolean wantsStatic) {
        boolean mayChange =
                !Modifier.isFinal(field.getModifiers())
                        || Collection.class.isAssignableFrom(field.getType())
                        || Map.class.isAssignableFrom(field.getType());
        return !field.isSynthetic()
                && Modifier.isStatic(field.getModifiers()) == wantsStatic
                && (!wantsStatic || mayChange);
    }

    private static List<Field> list(Class<?> type, boolean wantsStatic) {
        List<Field> fields = new ArrayList<>();
        try {
            for (Class<?> each = type;
                    each != null && Origins.isOfProject(each);
                    each = each.getSuperclass()) {
                for (Field field : each.getDeclaredFields()) {
                    if (isWanted(field, wantsStatic)) {
                        field.setAccessible(true);
                        fields.add(field);
                    }
                }
            }
        } catch (LinkageError | SecurityException unreadable) {
            // The type of a field is missing. The fields so far must do.
        }
        fields.sort(Comparator.comparing(Field::getName));
        return fields;
    }

    private static ClassValue<List<Field>> table(boolean wantsStatic) {
        return new ClassValue<List<Field>>() {
            @Override
            protected List<Field> computeValue(Class<?> type) {
                return list(type, wantsStatic);
            }
        };
    }
}
