package deeprepair.worker.run;

import deeprepair.worker.hooks.Monitor;
import deeprepair.worker.wire.Channel;
import deeprepair.worker.wire.Request;
import deeprepair.worker.wire.Service;

import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs tests for src/java/running/runner.c: on the JVM's own class path, as a build does, or, once
 * a batch is loaded, in sandboxes.
 */
public final class RunService implements Service {
    private enum Kind {
        LOAD,
        SELECT,
        RUN
    }

    /** For the code that beans run when they are destroyed. */
    private static final long CLOSING_STEPS = 1_000_000;

    private final Channel channel;
    private final JvmSettings settings = new JvmSettings();
    private final SpringContexts spring = new SpringContexts();
    private final Watchdog watchdog = new Watchdog();
    private final Map<List<String>, ClassSource> classSources = new HashMap<>();
    private Sandbox.Options options;
    private ClassLoader loader = ClassLoader.getSystemClassLoader();
    private Monitor monitor = Monitor.GLOBAL;
    private Frameworks frameworks = new Frameworks(loader);
    private boolean needsSandbox;
    private boolean isSandboxNew;
    private boolean sound = true;

    public RunService(Channel channel) {
        this.channel = channel;
        settings.restore();
    }

    @Override
    public void handle(Request request) throws IOException, InterruptedException {
        switch (Kind.values()[request.number()]) {
            case LOAD:
                load(request);
                break;
            case SELECT:
                select(request.number(), request.number(), request.flag());
                break;
            case RUN:
                run(new RunRequest(request));
                break;
        }
    }

    private void load(Request request) throws IOException {
        ClassSource worker = classSource(Collections.singletonList(request.text()));
        ClassSource classes = classSource(request.texts());
        boolean loadsLibraries = request.flag();
        boolean covers = request.flag();
        Map<String, byte[]> overrides = new HashMap<>();
        for (int left = request.number(); left > 0; left--) {
            overrides.put(request.text(), request.bytes());
        }
        options = new Sandbox.Options(worker, classes, loadsLibraries, overrides, covers);
        needsSandbox = true;
    }

    private ClassSource classSource(List<String> paths) throws IOException {
        if (!classSources.containsKey(paths)) {
            classSources.put(paths, new ClassSource(paths));
        }
        return classSources.get(paths);
    }

    /** Gives the next candidate a JVM that shows no trace of the ones before. */
    private void select(int schema, int variant, boolean renews)
            throws IOException, InterruptedException {
        if (renews
                || needsSandbox
                || spring.wasAnyRequested()
                || watchdog.hasStrays()
                || !isPristine()) {
            retireSandbox();
            Sandbox sandbox = new Sandbox(options);
            loader = sandbox;
            monitor = sandbox.monitor();
            frameworks = new Frameworks(sandbox);
            spring.use(sandbox);
            needsSandbox = false;
            isSandboxNew = true;
        }
        settings.restore();
        monitor.select(schema, variant);
    }

    private boolean isPristine() {
        monitor.grant(Long.MAX_VALUE); // the project's own containers are read by their methods
        return monitor.isPristine();
    }

    private void retireSandbox() throws IOException, InterruptedException {
        if (loader instanceof Sandbox) {
            if (spring.wasAnyRequested()) {
                monitor.grant(CLOSING_STEPS);
                sound &= watchdog.runBriefly(spring::close, loader);
            }
            monitor.retire();
            sound &= watchdog.endStrays();
            ((Sandbox) loader).close();
        }
    }

    private void run(RunRequest request) throws IOException, InterruptedException {
        Reporter reporter = new Reporter(channel, request, monitor);
        Frameworks adapters = frameworks;
        monitor.grant(request.steps);
        Runnable tests = () -> adapters.run(request.className, reporter);
        if (!watchdog.run(tests, loader, request, monitor, reporter)) {
            sound &= loader instanceof Sandbox;
            retireSandbox();
        }
        reporter.done(sound, spring.wasAnyRequested(), isSandboxNew);
        isSandboxNew = false;
    }
}
