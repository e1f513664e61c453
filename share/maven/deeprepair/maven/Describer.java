package deeprepair.maven;

import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.plugin.MojoExecutionException;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.resolution.DependencyResolutionException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads the compiler's and Surefire's parameters once Maven has set them, and then makes both skip
 * their work. The answer's format is stated in src/project/build_tools/tool_answer.h.
 */
public final class Describer implements MojoExecutionListener {
    /** Whether another plugin has been found to need the classes. */
    private static final boolean COMPILES = "true".equals(System.getenv("DEEPREPAIR_COMPILE"));

    private RepositorySystem repositories;
    private final Map<Path, SourceSet> sets = new LinkedHashMap<>();
    private final List<Map<String, Object>> suites = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<Object, Set<Path>> beforeCompiling = new HashMap<>();
    private final Map<Path, Long> compiled = new HashMap<>(); // with the time of writing

    @Override
    public synchronized void beforeMojoExecution(MojoExecutionEvent event)
            throws MojoExecutionException {
        var execution = event.getExecution();
        try {
            switch (execution.getArtifactId() + ":" + execution.getGoal()) {
                case "maven-compiler-plugin:compile" -> compile(event, false);
                case "maven-compiler-plugin:testCompile" -> compile(event, true);
                case "maven-surefire-plugin:test" -> test(event);
                default -> {}
            }
        } catch (DependencyResolutionRequiredException
                | DependencyResolutionException
                | IOException failure) {
            throw new MojoExecutionException(failure.toString(), failure);
        }
    }

    private void compile(MojoExecutionEvent event, boolean isTest)
            throws DependencyResolutionRequiredException, MojoExecutionException {
        Parameters compiler = new Parameters(event.getMojo());
        String skip = isTest ? "skip" : "skipMain";
        Path output = SourceSet.output(event.getProject(), isTest);
        // Classes that go elsewhere, as those of a multi-release jar, are not seen by the tests.
        if (!compiler.flag(skip)
                && !compiler.flag("multiReleaseOutput")
                && output.equals(Path.of(compiler.text("outputDirectory")))) {
            sets.computeIfAbsent(output, key -> new SourceSet(event.getProject(), isTest))
                    .add(compiler);
        }
        compiler.set("failOnError", false);
        if (compiler.text("compilerId").contains("groovy")) {
            return; // it compiles both languages, and the engine tells their classes apart
        }
        if (COMPILES || !compiler.set(skip, true)) {
            beforeCompiling.put(event.getMojo(), Outputs.files(output(event)));
        }
    }

    private static Path output(MojoExecutionEvent event) {
        return Path.of(new Parameters(event.getMojo()).text("outputDirectory"));
    }

    private void test(MojoExecutionEvent event)
            throws DependencyResolutionRequiredException,
                    DependencyResolutionException,
                    IOException,
                    MojoExecutionException {
        // A module in another language may switch the Java compiler off.
        for (boolean isTest : List.of(false, true)) {
            Path output = SourceSet.output(event.getProject(), isTest);
            if (!sets.containsKey(output) && !Outputs.classFiles(output).isEmpty()) {
                sets.put(output, new SourceSet(event.getProject(), isTest));
            }
        }
        Parameters surefire = new Parameters(event.getMojo());
        if (!surefire.flag("skip") && !surefire.flag("skipTests") && !surefire.flag("skipExec")) {
            suites.add(Suite.describe(event, new Providers(event, repositories), warnings));
        }
        surefire.set("skip", true);
    }

    @Override
    public synchronized void afterMojoExecutionSuccess(MojoExecutionEvent event) {
        Set<Path> before = beforeCompiling.remove(event.getMojo());
        if (before != null) {
            Set<Path> written = Outputs.files(output(event));
            written.removeAll(before);
            written.forEach(file -> compiled.put(file, file.toFile().lastModified()));
        }
    }

    @Override
    public void afterExecutionFailure(MojoExecutionEvent event) {}

    /** The output folders are left with what javac did not write, since they serve as resources. */
    synchronized void answer(Path file) throws IOException {
        // Groovy replaces the classes that javac made of its stubs.
        compiled.entrySet()
                .removeIf(each -> each.getKey().toFile().lastModified() != each.getValue());
        Outputs.delete(compiled.keySet());
        for (Path output : sets.keySet()) {
            Files.createDirectories(output); // tests count on it, and on the folder around it
        }
        var described = sets.values().stream().map(SourceSet::describe).toList();
        Files.writeString(
                file, Json.of(Map.of("sets", described, "suites", suites, "warnings", warnings)));
    }
}
