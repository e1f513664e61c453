package deeprepair.worker.compile;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Moves the code of each edited copy of a constructor into the original, behind a switch. Source
 * text cannot choose between calls of {@code super(...)}, and frameworks would notice more
 * constructors. src/java/schemata/batch.c writes the copies.
 */
final class ConstructorSchemata {
    static final String MARK = "Ldeeprepair/worker/hooks/Schema;";

    /** The last parameters of a copy, which only make its signature unique. Each takes one slot. */
    private static final int MARKERS = 7;

    /** The class cannot stand for its edits. Fewer of them may do. */
    static final class Unfit extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unfit(String reason) {
            super(reason);
        }
    }

    private ConstructorSchemata() {}

    /** The class must have been read with expanded frames. */
    static void inline(ClassNode type) {
        Map<String, String> delegates = new HashMap<>();
        Map<String, Map<Integer, MethodNode>> copies = new HashMap<>();
        for (MethodNode method : type.methods) {
            if (method.name.equals("<init>")) {
                delegates.put(method.desc, delegateOf(type, method));
            }
            if (markOf(method) != null) {
                copies.computeIfAbsent(originalOf(method), key -> new TreeMap<>())
                        .put(valueOf(method, "number"), method);
            }
        }
        type.methods.removeIf(method -> markOf(method) != null);
        for (MethodNode method : type.methods) {
            Map<Integer, MethodNode> own =
                    method.name.equals("<init>") ? copies.remove(method.desc) : null;
            if (own != null) {
                own.values().forEach(copy -> refuseRecursion(copy, delegates));
                merge(method, own);
            }
        }
        if (!copies.isEmpty()) {
            throw new Unfit("a copy fits no constructor");
        }
    }

    private static AnnotationNode markOf(MethodNode method) {
        List<AnnotationNode> all =
                Objects.requireNonNullElse(method.invisibleAnnotations, List.of());
        return all.stream().filter(each -> each.desc.equals(MARK)).findAny().orElse(null);
    }

    private static int valueOf(MethodNode copy, String name) {
        List<Object> values = markOf(copy).values;
        return (Integer) values.get(values.indexOf(name) + 1);
    }

    private static String originalOf(MethodNode copy) {
        Type[] parameters = Type.getArgumentTypes(copy.desc);
        return Type.getMethodDescriptor(
                Type.VOID_TYPE, Arrays.copyOf(parameters, parameters.length - MARKERS));
    }

    /** The descriptor of the constructor that it calls by {@code this(...)}, or null. */
    private static String delegateOf(ClassNode type, MethodNode constructor) {
        int unconstructed = 0;
        for (AbstractInsnNode instruction : constructor.instructions) {
            unconstructed += instruction.getOpcode() == Opcodes.NEW ? 1 : 0;
            if (instruction instanceof MethodInsnNode call
                    && call.name.equals("<init>")
                    && unconstructed-- == 0) {
                return call.owner.equals(type.name) ? call.desc : null;
            }
        }
        return null;
    }

    /** javac would reject the edit if it stood in the original. */
    private static void refuseRecursion(MethodNode copy, Map<String, String> delegates) {
        for (String next = delegates.get(copy.desc); next != null; next = delegates.get(next)) {
            if (next.equals(originalOf(copy))) {
                throw new Unfit("a constructor calls itself");
            }
        }
    }

    private static void merge(MethodNode original, Map<Integer, MethodNode> copies) {
        Object[] entry = entryLocals(original);
        LabelNode unedited = new LabelNode();
        var choice = new LookupSwitchInsnNode(unedited, null, null);
        InsnList code = new InsnList();
        code.add(new LdcInsnNode(valueOf(copies.values().iterator().next(), "member")));
        code.add(new MethodInsnNode(Opcodes.INVOKESTATIC, GuardedMethod.HOOKS, "schema", "(I)I"));
        code.add(choice);
        copies.forEach(
                (number, copy) -> {
                    LabelNode start = new LabelNode();
                    choice.keys.add(number);
                    choice.labels.add(start);
                    addTarget(code, start, entry);
                    forgetMarkers(copy, entry.length);
                    code.add(copy.instructions);
                    original.tryCatchBlocks.addAll(copy.tryCatchBlocks);
                    original.maxLocals = Math.max(original.maxLocals, copy.maxLocals);
                    original.maxStack = Math.max(original.maxStack, copy.maxStack);
                });
        addTarget(code, unedited, entry);
        original.instructions.insert(code);
    }

    private static void addTarget(InsnList code, LabelNode label, Object[] locals) {
        code.add(label);
        code.add(new FrameNode(Opcodes.F_NEW, locals.length, locals, 0, new Object[0]));
        code.add(new InsnNode(Opcodes.NOP)); // the code after it may begin with a frame too
    }

    private static Object[] entryLocals(MethodNode constructor) {
        List<Object> locals = new ArrayList<>(List.of(Opcodes.UNINITIALIZED_THIS));
        for (Type type : Type.getArgumentTypes(constructor.desc)) {
            locals.add(TestCall.inFrame(type));
        }
        return locals.toArray();
    }

    private static void forgetMarkers(MethodNode copy, int first) {
        for (AbstractInsnNode instruction : copy.instructions) {
            if (instruction instanceof FrameNode frame) {
                Collections.fill(frame.local.subList(first, first + MARKERS), Opcodes.TOP);
            }
        }
    }
}
