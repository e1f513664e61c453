package deeprepair.worker.facts;

import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;

import deeprepair.worker.facts.Binding.Kind;
import deeprepair.worker.wire.Reply;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;

/**
 * Extends scopes by what imports, classes and local declarations bind. {@code Trees.getScope} knows
 * the same, but types the whole method again for each question.
 */
final class Scopes {
    private final FileContext file;
    private final Element filePackage;

    Scopes(FileContext file, Element filePackage) {
        this.file = file;
        this.filePackage = filePackage;
    }

    Binding mark(Kind kind, Binding outer) {
        return file.tables().bind(kind, outer);
    }

    private Binding open(CharSequence owner, Binding outer) {
        Binding binding = mark(Kind.OPEN, outer);
        binding.owner = owner;
        return binding;
    }

    /** Single imports hide the package's types, which hide imports on demand. */
    Binding ofFile(TreePath path, CharSequence packageName) {
        Binding scope = open("java.lang", null);
        scope = addImports(path, true, scope);
        return addImports(path, false, open(packageName, scope));
    }

    private Binding addImports(TreePath path, boolean onDemand, Binding outer) {
        Binding scope = outer;
        for (ImportTree tree : file.unit().tree().getImports()) {
            if (!(tree.getQualifiedIdentifier() instanceof MemberSelectTree imported)
                    || imported.getIdentifier().contentEquals("*") != onDemand) {
                continue;
            }
            scope = mark(onDemand ? Kind.OPEN : Kind.IMPORT, scope);
            scope.name = imported.getIdentifier();
            scope.owner = imported.getExpression().toString();
            if (tree.isStatic()
                    && file.element(path, imported.getExpression()) instanceof TypeElement type) {
                scope = addStatics(type, onDemand ? null : imported.getIdentifier(), scope);
            }
        }
        return scope;
    }

    private Binding addStatics(TypeElement type, Name only, Binding outer) {
        Binding scope = outer;
        for (Element member : members(type)) {
            if (member.getModifiers().contains(Modifier.STATIC)
                    && (only == null || only.equals(member.getSimpleName()))
                    && isAccessible(member)) {
                scope = addMember(type, member, Reply.NONE, scope);
            }
        }
        return scope;
    }

    /** {@code declared} is the class's offset if it lies inside an executable. */
    Binding ofClass(TypeElement type, int declared, Binding outer) {
        boolean isStatic =
                type.getModifiers().contains(Modifier.STATIC)
                        || type.getKind() != ElementKind.CLASS;
        Binding scope = mark(Kind.CLASS, isStatic ? mark(Kind.STATIC_CONTEXT, outer) : outer);
        for (TypeElement ancestor : ancestors(type, new LinkedHashSet<>())) {
            scope = open(ancestor.getQualifiedName(), scope);
        }
        for (Element member : members(type)) {
            if (member.getEnclosingElement() == type || isInherited(member)) {
                scope = addMember(type, member, declared, scope);
            }
        }
        return scope;
    }

    private boolean isAccessible(Element member) {
        Set<Modifier> modifiers = member.getModifiers();
        return modifiers.contains(Modifier.PUBLIC)
                || !modifiers.contains(Modifier.PRIVATE)
                        && file.elements().getPackageOf(member).equals(filePackage);
    }

    private boolean isInherited(Element member) {
        return isAccessible(member) || member.getModifiers().contains(Modifier.PROTECTED);
    }

    /** The type, then its supertypes, superclasses before interfaces. */
    private Set<TypeElement> ancestors(TypeElement type, Set<TypeElement> found) {
        if (found.add(type)) {
            for (TypeMirror supertype : file.types().directSupertypes(type.asType())) {
                if (file.types().asElement(supertype) instanceof TypeElement ancestor) {
                    ancestors(ancestor, found);
                }
            }
        }
        return found;
    }

    /** The nearest field of each name, private or not, and one usable method of each name. */
    private Set<Element> members(TypeElement type) {
        Set<Element> members = new LinkedHashSet<>();
        Set<Name> fields = new HashSet<>();
        Set<List<Object>> methods = new HashSet<>();
        for (TypeElement ancestor : ancestors(type, new LinkedHashSet<>())) {
            for (Element member : ancestor.getEnclosedElements()) {
                Name name = member.getSimpleName();
                boolean isStatic = member.getModifiers().contains(Modifier.STATIC);
                if (member.getKind().isField()
                        ? fields.add(name)
                        : member.getKind() == ElementKind.METHOD
                                && (ancestor == type || isInherited(member))
                                && methods.add(List.of(name, isStatic))) {
                    members.add(member);
                }
            }
        }
        return members;
    }

    private Binding addMember(TypeElement type, Element member, int declared, Binding outer) {
        Set<Modifier> modifiers = member.getModifiers();
        Binding binding;
        if (!(member instanceof VariableElement)) {
            binding = mark(Kind.METHOD, outer);
        } else if (modifiers.contains(Modifier.STATIC)) {
            binding = variable(Kind.STATIC_FIELD, member, member.asType(), outer);
        } else {
            TypeMirror seen = file.types().asMemberOf((DeclaredType) type.asType(), member);
            binding = variable(Kind.FIELD, member, seen, outer);
        }
        binding.name = member.getSimpleName();
        binding.declared = declared;
        if (modifiers.contains(Modifier.FINAL)) {
            binding.flags |= Binding.BLANK; // only its initializers can tell that it is not
        }
        return binding;
    }

    private Binding variable(Kind kind, Element element, TypeMirror type, Binding outer) {
        Binding binding = mark(kind, outer);
        binding.element = element;
        binding.name = element.getSimpleName();
        binding.type = file.tables().valueType(type);
        boolean isFinal =
                element.getModifiers().contains(Modifier.FINAL)
                        || element.getKind() == ElementKind.EXCEPTION_PARAMETER;
        binding.flags = isFinal ? Binding.FINAL_OR_CAPTURED : 0;
        return binding;
    }

    /** Adds the local variable or parameter that a child of {@code parent} declares. */
    Binding withLocal(TreePath parent, VariableTree tree, Binding outer) {
        Element element = file.element(parent, tree);
        if (element == null || element.getSimpleName().isEmpty()) {
            return outer;
        }
        Binding binding = variable(Kind.LOCAL, element, element.asType(), outer);
        binding.declared =
                file.offset(Math.max(file.startPosition(tree), file.endPosition(tree) - 1));
        if (element.getKind() == ElementKind.LOCAL_VARIABLE && tree.getInitializer() == null) {
            binding.flags |= Binding.BLANK;
        }
        return binding;
    }

    Binding withLocals(TreePath parent, List<? extends VariableTree> trees, Binding outer) {
        Binding scope = outer;
        for (VariableTree tree : trees) {
            scope = withLocal(parent, tree, scope);
        }
        return scope;
    }
}
