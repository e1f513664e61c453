package deeprepair.worker.run;

import deeprepair.worker.hooks.InitializerLog;
import deeprepair.worker.hooks.JdkClasses;
import deeprepair.worker.hooks.Monitor;
import deeprepair.worker.hooks.StaticState;

import java.net.URLClassLoader;
import java.security.CodeSource;
import java.util.Map;

/**
 * A class loader for the project's classes, with a batch's classes in place of the originals.
 * Libraries stay loaded in the JVM's own loader, unless the sandbox is told to load them too.
 */
final class Sandbox extends URLClassLoader implements Monitor.Owner {
    private static final String WORKER = "deeprepair.worker.";

    static {
        registerAsParallelCapable();
    }

    /** How to make a sandbox. */
    static final class Options {
        final ClassSource worker;
        final ClassSource classes;
        final boolean loadsLibraries;
        final Map<String, byte[]> overrides;
        final int probes;

        Options(
                ClassSource worker,
                ClassSource classes,
                boolean loadsLibraries,
                Map<String, byte[]> overrides,
                int probes) {
            this.worker = worker;
            this.classes = classes;
            this.loadsLibraries = loadsLibraries;
            this.overrides = overrides;
            this.probes = probes;
        }
    }

    private final Options options;
    private final Monitor monitor;

    Sandbox(Options options, InitializerLog log) {
        super(
                options.classes.urls,
                options.loadsLibraries ? JdkClasses.LOADER : getSystemClassLoader());
        this.options = options;
        // The static state of libraries is not watched, and may depend on that of the project.
        monitor = new Monitor(options.probes, new StaticState(!options.loadsLibraries), log);
    }

    @Override
    public Monitor monitor() {
        return monitor;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            if (name.startsWith(WORKER)) {
                return isOwnWorkerClass(name)
                        ? define(name, options.worker.find(name), null)
                        : getSystemClassLoader().loadClass(name);
            }
            byte[] override = options.overrides.get(name);
            if (override != null && override.length == 0) {
                throw new ClassNotFoundException(name); // this version of the program lacks it
            }
            ClassSource.ClassFile file = isInJdk(name) ? null : options.classes.find(name);
            return file == null && override == null
                    ? getParent().loadClass(name)
                    : define(name, file, override);
        }
    }

    private static boolean isInJdk(String name) {
        boolean mayBe =
                name.startsWith("javax.")
                        || name.startsWith("org.w3c.")
                        || name.startsWith("org.xml.");
        return name.startsWith("java.")
                || mayBe
                        && JdkClasses.LOADER.getResource(name.replace('.', '/') + ".class") != null;
    }

    /** The adapters link against the test framework, so they live where it does. */
    private boolean isOwnWorkerClass(String name) {
        return name.equals(WORKER + "hooks.Hooks")
                || options.loadsLibraries && name.startsWith(WORKER + "frameworks.");
    }

    private Class<?> define(String name, ClassSource.ClassFile file, byte[] override) {
        byte[] bytes = override != null ? override : file.bytes;
        CodeSource origin = file == null ? null : file.origin;
        if (!JdkClasses.HAS_MODULES) {
            definePackageOf(name);
        }
        return defineClass(name, bytes, 0, bytes.length, origin);
    }

    /** Java 8 leaves this to the loader. Without it, Class.getPackage returns null. */
    private void definePackageOf(String className) {
        String name = className.substring(0, Math.max(className.lastIndexOf('.'), 0));
        try {
            if (!name.isEmpty() && getPackage(name) == null) {
                definePackage(name, null, null, null, null, null, null, null);
            }
        } catch (IllegalArgumentException defined) {
            // Another thread was first.
        }
    }
}
