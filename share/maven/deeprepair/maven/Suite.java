package deeprepair.maven;

import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.Toolchain;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One execution of Surefire or Failsafe, which share their parameters. */
final class Suite {
    /** An argument that was meant for a plugin to fill in, such as JaCoCo's agent. */
    private static final Pattern UNFILLED = Pattern.compile("(-javaagent:.*)?[@$]\\{.*");

    private static final Pattern WORD = Pattern.compile("(\"[^\"]*\"|'[^']*'|\\S)+");

    private static final List<String> UNFOLLOWED =
            Arrays.asList(
                    "additionalClasspathDependencies",
                    "includeJUnit5Engines",
                    "excludeJUnit5Engines");

    private final MojoExecutionEvent event;
    private final MavenProject project;
    private final Parameters surefire;

    private Suite(MojoExecutionEvent event) {
        this.event = event;
        project = event.getProject();
        surefire = new Parameters(event.getMojo());
    }

    static Map<String, Object> describe(
            MojoExecutionEvent event, Providers providers, Answer answer)
            throws DependencyResolutionRequiredException, IOException, MojoExecutionException {
        Suite suite = new Suite(event);
        Parameters surefire = suite.surefire;
        Selection selection = new Selection(surefire, answer.warnings);
        suite.reportUnfollowed(answer);
        List<String> environment = new ArrayList<>();
        surefire.map("environmentVariables").forEach((k, v) -> environment.add(k + "=" + v));
        String folder = surefire.text("workingDirectory");
        Map<String, Object> described = new LinkedHashMap<>();
        described.put("name", suite.name());
        described.put("java_home", suite.javaHome(answer.warnings));
        described.put("set", surefire.text("testClassesDirectory"));
        described.put("folder", suite.path(inFirstFork(folder)));
        described.put("frameworks", providers.frameworks());
        described.put("class_path", suite.classPath());
        described.put("jvm_arguments", suite.jvmArguments());
        described.put("environment", environment);
        described.put("included_tags", split(surefire.text("groups")));
        described.put("excluded_tags", split(surefire.text("excludedGroups")));
        described.put("includes", selection.includes);
        described.put("excludes", selection.excludes);
        described.put("testng_files", surefire.list("suiteXmlFiles"));
        return described;
    }

    private String name() {
        return Steps.name(event.getExecution(), project);
    }

    private void reportUnfollowed(Answer answer) {
        for (String parameter : UNFOLLOWED) {
            if (!surefire.list(parameter).isEmpty()) {
                answer.warnings.add(parameter + " of " + name() + " is not followed");
            }
        }
        List<String> scanned = surefire.list("dependenciesToScan");
        if (!scanned.isEmpty()) {
            answer.leftOut.add(
                    "the tests that "
                            + name()
                            + " takes from "
                            + String.join(", ", scanned)
                            + " through dependenciesToScan are not run");
        }
        for (String file : surefire.list("suiteXmlFiles")) {
            if (file.endsWith(".yaml") || file.endsWith(".yml")) {
                answer.leftOut.add(
                        "the TestNG suite "
                                + path(file).getFileName()
                                + " of "
                                + name()
                                + " is not run as such, since YAML is not read");
            }
        }
    }

    /** Empty where the tests run on Maven's own JVM. The order is Surefire's. */
    private String javaHome(Collection<String> warnings) {
        if (surefire.text("forkCount").equals("0") || surefire.text("forkMode").equals("never")) {
            return "";
        }
        String java = surefire.text("jvm");
        try {
            Object toolchain = java.isEmpty() ? surefire.call("getToolchain") : null;
            if (toolchain instanceof Toolchain) {
                java = ((Toolchain) toolchain).findTool("java");
            }
            if (java == null || java.isEmpty()) {
                return "";
            }
            Path home = Paths.get(java).toRealPath().resolveSibling("..").normalize();
            return home.toString();
        } catch (IOException | MojoExecutionException failure) {
            String cause = java.isEmpty() ? failure.getMessage() : "there is no " + java;
            warnings.add("the Java that " + name() + " asks for is not used: " + cause);
            return "";
        }
    }

    private Path path(String name) {
        return project.getBasedir().toPath().resolve(name).normalize();
    }

    private static List<String> split(String list) {
        return Arrays.stream(list.split(","))
                .map(String::trim)
                .filter(s -> !s.isEmpty())
                .collect(Collectors.toList());
    }

    private static String inFirstFork(String text) {
        return text.replaceAll("\\$\\{surefire\\.(fork|thread)Number}", "1");
    }

    private List<String> classPath() throws DependencyResolutionRequiredException {
        List<String> paths = new ArrayList<>(project.getTestClasspathElements());
        for (Artifact artifact : project.getArtifacts()) {
            if (artifact.getFile() != null && isExcluded(artifact)) {
                paths.remove(artifact.getFile().getPath());
            }
        }
        for (String list : surefire.list("additionalClasspathElements")) {
            split(list).forEach(each -> paths.add(path(each).toString()));
        }
        return paths;
    }

    private boolean isExcluded(Artifact artifact) {
        for (String pattern : surefire.list("classpathDependencyExcludes")) {
            String regex = Pattern.quote(pattern).replace("*", "\\E.*\\Q") + "(:.*)?";
            if (artifact.getId().matches(regex)) {
                return true;
            }
        }
        String scope = surefire.text("classpathDependencyScopeExclude");
        switch (scope) {
            case "compile":
                return Arrays.asList("compile", "provided", "system").contains(artifact.getScope());
            case "runtime":
                return Arrays.asList("compile", "runtime").contains(artifact.getScope());
            default:
                return scope.equals(artifact.getScope());
        }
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
        for (Matcher words = WORD.matcher(inFirstFork(line)); words.find(); ) {
            String word = words.group().replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2");
            if (!word.isEmpty() && !UNFILLED.matcher(word).matches()) {
                arguments.add(word);
            }
        }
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
        Properties given = new Properties();
        given.putAll(event.getSession().getUserProperties());
        given.keySet().removeAll(split(given.getProperty("deeprepair.properties", "")));
        properties.putAll(given);
        properties.load(
                new StringReader(
                        surefire.map("properties").getOrDefault("configurationParameters", "")));
        properties.put("basedir", project.getBasedir().getPath());
        properties.put("localRepository", event.getSession().getLocalRepository().getBasedir());
        return new TreeMap<>(properties);
    }
}
