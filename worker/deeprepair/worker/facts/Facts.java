package deeprepair.worker.facts;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;

import deeprepair.worker.wire.Reply;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** javac's typed facts about sources, in the form that src/java/compiling/facts.c reads. */
public final class Facts {
    private Facts() {}

    /**
     * A source file. {@code written} holds the statements, classes and methods of its text with
     * their starts and ends. javac and annotation processors later add trees, and Lombok moves some
     * and replaces the {@code bodies} of methods.
     */
    public record Unit(
            CompilationUnitTree tree,
            String text,
            IntUnaryOperator byteOffset,
            Map<Tree, int[]> written,
            Map<Tree, BlockTree> bodies) {
        /** To be called between parsing and analysis. */
        public static Unit parsed(
                JavacTask task, CompilationUnitTree tree, String text, IntUnaryOperator offset) {
            var positions = Trees.instance(task).getSourcePositions();
            Map<Tree, int[]> written = new IdentityHashMap<>();
            Map<Tree, BlockTree> bodies = new IdentityHashMap<>();
            new TreeScanner<Void, Void>() {
                @Override
                public Void scan(Tree node, Void unused) {
                    if (node instanceof StatementTree || node instanceof MethodTree) {
                        int start = (int) positions.getStartPosition(tree, node);
                        int end = (int) positions.getEndPosition(tree, node);
                        written.put(node, new int[] {start, end});
                    }
                    if (node instanceof MethodTree method) {
                        bodies.put(method, method.getBody());
                    }
                    return super.scan(node, unused);
                }
            }.scan(tree, null);
            return new Unit(tree, text, offset, written, bodies);
        }
    }

    /** To be called between analysis and generation, which rewrites the trees. */
    public static byte[] collect(JavacTask task, List<Unit> units) {
        Tables tables = new Tables(task);
        Reply files = new Reply().number(units.size());
        for (Unit unit : units) {
            Reply file = new Reply();
            new FileScanner(new FileContext(task, unit, tables)).write(file);
            files.bytes(file.toBytes());
        }
        tables.signatures.reachHelpers(task.getElements());
        Reply all = new Reply();
        tables.write(all);
        return all.append(files).toBytes();
    }
}
