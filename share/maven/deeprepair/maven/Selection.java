package deeprepair.maven;

import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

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

    /** Modules often inherit a plugin and have no test for it. The files' names show that. */
    static boolean mayHaveTests(MavenProject project, Map<String, Object> suite) {
        List<String> folders = new ArrayList<>(project.getTestCompileSourceRoots());
        folders.add(project.getBuild().getTestOutputDirectory());
        List<String> names = new ArrayList<>();
        for (String folder : folders) {
            Outputs.files(Paths.get(folder))
                    .forEach(file -> names.add(file.toString().replaceFirst("\\.\\w+$", ".class")));
        }
        for (String pattern : Parameters.listOf(suite.get("includes"))) {
            String last = pattern.substring(pattern.lastIndexOf('/') + 1);
            boolean isAny = pattern.startsWith("%regex[") || last.isEmpty();
            String name = isAny ? ".*" : Pattern.quote(last).replaceAll("[*?]+", "\\\\E[^/]*\\\\Q");
            if (names.stream().anyMatch(Pattern.compile("/" + name + "$").asPredicate())) {
                return true;
            }
        }
        return !Parameters.listOf(suite.get("testng_files")).isEmpty();
    }
}
