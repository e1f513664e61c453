package deeprepair.worker.run;

import deeprepair.worker.wire.Request;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The engine's request to run tests of one class: the RunRequest of src/java/running/runner.h. Each
 * key starts with the digit of its framework.
 */
record RunRequest(
        String className,
        int frameworks,
        List<String> includedTags,
        List<String> excludedTags,
        Set<String> only,
        Set<String> skip,
        List<String> skipMethods,
        boolean stopsAtFailure,
        boolean detailed,
        boolean traced,
        long steps,
        int busyMillis,
        int idleMillis) {

    static RunRequest read(Request request) {
        return new RunRequest(
                request.text(),
                request.number(),
                request.texts(),
                request.texts(),
                new HashSet<>(request.texts()),
                new HashSet<>(request.texts()),
                request.texts(),
                request.flag(),
                request.flag(),
                request.flag(),
                request.bigNumber(),
                request.number(),
                request.number());
    }
}
