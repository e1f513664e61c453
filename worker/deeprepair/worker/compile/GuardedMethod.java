package deeprepair.worker.compile;

import deeprepair.worker.hooks.Clocks;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Counts a step at a method's entry and at each backward jump, turns calls that would end the JVM
 * into calls of {@code Hooks}, passes what the clock gives through {@link Clocks}, and brackets a
 * static initializer. No added call changes a frame.
 */
final class GuardedMethod extends MethodVisitor {
    static final String HOOKS = "deeprepair/worker/hooks/Hooks";

    private static final String CLOCKS = Type.getInternalName(Clocks.class);

    private final String initializedClass;
    private final Set<String> underConstruction = new HashSet<>();
    private final Set<Label> behind = new HashSet<>();

    /** {@code initializedClass} is null unless the method is a static initializer. */
    GuardedMethod(MethodVisitor next, String initializedClass) {
        super(Opcodes.ASM9, next);
        this.initializedClass = initializedClass;
    }

    private void hook(String name, String descriptor) {
        super.visitMethodInsn(Opcodes.INVOKESTATIC, HOOKS, name, descriptor, false);
    }

    @Override
    public void visitCode() {
        super.visitCode();
        hook(initializedClass == null ? "step" : "beginInitializer", "()V");
    }

    @Override
    public void visitLabel(Label label) {
        behind.add(label);
        super.visitLabel(label);
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
        if (behind.contains(target)) {
            hook("step", "()V");
        }
        super.visitJumpInsn(opcode, target);
    }

    @Override
    public void visitInsn(int opcode) {
        if (opcode == Opcodes.RETURN && initializedClass != null) {
            super.visitLdcInsn(Type.getObjectType(initializedClass));
            hook("endInitializer", "(Ljava/lang/Class;)V");
        }
        super.visitInsn(opcode);
    }

    @Override
    public void visitMethodInsn(
            int opcode, String owner, String name, String descriptor, boolean onInterface) {
        boolean ends = name.equals("exit") || name.equals("halt");
        if (ends && owner.equals("java/lang/System")) {
            hook("exit", descriptor);
        } else if (ends && owner.equals("java/lang/Runtime")) {
            hook("exit", "(Ljava/lang/Runtime;I)V");
        } else {
            super.visitMethodInsn(opcode, owner, name, descriptor, onInterface);
        }
        boolean isNew = name.equals("<init>") && underConstruction.remove(owner); // else super()
        if ((isNew || opcode == Opcodes.INVOKESTATIC) && Clocks.isRead(owner, name, descriptor)) {
            shiftTime(isNew ? Type.getObjectType(owner) : Type.getReturnType(descriptor));
        }
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
        if (opcode == Opcodes.NEW) {
            underConstruction.add(type);
        }
        super.visitTypeInsn(opcode, type);
    }

    @Override
    public void visitInvokeDynamicInsn(
            String name, String descriptor, Handle bootstrap, Object... arguments) {
        super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
        if (bootstrap.getOwner().equals("java/lang/invoke/LambdaMetafactory")
                && arguments[1] instanceof Handle target
                && Clocks.isRead(target.getOwner(), target.getName(), target.getDesc())) {
            shiftTime(Type.getReturnType(descriptor));
        }
    }

    private void shiftTime(Type type) {
        boolean isObject = type.getSort() == Type.OBJECT;
        String descriptor = isObject ? "(Ljava/lang/Object;)Ljava/lang/Object;" : "(J)J";
        super.visitMethodInsn(Opcodes.INVOKESTATIC, CLOCKS, "shift", descriptor, false);
        if (isObject) {
            super.visitTypeInsn(Opcodes.CHECKCAST, type.getInternalName());
        }
    }

    @Override
    public void visitMaxs(int stack, int locals) {
        super.visitMaxs(stack + 1, locals);
    }
}
