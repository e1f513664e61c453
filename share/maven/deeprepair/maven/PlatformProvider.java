package deeprepair.maven;

import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.resolver.filter.ArtifactFilter;
import org.apache.maven.plugin.MojoExecutionException;

import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Set;

/**
 * Surefire's provider for the JUnit Platform. Which launcher and engines it takes, and from which
 * repositories, differs with nearly every version. So we ask Surefire itself, and an offline
 * repository that serves `mvn test` serves us too.
 */
final class PlatformProvider {
    private final Parameters provider;

    private PlatformProvider(Parameters provider) {
        this.provider = provider;
    }

    /**
     * Null if Surefire has chosen others, or if this version does not tell.
     *
     * @param surefire a mojo that has been told to skip its tests
     */
    static PlatformProvider of(Parameters surefire) throws MojoExecutionException {
        for (Object each : chosenBy(surefire)) {
            Parameters provider = new Parameters(each);
            String name = String.valueOf(provider.call("getProviderName"));
            if (name.endsWith("JUnitPlatformProvider")) {
                return new PlatformProvider(provider);
            }
        }
        return null;
    }

    private static List<?> chosenBy(Parameters surefire) throws MojoExecutionException {
        surefire.call("execute"); // its tests are skipped, so it only sets itself up
        if (surefire.value("properties") == null) { // since 3.6 it stops before this step
            surefire.call("setProperties", new Properties());
        }
        Object chosen = surefire.call("createProviders"); // until 3.0.0-M3
        if (chosen == null) {
            Object classPath = surefire.call("generateTestClasspath");
            if (classPath == null) { // since 3.6
                classPath = surefire.call("generateTestClasspath", (Object) new ArtifactFilter[0]);
            }
            chosen = classPath == null ? null : surefire.call("createProviders", classPath);
        }
        return chosen instanceof List ? (List<?>) chosen : new ArrayList<>();
    }

    /**
     * Downloads its class path, and returns that without Surefire's own jars and the project's.
     *
     * @param ofProject each as GROUP:ARTIFACT
     */
    List<String> jars(Set<String> ofProject) throws MojoExecutionException {
        List<String> jars = new ArrayList<>();
        for (Object each : (Iterable<?>) provider.call("getProviderClasspath")) {
            if (each instanceof Artifact) {
                Artifact artifact = (Artifact) each;
                if (!ofProject.contains(artifact.getGroupId() + ":" + artifact.getArtifactId())) {
                    jars.add(pathOf(artifact));
                }
            } else { // older versions give only the path
                jars.add(each.toString());
            }
        }
        jars.removeIf(jar -> jar.contains("/org/apache/maven/"));
        return jars;
    }

    private static String pathOf(Artifact artifact) throws MojoExecutionException {
        if (artifact.getFile() == null || !artifact.getFile().exists()) {
            throw new MojoExecutionException("Surefire cannot download " + artifact);
        }
        return artifact.getFile().getPath();
    }
}
