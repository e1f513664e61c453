package deeprepair.worker.run;

import deeprepair.worker.trace.Tracer;
import deeprepair.worker.wire.Request;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The engine's request to run tests of one class: the RunRequest of src/java/running/runner.h. Each
 * key starts with the digit of its framework.
 */
final class RunRequest {
    final String className;
    final int frameworks;
    final List<String> includedTags;
    final List<String> excludedTags;
    final Set<String> only;
    final Set<String> skip;
    final List<String> skipMethods;
    final boolean stopsAtFailure;
    final boolean detailed;
    final boolean traced;

    /** Empty, or the test method whose statements get a timeline. */
    final String timedMethod;

    final long steps;
    final long bytes;
    final long timeLimitedSteps;
    final int busyMillis;
    final int idleMillis;
    final int libraryMillis;
    final int sleepMillis;

    /** Null unless traced classes are to be listened to. */
    final Tracer tracer;

    RunRequest(Request request) {
        className = request.text();
        frameworks = request.number();
        includedTags = request.texts();
        excludedTags = request.texts();
        only = new LinkedHashSet<>(request.texts()); // JUnit 5 runs them in this order
        skip = new HashSet<>(request.texts());
        skipMethods = request.texts();
        stopsAtFailure = request.flag();
        detailed = request.flag();
        traced = request.flag();
        timedMethod = request.text();
        steps = request.bigNumber();
        bytes = request.bigNumber();
        timeLimitedSteps = request.bigNumber();
        busyMillis = request.number();
        idleMillis = request.number();
        libraryMillis = request.number();
        sleepMillis = request.number();
        tracer = Tracer.of(request.bytes());
    }
}
