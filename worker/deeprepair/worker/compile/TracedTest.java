package deeprepair.worker.compile;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

import java.util.List;
import java.util.Map;

/**
 * Lets a test class's literals be varied, and sends its calls and assertions through a {@link
 * TestCall}. No change to its own methods affects their frames.
 */
final class TracedTest {
    private TracedTest() {}

    static void instrument(ClassNode type) throws AnalyzerException {
        if ((type.access & Opcodes.ACC_INTERFACE) != 0) {
            return;
        }
        int sites = 0;
        for (MethodNode method : List.copyOf(type.methods)) {
            if (!method.name.equals("<clinit>")) {
                sites = instrument(type, method, sites);
            }
        }
    }

    private static int instrument(ClassNode type, MethodNode method, int firstSite)
            throws AnalyzerException {
        Map<AbstractInsnNode, TestLiterals.Kind> literals = TestLiterals.of(type.name, method);
        String prefix = type.name.replace('/', '.') + " " + method.name.replace(' ', '_') + " ";
        int number = firstSite;
        int line = 0;
        for (AbstractInsnNode node : method.instructions.toArray()) {
            if (node instanceof LineNumberNode mark) {
                line = mark.line;
            } else if (literals.containsKey(node)) {
                String site = prefix + line + " " + number++;
                method.instructions.insert(node, literalHook(literals.get(node), site));
            } else if (node instanceof MethodInsnNode call && TestCall.isTraced(call)) {
                MethodNode bridge =
                        TestCall.bridge(type.name, call, prefix + line + " " + number, number++);
                type.methods.add(bridge);
                method.instructions.set(
                        call,
                        new MethodInsnNode(
                                Opcodes.INVOKESTATIC, type.name, bridge.name, bridge.desc));
            }
        }
        return number;
    }

    private static InsnList literalHook(TestLiterals.Kind kind, String site) {
        var hook = new InsnList();
        hook.add(new LdcInsnNode(site));
        hook.add(new LdcInsnNode(kind.ordinal()));
        String descriptor = "(" + kind.onStack + "Ljava/lang/String;I)" + kind.onStack;
        hook.add(new MethodInsnNode(Opcodes.INVOKESTATIC, Tracing.TRACE, "literal", descriptor));
        return hook;
    }
}
