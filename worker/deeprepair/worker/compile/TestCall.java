package deeprepair.worker.compile;

import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Writes a static method that stands in for one call of a test. It records the call and may repeat
 * it, or, for an assertion, records the arguments and ignores a failure.
 */
final class TestCall {
    private static final Pattern USUAL_ASSERTION =
            Pattern.compile("fail|assert(Not|Array)?(Equals|Null|Same|True|False|That)");
    private static final Pattern FLUENT_ASSERTIONS =
            Pattern.compile("(org/assertj/.*Assert|com/google/common/truth/.*Subject)");

    /** Types whose objects cannot be the project's. */
    private static final Pattern FINAL_TYPES =
            Pattern.compile("\\[.*|java/lang/(?!Object$|Comparable$|Iterable$|CharSequence$).*");

    private static final Type OBJECT = Type.getType(Object.class);

    private final MethodInsnNode call;
    private final String site;
    private final GeneratorAdapter code;
    private final int firstArgument;

    private TestCall(MethodInsnNode call, String site, MethodNode bridge) {
        this.call = call;
        this.site = site;
        code = new GeneratorAdapter(bridge, bridge.access, bridge.name, bridge.desc);
        firstArgument = call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1;
    }

    /** Whether its arguments are expected and actual values, and no inputs. */
    static boolean comparesArguments(MethodInsnNode call) {
        return USUAL_ASSERTION.matcher(call.name).matches()
                || FLUENT_ASSERTIONS.matcher(call.owner).matches();
    }

    private static boolean isAssertion(MethodInsnNode call) {
        int result = Type.getReturnType(call.desc).getSort();
        return (comparesArguments(call) || call.name.startsWith("assert"))
                && (result == Type.VOID || result == Type.OBJECT);
    }

    static boolean isTraced(MethodInsnNode call) {
        boolean isJdkStatic =
                call.getOpcode() == Opcodes.INVOKESTATIC && call.owner.startsWith("java/");
        return call.getOpcode() != Opcodes.INVOKESPECIAL
                && !isJdkStatic
                && !FINAL_TYPES.matcher(call.owner).matches();
    }

    static MethodNode bridge(String test, MethodInsnNode call, String site, int number) {
        List<Type> parameters = new ArrayList<>(Arrays.asList(Type.getArgumentTypes(call.desc)));
        if (call.getOpcode() != Opcodes.INVOKESTATIC) {
            parameters.add(0, Type.getObjectType(call.owner));
        }
        String descriptor =
                Type.getMethodDescriptor(
                        Type.getReturnType(call.desc), parameters.toArray(new Type[0]));
        int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;
        var bridge = new MethodNode(access, "traced$" + number, descriptor, null, null);
        var writer = new TestCall(call, site, bridge);
        if (isAssertion(call)) {
            writer.writeAssertion();
        } else {
            writer.writeCall(test);
        }
        return bridge;
    }

    private void hook(String name, String descriptor) {
        code.visitMethodInsn(Opcodes.INVOKESTATIC, Tracing.TRACE, name, descriptor, false);
    }

    private void invoke() {
        code.loadArgs();
        code.visitMethodInsn(call.getOpcode(), call.owner, call.name, call.desc, call.itf);
    }

    private void pushArgumentsNameAndSite() {
        Type[] types = code.getArgumentTypes();
        code.push(types.length - firstArgument);
        code.newArray(OBJECT);
        for (int i = firstArgument; i < types.length; i++) {
            code.dup();
            code.push(i - firstArgument);
            code.loadArg(i);
            code.valueOf(types[i]);
            code.arrayStore(OBJECT);
        }
        code.push(call.name);
        code.push(site);
    }

    private void frame(Object... stack) {
        Object[] locals = Arrays.stream(code.getArgumentTypes()).map(TestCall::inFrame).toArray();
        code.visitFrame(Opcodes.F_NEW, locals.length, locals, stack.length, stack);
    }

    /** How a stack map frame names the type. */
    static Object inFrame(Type type) {
        return switch (type.getSort()) {
            case Type.OBJECT, Type.ARRAY -> type.getInternalName();
            case Type.LONG -> Opcodes.LONG;
            case Type.FLOAT -> Opcodes.FLOAT;
            case Type.DOUBLE -> Opcodes.DOUBLE;
            default -> Opcodes.INTEGER;
        };
    }

    /** Returns the label of the handler, which the caller must place. */
    private Label invokeInTry() {
        Label start = new Label();
        Label end = new Label();
        Label handler = new Label();
        code.visitTryCatchBlock(start, end, handler, null);
        code.mark(start);
        invoke();
        code.mark(end);
        return handler;
    }

    private void writeCall(String test) {
        Type result = code.getReturnType();
        Label once = new Label();
        code.push(site);
        hook("repeats", "(Ljava/lang/String;)Z");
        code.ifZCmp(GeneratorAdapter.EQ, once);
        invoke();
        if (result.getSize() > 0) {
            code.visitInsn(result.getSize() == 2 ? Opcodes.POP2 : Opcodes.POP);
        }
        code.mark(once);
        frame();
        if (firstArgument == 0) {
            code.push(Type.getObjectType(call.owner));
        } else {
            code.loadArg(0);
        }
        pushArgumentsNameAndSite();
        code.push(Type.getObjectType(test));
        hook("enterFromTest", "(Ljava/lang/Object;" + Tracing.CALL + "Ljava/lang/Class;)V");
        Label handler = invokeInTry();
        if (result.getSize() > 0) {
            code.visitInsn(result.getSize() == 2 ? Opcodes.DUP2 : Opcodes.DUP);
            code.valueOf(result);
        }
        hook("returned", result.getSize() > 0 ? "(Ljava/lang/Object;)V" : "()V");
        code.returnValue();
        code.mark(handler);
        frame("java/lang/Throwable");
        code.dup();
        hook("threw", "(Ljava/lang/Throwable;)V");
        code.throwException();
    }

    /** A fluent assertion that fails returns its receiver, so that the chain goes on. */
    private void writeAssertion() {
        if (comparesArguments(call)) {
            pushArgumentsNameAndSite();
            hook("assertion", "(" + Tracing.CALL + ")V");
        }
        Label handler = invokeInTry();
        code.returnValue();
        code.mark(handler);
        frame("java/lang/Throwable");
        hook("ignoreFailure", "(Ljava/lang/Throwable;)V");
        if (code.getReturnType().getSize() > 0 && firstArgument == 0) {
            code.visitInsn(Opcodes.ACONST_NULL);
        } else if (code.getReturnType().getSize() > 0) {
            code.loadArg(0);
            code.checkCast(code.getReturnType());
        }
        code.returnValue();
    }
}
