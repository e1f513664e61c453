package deeprepair.maven;

import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;

import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The paths that one execution of the compiler plugin gives to javac. Version 4 of the plugin finds
 * them through Maven 4's API. That is reached by reflection, since Maven 3 lacks it.
 */
final class CompilerPaths {
    final List<String> folders;
    final List<String> classPath = new ArrayList<>();
    final List<String> processorPath = new ArrayList<>();

    /** The level that the folders themselves declare, if any. */
    String release = "";

    CompilerPaths(
            Parameters compiler, MavenProject project, boolean isTest, Collection<String> warnings)
            throws DependencyResolutionRequiredException, MojoExecutionException {
        folders = compiler.list("compileSourceRoots");
        Object scope = compiler.value("compileScope");
        if (scope == null) {
            classPath.addAll(
                    isTest
                            ? project.getTestClasspathElements()
                            : project.getCompileClasspathElements());
            if (hasSources()) {
                Object resolved = compiler.call("resolveProcessorPathEntries");
                processorPath.addAll(Parameters.listOf(resolved));
            }
            return;
        }
        if (folders.isEmpty()) {
            addFolders(
                    (Stream<?>)
                            compiler.call(
                                    "getSourceRoots", get(scope, "PathScope", "projectScope")),
                    warnings);
        }
        if (isTest) {
            classPath.add(project.getBuild().getOutputDirectory());
        }
        addDependencies(compiler);
    }

    /** Without any, the plugin downloads no processor, so an offline repository may lack it. */
    private boolean hasSources() {
        return folders.stream().anyMatch(folder -> !Outputs.files(Paths.get(folder)).isEmpty());
    }

    private static Object get(Object object, String type, String getter)
            throws MojoExecutionException {
        try {
            ClassLoader maven = MavenProject.class.getClassLoader();
            return maven.loadClass("org.apache.maven.api." + type).getMethod(getter).invoke(object);
        } catch (ReflectiveOperationException failure) {
            throw new MojoExecutionException(
                    "this version of Maven is not supported: " + failure, failure);
        }
    }

    /** Of the folders of a multi-release jar, the tests see only those of the lowest level. */
    private void addFolders(Stream<?> roots, Collection<String> warnings)
            throws MojoExecutionException {
        TreeMap<Integer, List<String>> byLevel = new TreeMap<>();
        for (Object root : roots.toArray()) {
            String folder = get(root, "SourceRoot", "directory").toString();
            Optional<?> target = (Optional<?>) get(root, "SourceRoot", "targetVersion");
            String digits = target.map(Object::toString).orElse("").replaceFirst("^1\\.", "");
            int level = digits.matches("\\d{1,3}") ? Integer.parseInt(digits) : 0;
            byLevel.computeIfAbsent(level, key -> new ArrayList<>()).add(folder);
            if (!Parameters.listOf(get(root, "SourceRoot", "includes")).isEmpty()
                    || !Parameters.listOf(get(root, "SourceRoot", "excludes")).isEmpty()) {
                warnings.add("the includes and excludes of a <source> element are not followed");
            }
        }
        if (!byLevel.isEmpty()) {
            folders.addAll(byLevel.firstEntry().getValue());
            release = byLevel.firstKey() == 0 ? "" : byLevel.firstKey().toString();
        }
    }

    private void addDependencies(Parameters compiler) throws MojoExecutionException {
        boolean hasModuleDeclaration = false;
        Object resolved = compiler.call("resolveDependencies", hasModuleDeclaration);
        if (resolved == null) {
            throw new MojoExecutionException(
                    "this version of the compiler plugin is not supported");
        }
        Map<?, ?> dispatched =
                (Map<?, ?>)
                        get(resolved, "services.DependencyResolverResult", "getDispatchedPaths");
        Map<Object, List<Object>> byType = new LinkedHashMap<>();
        dispatched.forEach(
                (type, paths) -> byType.put(type, new ArrayList<>((Collection<?>) paths)));
        if (hasSources()) {
            compiler.call("resolveProcessorPathEntries", byType);
        }
        for (Map.Entry<Object, List<Object>> entry : byType.entrySet()) {
            boolean isProcessor =
                    get(entry.getKey(), "PathType", "id").toString().startsWith("PROCESSOR");
            (isProcessor ? processorPath : classPath).addAll(Parameters.listOf(entry.getValue()));
        }
    }
}
