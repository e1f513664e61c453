package deeprepair.worker.trace;

import deeprepair.worker.wire.Reply;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Describes types and members for src/inputs/api.c. */
final class Catalog {
    /** In the order of Visibility. */
    private enum Visibility {
        PRIVATE,
        PACKAGE,
        PUBLIC
    }

    private Catalog() {}

    private static Visibility visibilityOf(int modifiers) {
        return Modifier.isPublic(modifiers)
                ? Visibility.PUBLIC
                : Modifier.isPrivate(modifiers) ? Visibility.PRIVATE : Visibility.PACKAGE;
    }

    private static Visibility visibilityOf(Class<?> type) {
        Visibility own = visibilityOf(type.getModifiers());
        Class<?> outer = type.isArray() ? type.getComponentType() : type.getEnclosingClass();
        Visibility around = outer == null ? own : visibilityOf(outer);
        return own.compareTo(around) < 0 ? own : around;
    }

    static void describe(Member member, Reply reply) {
        Class<?> declarer = member.target == null ? null : member.target.getDeclaringClass();
        reply.text(member.key).number(member.kind.ordinal()).text(member.owner.getName());
        reply.text(declarer == null ? member.owner.getName() : declarer.getName());
        reply.text(member.name).text(member.result().getName()).number(member.parameters.size());
        member.parameters.forEach(parameter -> reply.text(parameter.getName()));
        Views.Form form =
                member.target instanceof Method
                        ? ((Method) member.target).getAnnotation(Views.Form.class)
                        : null;
        reply.text(form == null ? "" : form.value());
        reply.number(visibilityOf(member.modifiers()).ordinal()).flag(isOverloaded(member));
    }

    private static boolean isOverloaded(Member member) {
        if (!(member.target instanceof Executable)) {
            return false;
        }
        Executable own = (Executable) member.target;
        List<Executable> others = new ArrayList<>(Arrays.asList(member.owner.getMethods()));
        others.addAll(Arrays.asList(member.owner.getDeclaredMethods()));
        others.addAll(Arrays.asList(member.owner.getDeclaredConstructors()));
        return own.isVarArgs()
                || others.stream()
                        .anyMatch(
                                other ->
                                        other.getName().equals(own.getName())
                                                && other.getParameterCount()
                                                        == own.getParameterCount()
                                                && !Arrays.equals(
                                                        other.getParameterTypes(),
                                                        own.getParameterTypes()));
    }

    /** A type that cannot be read gets an empty description. */
    static byte[] describe(String name, Class<?> test) {
        try {
            Class<?> type = Member.classOf(name, test.getClassLoader());
            Set<Class<?>> supertypes = new LinkedHashSet<>();
            addSupertypes(type, supertypes);
            Reply reply = new Reply();
            reply.text(type.getCanonicalName() == null ? "" : type.getCanonicalName());
            reply.number(visibilityOf(type).ordinal()).number(Origins.of(type, test).ordinal());
            reply.flag(type.isMemberClass() && !Modifier.isStatic(type.getModifiers()));
            reply.flag(type.getTypeParameters().length > 0).number(supertypes.size());
            supertypes.forEach(supertype -> reply.text(supertype.getName()));
            List<Member> members = new ArrayList<>();
            for (String key : publicMembers(type, supertypes)) {
                members.add(Member.of(key, test));
            }
            members.removeIf(member -> member == null);
            reply.number(members.size());
            members.forEach(member -> describe(member, reply));
            return reply.toBytes();
        } catch (ClassNotFoundException | RuntimeException | LinkageError unreadable) {
            return new byte[0];
        }
    }

    private static void addSupertypes(Class<?> type, Set<Class<?>> supertypes) {
        if (type != null && supertypes.add(type)) {
            addSupertypes(type.getSuperclass(), supertypes);
            for (Class<?> each : type.getInterfaces()) {
                addSupertypes(each, supertypes);
            }
        }
    }

    /** Sorted, since reflection promises no order. */
    private static Set<String> publicMembers(Class<?> type, Set<Class<?>> supertypes) {
        Set<String> keys = new TreeSet<>();
        for (Method method : type.getMethods()) {
            boolean isStatic = Modifier.isStatic(method.getModifiers());
            Class<?> owner = publicOwner(method, supertypes);
            boolean isExposed =
                    !Modifier.isPublic(type.getModifiers())
                            || method.getDeclaringClass() != type
                            || !method.isBridge();
            if (isExposed) {
                Member.Kind kind = isStatic ? Member.Kind.STATIC_METHOD : Member.Kind.METHOD;
                keys.add(Member.key(kind, owner, method.getName(), method.getParameterTypes()));
            }
        }
        for (Constructor<?> constructor : type.getConstructors()) {
            if (!Modifier.isAbstract(type.getModifiers())) {
                Class<?>[] parameters = constructor.getParameterTypes();
                keys.add(Member.key(Member.Kind.CONSTRUCTOR, type, "<init>", parameters));
            }
        }
        for (Field field : type.getFields()) {
            boolean isStatic = Modifier.isStatic(field.getModifiers());
            Member.Kind kind = isStatic ? Member.Kind.STATIC_FIELD : Member.Kind.FIELD;
            keys.add(Member.key(kind, type, field.getName()));
        }
        return keys;
    }

    /** The nearest public type that has the method, or else the one that declares it. */
    private static Class<?> publicOwner(Method method, Set<Class<?>> supertypes) {
        if (visibilityOf(method.getDeclaringClass()) == Visibility.PUBLIC) {
            return method.getDeclaringClass();
        }
        for (Class<?> each : supertypes) {
            try {
                each.getMethod(method.getName(), method.getParameterTypes());
                if (visibilityOf(each) == Visibility.PUBLIC) {
                    return each;
                }
            } catch (NoSuchMethodException absent) {
                continue;
            }
        }
        return method.getDeclaringClass();
    }
}
