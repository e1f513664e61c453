package deeprepair.worker.trace;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The instance fields that the project's classes declare, by name. */
final class Fields {
    private static final ClassValue<List<Field>> OF_INSTANCES =
            new ClassValue<List<Field>>() {
                @Override
                protected List<Field> computeValue(Class<?> type) {
                    return list(type);
                }
            };

    private Fields() {}

    /** Inherited ones too. */
    static List<Field> ofInstances(Class<?> type) {
        return OF_INSTANCES.get(type);
    }

    static Object read(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException | LinkageError unreadable) {
            return null;
        }
    }

    private static List<Field> list(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        try {
            for (Class<?> each = type;
                    each != null && Origins.isOfProject(each);
                    each = each.getSuperclass()) {
                for (Field field : each.getDeclaredFields()) {
                    if (!field.isSynthetic() && !Modifier.isStatic(field.getModifiers())) {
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
}
