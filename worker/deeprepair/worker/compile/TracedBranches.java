package deeprepair.worker.compile;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

import java.util.List;
import java.util.stream.IntStream;

/** Makes a method of an edited class report its comparisons to {@code trace.Branches}. */
final class TracedBranches implements Opcodes {
    private static final String BRANCHES = "deeprepair/worker/trace/Branches";
    private static final String OBJECTS = "(Ljava/lang/Object;Ljava/lang/Object;I)V";
    private static final int MOST_CASES = 16;

    private final boolean isEdited;
    private int site;
    private boolean followsComparison;

    private TracedBranches(int site, boolean isEdited) {
        this.site = site;
        this.isEdited = isEdited;
    }

    static void instrument(String owner, MethodNode method, boolean isEdited) {
        var tracer = new TracedBranches((owner + method.name + method.desc).hashCode(), isEdited);
        for (AbstractInsnNode node : method.instructions.toArray()) {
            int opcode = node.getOpcode();
            MethodNode hook = TracedMethod.code(code -> tracer.writeHook(node, code));
            tracer.followsComparison = opcode >= LCMP && opcode <= DCMPG;
            method.instructions.insertBefore(node, hook.instructions);
            if (tracer.followsComparison) {
                method.instructions.remove(node);
            }
        }
    }

    private void call(GeneratorAdapter code, String name, String descriptor) {
        code.push(++site << 1 | (isEdited ? 1 : 0));
        code.visitMethodInsn(INVOKESTATIC, BRANCHES, name, descriptor, false);
    }

    private void writeHook(AbstractInsnNode node, GeneratorAdapter code) {
        int opcode = node.getOpcode();
        if (opcode == LCMP) {
            call(code, "compare", "(JJI)I");
        } else if (opcode >= FCMPL && opcode <= DCMPG) {
            code.push(opcode == FCMPL || opcode == DCMPL ? -1 : 1);
            call(code, "compare", opcode <= FCMPG ? "(FFII)I" : "(DDII)I");
        } else if (opcode >= IFEQ && opcode <= IFLE && !followsComparison) {
            compareWith(code, 0);
        } else if (opcode >= IF_ICMPEQ && opcode <= IF_ACMPNE) {
            code.dup2();
            call(code, "compare", opcode <= IF_ICMPLE ? "(III)V" : OBJECTS);
        } else if (opcode == IFNULL || opcode == IFNONNULL) {
            code.dup();
            code.visitInsn(ACONST_NULL);
            call(code, "compare", OBJECTS);
        } else if (node instanceof LookupSwitchInsnNode lookup) {
            writeSwitch(code, lookup.keys);
        } else if (node instanceof TableSwitchInsnNode table) {
            writeSwitch(code, IntStream.rangeClosed(table.min, table.max).boxed().toList());
        } else if (isEdited) {
            writeOperands(node, code);
        }
    }

    private void compareWith(GeneratorAdapter code, int constant) {
        code.dup();
        code.push(constant);
        call(code, "compare", "(III)V");
    }

    private void writeSwitch(GeneratorAdapter code, List<Integer> keys) {
        code.dup();
        code.push(Byte.MAX_VALUE);
        code.visitInsn(IAND);
        call(code, "outcome", "(II)V");
        keys.stream().limit(isEdited ? MOST_CASES : 0).forEach(key -> compareWith(code, key));
    }

    private void writeOperands(AbstractInsnNode node, GeneratorAdapter code) {
        if (node instanceof LdcInsnNode load && load.cst instanceof String text) {
            code.visitInsn(ACONST_NULL);
            code.push(text);
            call(code, "meet", OBJECTS);
        } else if (node instanceof MethodInsnNode call
                && call.getOpcode() == INVOKEVIRTUAL
                && call.owner.equals("java/lang/String")) {
            Type[] parameters = Type.getArgumentTypes(call.desc);
            if (parameters.length == 1 && call.name.matches("(last)?[iI]ndexOf|.*s(With|Ig.*)?")) {
                code.dup2();
                code.valueOf(parameters[0]);
                call(code, "meet", OBJECTS);
            }
        }
    }
}
