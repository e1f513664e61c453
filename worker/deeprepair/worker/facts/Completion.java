package deeprepair.worker.facts;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.util.TreePath;

import java.util.List;

import javax.lang.model.element.VariableElement;

/**
 * Whether a statement can complete normally, by section 14.22 of the language specification. Where
 * that takes constant folding or exhaustiveness, the answer is yes and {@link #unsure} is set.
 */
final class Completion {
    boolean unsure;

    private final FileContext file;
    private final TreePath path;

    Completion(FileContext file, TreePath path) {
        this.file = file;
        this.path = path;
    }

    /** A missing statement completes. */
    boolean completes(Tree tree) {
        if (tree == null) {
            return true;
        }
        return switch (tree.getKind()) {
            case RETURN, THROW, BREAK, CONTINUE, YIELD -> false;
            case BLOCK -> completes(((BlockTree) tree).getStatements());
            case SYNCHRONIZED -> completes(((SynchronizedTree) tree).getBlock());
            case IF ->
                    completes(((IfTree) tree).getElseStatement())
                            || completes(((IfTree) tree).getThenStatement());
            case LABELED_STATEMENT ->
                    completes(((LabeledStatementTree) tree).getStatement()) || hasBreak(tree);
            case WHILE_LOOP -> !isTrue(((WhileLoopTree) tree).getCondition()) || hasBreak(tree);
            case FOR_LOOP -> !isTrue(((ForLoopTree) tree).getCondition()) || hasBreak(tree);
            case DO_WHILE_LOOP -> completesDo((DoWhileLoopTree) tree);
            case TRY -> completesTry((TryTree) tree);
            case SWITCH -> hasBreak(tree) || completesSwitch((SwitchTree) tree);
            default -> true;
        };
    }

    private boolean completes(List<? extends StatementTree> statements) {
        return statements.isEmpty() || completes(statements.get(statements.size() - 1));
    }

    private static boolean hasBreak(Tree tree) {
        return Jumps.within(tree).breaksRoot;
    }

    private boolean completesDo(DoWhileLoopTree tree) {
        Jumps jumps = Jumps.within(tree);
        boolean reachesTest = completes(tree.getStatement()) || jumps.continuesRoot;
        unsure |= !reachesTest && jumps.escapes; // it may continue by its own label
        return jumps.breaksRoot || (reachesTest || jumps.escapes) && !isTrue(tree.getCondition());
    }

    private boolean completesTry(TryTree tree) {
        return completes(tree.getFinallyBlock())
                && (completes(tree.getBlock())
                        || tree.getCatches().stream().anyMatch(c -> completes(c.getBlock())));
    }

    private boolean completesSwitch(SwitchTree tree) {
        boolean hasDefault = false;
        boolean reachesEnd = tree.getCases().isEmpty();
        for (CaseTree each : tree.getCases()) {
            hasDefault |= file.unit().text().startsWith("default", file.startPosition(each));
            reachesEnd =
                    each.getCaseKind() == CaseTree.CaseKind.RULE
                            ? reachesEnd || completes(each.getBody())
                            : completes(each.getStatements());
        }
        unsure |= !reachesEnd && !hasDefault;
        return reachesEnd || !hasDefault;
    }

    private boolean isTrue(Tree condition) {
        if (condition instanceof ParenthesizedTree tree) {
            return isTrue(tree.getExpression());
        }
        if (condition == null || condition instanceof LiteralTree) {
            return condition == null || Boolean.TRUE.equals(((LiteralTree) condition).getValue());
        }
        unsure |= isConstant(condition);
        return false;
    }

    private boolean isConstant(Tree expression) {
        if (expression instanceof ParenthesizedTree tree) {
            return isConstant(tree.getExpression());
        }
        if (expression instanceof UnaryTree tree) {
            return isConstant(tree.getExpression());
        }
        if (expression instanceof BinaryTree tree) {
            return isConstant(tree.getLeftOperand()) && isConstant(tree.getRightOperand());
        }
        return expression instanceof LiteralTree
                || file.element(path, expression) instanceof VariableElement variable
                        && variable.getConstantValue() != null;
    }
}
