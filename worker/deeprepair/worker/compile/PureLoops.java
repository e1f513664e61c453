package deeprepair.worker.compile;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Makes each loop that changes nothing but local variables report those that decide its course, so
 * that hooks/LoopWatch.java can tell when it repeats itself.
 */
final class PureLoops implements Opcodes {
    /** Calls that change nothing, and give the same result each time. */
    private static final Pattern PURE_CALLS =
            Pattern.compile(
                    "java/lang/(Strict)?Math\\.(?!random).*"
                            + "|java/lang/(Character|Double|Float|Integer|Long)"
                            + "\\.(is|compare|bit|number|\\w+Value).*"
                            + "|java/lang/String\\.(charAt|codePointAt|compareTo|\\w*[iI]ndexOf"
                            + "|\\w+With|equals|isEmpty|length)"
                            + "|java/util/\\w*(List|Map|Set|Deque|Queue|Stack)"
                            + "\\.(get|size|isEmpty|contains\\w*|peek\\w*)"
                            + "|"
                            + GuardedMethod.HOOKS
                            + "\\.hit");

    private final MethodNode method;
    private final AbstractInsnNode[] code;

    /** For each loop, the positions of its head and of its last jump back. */
    private final TreeMap<Integer, Integer> loops = new TreeMap<>();

    private final Map<LabelNode, Integer> positions = new HashMap<>();

    private PureLoops(MethodNode method) {
        this.method = method;
        code = method.instructions.toArray();
        for (int at = 0; at < code.length; at++) {
            if (code[at] instanceof LabelNode label) {
                positions.put(label, at);
            } else if (code[at] instanceof JumpInsnNode jump && positions.containsKey(jump.label)) {
                loops.put(positions.get(jump.label), at);
            }
        }
    }

    /** The method must have been read with expanded frames. */
    static void instrument(String owner, MethodNode method) {
        new PureLoops(method).instrumentAll(owner);
    }

    private void instrumentAll(String owner) {
        // Made last, since the analysis needs the positions.
        List<Runnable> changes = new ArrayList<>();
        DecidingLocals locals = null;
        int done = -1;
        for (int head : loops.keySet()) {
            int end = endOf(head);
            if (head > done && isPure(head, end)) {
                locals = locals == null ? new DecidingLocals(owner, method) : locals;
                BitSet deciding = locals.find(Arrays.asList(code).subList(head, end + 1));
                changes.add(() -> instrumentLoop(head, end, deciding));
                done = end;
            }
        }
        changes.forEach(Runnable::run);
        method.maxStack += changes.isEmpty() ? 0 : 2;
    }

    /** The jump out of an inner loop may be the outer loop's last jump back. */
    private int endOf(int head) {
        int end = loops.get(head);
        for (Map.Entry<Integer, Integer> inner : loops.tailMap(head).entrySet()) {
            end = inner.getKey() <= end ? Math.max(end, inner.getValue()) : end;
        }
        return end;
    }

    private boolean isPure(int head, int end) {
        // The straight code at hand ends the method, so its effects do not matter.
        boolean leaves = false;
        for (int at = end; at >= head; at--) {
            int opcode = code[at].getOpcode();
            if (opcode == ATHROW || opcode >= IRETURN && opcode <= RETURN) {
                leaves = true;
            } else if (!targetsOf(code[at]).isEmpty()) {
                leaves = false;
            } else if (!leaves && hasEffect(code[at])) {
                return false;
            }
        }
        return method.tryCatchBlocks.stream()
                .map(block -> positions.get(block.handler))
                .noneMatch(handler -> head <= handler && handler <= end);
    }

    private static boolean hasEffect(AbstractInsnNode instruction) {
        if (instruction instanceof MethodInsnNode call) {
            return !PURE_CALLS.matcher(call.owner + "." + call.name).matches();
        }
        int opcode = instruction.getOpcode();
        return switch (opcode) {
            case PUTFIELD, PUTSTATIC, INVOKEDYNAMIC, JSR, MONITORENTER -> true;
            case NEW, NEWARRAY, ANEWARRAY, MULTIANEWARRAY -> true;
            default -> opcode >= IASTORE && opcode <= SASTORE;
        };
    }

    private static List<LabelNode> targetsOf(AbstractInsnNode instruction) {
        List<LabelNode> targets = new ArrayList<>();
        if (instruction instanceof JumpInsnNode jump) {
            targets.add(jump.label);
        } else if (instruction instanceof TableSwitchInsnNode table) {
            targets.addAll(table.labels);
            targets.add(table.dflt);
        } else if (instruction instanceof LookupSwitchInsnNode lookup) {
            targets.addAll(lookup.labels);
            targets.add(lookup.dflt);
        }
        return targets;
    }

    /** Entering the loop anew must not be taken for a repetition. */
    private void instrumentLoop(int head, int end, BitSet deciding) {
        for (int at = 0; at < code.length; at++) {
            boolean enters =
                    (at < head || at > end)
                            && targetsOf(code[at]).stream()
                                    .map(positions::get)
                                    .anyMatch(target -> head <= target && target <= end);
            if (enters || at == head && isReachedFromAbove(head)) {
                method.instructions.insertBefore(code[at], hook("enterLoop", "()V"));
            }
        }
        for (int inner : loops.subMap(head, end).keySet()) {
            int at = inner;
            while (code[at].getOpcode() < 0 && !(code[at] instanceof FrameNode)) {
                at++;
            }
            if (code[at] instanceof FrameNode frame && frame.stack.isEmpty()) {
                method.instructions.insert(frame, report(frame, deciding, inner));
            }
        }
    }

    private boolean isReachedFromAbove(int head) {
        int at = head;
        while (at >= 0 && code[at].getOpcode() < 0) {
            at--;
        }
        int opcode = at < 0 ? NOP : code[at].getOpcode();
        return opcode != ATHROW && (opcode < GOTO || opcode > RETURN);
    }

    private static InsnList report(FrameNode frame, BitSet deciding, int head) {
        InsnList calls = new InsnList();
        int slot = 0;
        for (Object type : frame.local) {
            if (deciding.get(slot) && !TOP.equals(type)) {
                addValue(calls, type, slot);
            }
            slot += LONG.equals(type) || DOUBLE.equals(type) ? 2 : 1;
        }
        calls.add(new LdcInsnNode(head));
        calls.add(hook("loopHead", "(I)V"));
        return calls;
    }

    private static void addValue(InsnList calls, Object type, int slot) {
        boolean isInt = INTEGER.equals(type);
        boolean isFloat = FLOAT.equals(type);
        if (isInt || LONG.equals(type)) {
            calls.add(new VarInsnNode(isInt ? ILOAD : LLOAD, slot));
            calls.add(new InsnNode(isInt ? I2L : NOP));
            calls.add(hook("loopValue", "(J)V"));
        } else if (isFloat || DOUBLE.equals(type)) {
            calls.add(new VarInsnNode(isFloat ? FLOAD : DLOAD, slot));
            calls.add(new InsnNode(isFloat ? F2D : NOP));
            calls.add(hook("loopValue", "(D)V"));
        } else {
            calls.add(new VarInsnNode(ALOAD, slot));
            calls.add(hook("loopValue", "(Ljava/lang/Object;)V"));
        }
    }

    private static MethodInsnNode hook(String name, String descriptor) {
        return new MethodInsnNode(INVOKESTATIC, GuardedMethod.HOOKS, name, descriptor);
    }
}
