package deeprepair.worker.run;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The class files of a class path, read once and kept for all the sandboxes to come. */
final class ClassSource {
    static final class ClassFile {
        final byte[] bytes;
        final CodeSource origin;

        ClassFile(byte[] bytes, CodeSource origin) {
            this.bytes = bytes;
            this.origin = origin;
        }
    }

    private static final int BUFFER_BYTES = 8192;

    final URL[] urls;

    private final URLClassLoader finder;
    private final Map<String, Optional<ClassFile>> known = new ConcurrentHashMap<>();

    ClassSource(List<String> paths) throws MalformedURLException {
        urls = new URL[paths.size()];
        for (int i = 0; i < urls.length; i++) {
            urls[i] = new File(paths.get(i)).toURI().toURL();
        }
        finder = new URLClassLoader(urls, null);
    }

    /** Null if the class is not on the path. */
    ClassFile find(String name) {
        return known.computeIfAbsent(name, this::read).orElse(null);
    }

    /** The jar or folder of a class file. A jar may be on the path only by another's manifest. */
    private URL origin(URL file) throws IOException {
        if (file.getProtocol().equals("jar")) {
            return ((JarURLConnection) file.openConnection()).getJarFileURL();
        }
        for (URL each : urls) {
            if (file.toString().startsWith(each.toString())) {
                return each;
            }
        }
        return file;
    }

    private Optional<ClassFile> read(String name) {
        URL url = finder.findResource(name.replace('.', '/') + ".class");
        if (url == null) {
            return Optional.empty();
        }
        try (InputStream in = url.openStream()) {
            CodeSource source = new CodeSource(origin(url), (CodeSigner[]) null);
            return Optional.of(new ClassFile(readAll(in), source));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static byte[] readAll(InputStream in) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        byte[] buffer = new byte[BUFFER_BYTES];
        for (int size = in.read(buffer); size >= 0; size = in.read(buffer)) {
            all.write(buffer, 0, size);
        }
        return all.toByteArray();
    }
}
