package deeprepair.worker.facts;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;

/** Which trees the model takes for statements, and their kind, place and flow (model.h). */
final class Statements {
    /** In the order of StatementKind. */
    enum Kind {
        EXPRESSION,
        DECLARATION,
        RETURN,
        THROW,
        JUMP,
        IF,
        LOOP,
        CONSTRUCTOR_CALL,
        OTHER
    }

    /** In the order of Place. */
    enum Place {
        LIST,
        BRANCH,
        RULE
    }

    private static final int COMPLETES = 1;
    private static final int IRREGULAR = 2;
    private static final int RETURNS = 4;
    private static final int THROWS = 8;
    private static final int IN_TRY = 16;
    private static final int IN_LAMBDA = 32;

    private final FileContext file;

    Statements(FileContext file) {
        this.file = file;
    }

    /** Null unless {@code tree} is a statement. A label and what it labels are one. */
    Place place(Tree parent, Tree tree) {
        if (!(tree instanceof StatementTree)
                || tree instanceof BlockTree
                || tree instanceof ClassTree
                || tree.getKind() == Tree.Kind.EMPTY_STATEMENT
                || !file.isWritten(tree)) {
            return null;
        }
        return switch (parent.getKind()) {
            case BLOCK -> Place.LIST;
            case CASE -> ((CaseTree) parent).getBody() == tree ? Place.RULE : Place.LIST;
            case IF, WHILE_LOOP, DO_WHILE_LOOP -> Place.BRANCH;
            case FOR_LOOP -> ((ForLoopTree) parent).getStatement() == tree ? Place.BRANCH : null;
            case ENHANCED_FOR_LOOP -> tree instanceof VariableTree ? null : Place.BRANCH;
            default -> null;
        };
    }

    Kind kind(TreePath parent, Tree tree) {
        return switch (tree.getKind()) {
            case EXPRESSION_STATEMENT ->
                    callsConstructor(parent, (ExpressionStatementTree) tree)
                            ? Kind.CONSTRUCTOR_CALL
                            : Kind.EXPRESSION;
            case VARIABLE -> Kind.DECLARATION;
            case RETURN -> Kind.RETURN;
            case THROW -> Kind.THROW;
            case BREAK, CONTINUE, YIELD -> Kind.JUMP;
            case IF -> Kind.IF;
            default -> Jumps.isLoop(tree) ? Kind.LOOP : Kind.OTHER;
        };
    }

    private boolean callsConstructor(TreePath parent, ExpressionStatementTree tree) {
        return tree.getExpression() instanceof MethodInvocationTree call
                && file.element(parent, call) instanceof ExecutableElement called
                && called.getKind() == ElementKind.CONSTRUCTOR;
    }

    int flow(TreePath parent, Tree tree) {
        Completion completion = new Completion(file, parent);
        Jumps jumps = Jumps.within(tree);
        return (completion.completes(tree) ? COMPLETES : 0)
                | (completion.unsure || jumps.escapes || jumps.hasClosure ? IRREGULAR : 0)
                | (jumps.returns ? RETURNS : 0)
                | (mayThrow(parent, tree) ? THROWS : 0)
                | surroundings(parent);
    }

    private static int surroundings(TreePath path) {
        int flow = 0;
        Tree child = null;
        for (Tree tree : path) {
            if (tree instanceof LambdaExpressionTree) {
                return IN_LAMBDA | IN_TRY;
            }
            if (tree instanceof ClassTree owner) {
                // An anonymous class's initializer may throw anything to the code around it.
                return owner.getSimpleName().isEmpty() ? IN_TRY : flow;
            }
            if (tree instanceof TryTree attempt
                    && attempt.getBlock() == child
                    && !attempt.getCatches().isEmpty()) {
                flow = IN_TRY;
            }
            child = tree;
        }
        return flow;
    }

    private boolean mayThrow(TreePath parent, Tree statement) {
        var scanner =
                new TreeScanner<Void, Void>() {
                    boolean found;

                    @Override
                    public Void scan(Tree tree, Void unused) {
                        found = found || tree != null && throwsItself(parent, tree);
                        return found ? null : super.scan(tree, unused);
                    }
                };
        scanner.scan(statement, null);
        return scanner.found;
    }

    private boolean throwsItself(TreePath parent, Tree tree) {
        if (tree instanceof MethodInvocationTree || tree instanceof NewClassTree) {
            return file.element(parent, tree) instanceof ExecutableElement called
                    && !called.getThrownTypes().isEmpty();
        }
        return tree instanceof ThrowTree
                || tree instanceof TryTree attempt && !attempt.getResources().isEmpty();
    }
}
