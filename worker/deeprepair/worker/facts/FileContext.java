package deeprepair.worker.facts;

import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import javax.lang.model.element.Element;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** What every scanner of one file needs. Positions count UTF-16 units, and offsets UTF-8 bytes. */
record FileContext(Trees trees, Elements elements, Types types, Facts.Unit unit, Tables tables) {
    FileContext(JavacTask task, Facts.Unit unit, Tables tables) {
        this(Trees.instance(task), task.getElements(), task.getTypes(), unit, tables);
    }

    Element element(TreePath path) {
        return trees.getElement(path);
    }

    /** What {@code tree}, a child of the path's leaf, declares or names. May be null. */
    Element element(TreePath parent, Tree tree) {
        return trees.getElement(new TreePath(parent, tree));
    }

    boolean isWritten(Tree tree) {
        return unit.written().containsKey(tree);
    }

    /** Negative for a tree that is not in the text. */
    int endPosition(Tree tree) {
        return isWritten(tree)
                ? unit.written().get(tree)[1]
                : (int) trees.getSourcePositions().getEndPosition(unit.tree(), tree);
    }

    int startPosition(Tree tree) {
        return isWritten(tree)
                ? unit.written().get(tree)[0]
                : (int) trees.getSourcePositions().getStartPosition(unit.tree(), tree);
    }

    int offset(int position) {
        return unit.byteOffset().applyAsInt(Math.max(position, 0));
    }

    int start(Tree tree) {
        return offset(startPosition(tree));
    }

    int end(Tree tree) {
        return offset(endPosition(tree));
    }

    String text(Tree tree) {
        return unit.text().substring(startPosition(tree), endPosition(tree));
    }
}
