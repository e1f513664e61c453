package deeprepair.worker.compile;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Source text can put the probe of {@code this(...)} or {@code super(...)} only after the call,
 * where a throw would skip it. This moves it to the constructor's start.
 */
final class EarlyProbe extends MethodNode {
    private final MethodVisitor next;

    EarlyProbe(MethodVisitor next, int access, String descriptor) {
        super(Opcodes.ASM9, access, "<init>", descriptor, null, null);
        this.next = next;
    }

    @Override
    public void visitEnd() {
        for (AbstractInsnNode instruction : instructions.toArray()) {
            if (instruction instanceof MethodInsnNode call
                    && call.owner.equals(GuardedMethod.HOOKS)
                    && call.name.equals("hitEarly")) {
                AbstractInsnNode argument = call.getPrevious();
                while (argument.getOpcode() < 0) { // a label or a line number
                    argument = argument.getPrevious();
                }
                instructions.remove(call);
                instructions.remove(argument);
                instructions.insert(call);
                instructions.insert(argument);
            }
        }
        accept(next);
    }
}
