package deeprepair.worker.facts;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;

import deeprepair.worker.wire.Reply;

import java.util.List;

import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;

/** Walks the code that a file's author wrote, and keeps {@link #scope} right at every tree. */
abstract class ScopedScanner extends TreePathScanner<Void, Void> {
    final FileContext file;
    final Scopes scopes;
    final CharSequence packageName;
    Binding scope;

    private int memberDepth;

    ScopedScanner(FileContext file) {
        this.file = file;
        TreePath root = new TreePath(file.unit().tree());
        Element filePackage = file.element(root);
        packageName = filePackage instanceof PackageElement named ? named.getQualifiedName() : "";
        scopes = new Scopes(file, filePackage);
        scope = scopes.ofFile(root, packageName);
    }

    /** Called before a child of the current path is scanned. Its result goes to {@link #leave}. */
    abstract Object enter(Tree tree);

    /** Called afterwards, when {@link #scope} is that of the next sibling. */
    abstract void leave(Object entered);

    @Override
    public Void scan(Tree tree, Void unused) {
        if (tree == null
                || (tree instanceof MethodTree || tree instanceof ClassTree)
                        && !file.isWritten(tree)) {
            return null;
        }
        TreePath parent = getCurrentPath();
        Binding before = scope;
        boolean isMember = parent.getLeaf() instanceof ClassTree && !(tree instanceof ClassTree);
        if (isMember && isStatic(tree)) {
            scope = scopes.mark(Binding.Kind.STATIC_CONTEXT, scope);
        }
        scope = scopes.withLocals(parent, PatternVariables.within(parent.getLeaf(), tree), scope);
        Object entered = enter(tree);
        boolean declaresLocal = tree instanceof VariableTree && !isMember;
        if (declaresLocal) {
            scope = scopes.withLocal(parent, (VariableTree) tree, scope);
        }
        Binding inside = scope;
        memberDepth += isMember ? 1 : 0;
        super.scan(tree, unused);
        memberDepth -= isMember ? 1 : 0;
        scope = declaresLocal ? inside : after(parent, tree, before);
        leave(entered);
        return null;
    }

    private boolean isStatic(Tree member) {
        if (member instanceof BlockTree block) {
            return block.isStatic();
        }
        Element element =
                member instanceof MethodTree || member instanceof VariableTree
                        ? file.element(getCurrentPath(), member)
                        : null;
        return element != null && element.getModifiers().contains(Modifier.STATIC);
    }

    /** The scope that {@code tree} leaves to its later siblings. */
    private Binding after(TreePath parent, Tree tree, Binding before) {
        if (tree instanceof CaseTree group && group.getStatements() != null) {
            return carryOver(group, before);
        }
        List<VariableTree> matched = List.of();
        if (tree instanceof StatementTree) {
            if (parent.getLeaf() instanceof BlockTree || parent.getLeaf() instanceof CaseTree) {
                matched = PatternVariables.after(tree, new Completion(file, parent));
            }
        } else if (parent.getLeaf() instanceof CaseTree) { // a label or a guard
            matched =
                    tree instanceof ExpressionTree
                            ? PatternVariables.when(tree, true)
                            : PatternVariables.in(tree);
        }
        return scopes.withLocals(parent, matched, before);
    }

    /** A case's variables stay in scope in the later cases, where they have no value yet. */
    private Binding carryOver(CaseTree group, Binding before) {
        Binding carried = before;
        for (StatementTree statement : group.getStatements()) {
            if (statement instanceof VariableTree variable) {
                carried = scopes.withLocal(getCurrentPath(), variable, carried);
                carried.flags |= carried == before ? 0 : Binding.BLANK | Binding.FINAL_OR_CAPTURED;
            }
        }
        return carried;
    }

    @Override
    public Void visitClass(ClassTree tree, Void unused) {
        if (file.element(getCurrentPath()) instanceof TypeElement type) {
            scope = scopes.ofClass(type, memberDepth > 0 ? file.start(tree) : Reply.NONE, scope);
        }
        return super.visitClass(tree, unused);
    }

    @Override
    public Void visitTry(TryTree tree, Void unused) {
        Binding withoutResources = scope;
        scan(tree.getResources(), unused);
        scan(tree.getBlock(), unused);
        scope = withoutResources;
        scan(tree.getCatches(), unused);
        return scan(tree.getFinallyBlock(), unused);
    }

    @Override
    public Void visitEnhancedForLoop(EnhancedForLoopTree tree, Void unused) {
        scan(tree.getExpression(), unused);
        Binding outside = scope;
        scan(tree.getVariable(), unused);
        scope.flags &= scope == outside ? ~0 : ~Binding.BLANK;
        return scan(tree.getStatement(), unused);
    }
}
