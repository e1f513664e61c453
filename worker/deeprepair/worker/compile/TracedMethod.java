package deeprepair.worker.compile;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

import java.util.function.Consumer;

/** Makes an edited method report its calls, what they return, and the lines that they run. */
final class TracedMethod implements Opcodes {
    /** See TRACE_LINE_BITS in src/inputs/recording.h. */
    private static final int LINE_BITS = 20;

    private TracedMethod() {}

    /** Some instructions, in a method of their own. */
    static MethodNode code(Consumer<GeneratorAdapter> writer) {
        var code = new MethodNode();
        writer.accept(new GeneratorAdapter(code, ACC_STATIC, "", "()V"));
        return code;
    }

    private static MethodNode hook(
            String name, String descriptor, Consumer<GeneratorAdapter> push) {
        MethodNode hook = code(push);
        hook.visitMethodInsn(INVOKESTATIC, Tracing.TRACE, name, descriptor, false);
        return hook;
    }

    /** {@code number} tells its lines from those of other files. */
    static void instrument(MethodNode method, int number) {
        Type result = Type.getReturnType(method.desc);
        for (AbstractInsnNode node : method.instructions.toArray()) {
            if (node instanceof LineNumberNode line && line.line < 1 << LINE_BITS) {
                MethodNode hook =
                        hook("line", "(I)V", code -> code.push(number << LINE_BITS | line.line));
                method.instructions.insert(startOfLine(line), hook.instructions);
            } else if (node.getOpcode() >= IRETURN && node.getOpcode() <= ARETURN) {
                Consumer<GeneratorAdapter> copy =
                        code -> {
                            code.visitInsn(result.getSize() == 2 ? DUP2 : DUP);
                            code.valueOf(result);
                        };
                MethodNode hook = hook("returned", "(Ljava/lang/Object;)V", copy);
                method.instructions.insertBefore(node, hook.instructions);
            }
        }
        method.instructions.insert(hook("enter", "()V", code -> {}).instructions);
    }

    /** A frame names an object under construction by the place of its NEW, which must not move. */
    private static AbstractInsnNode startOfLine(AbstractInsnNode line) {
        AbstractInsnNode last = line;
        while (last.getNext() instanceof FrameNode || last.getNext() instanceof LineNumberNode) {
            last = last.getNext();
        }
        return last.getNext() != null && last.getNext().getOpcode() == NEW ? last.getNext() : last;
    }
}
