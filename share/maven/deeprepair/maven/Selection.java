package deeprepair.maven;

import org.apache.maven.plugin.MojoExecutionException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** Surefire's choice of test classes, as Ant patterns and regular expressions for class files. */
final class Selection {
    final List<String> includes = new ArrayList<>();
    final List<String> excludes = new ArrayList<>();
    private final Collection<String> warnings;

    Selection(Parameters surefire, Collection<String> warnings)
            throws IOException, MojoExecutionException {
        this.warnings = warnings;
        if (!surefire.text("test").isEmpty()) {
            add(surefire.text("test"), false);
            return;
        }
        List<String> included = patterns(surefire, "includes");
        List<String> excluded = patterns(surefire, "excludes");
        (included.isEmpty() ? Parameters.listOf(surefire.call("getDefaultIncludes")) : included)
                .forEach(each -> add(each, false));
        (excluded.isEmpty() ? Arrays.asList("**/*$*") : excluded).forEach(each -> add(each, true));
    }

    private static List<String> patterns(Parameters surefire, String name) throws IOException {
        List<String> patterns = surefire.list(name);
        String file = surefire.text(name + "File");
        if (!file.isEmpty()) {
            Files.readAllLines(Paths.get(file)).stream()
                    .filter(line -> !line.trim().isEmpty() && !line.trim().startsWith("#"))
                    .forEach(patterns::add);
        }
        return patterns;
    }

    private void add(String list, boolean excluding) {
        for (String item : list.split(",")) {
            boolean isExcluded = excluding || item.trim().startsWith("!");
            String pattern = item.trim().replaceFirst("^!\\s*", "");
            boolean isRegex = pattern.startsWith("%regex[");
            int methods = pattern.indexOf('#');
            if (methods >= 0) {
                warnings.add("the build picks methods with " + pattern + "; whole classes are run");
                String type = pattern.substring(0, methods) + (isRegex ? "]" : "");
                pattern = isExcluded ? "" : methods == 0 ? "*" : type;
            }
            if (!pattern.isEmpty()) {
                (isExcluded ? excludes : includes).add(isRegex ? pattern : forClassFiles(pattern));
            }
        }
    }

    /** A pattern may name a source file, a class file or a class, with any part of its package. */
    private static String forClassFiles(String pattern) {
        String stem = pattern.replaceFirst("\\.(java|class|\\*)$", "").replace('.', '/');
        String path = stem.startsWith("**/") ? stem : "**/" + stem;
        return path.endsWith("/**") || path.endsWith("/") ? path : path + ".class";
    }
}
