package deeprepair.worker.facts;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;

import deeprepair.worker.wire.Reply;

import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;

/**
 * Collects the initial values of a file's fields and the arguments of its enum constants: the
 * Initializers of model.h.
 */
final class Initializers {
    private final FileContext file;
    private final Expressions expressions;
    private final Reply records = new Reply();
    private int count;
    private int lastEnd;
    private Tree current;

    Initializers(FileContext file) {
        this.file = file;
        expressions = new Expressions(file);
    }

    /** Takes a child of the path's leaf that is in no method and no statement. */
    void enter(TreePath parent, Tree tree, int type, Binding scope) {
        if (current == null
                && parent.getLeaf() instanceof VariableTree field
                && field.getInitializer() == tree
                && parent.getParentPath().getLeaf() instanceof ClassTree
                && file.isWritten(field)) {
            begin(parent, field, type, scope);
        }
        if (current != null && tree instanceof ExpressionTree value) {
            expressions.add(parent, value, count - 1, null);
        }
    }

    private void begin(TreePath path, VariableTree field, int type, Binding scope) {
        Element element = file.element(path);
        boolean isEnumConstant = element != null && element.getKind() == ElementKind.ENUM_CONSTANT;
        Tree extent = isEnumConstant ? field : field.getInitializer();
        if (file.startPosition(extent) < lastEnd
                || file.endPosition(extent) <= file.startPosition(extent)) {
            return; // a processor made it up
        }
        lastEnd = file.endPosition(extent);
        records.numbers(file.start(extent), file.end(extent), file.tables().name(field.getName()));
        records.flag(isEnumConstant).numbers(type, scope.index);
        current = field.getInitializer();
        count++;
    }

    void leave(Tree tree) {
        if (tree == current) {
            current = null;
        }
    }

    void write(Reply out) {
        out.number(count).append(records);
        expressions.write(out);
    }
}
