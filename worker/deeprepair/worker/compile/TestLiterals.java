package deeprepair.worker.compile;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Finds the literals of a test method that are inputs: arguments, and values that are stored.
 * Expected values, indices, and what names a file, a host or a program are none.
 */
final class TestLiterals extends SourceInterpreter {
    /** In the order of LiteralType in src/evidence/trace.h. */
    enum Kind {
        BOOLEAN("I"),
        CHAR("I"),
        BYTE("I"),
        INT("I"),
        LONG("J"),
        FLOAT("F"),
        DOUBLE("D"),
        STRING("Ljava/lang/String;");

        final String onStack;

        Kind(String onStack) {
            this.onStack = onStack;
        }
    }

    private static final Pattern OUTSIDE_WORLD =
            Pattern.compile(
                    "java/(io/(RandomAccess)?File.*|net/.*|nio/file/.*|sql/.*"
                            + "|lang/(System|Runtime|Thread|ProcessBuilder|Class.*))");

    private final MethodNode method;
    private final Map<AbstractInsnNode, Kind> found = new HashMap<>();

    private TestLiterals(MethodNode method) {
        super(Opcodes.ASM9);
        this.method = method;
    }

    static Map<AbstractInsnNode, Kind> of(String owner, MethodNode method)
            throws AnalyzerException {
        var literals = new TestLiterals(method);
        new Analyzer<>(literals).analyze(owner, method);
        return literals.found;
    }

    /** Null if it loads no literal. {@code use} is the descriptor of what takes the value. */
    private static Kind kindOf(AbstractInsnNode node, String use) {
        int opcode = node.getOpcode();
        Object constant = node instanceof LdcInsnNode load ? load.cst : null;
        if (constant instanceof Integer
                || opcode >= ICONST_M1 && opcode <= ICONST_5
                || opcode == BIPUSH
                || opcode == SIPUSH) {
            return switch (use) {
                case "Z" -> Kind.BOOLEAN;
                case "C" -> Kind.CHAR;
                case "B", "S" -> Kind.BYTE;
                default -> Kind.INT;
            };
        }
        if (constant instanceof Long || opcode == LCONST_0 || opcode == LCONST_1) {
            return Kind.LONG;
        }
        if (constant instanceof Float || opcode >= FCONST_0 && opcode <= FCONST_2) {
            return Kind.FLOAT;
        }
        if (constant instanceof Double || opcode == DCONST_0 || opcode == DCONST_1) {
            return Kind.DOUBLE;
        }
        return constant instanceof String ? Kind.STRING : null;
    }

    private void take(SourceValue value, String use) {
        for (AbstractInsnNode node : value.insns) {
            boolean isBoxing = node instanceof MethodInsnNode call && isBoxing(call);
            AbstractInsnNode load = isBoxing ? node.getPrevious() : node;
            Kind kind = kindOf(load, isBoxing ? ((MethodInsnNode) node).desc.substring(1, 2) : use);
            if (kind != null) {
                found.put(load, kind);
            }
        }
    }

    private static boolean isBoxing(MethodInsnNode call) {
        return call.name.equals("valueOf") && call.desc.matches("\\(.\\)Ljava/lang/.*");
    }

    @Override
    public SourceValue copyOperation(AbstractInsnNode node, SourceValue value) {
        if (node instanceof VarInsnNode store && node.getOpcode() >= ISTORE) {
            String use = "";
            for (LocalVariableNode local : method.localVariables) {
                use = local.index == store.var && local.start == node.getNext() ? local.desc : use;
            }
            take(value, use);
        }
        return super.copyOperation(node, value);
    }

    @Override
    public SourceValue binaryOperation(AbstractInsnNode node, SourceValue left, SourceValue right) {
        if (node instanceof FieldInsnNode field) {
            take(right, field.desc);
        }
        return super.binaryOperation(node, left, right);
    }

    @Override
    public SourceValue ternaryOperation(
            AbstractInsnNode node, SourceValue array, SourceValue index, SourceValue value) {
        int opcode = node.getOpcode();
        take(value, opcode == CASTORE ? "C" : opcode == BASTORE || opcode == SASTORE ? "B" : "");
        return super.ternaryOperation(node, array, index, value);
    }

    @Override
    public SourceValue naryOperation(AbstractInsnNode node, List<? extends SourceValue> values) {
        if (node instanceof MethodInsnNode call
                && !isBoxing(call)
                && !TestCall.comparesArguments(call)
                && !OUTSIDE_WORLD.matcher(call.owner).matches()) {
            Type[] parameters = Type.getArgumentTypes(call.desc);
            int first = values.size() - parameters.length;
            for (int i = 0; i < values.size(); i++) {
                take(values.get(i), i < first ? "" : parameters[i - first].getDescriptor());
            }
        }
        return super.naryOperation(node, values);
    }
}
