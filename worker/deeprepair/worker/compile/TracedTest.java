package deeprepair.worker.compile;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Sends a test class's calls, its uses of fields and its lambdas through a {@link TestCall}, and
 * tells where a test may begin. No change to its own methods affects their frames.
 */
final class TracedTest implements Opcodes {
    private static final Pattern FRAMEWORKS =
            Pattern.compile(
                    "(junit|org/(junit|hamcrest|assertj|testng|opentest4j)"
                            + "|com/google/common/truth)/.*");

    /** Their methods only make literals of literals. */
    private static final Pattern LITERALS = Pattern.compile(
            "java/lang/(Math|Boolean|Character|Byte|Short|Integer|Long|Float|Double)");

    private final ClassNode type;
    private final Predicate<String> isTestClass;

    private TracedTest(ClassNode type, Predicate<String> isTestClass) {
        this.type = type;
        this.isTestClass = isTestClass;
    }

    static void instrument(ClassNode type, Predicate<String> isTestClass) {
        if ((type.access & ACC_INTERFACE) != 0) {
            return;
        }
        for (MethodNode method : List.copyOf(type.methods)) {
            if (!method.name.equals("<clinit>") && method.instructions.size() > 0) {
                new TracedTest(type, isTestClass).instrument(method);
            }
        }
    }

    private void instrument(MethodNode method) {
        Deque<Boolean> isDuplicated = new ArrayDeque<>(); // of each object under construction
        for (AbstractInsnNode node : method.instructions.toArray()) {
            if (node.getOpcode() == NEW) {
                isDuplicated.push(node.getNext().getOpcode() == DUP);
            } else if (node instanceof MethodInsnNode call && call.name.equals("<init>")) {
                if (!isDuplicated.isEmpty() && isDuplicated.pop() && isTraced(call)) {
                    method.instructions.insert(replace(method, call), dropUninitialized());
                }
            } else if (isTraced(node, method)) {
                replace(method, node);
            }
        }
        if ((method.access & (ACC_STATIC | ACC_SYNTHETIC)) == 0
                && method.desc.endsWith(")V")
                && !method.name.equals("<init>")) {
            var hook = new InsnList();
            hook.add(new VarInsnNode(ALOAD, 0));
            hook.add(new LdcInsnNode(method.name));
            String descriptor = "(Ljava/lang/Object;Ljava/lang/String;)V";
            hook.add(new MethodInsnNode(INVOKESTATIC, Tracing.TRACE, "beginTest", descriptor));
            method.instructions.insert(hook);
        }
    }

    private boolean isTraced(MethodInsnNode call) {
        return !FRAMEWORKS.matcher(call.owner).matches()
                && !LITERALS.matcher(call.owner).matches()
                && !call.owner.startsWith("[")
                && !call.owner.startsWith("java/lang/invoke/")
                && !(call.getOpcode() == INVOKESTATIC && isTestClass.test(call.owner));
    }

    private boolean isTraced(AbstractInsnNode node, MethodNode method) {
        if (node instanceof FieldInsnNode field) {
            return node.getOpcode() == PUTFIELD
                    ? !method.name.equals("<init>") && !field.owner.equals(type.name)
                    : node.getOpcode() != PUTSTATIC && field.desc.endsWith(";");
        }
        if (node instanceof InvokeDynamicInsnNode dynamic) {
            return dynamic.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory");
        }
        return node instanceof MethodInsnNode call
                && call.getOpcode() != INVOKESPECIAL
                && isTraced(call);
    }

    private AbstractInsnNode replace(MethodNode method, AbstractInsnNode node) {
        MethodNode bridge = TestCall.bridge(type, node);
        var call = new MethodInsnNode(INVOKESTATIC, type.name, bridge.name, bridge.desc);
        method.instructions.set(node, call);
        return call;
    }

    /** The bridge makes an object of its own, above the two copies of the one from NEW. */
    private static InsnList dropUninitialized() {
        var code = new InsnList();
        code.add(new InsnNode(DUP_X2));
        code.add(new InsnNode(POP));
        code.add(new InsnNode(POP2));
        return code;
    }
}
