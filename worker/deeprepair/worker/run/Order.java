package deeprepair.worker.run;

import deeprepair.worker.wire.Request;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The engine's order to run tests of one class: the TestOrder of src/java/runner.h. Each key starts
 * with the digit of its framework.
 */
record Order(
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

    static Order read(Request request) {
        return new Order(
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
