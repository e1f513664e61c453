package deeprepair.worker.facts;

import deeprepair.worker.wire.Reply;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/**
 * The methods, constructors and fields that the sources declare or use, and the public members of
 * the types in their reach: the Signature of src/model/expression.h. A type is in reach if the
 * sources have a value of it or use one of its members, or if it is one of the JDK's helpers.
 */
final class Signatures {
    private static final int STATIC = 1;
    private static final int FIELD = 2;
    private static final int CONSTRUCTOR = 4;
    private static final int PRIVATE = 8;
    private static final int PUBLIC = 16;

    private static final List<String> HELPERS =
            List.of(
                    "java.lang.Math",
                    "java.lang.String",
                    "java.util.Arrays",
                    "java.util.Collections",
                    "java.util.Objects",
                    "java.util.ArrayList",
                    "java.util.LinkedHashMap",
                    "java.util.LinkedHashSet",
                    "java.util.LinkedList",
                    "java.util.TreeMap",
                    "java.util.TreeSet");

    private final Tables tables;
    private final Types types;
    private final Map<Element, Integer> indices = new HashMap<>();
    private final Set<TypeElement> listed = new HashSet<>();
    private final Set<TypeElement> reached = new HashSet<>();
    private final Reply records = new Reply();

    Signatures(Tables tables, Types types) {
        this.tables = tables;
        this.types = types;
    }

    void declare(TypeElement type) {
        type.getEnclosedElements().forEach(this::add);
    }

    /** The member's index, or NONE. */
    int use(Element member) {
        if (member == null || !(member.getEnclosingElement() instanceof TypeElement owner)) {
            return Reply.NONE;
        }
        int index = add(member);
        // The owner of `int.class` has no members to list.
        if (!member.getSimpleName().contentEquals("class")) {
            list(owner);
        }
        return index;
    }

    /** Lists the members of a value's type, the inherited ones too. */
    void reach(TypeMirror type) {
        if (type.getKind() == TypeKind.DECLARED
                && types.asElement(type) instanceof TypeElement owner
                && reached.add(owner)) {
            list(owner);
            reach(owner.getSuperclass());
            owner.getInterfaces().forEach(this::reach);
        }
    }

    /** An old release lacks some of them. */
    void reachHelpers(Elements elements) {
        HELPERS.stream().map(elements::getTypeElement).filter(Objects::nonNull).forEach(this::list);
    }

    private void list(TypeElement owner) {
        if (listed.add(owner)) {
            owner.getEnclosedElements().forEach(this::addIfUsable);
        }
    }

    private void addIfUsable(Element member) {
        try {
            if (member.getModifiers().contains(Modifier.PUBLIC)
                    && member.getAnnotation(Deprecated.class) == null) {
                add(member);
            }
        } catch (RuntimeException incomplete) {
            // It names a class that the class path lacks, so no patch could use it.
        }
    }

    private int add(Element member) {
        boolean isField = member instanceof VariableElement;
        if (indices.containsKey(member) || !isField && !(member instanceof ExecutableElement)) {
            return indices.getOrDefault(member, Reply.NONE);
        }
        Set<Modifier> modifiers = member.getModifiers();
        boolean isConstructor = member.getKind() == ElementKind.CONSTRUCTOR;
        TypeMirror result =
                isField
                        ? member.asType()
                        : isConstructor
                                ? member.getEnclosingElement().asType()
                                : ((ExecutableElement) member).getReturnType();
        Set<Modifier> ofOwner = member.getEnclosingElement().getModifiers();
        boolean isPublic =
                modifiers.contains(Modifier.PUBLIC)
                        && ofOwner.contains(Modifier.PUBLIC)
                        && !(isConstructor && ofOwner.contains(Modifier.ABSTRACT));
        List<? extends VariableElement> parameters =
                isField ? List.of() : ((ExecutableElement) member).getParameters();
        Reply record = new Reply().number(tables.name(member.getSimpleName()));
        record.number(tables.name(((TypeElement) member.getEnclosingElement()).getQualifiedName()));
        record.number(
                (modifiers.contains(Modifier.STATIC) ? STATIC : 0)
                        | (isField ? FIELD : 0)
                        | (isConstructor ? CONSTRUCTOR : 0)
                        | (isPublic ? PUBLIC : 0)
                        | (modifiers.contains(Modifier.PRIVATE) ? PRIVATE : 0));
        record.number(erased(result)).number(parameters.size());
        parameters.forEach(parameter -> record.number(erased(parameter.asType())));
        records.append(record);
        indices.put(member, indices.size());
        return indices.size() - 1;
    }

    private int erased(TypeMirror type) {
        return tables.valueType(types.erasure(type));
    }

    void write(Reply out) {
        out.number(indices.size()).append(records);
    }
}
