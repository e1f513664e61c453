package deeprepair.worker.compile;

import deeprepair.worker.wire.Request;

import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Rewrites classes so that they report to {@code trace.Trace}: the Tracing of
 * src/java/compiling/compiler.h. See {@link TracedMethod}, {@link TracedBranches} and {@link
 * TracedTest}.
 */
record Tracing(
        List<String> types,
        List<String> methods,
        List<String> mainFolders,
        List<String> tests,
        List<String> testFolders) {
    static final String TRACE = "deeprepair/worker/trace/Trace";

    private static final int MOST_CLASSES = 120;
    private static final int CONSTANT_CLASS = 7;

    Tracing(Request request) {
        this(request.texts(), request.texts(), request.texts(), request.texts(), request.texts());
    }

    private static boolean isWithin(String name, String type) {
        return name.equals(type) || name.startsWith(type + "$");
    }

    private static Path find(String name, List<String> folders) {
        return folders.stream()
                .map(folder -> Path.of(folder, name.replace('.', '/') + ".class"))
                .filter(Files::exists)
                .findFirst()
                .orElse(null);
    }

    /** Adds the stored classes of the types and of the tests, with the tests' helpers. */
    void addStored(Map<String, byte[]> classes) throws IOException {
        for (String type : types) {
            addNamed(List.of(type), mainFolders, name -> isWithin(name, type), classes);
        }
        addNamed(tests, testFolders, name -> true, classes);
    }

    private static void addNamed(
            List<String> first,
            List<String> folders,
            Predicate<String> follows,
            Map<String, byte[]> classes)
            throws IOException {
        Deque<String> next = new ArrayDeque<>(first);
        for (int left = MOST_CLASSES; left > 0 && !next.isEmpty(); ) {
            String name = next.remove();
            Path file = classes.containsKey(name) ? null : find(name, folders);
            if (file != null) {
                classes.put(name, Files.readAllBytes(file));
                namedClasses(classes.get(name)).stream().filter(follows).forEach(next::add);
                left--;
            }
        }
    }

    private static List<String> namedClasses(byte[] bytes) {
        ClassReader reader = new ClassReader(Guards.readable(bytes));
        char[] buffer = new char[reader.getMaxStringLength()];
        List<String> names = new ArrayList<>();
        for (int i = 1; i < reader.getItemCount(); i++) {
            int at = reader.getItem(i);
            if (at > 0 && reader.readByte(at - 1) == CONSTANT_CLASS) {
                names.add(reader.readUTF8(at, buffer).replace('/', '.'));
            }
        }
        return names;
    }

    /** A class that cannot be rewritten stays as it is, and gives no events. */
    byte[] apply(String name, byte[] bytes) {
        if (types.isEmpty() && testFolders.isEmpty()) {
            return bytes;
        }
        try {
            ClassNode type = new ClassNode();
            new ClassReader(Guards.readable(bytes)).accept(type, ClassReader.EXPAND_FRAMES);
            if (find(name, testFolders) != null) {
                TracedTest.instrument(type, other -> find(other, testFolders) != null);
            }
            if (types.stream().anyMatch(edited -> isWithin(name, edited))) {
                type.methods.forEach(method -> trace(name, method));
            }
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            type.accept(writer);
            return Guards.withVersionOf(bytes, writer.toByteArray());
        } catch (IllegalArgumentException | IndexOutOfBoundsException unfit) {
            return bytes;
        }
    }

    private void trace(String type, MethodNode method) {
        if (method.instructions.size() == 0
                || method.name.equals("<clinit>")
                || (method.access & Opcodes.ACC_BRIDGE) != 0) {
            return;
        }
        int number = types.size() - 1;
        while (number >= 0 && !isEdited(type, method.name, number)) {
            number--;
        }
        TracedBranches.instrument(type, method, number >= 0);
        if (number >= 0) {
            TracedMethod.instrument(method, number);
        }
    }

    private boolean isEdited(String type, String method, int number) {
        String edited = methods.get(number);
        return isWithin(type, types.get(number))
                && (edited.isEmpty()
                        || method.equals(edited)
                        || method.startsWith("lambda$" + edited + "$"));
    }
}
