package deeprepair.worker.facts;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;

import deeprepair.worker.wire.Reply;

import java.util.Map;
import java.util.TreeMap;

import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Name;
import javax.lang.model.element.QualifiedNameable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Collects a file's names whose meaning depends on their place: the Use of model.h. */
final class Uses {
    /** In the order of UseKind. */
    private enum Kind {
        VARIABLE,
        THIS_FIELD,
        TYPE,
        STATIC_METHOD,
        METHOD
    }

    private final FileContext file;

    /** By offset: the variables of {@code int a, b;} share one tree for their type. */
    private final Map<Integer, int[]> uses = new TreeMap<>();

    Uses(FileContext file) {
        this.file = file;
    }

    void identifier(TreePath path, Binding scope) {
        Name name = ((IdentifierTree) path.getLeaf()).getName();
        Element element = file.element(path);
        Tree parent = path.getParentPath().getLeaf();
        if (element instanceof VariableElement) {
            if (!isCaseLabel(parent, element)) {
                variable(Kind.VARIABLE, path, scope.find(link -> link.element == element));
            }
        } else if (element instanceof TypeElement) {
            boolean isQualified =
                    parent instanceof NewClassTree made && made.getEnclosingExpression() != null;
            if (!isQualified) {
                add(Kind.TYPE, path, name, null, ownerOf(element));
            }
        } else if (element != null
                && element.getKind() == ElementKind.METHOD
                && parent instanceof MethodInvocationTree) {
            boolean isStatic = element.getModifiers().contains(Modifier.STATIC);
            Kind kind = isStatic ? Kind.STATIC_METHOD : Kind.METHOD;
            Binding method = scope.find(b -> b.kind == Binding.Kind.METHOD && name.equals(b.name));
            add(kind, path, name, method, ownerOf(element));
        }
    }

    void selection(TreePath path, Binding scope) {
        if (((MemberSelectTree) path.getLeaf()).getExpression() instanceof IdentifierTree receiver
                && receiver.getName().contentEquals("this")
                && file.element(path) instanceof VariableElement field) {
            variable(Kind.THIS_FIELD, path, scope.find(link -> link.element == field));
        }
    }

    /** An enum constant after {@code case} takes its meaning from the switch, not the scope. */
    private static boolean isCaseLabel(Tree parent, Element element) {
        return element.getKind() == ElementKind.ENUM_CONSTANT
                && (parent.getKind() == Tree.Kind.CASE
                        || parent.getKind().name().equals("CONSTANT_CASE_LABEL"));
    }

    /** Empty for a local class, which no qualifier reaches. */
    private static CharSequence ownerOf(Element element) {
        return element.getEnclosingElement() instanceof QualifiedNameable owner
                ? owner.getQualifiedName()
                : "";
    }

    /** {@code binding} is null for {@code this} and {@code super}. */
    private void variable(Kind kind, TreePath path, Binding binding) {
        if (binding == null) {
            return;
        }
        if (binding.kind == Binding.Kind.LOCAL && mustStayUnchanged(path, binding)) {
            binding.flags |= Binding.FINAL_OR_CAPTURED;
        }
        add(kind, path, binding.name, binding, "");
    }

    /** Whether a closure or a resource list needs it to be effectively final. */
    private boolean mustStayUnchanged(TreePath path, Binding local) {
        if (path.getParentPath().getLeaf().getKind() == Tree.Kind.TRY) {
            return true;
        }
        for (Tree tree : path) {
            if (tree instanceof LambdaExpressionTree || tree instanceof ClassTree) {
                return local.declared < file.start(tree);
            }
        }
        return false;
    }

    private static boolean isAssigned(TreePath path) {
        Tree parent = path.getParentPath().getLeaf();
        if (parent instanceof ParenthesizedTree) {
            return isAssigned(path.getParentPath());
        }
        return Expressions.isTarget(parent, path.getLeaf());
    }

    private void add(
            Kind kind, TreePath path, CharSequence name, Binding link, CharSequence owner) {
        int end = file.endPosition(path.getLeaf());
        int start = end - name.length();
        if (start < 0 || !file.unit().text().startsWith(name.toString(), start)) {
            return; // javac made this tree up
        }
        int[] use = {
            kind.ordinal(),
            file.offset(start),
            file.offset(end),
            file.tables().name(name),
            link == null ? Reply.NONE : link.type,
            link == null ? Reply.NONE : link.declared,
            file.tables().name(owner),
            isAssigned(path) ? 1 : 0
        };
        uses.put(start, use);
    }

    void write(Reply out) {
        out.number(uses.size());
        uses.values().forEach(out::numbers);
    }
}
