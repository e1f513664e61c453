package deeprepair.maven;

import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.plugin.MojoExecutionException;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;
import org.eclipse.aether.util.filter.ScopeDependencyFilter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which test frameworks Surefire would run, and the jars that it would add for them. */
final class Providers {
    private static final String PLATFORM = "org.junit.platform:junit-platform-";
    private static final String JUPITER = "org.junit.jupiter:junit-jupiter-";
    private static final String VINTAGE = "org.junit.vintage:junit-vintage-engine";
    private static final String TESTNG = "org.testng:testng";
    private static final String SUREFIRE = "org.apache.maven.surefire:surefire-";

    private final MojoExecutionEvent event;
    private final RepositorySystem repositories;
    private final Map<String, String> ofProject = new HashMap<>();
    private final Map<String, String> ofPlugin = new HashMap<>();
    private final PlatformProvider platformProvider; // or null

    Providers(MojoExecutionEvent event, RepositorySystem repositories)
            throws MojoExecutionException {
        this.event = event;
        this.repositories = repositories;
        for (Artifact each : event.getProject().getArtifacts()) {
            ofProject.put(each.getGroupId() + ":" + each.getArtifactId(), each.getBaseVersion());
        }
        for (org.apache.maven.model.Dependency each :
                event.getExecution().getPlugin().getDependencies()) {
            ofPlugin.put(each.getGroupId() + ":" + each.getArtifactId(), each.getVersion());
        }
        boolean mayUsePlatform = hasPlatform() || isNamed("junit-platform");
        platformProvider =
                mayUsePlatform ? PlatformProvider.of(new Parameters(event.getMojo())) : null;
    }

    private boolean has(String artifact) {
        return ofProject.containsKey(artifact) || ofPlugin.containsKey(artifact);
    }

    private boolean isAtLeast(String version) {
        return isAtLeast(event.getExecution().getVersion(), version);
    }

    private static boolean isAtLeast(String version, String least) {
        return new ComparableVersion(version).compareTo(new ComparableVersion(least)) >= 0;
    }

    private boolean isNamed(String provider) {
        return ofPlugin.keySet().stream().anyMatch(each -> each.matches(SUREFIRE + provider));
    }

    private boolean hasJunit() {
        return has("junit:junit") || has("junit:junit-dep");
    }

    private boolean hasPlatform() {
        return has(PLATFORM + "commons") || has(VINTAGE) || has(JUPITER + "engine");
    }

    /** Whether JUnit's tests run too where TestNG is in charge, or the platform of Surefire 3.6. */
    private boolean addsJunit() {
        Parameters surefire = new Parameters(event.getMojo());
        return hasJunit()
                && surefire.list("suiteXmlFiles").isEmpty()
                && !"false".equals(surefire.map("properties").get("junit"));
    }

    private boolean addsVintage() {
        boolean addsJupiter = has(JUPITER + "api") && !has(JUPITER + "engine");
        return hasJunit() && addsJupiter && isAtLeast("3.0.0-M4");
    }

    private static List<String> names(boolean junit, boolean platform, boolean testng) {
        List<String> names =
                new ArrayList<>(
                        junit ? Arrays.asList("junit3", "junit4") : Collections.emptyList());
        if (platform) {
            names.add("platform");
        }
        if (testng) {
            names.add("testng");
        }
        return names;
    }

    /**
     * Since 3.6 Surefire runs every framework that it finds. Before, it takes the providers among
     * its own dependencies, or else the first that fits.
     */
    List<String> frameworks() {
        boolean hasTestng = has(TESTNG);
        if (isAtLeast("3.6.0-M1")) {
            return names(has(VINTAGE) || addsJunit(), hasPlatform(), hasTestng);
        }
        boolean platform = platformProvider != null;
        boolean testng = isNamed("testng");
        boolean junit = isNamed("junit\\d+");
        if (!platform && !testng && !junit) {
            platform = hasPlatform() && !hasJunit() && !hasTestng;
            testng = !platform && hasTestng;
            junit = !platform && !testng && hasJunit();
        }
        // TestNG runs JUnit's tests itself, until its version 7.10.
        boolean hosts = testng && !isAtLeast(ofProject.getOrDefault(TESTNG, "0"), "7.10");
        return names(
                junit || hosts && addsJunit() || platform && (has(VINTAGE) || addsVintage()),
                platform,
                testng || platform && has("org.junit.support:testng-engine"));
    }

    /** Whether Surefire too needs the jars below, to run any test. */
    boolean areJarsOfSurefire() {
        return platformProvider != null;
    }

    /** The engines and the launcher that the project lacks. */
    List<String> jars() throws MojoExecutionException {
        if (platformProvider != null) {
            return platformProvider.jars(ofProject.keySet());
        }
        try {
            return frameworks().contains("platform") ? jarsWithoutProvider() : new ArrayList<>();
        } catch (DependencyResolutionException missing) {
            throw new MojoExecutionException(missing.getMessage(), missing);
        }
    }

    /** For a Surefire that is too old for the project's tests, at the versions of what that has. */
    private List<String> jarsWithoutProvider() throws DependencyResolutionException {
        List<String> jars = new ArrayList<>();
        if (ofProject.containsKey(JUPITER + "api")) {
            add(JUPITER + "engine", ofProject.get(JUPITER + "api"), jars);
        }
        for (Map.Entry<String, String> each : ofPlugin.entrySet()) {
            if (each.getKey().endsWith("-engine")) {
                add(each.getKey(), each.getValue(), jars);
            }
        }
        add(PLATFORM + "launcher", ofProject.get(PLATFORM + "commons"), jars);
        return jars;
    }

    private List<ArtifactResult> resolve(String name, String version)
            throws DependencyResolutionException {
        Dependency wanted = new Dependency(new DefaultArtifact(name + ":" + version), "runtime");
        DependencyRequest request =
                new DependencyRequest(
                        new CollectRequest(
                                Arrays.asList(wanted),
                                null,
                                event.getProject().getRemoteProjectRepositories()),
                        new ScopeDependencyFilter("test", "provided"));
        RepositorySystemSession session = event.getSession().getRepositorySession();
        return repositories.resolveDependencies(session, request).getArtifactResults();
    }

    private void add(String name, String version, List<String> jars)
            throws DependencyResolutionException {
        if (version == null || ofProject.containsKey(name)) {
            return;
        }
        for (ArtifactResult result : resolve(name, version)) {
            org.eclipse.aether.artifact.Artifact found = result.getArtifact();
            String key = found.getGroupId() + ":" + found.getArtifactId();
            if (ofProject.putIfAbsent(key, found.getBaseVersion()) == null) {
                jars.add(found.getFile().getPath());
            }
        }
    }
}
