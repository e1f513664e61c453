package deeprepair.worker.facts;

import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreeScanner;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Predicate;
import javax.lang.model.element.Name;

/** The ways in which control leaves a statement, the root, other than by its end or a throw. */
final class Jumps extends TreeScanner<Void, Void> {
    boolean breaksRoot;
    boolean continuesRoot;
    boolean escapes;
    boolean returns;

    /** Whether it holds a lambda or a class, which are not looked into. */
    boolean hasClosure;

    private final Tree root;
    private final Deque<Tree> around = new ArrayDeque<>();

    private Jumps(Tree root) {
        this.root = root;
    }

    static Jumps within(Tree statement) {
        Jumps jumps = new Jumps(statement);
        jumps.scan(statement, null);
        return jumps;
    }

    static boolean isLoop(Tree tree) {
        return switch (tree.getKind()) {
            case WHILE_LOOP, DO_WHILE_LOOP, FOR_LOOP, ENHANCED_FOR_LOOP -> true;
            default -> false;
        };
    }

    @Override
    public Void scan(Tree tree, Void unused) {
        if (tree == null) {
            return null;
        }
        switch (tree.getKind()) {
            case LAMBDA_EXPRESSION, CLASS, INTERFACE, ENUM, RECORD -> {
                hasClosure = true;
                return null;
            }
            case RETURN -> returns = true;
            case YIELD -> leave(null, target -> target.getKind() == Tree.Kind.SWITCH_EXPRESSION);
            case BREAK -> breaksRoot |= leave(((BreakTree) tree).getLabel(), Jumps::isBreakable);
            case CONTINUE ->
                    continuesRoot |= leave(((ContinueTree) tree).getLabel(), Jumps::isLoop);
            default -> {}
        }
        around.push(tree);
        super.scan(tree, unused);
        around.pop();
        return null;
    }

    private static boolean isBreakable(Tree tree) {
        return isLoop(tree) || tree.getKind() == Tree.Kind.SWITCH;
    }

    /** Follows a jump, and tells whether its target is the root. */
    private boolean leave(Name label, Predicate<Tree> isTarget) {
        for (Tree tree : around) {
            if (label == null
                    ? isTarget.test(tree)
                    : tree instanceof LabeledStatementTree named
                            && named.getLabel().equals(label)) {
                return tree == root;
            }
        }
        escapes = true;
        return false;
    }
}
