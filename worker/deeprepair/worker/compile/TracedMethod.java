package deeprepair.worker.compile;

import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AdviceAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Makes an edited method report its calls, how they end, and the lines that they run. */
final class TracedMethod extends AdviceAdapter {
    /** See TRACE_LINE_BITS in src/evidence/trace.h. */
    private static final int LINE_BITS = 20;

    private final String owner;
    private final Label start = new Label();
    private boolean hasEntered;

    private TracedMethod(String owner, MethodNode method, MethodNode next) {
        super(Opcodes.ASM9, next, method.access, method.name, method.desc);
        this.owner = owner;
    }

    /** {@code number} tells its lines from those of other files. */
    static MethodNode of(String owner, MethodNode method, int number) {
        if ((method.access & ACC_BRIDGE) != 0) {
            return method;
        }
        traceLines(method.instructions, number);
        if ((method.access & ACC_SYNTHETIC) != 0) {
            return method;
        }
        String[] thrown = method.exceptions.toArray(new String[0]);
        var traced =
                new MethodNode(method.access, method.name, method.desc, method.signature, thrown);
        method.accept(new TracedMethod(owner, method, traced));
        return traced;
    }

    /** A frame names an object under construction by the place of its NEW, which must not move. */
    private static void traceLines(InsnList code, int number) {
        for (AbstractInsnNode node : code.toArray()) {
            if (node instanceof LineNumberNode line && line.line < 1 << LINE_BITS) {
                AbstractInsnNode last = node;
                while (last.getNext() instanceof FrameNode
                        || last.getNext() instanceof LineNumberNode) {
                    last = last.getNext();
                }
                boolean isNew = last.getNext() != null && last.getNext().getOpcode() == NEW;
                var hook = new InsnList();
                hook.add(new LdcInsnNode(number << LINE_BITS | line.line));
                hook.add(new MethodInsnNode(INVOKESTATIC, Tracing.TRACE, "line", "(I)V"));
                code.insert(isNew ? last.getNext() : last, hook);
            }
        }
    }

    private void hook(String name, String descriptor) {
        mv.visitMethodInsn(INVOKESTATIC, Tracing.TRACE, name, descriptor, false);
    }

    @Override
    protected void onMethodEnter() {
        if ((methodAccess & ACC_STATIC) != 0) {
            push(Type.getObjectType(owner));
        } else {
            loadThis();
        }
        loadArgArray();
        int simpleName = Math.max(owner.lastIndexOf('/'), owner.lastIndexOf('$')) + 1;
        push(getName().equals("<init>") ? "new " + owner.substring(simpleName) : getName());
        push(owner.replace('/', '.') + " " + getName());
        hook("enter", "(Ljava/lang/Object;" + Tracing.CALL + ")V");
        mv.visitLabel(start);
        hasEntered = true;
    }

    @Override
    protected void onMethodExit(int opcode) {
        if (opcode == RETURN) {
            hook("returned", "()V");
        } else if (opcode != ATHROW) {
            mv.visitInsn(getReturnType().getSize() == 2 ? DUP2 : DUP);
            valueOf(getReturnType());
            hook("returned", "(Ljava/lang/Object;)V");
        }
    }

    @Override
    public void visitMaxs(int stack, int locals) {
        if (hasEntered) {
            Label handler = new Label();
            mv.visitTryCatchBlock(start, handler, handler, null);
            mv.visitLabel(handler);
            mv.visitFrame(F_NEW, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"});
            mv.visitInsn(DUP);
            hook("threw", "(Ljava/lang/Throwable;)V");
            mv.visitInsn(ATHROW);
        }
        super.visitMaxs(stack, locals);
    }
}
