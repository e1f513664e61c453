package deeprepair.worker.run;

import deeprepair.worker.trace.Trace;
import deeprepair.worker.wire.Channel;
import deeprepair.worker.wire.Request;
import deeprepair.worker.wire.Service;

import java.io.IOException;
import java.util.ArrayList;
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
        RUN,
        TURN,
        DROP
    }

    private final Channel channel;

    private final EndlessPlaces endless = new EndlessPlaces();
    private final JvmSettings settings = new JvmSettings();

    /** Each holds a version of the program. The first always stays. */
    private final List<Sandboxes> slots = new ArrayList<>();

    private final Map<List<String>, ClassSource> classSources = new HashMap<>();
    private Sandboxes sandboxes;
    private long program;

    public RunService(Channel channel) {
        this.channel = channel;
        turnTo(0);
    }

    @Override
    public void handle(Request request) throws IOException, InterruptedException {
        switch (Kind.values()[request.number()]) {
            case LOAD:
                load(request);
                break;
            case SELECT:
                select(request);
                break;
            case RUN:
                run(new RunRequest(request));
                break;
            case TURN:
                turnTo(request.number());
                break;
            case DROP:
                while (slots.size() > 1) {
                    slots.remove(1).retire();
                }
                turnTo(0);
                break;
        }
    }

    private void turnTo(int slot) {
        while (slots.size() <= slot) {
            slots.add(new Sandboxes(endless, settings));
        }
        sandboxes = slots.get(slot);
    }

    private void load(Request request) throws IOException {
        long fingerprint = request.bigNumber();
        if (fingerprint != program) {
            program = fingerprint;
            classSources.clear();
            slots.forEach(Sandboxes::forgetProgram);
        }
        ClassSource worker = classSource(Collections.singletonList(request.text()));
        ClassSource classes = classSource(request.texts());
        boolean loadsLibraries = request.flag();
        int probes = request.number();
        Map<String, byte[]> overrides = new HashMap<>();
        for (int left = request.number(); left > 0; left--) {
            overrides.put(request.text(), request.bytes());
        }
        sandboxes.load(new Sandbox.Options(worker, classes, loadsLibraries, overrides, probes));
    }

    private ClassSource classSource(List<String> paths) throws IOException {
        if (!classSources.containsKey(paths)) {
            classSources.put(paths, new ClassSource(paths));
        }
        return classSources.get(paths);
    }

    private void select(Request request) throws IOException, InterruptedException {
        int schema = request.number();
        int variant = request.number();
        int member = request.number();
        Sandboxes.Renewal renewal = Sandboxes.Renewal.values()[request.number()];
        sandboxes.select(schema, variant, member, renewal, request.text());
    }

    private void run(RunRequest request) throws IOException, InterruptedException {
        Trace.use(request.tracer);
        sandboxes.run(request, new Reporter(channel, request, sandboxes.monitor(), endless));
        Trace.use(null);
    }
}
