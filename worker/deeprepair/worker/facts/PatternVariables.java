package deeprepair.worker.facts;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.util.TreeScanner;

import java.util.ArrayList;
import java.util.List;

/** Where pattern variables are in scope, by section 6.3 of the language specification. */
final class PatternVariables {
    private PatternVariables() {}

    /** Those that {@code parent} brings into scope for its {@code child}. */
    static List<VariableTree> within(Tree parent, Tree child) {
        if (parent instanceof IfTree tree && child != tree.getCondition()) {
            return when(tree.getCondition(), child == tree.getThenStatement());
        }
        if (parent instanceof ConditionalExpressionTree tree && child != tree.getCondition()) {
            return when(tree.getCondition(), child == tree.getTrueExpression());
        }
        if (parent instanceof BinaryTree tree && child == tree.getRightOperand()) {
            boolean isAnd = tree.getKind() == Tree.Kind.CONDITIONAL_AND;
            boolean isOr = tree.getKind() == Tree.Kind.CONDITIONAL_OR;
            return isAnd || isOr ? when(tree.getLeftOperand(), isAnd) : List.of();
        }
        if (parent instanceof WhileLoopTree tree && child == tree.getStatement()) {
            return when(tree.getCondition(), true);
        }
        if (parent instanceof ForLoopTree tree && child == tree.getStatement()) {
            return when(tree.getCondition(), true);
        }
        return List.of();
    }

    /** Those that a statement brings into scope for the statements after it. */
    static List<VariableTree> after(Tree statement, Completion completion) {
        if (statement instanceof IfTree tree) {
            boolean viaThen = completion.completes(tree.getThenStatement());
            boolean viaElse = completion.completes(tree.getElseStatement());
            return viaThen == viaElse ? List.of() : when(tree.getCondition(), viaThen);
        }
        Tree condition = null;
        if (statement instanceof WhileLoopTree tree) {
            condition = tree.getCondition();
        } else if (statement instanceof DoWhileLoopTree tree) {
            condition = tree.getCondition();
        } else if (statement instanceof ForLoopTree tree) {
            condition = tree.getCondition();
        }
        List<VariableTree> found = when(condition, false);
        return found.isEmpty() || Jumps.within(statement).breaksRoot ? List.of() : found;
    }

    /** Those that are matched when {@code condition} has this value. */
    static List<VariableTree> when(Tree condition, boolean value) {
        Tree.Kind joiner = value ? Tree.Kind.CONDITIONAL_AND : Tree.Kind.CONDITIONAL_OR;
        if (condition instanceof ParenthesizedTree tree) {
            return when(tree.getExpression(), value);
        }
        if (condition instanceof UnaryTree tree && tree.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
            return when(tree.getExpression(), !value);
        }
        if (condition instanceof BinaryTree tree && tree.getKind() == joiner) {
            List<VariableTree> both = new ArrayList<>(when(tree.getLeftOperand(), value));
            both.addAll(when(tree.getRightOperand(), value));
            return both;
        }
        return value && condition instanceof InstanceOfTree tree
                ? in(tree.getPattern())
                : List.of();
    }

    /** Those that a pattern or a case label declares. */
    static List<VariableTree> in(Tree pattern) {
        List<VariableTree> found = new ArrayList<>();
        new TreeScanner<Void, Void>() {
            @Override
            public Void visitBindingPattern(BindingPatternTree tree, Void unused) {
                found.add(tree.getVariable());
                return null;
            }
        }.scan(pattern, null);
        return found;
    }
}
