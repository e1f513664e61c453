package deeprepair.worker.facts;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import deeprepair.worker.wire.Reply;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/** javac's typed facts about sources, in the form that src/java/facts.c reads. */
public final class Facts {
    private Facts() {}

    /**
     * A source file. {@code written} holds the statements and methods of its text, as opposed to
     * those that javac and annotation processors add to the tree later.
     */
    public record Unit(
            CompilationUnitTree tree, String text, IntUnaryOperator byteOffset, Set<Tree> written) {
        /** To be called between parsing and analysis. */
        public static Unit parsed(CompilationUnitTree tree, String text, IntUnaryOperator offset) {
            Set<Tree> written = Collections.newSetFromMap(new IdentityHashMap<>());
            new TreeScanner<Void, Void>() {
                @Override
                public Void scan(Tree node, Void unused) {
                    if (node instanceof StatementTree || node instanceof MethodTree) {
                        written.add(node);
                    }
                    return super.scan(node, unused);
                }
            }.scan(tree, null);
            return new Unit(tree, text, offset, written);
        }
    }

    /** To be called between analysis and generation, which rewrites the trees. */
    public static byte[] collect(JavacTask task, List<Unit> units) {
        Tables tables = new Tables(task);
        Reply files = new Reply().number(units.size());
        for (Unit unit : units) {
            new FileScanner(new FileContext(task, unit, tables)).write(files);
        }
        Reply all = new Reply();
        tables.write(all);
        return all.append(files).toBytes();
    }
}
