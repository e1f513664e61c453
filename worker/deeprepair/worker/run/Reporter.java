package deeprepair.worker.run;

import deeprepair.worker.hooks.Monitor;
import deeprepair.worker.hooks.Timeline;
import deeprepair.worker.wire.Channel;
import deeprepair.worker.wire.Reply;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;

/**
 * Turns what the frameworks tell during one request into the events of src/java/running/runner.c.
 */
final class Reporter implements Listener {
    private enum Event {
        STARTED,
        ENDED,
        DONE
    }

    /** In the order of Outcome. */
    private enum Outcome {
        PASSED,
        FAILED,
        SKIPPED,
        HUNG
    }

    private static final int MOST_MESSAGE_CHARS = 2000;
    private static final int MOST_FRAMES = 40;
    private static final int MOST_CAUSES = 16;
    private static final long SETTLE_NANOS = 20_000_000;

    /** Stands for all that a class does outside its tests. */
    private static final String CLASS_KEY = "*";

    private final Channel channel;
    private final RunRequest request;
    private final Monitor monitor;
    private final EndlessPlaces endless;
    private final Set<String> selected = new LinkedHashSet<>();
    private final DeclaredOrders orders = new DeclaredOrders();
    private String prefix = "";
    private String key;
    private String name;
    private volatile long since = System.nanoTime();
    private volatile StackTraceElement[] stuckAt;
    private long stepsBefore;
    private int[] hitsBeforeUnwanted;
    private int label;
    private boolean isOrdered;
    private boolean failed;
    private boolean closed;

    Reporter(Channel channel, RunRequest request, Monitor monitor, EndlessPlaces endless) {
        this.endless = endless;
        this.channel = channel;
        this.request = request;
        this.monitor = monitor;
    }

    /** Turns to a framework, and tells whether the request wants any of its tests. */
    boolean turnTo(int framework) {
        prefix = Integer.toString(framework);
        selected.clear();
        for (String each : request.only) {
            if (each.startsWith(prefix)) {
                selected.add(each.substring(prefix.length()));
            }
        }
        return (request.frameworks & 1 << framework) != 0
                && (request.only.isEmpty() || !selected.isEmpty())
                && !hasEnough();
    }

    /** The steps since the last test ended, or -1 during a test. */
    synchronized long setupSteps() {
        return key != null ? -1 : steps();
    }

    /** The steps of the present test, with those since the last one ended. */
    synchronized long steps() {
        return monitor.steps() - stepsBefore;
    }

    /** When the present test, or the pause between two, began. */
    long since() {
        return since;
    }

    @Override
    public Set<String> selected() {
        return selected;
    }

    @Override
    public boolean wants(String each, String method) {
        if (!selected.isEmpty()) {
            return selected.contains(each);
        }
        for (String glob : request.skipMethods) {
            if (method.matches(Pattern.quote(glob).replace("*", "\\E.*\\Q") + "(\\[.*)?")) {
                return false;
            }
        }
        return !request.skip.contains(prefix + each);
    }

    @Override
    public synchronized boolean hasEnough() {
        return closed || failed && request.stopsAtFailure;
    }

    @Override
    public List<String> includedTags() {
        return request.includedTags;
    }

    @Override
    public List<String> excludedTags() {
        return request.excludedTags;
    }

    @Override
    public synchronized void started(String testKey, String testName) {
        isOrdered = request.detailed && orders.isDeclaredFor(testName);
        key = prefix + testKey;
        name = testName;
        label = 0;
        stuckAt = null;
        since = System.nanoTime();
        if (request.detailed) {
            Reply reply = new Reply().number(Event.STARTED.ordinal()).text(key).text(name);
            emit(reply.list(monitor.takeHits(false)), true);
        }
        if (!request.timedMethod.isEmpty()) {
            monitor.startTimeline(request.timedMethod);
        }
    }

    @Override
    public synchronized void label(String arguments) {
        label = arguments.hashCode();
    }

    @Override
    public void ended(Throwable failure, boolean skipped) {
        Monitor.Halt halt = monitor.halted();
        StackTraceElement[] loop = stuckAt;
        Outcome outcome =
                skipped ? Outcome.SKIPPED : failure != null ? Outcome.FAILED : Outcome.PASSED;
        if (halt != null) {
            outcome = halt == Monitor.Halt.EXIT ? Outcome.FAILED : Outcome.HUNG;
        } else if (outcome == Outcome.FAILED && request.detailed && leftSpinning(failure)) {
            outcome = Outcome.HUNG;
            if (loop != null) {
                endless.add(loop, EndlessPlaces.Limit.OWN_TIME_OUT);
            }
        }
        boolean isTimedOut =
                outcome == Outcome.HUNG && (halt == null || halt == Monitor.Halt.OUT_OF_TIME);
        // Described first: a message may come from guarded code, which must not run under the lock.
        end(outcome, describe(failure, isTimedOut ? loop : null));
    }

    /** A framework's own time-out leaves the test's thread running. This ends it. */
    private boolean leftSpinning(Throwable failure) {
        String kind = failure.getClass().getName() + describeMessage(failure);
        if (!kind.contains("Timeout") && !kind.contains("timed out")) {
            return false;
        }
        long before = monitor.steps();
        LockSupport.parkNanos(SETTLE_NANOS);
        if (monitor.steps() == before) {
            return false;
        }
        monitor.halt(Monitor.Halt.OUT_OF_TIME);
        monitor.hasten();
        LockSupport.parkNanos(SETTLE_NANOS);
        return true;
    }

    @Override
    public synchronized void unwanted(boolean begins) {
        int[] hits = monitor.takeHits(false);
        for (int statement : begins ? new int[0] : hitsBeforeUnwanted) {
            monitor.hits[statement] = true;
        }
        hitsBeforeUnwanted = hits;
    }

    @Override
    public void classFailed(Throwable failure) {
        synchronized (this) {
            key = null;
        }
        ended(failure, false);
    }

    /**
     * Where the test in flight is spending its time. It is reported there if it runs out of time.
     */
    void noteStuck(StackTraceElement[] frames) {
        stuckAt = frames;
    }

    /** Gives up on a test whose thread does not come back. Later events are dropped. */
    synchronized void abandon() {
        end(Outcome.HUNG, describe(new Error("the test did not end"), stuckAt));
        closed = true;
    }

    private synchronized void end(Outcome outcome, Reply description) {
        if (hasEnough()) {
            return;
        }
        long now = System.nanoTime();
        long steps = monitor.steps();
        Reply reply = new Reply().number(Event.ENDED.ordinal());
        reply.text(key != null ? key : CLASS_KEY + request.className);
        reply.text(key != null ? name : request.className);
        reply.number(outcome.ordinal())
                .number(key != null ? label : 0)
                .flag(isOrdered)
                .flag(monitor.halted() == Monitor.Halt.REPEATED_STATE)
                .bigNumber(steps - stepsBefore)
                .bigNumber(now - since);
        reply.append(description);
        reply.list(monitor.takeHits(false)).list(monitor.takeHits(true));
        emit(reply.append(describe(monitor.takeVisits())), request.detailed);
        failed |= outcome == Outcome.FAILED || outcome == Outcome.HUNG;
        key = null;
        stuckAt = null;
        since = now;
        stepsBefore = steps;
        if (!request.stopsAtFailure) {
            monitor.resume();
            Thread.interrupted();
        }
    }

    private static Reply describe(List<Timeline.Visit> visits) {
        Reply reply = new Reply().number(visits.size());
        for (Timeline.Visit visit : visits) {
            reply.bigNumber(visit.first).bigNumber(visit.last);
            reply.numbers(visit.statement, visit.depth, visit.testLine);
        }
        return reply;
    }

    /** {@code where} is null, or takes the place of the failure's own frames. */
    private Reply describe(Throwable failure, StackTraceElement[] where) {
        Reply reply = new Reply().text(failure == null ? "" : failure.getClass().getName());
        if (failure == null || !request.detailed && !request.traced) {
            return reply.text("").text("").text("");
        }
        StringBuilder frames = new StringBuilder();
        List<Throwable> chain = withCauses(failure);
        StackTraceElement[] trace =
                where != null ? where : chain.get(chain.size() - 1).getStackTrace();
        int place = EndlessPlaces.placeIn(trace);
        for (int i = 0; i < Math.min(trace.length, MOST_FRAMES); i++) {
            frames.append(trace[i].getClassName()).append(' ').append(trace[i].getMethodName());
            frames.append(' ').append(trace[i].getLineNumber()).append(i == place ? " *\n" : "\n");
        }
        reply.text(request.detailed || mayTellOfTimeOut(failure) ? describeMessage(failure) : "");
        return reply.text(request.detailed ? describeCauses(chain) : "").text(frames.toString());
    }

    /** JUnit 4 and assertTimeoutPreemptively say "timed out" in the message of these. */
    private static boolean mayTellOfTimeOut(Throwable failure) {
        String kind = failure.getClass().getName();
        return kind.equals("java.lang.Exception")
                || kind.equals("org.junit.runners.model.TestTimedOutException")
                || kind.equals("org.opentest4j.AssertionFailedError");
    }

    private static List<Throwable> withCauses(Throwable failure) {
        List<Throwable> chain = new ArrayList<>();
        try {
            for (Throwable each = failure;
                    each != null && chain.size() <= MOST_CAUSES;
                    each = each.getCause()) {
                chain.add(each);
            }
        } catch (RuntimeException | Error broken) {
            // The project's own getCause() failed. The chain ends there.
        }
        return chain;
    }

    private static String describeCauses(List<Throwable> chain) {
        StringBuilder messages = new StringBuilder();
        for (Throwable cause : chain.subList(1, chain.size())) {
            messages.append(describeMessage(cause)).append('\n');
        }
        return messages.toString();
    }

    private static String describeMessage(Throwable failure) {
        try {
            String message = failure.getMessage();
            if (message == null || message.length() <= MOST_MESSAGE_CHARS) {
                return message == null ? "" : message;
            }
            // By the dots the engine knows the start of a secret that was cut.
            return message.substring(0, MOST_MESSAGE_CHARS) + "...";
        } catch (RuntimeException | Error broken) {
            return "";
        }
    }

    /** Ends the request. A worker that is not {@code sound} asks to be replaced. */
    synchronized void done(boolean sound, boolean usedSpring, boolean hadNewSandbox) {
        byte[] trace = request.tracer == null ? new byte[0] : request.tracer.toBytes();
        boolean abandoned = closed;
        closed = false;
        Reply reply =
                new Reply()
                        .number(Event.DONE.ordinal())
                        .flag(sound)
                        .flag(abandoned)
                        .flag(usedSpring)
                        .flag(hadNewSandbox)
                        .flag(monitor.wasAdjusted())
                        .bytes(trace);
        emit(reply.list(monitor.takeHits(false)), true);
        closed = true;
    }

    private void emit(Reply event, boolean now) {
        try {
            if (now && !closed) {
                channel.send(event);
            } else if (!closed) {
                channel.queue(event);
            }
        } catch (IOException gone) {
            throw new UncheckedIOException(gone);
        }
    }
}
