package deeprepair.maven;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.resolution.DependencyResolutionException;

/** One execution of Surefire. */
final class Suite {
    /** An argument that was meant for a plugin to fill in, such as JaCoCo's agent. */
    private static final Pattern UNFILLED = Pattern.compile("(-javaagent:.*)?[@$]\\{.*");

    private static final Pattern WORD = Pattern.compile("(\"[^\"]*\"|'[^']*'|\\S)+");

    private final MojoExecutionEvent event;
    private final MavenProject project;
    private final Parameters surefire;

    private Suite(MojoExecutionEvent event) {
        this.event = event;
        project = event.getProject();
        surefire = new Parameters(event.getMojo());
    }

    static Map<String, Object> describe(
            MojoExecutionEvent event, Providers providers, List<String> warnings)
            throws DependencyResolutionRequiredException,
                    DependencyResolutionException,
                    IOException,
                    MojoExecutionException {
        Suite suite = new Suite(event);
        Parameters surefire = suite.surefire;
        Selection selection = new Selection(surefire, warnings);
        for (String name : List.of("dependenciesToScan", "additionalClasspathDependencies")) {
            if (!surefire.list(name).isEmpty()) {
                warnings.add("Surefire's " + name + " is not followed");
            }
        }
        List<String> environment = new ArrayList<>();
        surefire.map("environmentVariables").forEach((k, v) -> environment.add(k + "=" + v));
        String folder = surefire.text("workingDirectory");
        Map<String, Object> described = new LinkedHashMap<>();
        described.put("set", surefire.text("testClassesDirectory"));
        described.put("folder", suite.path(inFirstFork(folder)));
        described.put("frameworks", providers.frameworks());
        described.put("class_path", suite.classPath(providers.jars()));
        described.put("jvm_arguments", suite.jvmArguments());
        described.put("environment", environment);
        described.put("included_tags", split(surefire.text("groups")));
        described.put("excluded_tags", split(surefire.text("excludedGroups")));
        described.put("includes", selection.includes);
        described.put("excludes", selection.excludes);
        described.put("testng_files", surefire.list("suiteXmlFiles"));
        return described;
    }

    private Path path(String name) {
        return project.getBasedir().toPath().resolve(name).normalize();
    }

    private static List<String> split(String list) {
        return Arrays.stream(list.split(",")).map(String::trim).filter(s -> !s.isEmpty()).toList();
    }

    private static String inFirstFork(String text) {
        return text.replaceAll("\\$\\{surefire\\.(fork|thread)Number}", "1");
    }

    private List<String> classPath(List<String> providers)
            throws DependencyResolutionRequiredException {
        List<String> paths = new ArrayList<>(project.getTestClasspathElements());
        for (Artifact artifact : project.getArtifacts()) {
            if (artifact.getFile() != null && isExcluded(artifact)) {
                paths.remove(artifact.getFile().getPath());
            }
        }
        for (String list : surefire.list("additionalClasspathElements")) {
            split(list).forEach(each -> paths.add(path(each).toString()));
        }
        paths.addAll(providers);
        return paths;
    }

    private boolean isExcluded(Artifact artifact) {
        for (String pattern : surefire.list("classpathDependencyExcludes")) {
            String regex = Pattern.quote(pattern).replace("*", "\\E.*\\Q") + "(:.*)?";
            if (artifact.getId().matches(regex)) {
                return true;
            }
        }
        List<String> scopes =
                switch (surefire.text("classpathDependencyScopeExclude")) {
                    case "compile" -> List.of("compile", "provided", "system");
                    case "runtime" -> List.of("compile", "runtime");
                    default -> List.of(surefire.text("classpathDependencyScopeExclude"));
                };
        return scopes.contains(artifact.getScope());
    }

    private List<String> jvmArguments() throws IOException {
        List<String> arguments = new ArrayList<>();
        if (surefire.flag("enableAssertions")) {
            arguments.add("-ea");
        }
        String line = surefire.text("argLine");
        for (String name : project.getProperties().stringPropertyNames()) {
            line = line.replace("@{" + name + "}", project.getProperties().getProperty(name));
        }
        WORD.matcher(inFirstFork(line))
                .results()
                .map(word -> word.group().replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2"))
                .filter(word -> !word.isEmpty() && !UNFILLED.matcher(word).matches())
                .forEach(arguments::add);
        systemProperties().forEach((k, v) -> arguments.add("-D" + k + "=" + inFirstFork("" + v)));
        return arguments;
    }

    /** In Surefire's order of precedence. JUnit also reads its configuration from among them. */
    private Map<Object, Object> systemProperties() throws IOException {
        Properties properties = new Properties();
        properties.putAll(surefire.map("systemProperties"));
        Path file = path(surefire.text("systemPropertiesFile"));
        if (Files.isRegularFile(file)) {
            try (InputStream in = Files.newInputStream(file)) {
                properties.load(in);
            }
        }
        properties.putAll(surefire.map("systemPropertyVariables"));
        properties.putAll(event.getSession().getUserProperties());
        properties.remove("maven.ext.class.path");
        properties.load(
                new StringReader(
                        surefire.map("properties").getOrDefault("configurationParameters", "")));
        properties.put("basedir", project.getBasedir().getPath());
        properties.put("localRepository", event.getSession().getLocalRepository().getBasedir());
        return new TreeMap<>(properties);
    }
}
