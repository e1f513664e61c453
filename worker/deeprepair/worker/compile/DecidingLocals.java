package deeprepair.worker.compile;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the local variables that a loop writes, and on which its jumps, calls and exceptions
 * depend. A counter that is only added to is not among them.
 */
final class DecidingLocals extends SourceInterpreter {
    /** For each instruction, those that give it its operands. */
    private final Map<AbstractInsnNode, Set<AbstractInsnNode>> inputs = new HashMap<>();

    DecidingLocals(String owner, MethodNode method) {
        super(Opcodes.ASM9);
        try {
            new Analyzer<>(this).analyze(owner, method);
        } catch (AnalyzerException unreadable) {
            throw new IllegalArgumentException(unreadable);
        }
    }

    /** The slots, for a loop of the method. */
    BitSet find(List<AbstractInsnNode> loop) {
        Deque<AbstractInsnNode> pending = new ArrayDeque<>(loop);
        pending.removeIf(instruction -> onlyComputes(instruction.getOpcode()));
        Set<AbstractInsnNode> needed = new HashSet<>();
        BitSet deciding = new BitSet();
        while (!pending.isEmpty()) {
            AbstractInsnNode next = pending.pop();
            if (!needed.add(next)) {
                continue;
            }
            if (next instanceof VarInsnNode load && load.getOpcode() <= Opcodes.ALOAD) {
                loop.stream()
                        .filter(each -> slotWrittenBy(each) == load.var)
                        .forEach(pending::push);
            } else {
                pending.addAll(inputs.getOrDefault(next, Set.of()));
            }
            if (slotWrittenBy(next) >= 0) {
                deciding.set(slotWrittenBy(next));
            }
        }
        return deciding;
    }

    private static int slotWrittenBy(AbstractInsnNode instruction) {
        if (instruction instanceof IincInsnNode increment) {
            return increment.var;
        }
        return instruction instanceof VarInsnNode store && store.getOpcode() >= Opcodes.ISTORE
                ? store.var
                : -1;
    }

    /** Constants, loads, stores, and arithmetic that cannot throw. */
    private static boolean onlyComputes(int opcode) {
        return switch (opcode) {
            case Opcodes.IDIV, Opcodes.LDIV, Opcodes.IREM, Opcodes.LREM -> false;
            default ->
                    opcode <= Opcodes.ALOAD
                            || opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE
                            || opcode >= Opcodes.POP && opcode <= Opcodes.DCMPG;
        };
    }

    /**
     * A variable forgets its sources: merging them at each jump would be slow, and is of no use.
     */
    private static SourceValue result(AbstractInsnNode instruction, SourceValue value) {
        return slotWrittenBy(instruction) < 0 ? value : new SourceValue(value.size);
    }

    private void note(AbstractInsnNode instruction, List<? extends SourceValue> operands) {
        Set<AbstractInsnNode> sources = inputs.computeIfAbsent(instruction, key -> new HashSet<>());
        operands.forEach(operand -> sources.addAll(operand.insns));
    }

    @Override
    public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
        note(instruction, List.of(value));
        return result(instruction, super.copyOperation(instruction, value));
    }

    @Override
    public SourceValue unaryOperation(AbstractInsnNode instruction, SourceValue value) {
        if (instruction.getOpcode() != Opcodes.IINC) {
            note(instruction, List.of(value));
        }
        return result(instruction, super.unaryOperation(instruction, value));
    }

    @Override
    public SourceValue binaryOperation(
            AbstractInsnNode instruction, SourceValue left, SourceValue right) {
        note(instruction, List.of(left, right));
        return super.binaryOperation(instruction, left, right);
    }

    @Override
    public SourceValue ternaryOperation(
            AbstractInsnNode instruction, SourceValue array, SourceValue index, SourceValue value) {
        note(instruction, List.of(array, index, value));
        return super.ternaryOperation(instruction, array, index, value);
    }

    @Override
    public SourceValue naryOperation(
            AbstractInsnNode instruction, List<? extends SourceValue> values) {
        note(instruction, values);
        return super.naryOperation(instruction, values);
    }
}
