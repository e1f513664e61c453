package deeprepair.worker.compile;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

import javax.tools.FileObject;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;

/** Keeps the classes in memory. It serves where no processor runs, so nothing reads them back. */
final class MemoryOutput implements Output {
    private final Path folder;
    private final Map<String, byte[]> classes = new TreeMap<>();

    MemoryOutput(Path folder) {
        this.folder = folder;
    }

    @Override
    public Path folder() {
        return folder;
    }

    @Override
    public JavaFileObject place(String className, FileObject source) {
        URI uri = new File("/" + className.replace('.', '/') + ".class").toURI();
        return new SimpleJavaFileObject(uri, JavaFileObject.Kind.CLASS) {
            @Override
            public OutputStream openOutputStream() {
                return new ByteArrayOutputStream() {
                    @Override
                    public void close() {
                        classes.put(className, toByteArray());
                    }
                };
            }
        };
    }

    @Override
    public Map<String, byte[]> takeClasses() {
        return classes;
    }
}
