package deeprepair.worker.facts;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;

import deeprepair.worker.wire.Reply;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;

/** Collects a file's outermost holders of statements: the Member of model.h. */
final class Members {
    private final FileContext file;
    private final Map<Tree, Integer> indices = new IdentityHashMap<>();
    private final Reply records = new Reply();

    Members(FileContext file) {
        this.file = file;
    }

    /** The index of the outermost method around a statement, or else of its initializer. */
    int around(TreePath statement) {
        TreePath member = null;
        for (TreePath path = statement; path.getParentPath() != null; path = path.getParentPath()) {
            boolean isMember =
                    path.getParentPath().getLeaf() instanceof ClassTree
                            && !(path.getLeaf() instanceof ClassTree);
            if (isMember
                    && (member == null
                            || path.getLeaf() instanceof MethodTree
                            || !(member.getLeaf() instanceof MethodTree))) {
                member = path;
            }
        }
        if (indices.putIfAbsent(member.getLeaf(), indices.size()) == null) {
            add(member);
        }
        return indices.get(member.getLeaf());
    }

    private void add(TreePath path) {
        Tree tree = path.getLeaf();
        Element element = tree instanceof MethodTree ? file.element(path) : null;
        boolean isConstructor = element != null && element.getKind() == ElementKind.CONSTRUCTOR;
        boolean canBeCopied =
                element != null
                        && (!isConstructor || takesMoreConstructors(element.getEnclosingElement()));
        records.numbers(file.start(tree), file.end(tree)).flag(canBeCopied);
        if (!canBeCopied) {
            return;
        }
        MethodTree method = (MethodTree) tree;
        StringJoiner arguments = new StringJoiner(",");
        method.getParameters().forEach(parameter -> arguments.add(parameter.getName()));
        int header = Math.max(file.start(tree), file.end(method.getModifiers()));
        records.flag(isConstructor);
        records.flag(((ExecutableElement) element).getReturnType().getKind() != TypeKind.VOID);
        Tree body = file.unit().bodies().get(method);
        records.numbers(header, file.start(body), file.end(body));
        records.number(
                file.tables().name(
                        isConstructor
                                ? element.getEnclosingElement().getSimpleName()
                                : method.getName()));
        records.number(file.tables().name(copyModifiers(path, method, element)));
        records.number(file.tables().name(arguments.toString()));
    }

    /** A record's must call the canonical one, and a local class's have hidden last parameters. */
    private static boolean takesMoreConstructors(Element type) {
        for (Element outer = type;
                outer.getKind() != ElementKind.PACKAGE;
                outer = outer.getEnclosingElement()) {
            if (!(outer instanceof TypeElement named)
                    || named.getSimpleName().isEmpty()
                    || named.getNestingKind() == NestingKind.LOCAL) {
                return false;
            }
        }
        return type.getKind() != ElementKind.RECORD;
    }

    /**
     * A copy keeps the annotations that only the compiler sees, as they may change what its body
     * means. The others would make frameworks take it for a test, a bean or a property.
     */
    private String copyModifiers(TreePath path, MethodTree method, Element element) {
        StringJoiner words = new StringJoiner(" ");
        for (AnnotationTree annotation : method.getModifiers().getAnnotations()) {
            Element type = file.element(path, annotation.getAnnotationType());
            Retention retention = type == null ? null : type.getAnnotation(Retention.class);
            if (retention != null
                    && retention.value() == RetentionPolicy.SOURCE
                    && !type.getSimpleName().contentEquals("Override")
                    && file.endPosition(annotation) > 0) {
                words.add(file.text(annotation));
            }
        }
        // Java 8 has no private methods in interfaces.
        Set<Modifier> modifiers = element.getModifiers();
        if (modifiers.contains(Modifier.PRIVATE)
                || !element.getEnclosingElement().getKind().isInterface()) {
            words.add("private");
        }
        for (Modifier kept : List.of(Modifier.STATIC, Modifier.STRICTFP, Modifier.DEFAULT)) {
            if (modifiers.contains(kept)) {
                words.add(kept.toString());
            }
        }
        return words.toString();
    }

    void write(Reply out) {
        out.number(indices.size()).append(records);
    }
}
