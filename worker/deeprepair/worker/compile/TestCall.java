package deeprepair.worker.compile;

import deeprepair.worker.trace.Member;

import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A static method that stands in for one instruction of a test, and reports its values. */
record TestCall(Member.Kind kind, String owner, String name, List<Type> parameters, Type result)
        implements Opcodes {
    private static final Type OBJECT = Type.getType(Object.class);

    /** Adds it to the class. */
    static MethodNode bridge(ClassNode test, AbstractInsnNode node) {
        String name = "traced$" + test.methods.size();
        TestCall call = of(node, test.name, name);
        List<Type> all = new ArrayList<>(call.parameters);
        if (call.kind == Member.Kind.METHOD
                || call.kind == Member.Kind.FIELD
                || call.kind == Member.Kind.ASSIGNMENT) {
            all.add(0, Type.getObjectType(call.owner));
        }
        String descriptor = Type.getMethodDescriptor(call.result, all.toArray(new Type[0]));
        var bridge =
                new MethodNode(
                        ACC_PRIVATE | ACC_STATIC | ACC_SYNTHETIC, name, descriptor, null, null);
        call.write(bridge, node, test.name);
        test.methods.add(bridge);
        return bridge;
    }

    /** Only the bridge itself can make a lambda again. */
    private static TestCall of(AbstractInsnNode node, String test, String bridge) {
        if (node instanceof InvokeDynamicInsnNode lambda) {
            return ofMethod(Member.Kind.STATIC_METHOD, test, bridge, lambda.desc);
        }
        if (node instanceof FieldInsnNode field) {
            Type type = Type.getType(field.desc);
            var kind = node.getOpcode() == GETFIELD ? Member.Kind.FIELD : Member.Kind.STATIC_FIELD;
            return node.getOpcode() == PUTFIELD
                    ? new TestCall(
                            Member.Kind.ASSIGNMENT,
                            field.owner,
                            field.name,
                            List.of(type),
                            Type.VOID_TYPE)
                    : new TestCall(kind, field.owner, field.name, List.of(), type);
        }
        var call = (MethodInsnNode) node;
        if (call.name.equals("<init>")) {
            String descriptor = call.desc.replaceFirst("V$", "") + "L" + call.owner + ";";
            return ofMethod(Member.Kind.CONSTRUCTOR, call.owner, call.name, descriptor);
        }
        var kind =
                call.getOpcode() == INVOKESTATIC ? Member.Kind.STATIC_METHOD : Member.Kind.METHOD;
        return ofMethod(kind, call.owner, call.name, call.desc);
    }

    private static TestCall ofMethod(Member.Kind kind, String owner, String name, String desc) {
        return new TestCall(
                kind, owner, name, List.of(Type.getArgumentTypes(desc)), Type.getReturnType(desc));
    }

    private static String nameOf(Type type) {
        return type.getSort() == Type.ARRAY
                ? type.getDescriptor().replace('/', '.')
                : type.getClassName();
    }

    /** How a stack map frame names the type. */
    static Object inFrame(Type type) {
        return switch (type.getSort()) {
            case Type.OBJECT, Type.ARRAY -> type.getInternalName();
            case Type.LONG -> LONG;
            case Type.FLOAT -> FLOAT;
            case Type.DOUBLE -> DOUBLE;
            default -> INTEGER;
        };
    }

    private void write(MethodNode bridge, AbstractInsnNode node, String test) {
        var code = new GeneratorAdapter(bridge, bridge.access, bridge.name, bridge.desc);
        int token = (Type.getArgumentsAndReturnSizes(bridge.desc) >> 2) - 1;
        List<String> names = parameters.stream().map(TestCall::nameOf).toList();
        code.loadArgArray();
        code.push(Member.key(kind, owner.replace('/', '.'), name, names));
        code.push(Type.getObjectType(test));
        String enter = "([Ljava/lang/Object;Ljava/lang/String;Ljava/lang/Class;)Ljava/lang/Object;";
        bridge.visitMethodInsn(INVOKESTATIC, Tracing.TRACE, "enterFromTest", enter, false);
        bridge.visitVarInsn(ASTORE, token);
        Label end = new Label();
        Label handler = new Label();
        Label start = code.mark();
        bridge.visitTryCatchBlock(start, end, handler, null);
        if (kind == Member.Kind.CONSTRUCTOR) {
            code.newInstance(result);
            code.dup();
        }
        code.loadArgs();
        node.accept(bridge);
        code.mark(end);
        if (result.getSize() > 0) {
            code.visitInsn(result.getSize() == 2 ? DUP2 : DUP);
        }
        code.valueOf(result);
        leave(bridge, token, ICONST_0);
        code.returnValue();
        code.mark(handler);
        List<Type> locals = new ArrayList<>(Arrays.asList(code.getArgumentTypes()));
        locals.add(OBJECT);
        Object[] frame = locals.stream().map(TestCall::inFrame).toArray();
        bridge.visitFrame(F_NEW, frame.length, frame, 1, new Object[] {"java/lang/Throwable"});
        bridge.visitInsn(ACONST_NULL);
        leave(bridge, token, ICONST_1);
        code.throwException();
    }

    private static void leave(MethodNode bridge, int token, int threw) {
        bridge.visitVarInsn(ALOAD, token);
        bridge.visitInsn(threw);
        String descriptor = "(Ljava/lang/Object;Ljava/lang/Object;Z)V";
        bridge.visitMethodInsn(INVOKESTATIC, Tracing.TRACE, "leaveToTest", descriptor, false);
    }
}
