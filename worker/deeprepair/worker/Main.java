package deeprepair.worker;

import deeprepair.worker.run.RunService;
import deeprepair.worker.wire.Channel;
import deeprepair.worker.wire.Service;

import java.io.EOFException;
import java.io.PrintStream;

/**
 * The engine's child process. {@code compile N} serves the compiler on N channels, a thread each,
 * {@code run 1} runs tests, and {@code match 1} matches regular expressions. The worker ends when
 * the engine closes a channel.
 */
public final class Main {
    /** javac recurses over expressions, and generated code nests them deeply. */
    private static final long STACK_BYTES = 256L << 20;

    private Main() {}

    public static void main(String[] arguments) {
        String role = arguments[0];
        for (int i = 0; i < Integer.parseInt(arguments[1]); i++) {
            int number = i;
            new Thread(null, () -> serve(role, number), "channel " + i, STACK_BYTES).start();
        }
    }

    private static void serve(String role, int number) {
        PrintStream log = System.err; // tests get another
        int status = 1;
        try {
            Channel channel = Channel.open(number);
            Service service = serviceFor(role, channel);
            while (true) {
                service.handle(channel.receive());
            }
        } catch (EOFException closed) {
            status = 0;
        } catch (Throwable failure) {
            failure.printStackTrace(log);
        } finally {
            Runtime.getRuntime().halt(status);
        }
    }

    private static Service serviceFor(String role, Channel channel)
            throws ReflectiveOperationException {
        if (!role.equals("compile")) {
            return role.equals("run") ? new RunService(channel) : new MatchService(channel);
        }
        // By name, since that class needs Java 17, and this one must run on Java 8.
        Class<?> type = Class.forName("deeprepair.worker.compile.CompileService");
        return (Service) type.getConstructor(Channel.class).newInstance(channel);
    }
}
