package deeprepair.worker.compile;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Rewrites a class so that it reports to {@code Hooks}: see {@link GuardedMethod}. */
final class Guards extends ClassVisitor {
    private static final int VERSION_OFFSET = 6;
    private static final String INITIALIZER = "<clinit>";

    private final Set<String> tooLarge;
    private String className;
    private boolean hasStaticState;
    private boolean hasInitializer;

    private Guards(ClassVisitor next, Set<String> tooLarge) {
        super(Opcodes.ASM9, next);
        this.tooLarge = tooLarge;
    }

    static byte[] add(byte[] original) {
        // ASM refuses versions newer than itself, though their format is the same.
        short version = ByteBuffer.wrap(original).getShort(VERSION_OFFSET);
        byte[] readable = withVersion(original.clone(), (short) Math.min(version, Opcodes.V17));
        Set<String> tooLarge = new HashSet<>();
        while (true) {
            try {
                ClassReader reader = new ClassReader(readable);
                ClassWriter writer = new ClassWriter(reader, 0);
                reader.accept(new Guards(writer, tooLarge), 0);
                return withVersion(writer.toByteArray(), version);
            } catch (MethodTooLargeException full) {
                if (!tooLarge.add(full.getMethodName() + full.getDescriptor())) {
                    return original;
                }
            } catch (ClassTooLargeException full) {
                return original; // the deadlines still hold for code without guards
            }
        }
    }

    private static byte[] withVersion(byte[] bytes, short version) {
        return ByteBuffer.wrap(bytes).putShort(VERSION_OFFSET, version).array();
    }

    @Override
    public void visit(
            int version, int access, String name, String signature, String base, String[] faces) {
        className = name;
        super.visit(version, access, name, signature, base, faces);
    }

    @Override
    public FieldVisitor visitField(
            int access, String name, String descriptor, String signature, Object constant) {
        hasStaticState |= (access & Opcodes.ACC_STATIC) != 0 && constant == null;
        return super.visitField(access, name, descriptor, signature, constant);
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, String signature, String[] exceptions) {
        MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
        hasInitializer |= name.equals(INITIALIZER);
        if (tooLarge.contains(name + descriptor)) {
            return next;
        }
        next = new GuardedMethod(next, name.equals(INITIALIZER) ? className : null);
        return name.equals("<init>") ? new EarlyProbe(next, access, descriptor) : next;
    }

    /** Static fields are watched from the end of the initializer on, so each class needs one. */
    @Override
    public void visitEnd() {
        if (hasStaticState && !hasInitializer) {
            MethodVisitor empty = visitMethod(Opcodes.ACC_STATIC, INITIALIZER, "()V", null, null);
            empty.visitCode();
            empty.visitInsn(Opcodes.RETURN);
            empty.visitMaxs(0, 0);
            empty.visitEnd();
        }
        super.visitEnd();
    }
}
