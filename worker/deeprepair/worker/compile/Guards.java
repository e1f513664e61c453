package deeprepair.worker.compile;

import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.SerialVersionUIDAdder;
import org.objectweb.asm.tree.ClassNode;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Rewrites a class so that it reports to {@code Hooks}: see {@link GuardedMethod}. */
final class Guards extends ClassVisitor implements Opcodes {
    private static final int VERSION_OFFSET = 6;
    private static final String INITIALIZER = "<clinit>";

    /** The constant that names a coverage probe. */
    private static final String PROBE = "\1\0\3hit";

    private static final String SERIAL_VERSION = "serialVersionUID";

    /** The name of a mutant schema: see src/java/schemata/batch.c. */
    private static final Pattern SCHEMA = Pattern.compile(".+\\$\\d+");

    private final ClassReader original;
    private final Set<String> tooLarge;
    private String className;
    private boolean isEnum;
    private boolean hasStaticState;
    private boolean hasInitializer;
    private boolean maySerialize;

    private Guards(ClassReader original, ClassVisitor next, Set<String> tooLarge) {
        super(ASM9, next);
        this.original = original;
        this.tooLarge = tooLarge;
    }

    static byte[] add(byte[] original) {
        byte[] readable = readable(original);
        String content = new String(readable, StandardCharsets.ISO_8859_1);
        if (content.contains(ConstructorSchemata.MARK)) {
            readable = inlineConstructors(readable);
        }
        if (content.contains(PROBE)) {
            readable = watchLoops(readable);
        }
        Set<String> tooLarge = new HashSet<>();
        while (true) {
            try {
                ClassReader reader = new ClassReader(readable);
                ClassWriter writer = new ClassWriter(reader, 0);
                reader.accept(new Guards(reader, writer, tooLarge), 0);
                return withVersionOf(original, writer.toByteArray());
            } catch (MethodTooLargeException full) {
                if (!tooLarge.add(full.getMethodName() + full.getDescriptor())) {
                    return withVersionOf(original, readable);
                }
            } catch (ClassTooLargeException full) {
                return withVersionOf(original, readable); // the deadlines hold without guards
            }
        }
    }

    private static byte[] rewrite(byte[] bytes, Consumer<ClassNode> change) {
        ClassReader reader = new ClassReader(bytes);
        ClassNode type = new ClassNode();
        reader.accept(type, ClassReader.EXPAND_FRAMES);
        change.accept(type);
        ClassWriter writer = new ClassWriter(reader, 0);
        type.accept(writer);
        return writer.toByteArray();
    }

    private static byte[] inlineConstructors(byte[] bytes) {
        try {
            return rewrite(bytes, ConstructorSchemata::inline);
        } catch (IndexOutOfBoundsException tooLarge) {
            throw new ConstructorSchemata.Unfit(String.valueOf(tooLarge));
        }
    }

    private static byte[] watchLoops(byte[] bytes) {
        try {
            return rewrite(
                    bytes,
                    type -> type.methods.forEach(each -> PureLoops.instrument(type.name, each)));
        } catch (IndexOutOfBoundsException | IllegalArgumentException tooLarge) {
            return bytes; // its endless loops are then found by their time
        }
    }

    /** A copy. ASM refuses versions newer than itself, though their format is the same. */
    static byte[] readable(byte[] bytes) {
        short version = ByteBuffer.wrap(bytes).getShort(VERSION_OFFSET);
        return withVersion(bytes.clone(), (short) Math.min(version, V17));
    }

    static byte[] withVersionOf(byte[] original, byte[] bytes) {
        return withVersion(bytes, ByteBuffer.wrap(original).getShort(VERSION_OFFSET));
    }

    private static byte[] withVersion(byte[] bytes, short version) {
        return ByteBuffer.wrap(bytes).putShort(VERSION_OFFSET, version).array();
    }

    @Override
    public void visit(
            int version, int access, String name, String signature, String base, String[] faces) {
        className = name;
        isEnum = (access & ACC_ENUM) != 0;
        boolean mayInherit = faces.length > 0 || !"java/lang/Object".equals(base);
        maySerialize = mayInherit && !"java/lang/Record".equals(base); // whose default is 0
        super.visit(version, access, name, signature, base, faces);
    }

    @Override
    public FieldVisitor visitField(
            int access, String name, String descriptor, String signature, Object constant) {
        hasStaticState |= (access & ACC_STATIC) != 0 && constant == null;
        maySerialize &= !name.equals(SERIAL_VERSION);
        return super.visitField(access, name, descriptor, signature, constant);
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, String signature, String[] exceptions) {
        // Code that lists a class's methods usually passes over the synthetic ones.
        boolean isSchema = (access & ACC_PRIVATE) != 0 && SCHEMA.matcher(name).matches();
        int marked = access | (isSchema ? ACC_SYNTHETIC : 0);
        MethodVisitor next = super.visitMethod(marked, name, descriptor, signature, exceptions);
        hasInitializer |= name.equals(INITIALIZER);
        // The JDK calls an enum's values() once and keeps the result, which is no cached work of a
        // test.
        if (tooLarge.contains(name + descriptor)
                || isEnum && name.equals("values") && descriptor.startsWith("()[")) {
            return next;
        }
        next = new GuardedMethod(next, name.equals(INITIALIZER) ? className : null);
        return name.equals("<init>") ? new EarlyProbe(next, access, descriptor) : next;
    }

    /** An initializer changes the default serialVersionUID, so the original's is declared. */
    private void keepSerialVersion() {
        int access = ACC_PRIVATE | ACC_STATIC | ACC_FINAL | ACC_SYNTHETIC;
        ClassVisitor out = cv;
        original.accept(
                new SerialVersionUIDAdder(ASM9, null) {
                    @Override
                    protected void addSVUID(long version) {
                        out.visitField(access, SERIAL_VERSION, "J", null, version).visitEnd();
                    }
                },
                ClassReader.SKIP_CODE);
    }

    /** Static fields are watched from the end of the initializer on, so each class needs one. */
    @Override
    public void visitEnd() {
        if (hasStaticState && !hasInitializer) {
            MethodVisitor empty = visitMethod(ACC_STATIC, INITIALIZER, "()V", null, null);
            empty.visitCode();
            empty.visitInsn(RETURN);
            empty.visitMaxs(0, 0);
            empty.visitEnd();
            if (maySerialize) {
                keepSerialVersion();
            }
        }
        super.visitEnd();
    }
}
