package deeprepair.maven;

import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.model.Build;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;

import java.io.File;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The main or the test sources of a module. Where several executions of the compiler share the
 * work, it has the files of them all, and the options of the one with the highest level.
 */
final class SourceSet {
    /** The options that mean the same to javac and to other compilers of Java. */
    private static final String SHARED_WITH_VALUE =
            "-source|--release|-processor(path)?|-bootclasspath|--add-(exports|modules|reads)";

    private static final String SHARED_ALONE =
            "-A.*|-g(:.*)?|-proc:.*|-parameters|--enable-preview|(" + SHARED_WITH_VALUE + ")=.*";

    private final MavenProject project;
    private final boolean isTest;
    private final Set<String> folders = new LinkedHashSet<>();
    private final Set<String> includes = new LinkedHashSet<>();
    private final Set<String> classPath = new LinkedHashSet<>();
    private final Set<String> processorPath = new LinkedHashSet<>();
    private final Set<String> processors = new LinkedHashSet<>();
    private List<String> excludes;
    private List<String> options = Collections.emptyList();
    private String encoding = "";
    private int level;
    private boolean mayProcess;

    SourceSet(MavenProject project, boolean isTest) {
        this.project = project;
        this.isTest = isTest;
    }

    static Path output(MavenProject project, boolean isTest) {
        Build build = project.getBuild();
        return Paths.get(isTest ? build.getTestOutputDirectory() : build.getOutputDirectory());
    }

    void add(Parameters compiler, Collection<String> warnings)
            throws DependencyResolutionRequiredException, MojoExecutionException {
        List<String> included = compiler.list(isTest ? "testIncludes" : "includes");
        if (!included.isEmpty()
                && included.stream().allMatch(each -> each.endsWith("module-info.java"))) {
            return;
        }
        includes.addAll(included.isEmpty() ? Arrays.asList("**") : included);
        List<String> excluded = compiler.list(isTest ? "testExcludes" : "excludes");
        if (excludes != null) {
            excluded.retainAll(excludes);
        }
        excludes = excluded;
        CompilerPaths paths = new CompilerPaths(compiler, project, isTest, warnings);
        folders.addAll(paths.folders);
        // The processors run again, and refuse to write a file that is among the sources.
        folders.remove(
                compiler.text(
                        isTest ? "generatedTestSourcesDirectory" : "generatedSourcesDirectory"));
        classPath.addAll(paths.classPath);
        processorPath.addAll(paths.processorPath);
        processors.addAll(compiler.list("annotationProcessors"));
        mayProcess |= !compiler.text("proc").equals("none");
        chooseOptions(compiler, paths.release);
    }

    /** The tests' own value of a parameter, if they have one. */
    private static String either(Parameters compiler, String forTests, String general) {
        return compiler.text(compiler.text(forTests).isEmpty() ? general : forTests);
    }

    private void chooseOptions(Parameters compiler, String releaseOfFolders) {
        String release =
                releaseOfFolders.isEmpty()
                        ? either(compiler, "testRelease", "release")
                        : releaseOfFolders;
        String version = release.isEmpty() ? either(compiler, "testSource", "source") : release;
        String digits = version.replaceFirst("^1\\.", "");
        int number = digits.matches("\\d{1,3}") ? Integer.parseInt(digits) : 0;
        if (number < level) {
            return;
        }
        level = number;
        encoding = compiler.text("encoding");
        options = new ArrayList<>();
        if (!version.isEmpty()) {
            options.addAll(Arrays.asList(release.isEmpty() ? "-source" : "--release", version));
        }
        if (compiler.flag("debug")) {
            String parts = compiler.text("debuglevel");
            options.add(parts.isEmpty() || parts.equals("all") ? "-g" : "-g:" + parts);
        }
        if (compiler.flag("parameters")) {
            options.add("-parameters");
        }
        if (compiler.flag("enablePreview")) {
            options.add("--enable-preview");
        }
        Map<String, String> named = compiler.map("testCompilerArguments");
        (named.isEmpty() ? compiler.map("compilerArguments") : named).forEach(this::addOption);
        options.add(either(compiler, "testCompilerArgument", "compilerArgument"));
        List<String> forTests = compiler.list("testCompilerArgs");
        options.addAll(forTests.isEmpty() ? compiler.list("compilerArgs") : forTests);
        String id = compiler.text("compilerId");
        if (!id.isEmpty() && !id.startsWith("javac")) {
            keepOptionsOfJavac();
        }
    }

    /** Another compiler, such as Groovy's for Eclipse, has options that javac would refuse. */
    private void keepOptionsOfJavac() {
        List<String> kept = new ArrayList<>();
        for (int i = 0; i < options.size(); i++) {
            String option = options.get(i);
            if (option.matches(SHARED_WITH_VALUE) && i + 1 < options.size()) {
                kept.addAll(Arrays.asList(option, options.get(++i)));
            } else if (option.matches(SHARED_ALONE)) {
                kept.add(option);
            }
        }
        options = kept;
    }

    private void addOption(String name, String value) {
        String option = name.startsWith("-") ? name : "-" + name;
        if (option.startsWith("-A") && !value.isEmpty()) {
            options.add(option + "=" + value);
        } else {
            options.addAll(Arrays.asList(option, value));
        }
    }

    Map<String, Object> describe() {
        List<String> all = new ArrayList<>(options);
        all.removeIf(String::isEmpty);
        if (!mayProcess) {
            all.add("-proc:none");
        }
        if (!processorPath.isEmpty()) {
            all.addAll(
                    Arrays.asList(
                            "-processorpath", String.join(File.pathSeparator, processorPath)));
        }
        if (!processors.isEmpty()) {
            all.addAll(Arrays.asList("-processor", String.join(",", processors)));
        }
        Map<String, Object> set = new LinkedHashMap<>();
        set.put("name", project.getArtifactId() + (isTest ? " (tests)" : ""));
        set.put("is_test", isTest);
        set.put("build_folder", project.getBuild().getDirectory());
        set.put("folders", folders);
        set.put("includes", includes);
        set.put("excludes", excludes == null ? Collections.emptyList() : excludes);
        set.put("resources", Arrays.asList(output(project, isTest)));
        set.put("outputs", Arrays.asList(output(project, isTest)));
        set.put("classes", output(project, isTest));
        set.put("class_path", classPath);
        set.put("options", all);
        set.put("encoding", encoding);
        return set;
    }
}
