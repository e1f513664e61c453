package deeprepair.maven;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files in a build's output folders. */
final class Outputs {
    private Outputs() {}

    static Set<Path> files(Path folder) {
        if (!Files.isDirectory(folder)) {
            return new HashSet<>();
        }
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.filter(Files::isRegularFile)
                    .collect(Collectors.toCollection(HashSet::new));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static Set<Path> classFiles(Path folder) {
        Set<Path> files = files(folder);
        files.removeIf(file -> !file.toString().endsWith(".class"));
        return files;
    }

    static void delete(Collection<Path> files) {
        try {
            for (Path file : files) {
                Files.deleteIfExists(file);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
