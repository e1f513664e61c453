package deeprepair.worker.run;

import java.lang.reflect.Modifier;

/** The adapters for the test frameworks that a class loader has. */
final class Frameworks {
    /**
     * In the order of the FRAMEWORK_ bits in src/project/project.h: a class of each, its adapter.
     */
    private static final String[][] KNOWN = {
        {"junit.framework.TestCase", "JUnit3"},
        {"org.junit.runner.Request", "JUnit4"},
        {"org.junit.platform.launcher.Launcher", "Platform"},
        {"org.testng.TestNG", "TestNg"},
    };

    private final ClassLoader loader;
    private final Framework[] adapters = new Framework[KNOWN.length];

    Frameworks(ClassLoader loader) {
        this.loader = loader;
    }

    /** Runs on the tests' thread. */
    void run(String className, Reporter reporter) {
        try {
            Class<?> type = Class.forName(className, false, loader);
            for (int i = 0; i < KNOWN.length; i++) {
                if (reporter.turnTo(i)
                        && (!reporter.selected().isEmpty() || isInstantiable(type))) {
                    adapter(i).run(type, reporter);
                }
            }
        } catch (Throwable failure) {
            reporter.classFailed(failure);
        }
    }

    /** Whether a framework could make an instance of it by itself. */
    private static boolean isInstantiable(Class<?> type) {
        int modifiers = type.getModifiers();
        return !Modifier.isAbstract(modifiers)
                && (type.getEnclosingClass() == null
                        || type.isMemberClass() && Modifier.isStatic(modifiers));
    }

    private Framework adapter(int index) throws ReflectiveOperationException {
        if (adapters[index] == null) {
            try {
                Class.forName(KNOWN[index][0], false, loader);
            } catch (ClassNotFoundException absent) {
                adapters[index] = (type, listener) -> {};
                return adapters[index];
            }
            Class<?> adapter = loader.loadClass("deeprepair.worker.frameworks." + KNOWN[index][1]);
            adapters[index] = (Framework) adapter.getConstructor().newInstance();
        }
        return adapters[index];
    }
}
