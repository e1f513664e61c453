package deeprepair.worker.compile;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;

/**
 * A file manager for one class path. It keeps class files in memory, and keeps its jars and
 * annotation processors open from one compilation to the next.
 */
final class MemoryFileManager extends ForwardingJavaFileManager<StandardJavaFileManager> {
    private final Map<Location, ClassLoader> loaders = new HashMap<>();
    private Map<String, byte[]> classes = new TreeMap<>();
    private boolean hasSystem;

    /** What annotation processors write goes to {@code folder}. */
    MemoryFileManager(JavaCompiler compiler, List<String> classPath, File folder)
            throws IOException {
        super(compiler.getStandardFileManager(ignored -> {}, null, StandardCharsets.UTF_8));
        fileManager.setLocation(
                StandardLocation.CLASS_PATH, classPath.stream().map(File::new).toList());
        fileManager.setLocation(StandardLocation.SOURCE_PATH, List.of());
        fileManager.setLocation(StandardLocation.CLASS_OUTPUT, List.of(folder));
        fileManager.setLocation(StandardLocation.SOURCE_OUTPUT, List.of(folder));
    }

    /** Each compilation gives the same options, and {@code --system} would open its image anew. */
    @Override
    public boolean handleOption(String option, Iterator<String> rest) {
        boolean isSystem = option.equals("--system");
        if (isSystem && hasSystem) {
            rest.next();
            return true;
        }
        boolean handled = super.handleOption(option, rest);
        hasSystem |= isSystem;
        return handled;
    }

    /** The classes made since the last call, by binary name. */
    Map<String, byte[]> takeClasses() {
        Map<String, byte[]> taken = classes;
        classes = new TreeMap<>();
        return taken;
    }

    /** javac closes a loader that can be closed, so it gets a plain child. */
    @Override
    public ClassLoader getClassLoader(Location location) {
        return loaders.computeIfAbsent(location, key -> new ClassLoader(loaderOf(key)) {});
    }

    /** Processors see javac, which shares the worker's class loader, but not the worker's ASM. */
    private ClassLoader loaderOf(Location location) {
        ClassLoader usual = fileManager.getClassLoader(location);
        if (!(usual instanceof URLClassLoader path)) {
            return usual;
        }
        ClassLoader withoutAsm =
                new ClassLoader(path.getParent()) {
                    @Override
                    protected Class<?> loadClass(String name, boolean resolve)
                            throws ClassNotFoundException {
                        if (name.startsWith("org.objectweb.asm.")) {
                            throw new ClassNotFoundException(name);
                        }
                        return super.loadClass(name, resolve);
                    }
                };
        return new URLClassLoader(path.getURLs(), withoutAsm);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
            Location location, String name, JavaFileObject.Kind kind, FileObject sibling)
            throws IOException {
        if (kind != JavaFileObject.Kind.CLASS) {
            return super.getJavaFileForOutput(location, name, kind, null);
        }
        URI uri = new File("/" + name.replace('.', '/') + kind.extension).toURI();
        return new SimpleJavaFileObject(uri, kind) {
            @Override
            public OutputStream openOutputStream() {
                return new ByteArrayOutputStream() {
                    @Override
                    public void close() {
                        classes.put(name, toByteArray());
                    }
                };
            }
        };
    }
}
