package deeprepair.worker.compile;

import java.io.File;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;

/**
 * A file manager for one class path. It keeps its jars and annotation processors open from one
 * compilation to the next.
 */
final class WarmFileManager extends ForwardingJavaFileManager<StandardJavaFileManager> {
    private final Map<Location, ClassLoader> loaders = new HashMap<>();
    private boolean hasSystem;
    private Output output;

    WarmFileManager(JavaCompiler compiler, List<String> classPath) throws IOException {
        super(compiler.getStandardFileManager(ignored -> {}, null, StandardCharsets.UTF_8));
        fileManager.setLocation(
                StandardLocation.CLASS_PATH, classPath.stream().map(File::new).toList());
        fileManager.setLocation(StandardLocation.SOURCE_PATH, List.of());
    }

    /** For the next compilation. */
    void writeTo(Output output) throws IOException {
        this.output = output;
        fileManager.setLocation(StandardLocation.CLASS_OUTPUT, List.of(output.folder().toFile()));
        fileManager.setLocation(StandardLocation.SOURCE_OUTPUT, List.of(output.folder().toFile()));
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
            return output.generatedSource(super.getJavaFileForOutput(location, name, kind, null));
        }
        JavaFileObject file = output.place(name, sibling);
        return file != null ? file : super.getJavaFileForOutput(location, name, kind, null);
    }

    /** A processor gets the resources of the output folder here, whether it reads or writes. */
    @Override
    public FileObject getFileForOutput(
            Location location, String packageName, String name, FileObject sibling)
            throws IOException {
        FileObject file = super.getFileForOutput(location, packageName, name, null);
        if (location == StandardLocation.CLASS_OUTPUT) {
            output.prepareResource(fileManager.asPath(file));
        }
        return file;
    }
}
