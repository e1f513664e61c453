package deeprepair.worker.compile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileObject;
import javax.tools.JavaFileObject;

/**
 * A real output folder, as annotation processors have in a build. They may write classes there in
 * any way, and they and javac may read them back. The classes are taken out at the end.
 */
final class FolderOutput implements Output {
    private static final String CLASS = ".class";

    private final Path folder;
    private final Path resources;
    private final boolean keepsGenerated;
    private final Set<Path> copiedResources = new HashSet<>();
    private final Set<String> fromGivenSources = new HashSet<>();
    private boolean hasGeneratedClasses;

    /**
     * @param resources those that the build puts in the folder before it compiles, or null
     * @param keepsGenerated if false, all that the processors make is thrown away, and {@code
     *     folder} is left as it was
     */
    FolderOutput(Path folder, Path resources, boolean keepsGenerated) throws IOException {
        Path own = keepsGenerated ? folder : Files.createTempDirectory(folder, "");
        this.folder = own.toRealPath();
        this.resources = resources;
        this.keepsGenerated = keepsGenerated;
    }

    @Override
    public Path folder() {
        return folder;
    }

    @Override
    public JavaFileObject place(String className, FileObject source) {
        if (source instanceof SourceText) {
            fromGivenSources.add(className);
        }
        return null;
    }

    /**
     * javac reads an unwanted source as empty, and so takes its classes from the class path. They
     * were made from all the sources, and this one may lack the members for those not given.
     */
    @Override
    public JavaFileObject generatedSource(JavaFileObject file) {
        if (keepsGenerated) {
            return file;
        }
        return new ForwardingJavaFileObject<>(file) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return "";
            }
        };
    }

    /** Since JDK 18, a class that a processor writes comes with the source that it is made for. */
    @Override
    public void endProcessing() {
        fromGivenSources.clear();
    }

    /** Resources may be many, so one is copied only when a processor asks for it. */
    @Override
    public void prepareResource(Path file) throws IOException {
        if (resources != null && !Files.exists(file) && Files.isRegularFile(originalOf(file))) {
            Files.createDirectories(file.getParent());
            Files.write(file, Files.readAllBytes(originalOf(file)));
            copiedResources.add(file);
        }
    }

    private Path originalOf(Path file) {
        return resources.resolve(folder.relativize(file));
    }

    @Override
    public Map<String, byte[]> takeClasses() throws IOException {
        removeUnchangedResources();
        Map<String, byte[]> classes = new TreeMap<>();
        for (Path file : childrenFirst()) {
            String name = className(file);
            if (name != null) {
                boolean isGenerated = !fromGivenSources.contains(name);
                if (keepsGenerated || !isGenerated) {
                    hasGeneratedClasses |= isGenerated;
                    classes.put(name, Files.readAllBytes(file));
                }
            }
            if (name != null || !keepsGenerated || isEmptyPackage(file)) {
                Files.delete(file);
            }
        }
        return classes;
    }

    @Override
    public boolean hasGeneratedClasses() {
        return hasGeneratedClasses;
    }

    /** The tests would find each of them twice. */
    private void removeUnchangedResources() throws IOException {
        for (Path file : copiedResources) {
            if (Files.exists(file) && Files.mismatch(file, originalOf(file)) < 0) {
                Files.delete(file);
            }
        }
    }

    private List<Path> childrenFirst() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.sorted(Comparator.reverseOrder()).toList();
        }
    }

    /** It would hide the folder with the package's classes from a test that asks for that. */
    private boolean isEmptyPackage(Path file) {
        String[] names = file.toFile().list();
        return names != null && names.length == 0 && !file.equals(folder);
    }

    /** Null for a resource, which a class file in a folder such as META-INF is too. */
    private String className(Path file) {
        String path = folder.relativize(file).toString();
        if (!path.endsWith(CLASS) || path.startsWith("META-INF/") || !Files.isRegularFile(file)) {
            return null;
        }
        String name = path.substring(0, path.length() - CLASS.length());
        return name.contains(".") ? null : name.replace('/', '.');
    }
}
