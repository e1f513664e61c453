package deeprepair.maven;

import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * Reads the parameters of the compiler, Surefire and Failsafe once Maven has set them, and then
 * makes each skip its work.
 */
public final class Describer implements MojoExecutionListener {
    /** Whether another plugin has been found to need the classes. */
    private static final boolean COMPILES = "true".equals(System.getenv("DEEPREPAIR_COMPILE"));

    final Answer answer = new Answer();

    /** Set once the phases of `mvn test` are over. */
    boolean isAfterTestPhase;

    private RepositorySystem repositories;
    private final Map<Object, Set<Path>> beforeCompiling = new HashMap<>();
    private final Map<Path, Long> compiled = new HashMap<>(); // with the time of writing

    /** The folders for classes that belong to no set. */
    private final Set<Path> otherOutputs = new HashSet<>();

    @Override
    public synchronized void beforeMojoExecution(MojoExecutionEvent event)
            throws MojoExecutionException {
        MojoExecution execution = event.getExecution();
        String step = execution.getArtifactId() + ":" + execution.getGoal();
        Parameters mojo = new Parameters(event.getMojo());
        try {
            if (step.equals("maven-compiler-plugin:compile") || step.equals(Steps.TEST_COMPILER)) {
                compile(event, step.equals(Steps.TEST_COMPILER));
            } else if (Steps.isSuite(step)) {
                test(event);
            } else if (step.equals("maven-failsafe-plugin:verify")) {
                mojo.set("skip", true);
            } else if (Steps.publishes(step) && !step.equals(Steps.INSTALL_FILE)) {
                // Another extension has added it since BuildFilter removed its like.
                if (!mojo.set("skip", true)) {
                    throw new MojoExecutionException("it would publish an incomplete build");
                }
            } else if (Steps.runsOtherTests(step)) {
                answer.leftOut.add(Steps.notRun(execution.getArtifactId(), event.getProject()));
                Steps.SKIP_FLAGS.forEach(flag -> mojo.set(flag, true));
            } else if (step.matches("(kotlin|scala)-maven-plugin:.*")) {
                Steps.DAEMON_FLAGS.forEach(flag -> mojo.set(flag, false));
            }
        } catch (DependencyResolutionRequiredException | IOException failure) {
            throw new MojoExecutionException(failure.toString(), failure);
        }
    }

    private void compile(MojoExecutionEvent event, boolean isTest)
            throws DependencyResolutionRequiredException, IOException, MojoExecutionException {
        Parameters compiler = new Parameters(event.getMojo());
        String skip = isTest ? "skip" : "skipMain";
        Path output = SourceSet.output(event.getProject(), isTest);
        // Classes that go elsewhere, as those of a multi-release jar, are not seen by the tests.
        if (!compiler.flag(skip) && !compiler.flag("multiReleaseOutput")) {
            if (output.equals(output(event))) {
                Files.createDirectories(output); // other modules and the tests count on it
                if (!isTest) {
                    offerToOtherModules(event.getProject(), output);
                }
                answer.sets
                        .computeIfAbsent(output, key -> new SourceSet(event.getProject(), isTest))
                        .add(compiler, answer.warnings);
            } else {
                otherOutputs.add(output(event));
            }
        }
        compiler.set("failOnError", false);
        if (compiler.text("compilerId").contains("groovy")) {
            return; // it compiles both languages, and the engine tells their classes apart
        }
        if (COMPILES || !compiler.set(skip, true)) {
            beforeCompiling.put(event.getExecution(), Outputs.files(output(event)));
        }
    }

    /**
     * As the compiler does when it is not skipped. Maven 4 would otherwise seek the module in the
     * repositories, and take an old jar or remember that there is none.
     */
    private static void offerToOtherModules(MavenProject project, Path classes) {
        if (project.getArtifact().getFile() == null && !project.getPackaging().equals("pom")) {
            project.getArtifact().setFile(classes.toFile());
        }
    }

    private static Path output(MojoExecutionEvent event) {
        return Paths.get(new Parameters(event.getMojo()).text("outputDirectory"));
    }

    private void test(MojoExecutionEvent event)
            throws DependencyResolutionRequiredException, IOException, MojoExecutionException {
        // A module in another language may switch the Java compiler off.
        for (boolean isTest : Arrays.asList(false, true)) {
            Path output = SourceSet.output(event.getProject(), isTest);
            if (!answer.sets.containsKey(output) && !Outputs.classFiles(output).isEmpty()) {
                answer.sets.put(output, new SourceSet(event.getProject(), isTest));
            }
        }
        Parameters surefire = new Parameters(event.getMojo());
        boolean isSkipped = Steps.SKIP_FLAGS.stream().anyMatch(surefire::flag);
        if (!surefire.set("skip", true)) {
            throw new MojoExecutionException("this version of the plugin cannot skip its tests");
        }
        if (isSkipped) {
            return;
        }
        Providers providers = new Providers(event, repositories);
        Map<String, Object> suite = Suite.describe(event, providers, answer);
        if (!addJars(event.getProject(), providers, suite)) {
            return;
        }
        suite.put("is_optional", isAfterTestPhase);
        answer.suites.add(suite);
        Path classes = Paths.get(surefire.text("testClassesDirectory"));
        if (!answer.sets.containsKey(classes)
                && (otherOutputs.contains(classes) || !Outputs.classFiles(classes).isEmpty())) {
            answer.leftOut.add(
                    "the tests of "
                            + suite.get("name")
                            + " are not run, since they are not the compiler plugin's"
                            + " usual test classes");
        }
    }

    /**
     * False if they cannot be had, and the build does without them. It downloads none for a module
     * that has no tests, or none that its Surefire can run.
     */
    private boolean addJars(MavenProject project, Providers providers, Map<String, Object> suite)
            throws MojoExecutionException {
        try {
            Set<String> classPath = new LinkedHashSet<>(Parameters.listOf(suite.get("class_path")));
            classPath.addAll(providers.jars());
            suite.put("class_path", new ArrayList<>(classPath));
            return true;
        } catch (MojoExecutionException missing) {
            if (!Selection.mayHaveTests(project, suite)) {
                return false;
            }
            if (providers.areJarsOfSurefire()) {
                throw missing;
            }
            answer.leftOut.add(
                    "the tests of "
                            + suite.get("name")
                            + " are not run: this version of the plugin does not run JUnit 5, and"
                            + " Maven cannot download JUnit's engine or launcher");
            return false;
        }
    }

    @Override
    public synchronized void afterMojoExecutionSuccess(MojoExecutionEvent event) {
        Set<Path> before = beforeCompiling.remove(event.getExecution());
        if (before != null) {
            Set<Path> written = Outputs.files(output(event));
            written.removeAll(before);
            written.forEach(file -> compiled.put(file, file.toFile().lastModified()));
        }
    }

    @Override
    public void afterExecutionFailure(MojoExecutionEvent event) {}

    /** The output folders are left with what javac did not write, since they serve as resources. */
    synchronized void finish(Path file) throws IOException {
        // Groovy replaces the classes that javac made of its stubs.
        compiled.entrySet()
                .removeIf(each -> each.getKey().toFile().lastModified() != each.getValue());
        Outputs.delete(compiled.keySet());
        for (Path output : answer.sets.keySet()) {
            Files.createDirectories(output); // tests count on it, and on the folder around it
        }
        answer.write(file);
    }
}
