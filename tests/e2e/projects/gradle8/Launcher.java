import java.io.File;
import java.util.List;
import org.gradle.api.internal.StartParameterInternal;
import org.gradle.api.internal.file.FileCollectionFactory;
import org.gradle.cli.CommandLineParser;
import org.gradle.initialization.DefaultBuildCancellationToken;
import org.gradle.initialization.DefaultBuildRequestContext;
import org.gradle.initialization.DefaultBuildRequestMetaData;
import org.gradle.initialization.NoOpBuildEventConsumer;
import org.gradle.initialization.layout.BuildLayoutFactory;
import org.gradle.internal.buildprocess.BuildProcessState;
import org.gradle.internal.classpath.ClassPath;
import org.gradle.internal.instrumentation.agent.AgentStatus;
import org.gradle.internal.logging.LoggingManagerInternal;
import org.gradle.internal.logging.services.LoggingServiceRegistry;
import org.gradle.internal.nativeintegration.services.NativeServices;
import org.gradle.internal.service.ServiceRegistry;
import org.gradle.launcher.cli.BuildEnvironmentConfigurationConverter;
import org.gradle.launcher.cli.Parameters;
import org.gradle.launcher.exec.BuildExecutor;
import org.gradle.launcher.exec.DefaultBuildActionParameters;
import org.gradle.tooling.internal.provider.action.ExecuteBuildAction;

/** Runs one build in this process. The artifact has Gradle's engine, but no client or daemon. */
public final class Launcher {
  public static void main(String[] arguments) {
    if (List.of(arguments).contains("--version")) {
      System.out.println(org.gradle.util.GradleVersion.current());
      return;
    }
    NativeServices.initializeOnDaemon(
        new StartParameterInternal().getGradleUserHomeDir(),
        NativeServices.NativeServicesMode.DISABLED);
    ServiceRegistry logging = LoggingServiceRegistry.newCommandLineProcessLogging();
    logging.getFactory(LoggingManagerInternal.class).create().start();
    boolean failed;
    try (BuildProcessState process =
        new BuildProcessState(
            false, AgentStatus.disabled(), ClassPath.EMPTY, logging, NativeServices.getInstance())) {
      failed = build(process.getServices(), arguments);
    }
    System.exit(failed ? 1 : 0);
  }

  private static boolean build(ServiceRegistry services, String[] arguments) {
    var converter =
        new BuildEnvironmentConfigurationConverter(
            new BuildLayoutFactory(), services.get(FileCollectionFactory.class));
    var parser = new CommandLineParser();
    parser.allowUnknownOptions().allowMixedSubcommandsAndOptions();
    converter.configure(parser);
    Parameters parameters = converter.convertParameters(parser.parse(arguments), null);
    System.getProperties().putAll(parameters.getDaemonParameters().getSystemProperties());
    StartParameterInternal start = parameters.getStartParameter();
    start.addInitScript(new File(System.getProperty("launcher.script")));
    return services
        .get(BuildExecutor.class)
        .execute(
            new ExecuteBuildAction(start),
            new DefaultBuildActionParameters(
                System.getProperties(),
                System.getenv(),
                start.getCurrentDir(),
                start.getLogLevel(),
                false,
                ClassPath.EMPTY),
            new DefaultBuildRequestContext(
                new DefaultBuildRequestMetaData(System.currentTimeMillis()),
                new DefaultBuildCancellationToken(),
                new NoOpBuildEventConsumer()))
        .hasFailure();
  }
}
