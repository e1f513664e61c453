package deeprepair.worker.compile;

import static org.junit.Assert.assertEquals;

import org.junit.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

public final class RewritingTest {
    /** Its class file is what the tests rewrite. */
    static final class Subject {
        static int calls;

        static int search(int low, int high) {
            int rounds = 0;
            while (low < high) {
                low = (low + high) / 2;
                rounds++;
            }
            return rounds;
        }

        static void count(int most) {
            while (calls < most) {
                calls++;
            }
        }

        static void quit() {
            System.exit(1);
        }

        static void test() {
            assertEquals(99, price(true, 'c', 2.5, "input"));
            new File("/a/path").delete();
        }

        static int price(boolean isMember, char zone, double weight, String code) {
            return 0;
        }
    }

    private static byte[] original() throws IOException {
        try (InputStream in = Subject.class.getResourceAsStream("RewritingTest$Subject.class")) {
            return in.readAllBytes();
        }
    }

    private static MethodNode method(byte[] bytes, String name) {
        ClassNode type = new ClassNode();
        new ClassReader(bytes).accept(type, ClassReader.EXPAND_FRAMES);
        return method(type, name);
    }

    private static MethodNode method(ClassNode type, String name) {
        return type.methods.stream().filter(each -> each.name.equals(name)).findAny().orElseThrow();
    }

    private static List<String> hooksIn(MethodNode method) {
        List<String> hooks = new ArrayList<>();
        for (AbstractInsnNode node : method.instructions) {
            if (node instanceof MethodInsnNode call && call.owner.equals(GuardedMethod.HOOKS)) {
                hooks.add(call.name);
            }
        }
        return hooks;
    }

    private static List<String> loopHooksIn(String name) throws IOException {
        MethodNode method = method(original(), name);
        PureLoops.instrument("Subject", method);
        return hooksIn(method);
    }

    @Test
    public void stepsAreCountedAtEntriesAndBackwardJumpsAndExitIsRerouted() throws IOException {
        byte[] guarded = Guards.add(original());
        assertEquals(List.of("step", "step"), hooksIn(method(guarded, "search")));
        assertEquals(List.of("step", "exit"), hooksIn(method(guarded, "quit")));
    }

    @Test
    public void aClassWithStaticStateGetsAnInitializer() throws IOException {
        assertEquals(
                List.of("beginInitializer", "endInitializer"),
                hooksIn(method(Guards.add(original()), "<clinit>")));
    }

    @Test
    public void aClassFileNewerThanAsmKeepsItsVersion() throws IOException {
        byte[] future = original();
        future[7] = 99;
        assertEquals(99, Guards.add(future)[7]);
    }

    @Test
    public void aPureLoopReportsOnlyTheVariableThatDecidesItsCourse() throws IOException {
        assertEquals(List.of("enterLoop", "loopValue", "loopHead"), loopHooksIn("search"));
    }

    @Test
    public void aLoopThatWritesAFieldIsNotWatched() throws IOException {
        assertEquals(List.of(), loopHooksIn("count"));
    }

    @Test
    public void aTestsOwnCallsAreLoggedButNotItsAssertionsOrItsHelpers() throws IOException {
        ClassNode type = new ClassNode();
        new ClassReader(original()).accept(type, ClassReader.EXPAND_FRAMES);
        TracedTest.instrument(type, name -> name.equals(type.name));
        List<String> calls = new ArrayList<>();
        for (AbstractInsnNode node : method(type, "test").instructions) {
            if (node instanceof MethodInsnNode call) {
                calls.add(call.name.replaceAll("\\d", ""));
            }
        }
        assertEquals(List.of("price", "assertEquals", "traced$", "traced$"), calls);
    }
}
